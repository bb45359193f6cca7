import sys

from pulsar_tui.cli.main import main

if __name__ == "__main__":
    sys.exit(main())
