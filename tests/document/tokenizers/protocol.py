"""How an adapter is asked, and how it answers.

It reads paths of UTF-8 files from its standard input, one a line. For each it prints lines of
`KIND START END` and then `done`, or `rejected` if the tokenizer does not take the file. KIND is
code, comment, string or skip, which means not to compare. The offsets count bytes.

A file starts out as code, and a later range paints over an earlier one. So where a tokenizer drops
comments, the adapter paints the whole file as a comment, and then each token.
"""

import enum
import itertools
import sys
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path


class Kind(enum.IntEnum):
    CODE = enum.auto()
    COMMENT = enum.auto()
    STRING = enum.auto()
    SKIP = enum.auto()


Region = tuple[Kind, int, int]


class Rejected(Exception):
    """The tokenizer does not take the text."""


def line_starts(text: str) -> list[int]:
    return [0, *itertools.accumulate(len(line) + 1 for line in text.split("\n"))]


def serve(regions_of: Callable[[str], Iterable[Region]], *errors: type[Exception]) -> None:
    """Is an adapter, given a function that counts in characters. The errors reject a file."""
    rejections: tuple[type[Exception], ...] = (Rejected, *errors)
    for path in sys.stdin.read().splitlines():
        text = Path(path).read_bytes().decode()
        try:
            regions = list(regions_of(text))
        except rejections:
            print("rejected")
            continue
        offsets = (range(len(text) + 1) if text.isascii()
                   else [0, *itertools.accumulate(len(each.encode()) for each in text)])
        for kind, start, end in regions:
            print(kind.name.lower(), offsets[start], offsets[end])
        print("done")


def read_answers(output: str) -> Iterator[list[Region] | None]:
    """The regions of each file, or None if it was rejected."""
    regions: list[Region] = []
    for line in output.splitlines():
        if line in ("done", "rejected"):
            yield regions if line == "done" else None
            regions = []
        else:
            kind, start, end = line.split()
            regions.append((Kind[kind.upper()], int(start), int(end)))
