"""TOML, by tomllib. It has no tokenizer, so this watches the functions of its parser."""

import importlib
import tomllib
from collections.abc import Callable
from typing import Any
from unittest import mock

from .protocol import Kind, Region, serve

PARSER = importlib.import_module("tomllib._parser")
# Each takes the text and an offset, and returns the next offset, alone or before a value.
READERS = {
    "skip_comment": Kind.COMMENT,
    "parse_literal_str": Kind.STRING,
    "parse_multiline_str": Kind.STRING,
    "parse_one_line_basic_str": Kind.STRING,
}


def regions(text: str) -> list[Region]:
    found: list[Region] = []

    def watched(reader: Callable[..., Any], kind: Kind) -> Callable[..., Any]:
        def read(source: str, start: int, **options: bool) -> Any:
            result = reader(source, start, **options)
            found.append((kind, start, result if isinstance(result, int) else result[0]))
            return result
        return read

    readers: dict[str, Any] = {name: watched(getattr(PARSER, name), kind)
                               for name, kind in READERS.items()}
    with mock.patch.multiple(PARSER, **readers):
        # The parser would drop each CR, and so shift the offsets.
        tomllib.loads(text.replace("\r\n", " \n"))
    return found


if __name__ == "__main__":
    serve(regions, tomllib.TOMLDecodeError)
