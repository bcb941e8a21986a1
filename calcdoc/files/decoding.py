"""Text from the bytes that any Windows or Unix editor saves."""

import codecs
import re

from calcdoc.errors import CalcError

# UTF-32 first: its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
# Accented letters, curly quotes and dashes, and the byte-order mark.
_SURELY_UTF8 = re.compile(rb"[\xc2\xc3][\x80-\xbf]|\xe2\x80[\x80-\xbf]|\xef\xbb\xbf")


def decode(data: bytes) -> str:
    text = re.sub(r"(?<!\r)\r+\n", "\n", _decode(data)).replace("\r", "\n")
    return text.replace("\ufeff", "").removesuffix("\x1a")


def _decode(data: bytes) -> str:
    encodings = [name for mark, name in _MARKS if data.startswith(mark)][:1]
    if not encodings and b"\0" in data:
        encodings = ["utf-16-be" if data[0::2].count(0) > data[1::2].count(0) else "utf-16-le"]
        if data.count(0) < len(data) // 3:
            encodings = ["utf-8"]
    for encoding in encodings or ["utf-8", "cp1252"]:
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError as error:
            if encoding.startswith("utf-8") and b"\0" not in data and _SURELY_UTF8.search(data):
                line = error.object.count(b"\n", 0, error.start) + 1
                raise CalcError(
                    f"this file is UTF-8, but line {line} has a character in another encoding; retype it"
                ) from None
            continue
        if "\0" not in text:
            return text
    raise CalcError("this is not a plain text file; save it as text, in UTF-8")
