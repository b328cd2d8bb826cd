"""Compares bodkin-cli's comments and strings with those of each language's own tokenizer.

The status is 1 if a file disagrees with such a tokenizer. A second opinion does not count for that.
"""

import argparse
import codecs
import os
import random
import re
import subprocess
import sys
import tempfile
from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import Path

from tokenizers.catalog import LANGUAGES, Language, language_of
from tokenizers.protocol import Kind, Region, read_answers

LARGEST_FILE = 300_000
# Bodkin takes milliseconds for a file, so only a lexer that is not linear meets these.
SECONDS_FOR_ALL = 60
SECONDS_FOR_ONE = 10
WHITESPACE = b" \t\r\n\f\v"
NOT_WHITESPACE = r"[^ \t\r\n\f\x0b]"


@dataclass
class Sample:
    path: str
    text: bytes  # Without a byte-order mark, as Bodkin counts offsets.


@dataclass
class Score:
    files: int = 0
    rejected: int = 0
    compared_bytes: int = 0
    wrong_bytes: int = 0
    disagreements: list[str] = field(default_factory=list)  # The first of each file.


class Refusal(Exception):
    """Bodkin gave no answer."""


def find_files(folders: list[str]) -> dict[str, list[str]]:
    """The paths in the folders, by the id of their language."""
    paths: dict[str, list[str]] = defaultdict(list)
    for folder in folders:
        for parent, _, names in os.walk(folder):
            for name in names:
                if language := language_of(name):
                    paths[language.id].append(os.path.join(parent, name))
    return paths


def read(path: str) -> bytes | None:
    """The text, if it is UTF-8 of a handy size."""
    if os.path.islink(path) or not os.path.isfile(path) or not path.isprintable():
        return None
    try:
        if os.path.getsize(path) > LARGEST_FILE:
            return None
        text = Path(path).read_bytes().removeprefix(codecs.BOM_UTF8)
        text.decode()
    except (OSError, UnicodeDecodeError):
        return None
    return text if text.strip() and b"\0" not in text else None


def choose(paths: list[str], most: int, seed: int) -> list[Sample]:
    """Takes no text twice."""
    paths = sorted(paths)
    random.Random(seed).shuffle(paths)
    samples: dict[bytes, Sample] = {}
    for path in paths:
        if len(samples) == most:
            break
        if text := read(path):
            samples.setdefault(text, Sample(path, text))
    return list(samples.values())


def ask_oracle(language: Language, samples: list[Sample]) -> list[list[Region] | None]:
    """The regions of each sample, or None where the tokenizer rejects it."""
    with tempfile.TemporaryDirectory() as folder:
        copies = [Path(folder, str(number)) for number in range(len(samples))]
        for copy, sample in zip(copies, samples):
            copy.write_bytes(sample.text)
        result = subprocess.run([Path(__file__).parent / "tokenizers/run", *language.adapter],
                                input="".join(f"{copy}\n" for copy in copies),
                                stdout=subprocess.PIPE, text=True, check=False)
    answers = list(read_answers(result.stdout))
    if len(answers) < len(samples):
        sys.exit(f"{samples[len(answers)].path}: {language.oracle} gave no answer.")
    return answers


def ask_bodkin(language: Language, samples: list[Sample]) -> list[bytearray]:
    """The kind of each byte of each sample.

    It asks for characters, since a longer match could cross into another kind and be left out.
    """
    kinds = {sample.path: bytearray([Kind.CODE]) * len(sample.text) for sample in samples}
    seconds = SECONDS_FOR_ALL if len(samples) > 1 else SECONDS_FOR_ONE
    for kind, name in (Kind.COMMENT, "comments"), (Kind.STRING, "strings"):
        command = [os.environ["BODKIN_CLI"], "find", "--offsets", "--encoding", "UTF-8",
                   "--language", language.id, "--in", name, "--files-from", "-",
                   "-m", "regex", NOT_WHITESPACE]
        try:
            result = subprocess.run(command, input="\n".join(kinds), capture_output=True,
                                    text=True, timeout=seconds, check=False)
        except subprocess.TimeoutExpired:
            raise Refusal(f"no answer in {seconds} s") from None
        if result.returncode not in (0, 1):
            raise Refusal(result.stderr.strip() or f"status {result.returncode}")
        mark = bytes([kind])
        for line in result.stdout.splitlines():
            path, _, offsets = line.rpartition(":")
            start, end = map(int, offsets.split())
            kinds[path][start:end] = mark * (end - start)
    return list(kinds.values())


