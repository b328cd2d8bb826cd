"""The shell, by shfmt's syntax tree for Bash."""

import json
import re
import subprocess
from collections.abc import Iterator
from typing import Any

from .protocol import Kind, Region, Rejected, serve

EXPANSIONS = ("ParamExp", "CmdSubst", "ArithmExp")
DELIMITERS = {"$((": "))", "$(": ")", "${": "}", "$[": "]", "$": "", "`": "`"}


def span(node: dict[str, Any]) -> tuple[int, int]:
    return node["Pos"]["Offset"], node["End"]["Offset"]


def here_document(text: str, redirection: dict[str, Any]) -> Iterator[Region]:
    word_start, word_end = span(redirection["Word"])
    yield Kind.SKIP, redirection["OpPos"]["Offset"], word_end
    word = re.sub(r"""["'\\]""", "", text[word_start:word_end])
    body = redirection.get("Hdoc")
    start = span(body)[0] if body else word_end
    terminator = re.compile(rf"^\t*{re.escape(word)}$", re.MULTILINE).search(text, start)
    if not terminator:
        raise Rejected
    if body:
        yield Kind.STRING, start, terminator.start()
        yield from walk(text, body)
    yield Kind.SKIP, *terminator.span()


def expansion(text: str, start: int, end: int) -> Iterator[Region]:
    yield Kind.SKIP, start, end
    for opener, closer in DELIMITERS.items():
        if text.startswith(opener, start):
            yield Kind.CODE, start + len(opener), end - len(closer)
            return


def walk(text: str, node: Any) -> Iterator[Region]:
    if isinstance(node, list):
        for child in node:
            yield from walk(text, child)
        return
    if not isinstance(node, dict) or "Offset" in node:
        return
    if "Hash" in node:
        yield Kind.COMMENT, *span(node)
    elif node.get("Type") in ("SglQuoted", "DblQuoted"):
        yield Kind.STRING, *span(node)
    elif node.get("Type") in EXPANSIONS:
        yield from expansion(text, *span(node))
    elif "OpPos" in node and "Word" in node and re.match(
            "<<[^<]", text[node["OpPos"]["Offset"]:span(node["Word"])[1]]):
        yield from here_document(text, node)
        return
    yield from walk(text, list(node.values()))


def regions(text: str) -> Iterator[Region]:
    # shfmt counts in bytes, and this makes them the same as characters.
    text = re.sub(r"[^\0-\x7f]", "x", text)
    tree = subprocess.run(["shfmt", "--language-dialect", "bash", "--to-json"], input=text.encode(),
                          capture_output=True, check=True).stdout
    return walk(text, json.loads(tree))


if __name__ == "__main__":
    serve(regions, subprocess.CalledProcessError, RecursionError)
