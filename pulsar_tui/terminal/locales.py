"""Whether a locale's encoding is UTF-8, which its name need not say: en_IN is, and en_US is not."""

import locale
from collections.abc import Mapping

_PLAIN_LOCALES = ("C", "POSIX")
# Python's table of locales has the wrong encoding for these, going by the GNU C library.
_ALSO_UTF8 = (
    *("az_AZ", "en_IN", "eo", "hi_IN", "iu_CA", "lo_LA", "nr_ZA", "nso_ZA"),
    *("rw_RW", "ss_ZA", "ta_IN", "tn_ZA", "ts_ZA", "tt_RU", "ur_PK", "vi_VN"),
)
_NOT_UTF8 = ("ru_RU", "uz_UZ")


def has_utf8_locale(environ: Mapping[str, str], *, is_local: bool) -> bool:
    """Say whether these variables name a UTF-8 locale. Naming none counts as UTF-8.

    If they are this machine's own, and it has that locale, its C library is asked.
    """
    name = environ.get("LC_ALL") or environ.get("LC_CTYPE") or environ.get("LANG")
    if not name or _says_utf8(name):
        return True
    if "." in name or name in _PLAIN_LOCALES:
        return False
    if is_local and name == locale.setlocale(locale.LC_CTYPE):
        return _says_utf8(locale.getencoding())
    return _is_usually_utf8(name)


def _is_usually_utf8(name: str) -> bool:
    if name in _ALSO_UTF8:
        return True
    if name in _NOT_UTF8:
        return False
    full_name = locale.normalize(name)
    is_unknown = "." not in full_name  # Then it is a recent locale, and those are all UTF-8.
    return is_unknown or _says_utf8(full_name)


def _says_utf8(name: str) -> bool:
    return "utf8" in name.lower().replace("-", "")
