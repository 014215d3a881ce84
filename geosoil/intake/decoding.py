"""Text from the bytes of a file that does not say how it is encoded."""

import codecs
import re

GARBLED = "This file is not in UTF-8 or Windows-1252, so names may be garbled. Save it as UTF-8."
_CODE_PAGES = {
    **dict.fromkeys(("ansi", "system"), "cp1252"),
    **dict.fromkeys(("sjis", "shift_jis", "shift-jis"), "cp932"),
    **dict.fromkeys(("gb2312", "54936"), "gb18030"),
    "oem": "cp437",
    "65001": "utf-8",
    "20866": "koi8-r",
    "21866": "koi8-u",
    "28605": "iso8859-15",
    "20932": "euc-jp",
    "51949": "euc-kr",
}


def decode(data: bytes) -> str:
    """Decode UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or else Windows-1252."""
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return data.decode("utf-32", errors="replace")
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", errors="replace")
    start = data[:400]
    for encoding, high_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if high_bytes.count(0) > 0.8 * len(high_bytes) > 0 and start.count(0) < 0.6 * len(start):
            return data.decode(encoding, errors="replace")
    data = data.removeprefix(codecs.BOM_UTF8).rstrip(b"\x00\x1a")
    return data.decode(errors="geosoil-cp1252")


def code_page(stated: str) -> str | None:
    """Python's name for the encoding in a .cpg file, such as "932", "ANSI 1251" or "Big5"."""
    name = re.sub(r"^(ansi|oem|windows|cp|ibm|ms)[ _-]*(?=\d)", "", stated.strip().lower())
    if part := re.fullmatch(r"(?:iso)?[ _-]*8859[ _-]*(\d+)|2859(\d)", name):
        name = f"iso8859-{part[1] or part[2]}"
    name = _CODE_PAGES.get(name, f"cp{name}" if name.isdigit() else name)
    try:
        # A table's field names and numbers are ASCII in any encoding that it can have.
        return codecs.lookup(name).name if b"A1 \\u".decode(name) == "A1 \\u" else None
    except (LookupError, ValueError):
        return None


def _as_windows(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", errors="replace"), error.end


codecs.register_error("geosoil-cp1252", _as_windows)


def is_other_code_page(data: bytes, text: str) -> bool:
    """Whether the text has a long run of accented letters, as misread Cyrillic or Chinese does."""
    run = None if text.isascii() else re.search("[\x80-\xff]{4}", text)
    return run is not None and run[0].encode("latin-1") in data
