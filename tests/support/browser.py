"""The real program on Textual's web driver, with this end of the pipes as `textual serve` is."""

import json
import os
import select
import subprocess
import sys

from tests.support.terminal import Display, Waiting, environment

POSIX_ONLY = ("termios", "tty", "pty", "fcntl", "resource", "pwd", "grp")
AS_ON_WINDOWS = f"""
import asyncio, os, runpy, signal, sys
sys.modules.update(dict.fromkeys({POSIX_ONLY}))
for name in ("SIGHUP", "SIGQUIT", "SIGWINCH", "SIGCONT", "SIGTSTP", "SIGSTOP", "SIGPIPE"):
    delattr(signal, name)
del os.nice
runpy.run_module("pulsar_tui", run_name="__main__")
"""
WINDOWS_PROGRAM = (sys.executable, "-c", AS_ON_WINDOWS)


class Browser(Waiting, Display):
    def __init__(self, command, home, size=(80, 24)):
        super().__init__(size)
        environ = environment(
            home,
            TEXTUAL_DRIVER="textual.drivers.web_driver:WebDriver",
            TEXTUAL_COLOR_SYSTEM="truecolor",
            TERM_PROGRAM="textual",
            COLUMNS=str(size[0]),
            ROWS=str(size[1]),
            TERM="dumb",
            COLORTERM=None,
        )
        pipe = subprocess.PIPE
        self.process = subprocess.Popen(command, env=environ, stdin=pipe, stdout=pipe, bufsize=0)
        assert self.process.stdout.readline() == b"__GANGLION__\n"
        self._received = b""

    def __enter__(self):
        return self

    def __exit__(self, *details):
        self.process.kill()
        self.process.__exit__(*details)

    def _packet(self, kind, data):
        self.process.stdin.write(kind + len(data).to_bytes(4) + data)

    def send(self, keys):
        self._packet(b"D", keys.encode())

    def tell(self, kind, **fields):
        self._packet(b"M", json.dumps({"type": kind, **fields}).encode())

    def read(self, seconds=0.02):
        if select.select([self.process.stdout], [], [], seconds)[0]:
            self._received += os.read(self.process.stdout.fileno(), 1 << 16)
        shown = b""
        while len(data := self._received) >= (end := 5 + int.from_bytes(data[1:5])):
            shown += data[5:end] if data.startswith(b"D") else b""
            self._received = data[end:]
        return shown
