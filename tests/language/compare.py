"""Compares bodkin-cli's comments and strings with GtkSourceView's, character by character.

Usage: compare.py BODKIN_CLI FILES_PER_LANGUAGE FOLDER...
"""

import os
import random
import subprocess
import sys
from collections import defaultdict

import gi

gi.require_version("GtkSource", "5")
from gi.repository import GtkSource  # noqa: E402

SUFFIXES = {
    ".c": "c", ".h": "chdr", ".cpp": "cpp", ".cc": "cpp", ".hpp": "cpphdr", ".py": "python3",
    ".js": "js", ".ts": "typescript", ".sh": "sh", ".html": "html", ".sql": "sql", ".css": "css",
    ".pl": "perl", ".pm": "perl", ".rb": "ruby", ".rs": "rust", ".go": "go", ".java": "java",
    ".lua": "lua", ".php": "php", ".xml": "xml", ".json": "json", ".yaml": "yaml", ".yml": "yaml",
    ".toml": "toml", ".cmake": "cmake", ".mk": "makefile", ".m4": "m4", ".awk": "awk",
    ".md": "markdown", ".tcl": "tcl", ".tex": "latex", ".y": "yacc", ".l": "lex", ".ini": "ini",
}
FEWEST_LANGUAGES = 12
# GtkSourceView gives up on a file in which a line takes it two seconds.
LONGEST_LINE = 2000
SIZES = range(300, 100_000)


def read(path: str) -> str | None:
    """The text, if both programs would see the same lines in it."""
    try:
        if os.path.islink(path) or os.path.getsize(path) not in SIZES:
            return None
        with open(path, encoding="utf-8", newline="") as file:
            text = file.read()
    except (OSError, UnicodeDecodeError):
        return None
    if any(c in text for c in "\0\ufeff\u2029") or max(map(len, text.split("\n"))) > LONGEST_LINE:
        return None
    return text


def theirs(text: str, language: str) -> dict[str, set[int]]:
    """For each class, the characters that have it."""
    buffer = GtkSource.Buffer()
    buffer.set_text(text, -1)
    buffer.set_language(GtkSource.LanguageManager.get_default().get_language(language))
    buffer.ensure_highlight(*buffer.get_bounds())
    found: dict[str, set[int]] = {"comment": set(), "string": set()}
    for name, places in found.items():
        tag = buffer.get_tag_table().lookup(f"gtksourceview:context-classes:{name}")
        place = buffer.get_start_iter()
        while tag is not None and not place.is_end():
            start, is_inside = place.get_offset(), place.has_tag(tag)
            place.forward_to_tag_toggle(tag)
            if is_inside:
                places.update(range(start, place.get_offset()))
    return found


def ours(program: str, path: str, text: str, language: str, kind: str) -> set[int]:
    command = [program, "find", "--offsets", "--encoding", "UTF-8", "--language", language]
    result = subprocess.run([*command, "--in", kind, "-m", "regex", ".", path],
                            capture_output=True, text=True, check=False)
    if result.returncode > 1:
        print(result.stderr, end="")
    starts = [at for at, byte in enumerate(text.encode()) if byte & 0xC0 != 0x80]
    index = {at: number for number, at in enumerate(starts)}
    return {index[int(line.split()[0])] for line in result.stdout.splitlines()}


def differences(program: str, path: str, text: str, language: str) -> list[int]:
    """A character that has both classes may be either, since Bodkin goes by the innermost."""
    wanted = theirs(text, language)
    comments = ours(program, path, text, language, "comments")
    strings = ours(program, path, text, language, "strings")
    wrong = (comments - wanted["comment"]) | (strings - wanted["string"])
    missed = (wanted["comment"] | wanted["string"]) - comments - strings
    return sorted(at for at in wrong | missed if text[at] not in "\r\n")


def main(program: str, most: int, folders: list[str]) -> int:
    paths: dict[str, list[str]] = defaultdict(list)
    for folder in folders:
        for parent, _, names in os.walk(folder):
            for name in names:
                if language := SUFFIXES.get(os.path.splitext(name)[1]):
                    paths[language].append(os.path.join(parent, name))
    languages = failures = 0
    for language, candidates in sorted(paths.items()):
        candidates.sort()
        random.Random(1).shuffle(candidates)
        files = characters = differing = 0
        for path in candidates:
            if files == most or (text := read(path)) is None:
                continue
            files += 1
            characters += len(text)
            if found := differences(program, path, text, language):
                differing += 1
                line = text.count("\n", 0, found[0]) + 1
                print(f"{path}:{line}: {len(found)} characters differ")
        print(f"{language:12} {files:4} files {characters:9} characters {differing:4} files differ")
        languages += files > 0
        failures += differing
    if languages < FEWEST_LANGUAGES:
        print(f"There are files of only {languages} languages; name more folders.")
    return 1 if failures > 0 or languages < FEWEST_LANGUAGES else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], int(sys.argv[2]), sys.argv[3:]))