def ask_bodkin_of_each(language: Language, samples: list[Sample]) -> list[bytearray | Refusal]:
    """Asks about one file at a time only if it has to find out which were refused."""
    try:
        return [*ask_bodkin(language, samples)] if samples else []
    except Refusal as refusal:
        if len(samples) == 1:
            return [refusal]
    return [ask_bodkin_of_each(language, [sample])[0] for sample in samples]


def paint(size: int, regions: list[Region]) -> bytearray:
    kinds = bytearray([Kind.CODE]) * size
    for kind, start, end in regions:
        kinds[start:end] = bytes([kind]) * (min(end, size) - start)
    return kinds


def describe(sample: Sample, at: int, expected: Kind, found: Kind) -> str:
    start = sample.text.rfind(b"\n", 0, at) + 1
    line = sample.text.count(b"\n", 0, at) + 1
    before = sample.text[start:at].decode(errors="replace")
    after = re.split(rb"[\r\n]", sample.text[at:], maxsplit=1)[0].decode(errors="replace")
    return (f"{sample.path}:{line}:{len(before) + 1}: expected {expected.name.lower()}, "
            f"Bodkin has {found.name.lower()}\n    {before[-70:].lstrip()}▶{after[:70]}")


def compare(language: Language, samples: list[Sample]) -> Score:
    accepted = [(sample, regions) for sample, regions in zip(samples, ask_oracle(language, samples))
                if regions is not None]
    score = Score(files=len(accepted), rejected=len(samples) - len(accepted))
    answers = ask_bodkin_of_each(language, [sample for sample, _ in accepted])
    skip = Kind.SKIP.value
    for (sample, regions), found in zip(accepted, answers):
        expected = paint(len(sample.text), regions)
        compared = [at for at, byte in enumerate(sample.text)
                    if byte not in WHITESPACE and expected[at] != skip]
        score.compared_bytes += len(compared)
        if isinstance(found, Refusal):
            score.wrong_bytes += len(compared)
            score.disagreements.append(f"{sample.path}: refused\n    {found}")
        elif wrong := [at for at in compared if expected[at] != found[at]]:
            score.wrong_bytes += len(wrong)
            at = wrong[0]
            score.disagreements.append(describe(sample, at, Kind(expected[at]), Kind(found[at])))
    return score


def print_row(*cells: object) -> None:
    print("{:15} {:>5} {:>5} {:>9} {:>8}  {}".format(*cells), flush=True)


def print_score(language: Language, score: Score) -> None:
    # Rounded down, so that 100% means every byte.
    right = score.compared_bytes - score.wrong_bytes
    share = f"{right * 100_000 // max(score.compared_bytes, 1) / 1000:.3f}%"
    print_row(language.id, score.files, score.files - len(score.disagreements), share,
              score.rejected, language.oracle + " (second opinion only)" * language.is_opinion)


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="compare-languages", description=__doc__)
    parser.add_argument("--seed", type=int, default=1, metavar="N", help="chooses the sample")
    parser.add_argument("--files", type=int, default=100, metavar="N",
                        help="so many files of each language (100)")
    parser.add_argument("--language", action="append", metavar="ID",
                        choices=[language.id for language in LANGUAGES],
                        help="only this one, and it can be repeated: %(choices)s")
    parser.add_argument("--show", type=int, default=0, metavar="N",
                        help="print the first disagreement of so many files of each language")
    parser.add_argument("folders", nargs="+", metavar="FOLDER")
    return parser.parse_args()


def main() -> int:
    arguments = parse_arguments()
    paths = find_files(arguments.folders)
    print_row("language", "files", "agree", "bytes", "rejected", "oracle")
    files = failures = 0
    for language in LANGUAGES:
        if arguments.language and language.id not in arguments.language:
            continue
        if samples := choose(paths[language.id], arguments.files, arguments.seed):
            score = compare(language, samples)
            print_score(language, score)
            for disagreement in score.disagreements[:arguments.show]:
                print(disagreement)
            files += score.files
            failures += 0 if language.is_opinion else len(score.disagreements)
    if files == 0:
        sys.exit("There is no file to compare; name other folders.")
    return 1 if failures > 0 else 0


if __name__ == "__main__":
    sys.exit(main())
