"""Exit codes, and what the commands print."""

import json
import os
import sys
from collections.abc import Iterable
from pathlib import Path

from ..files import write_text

OK, REFUTED, BAD_INPUT, UNDECIDED = 0, 1, 2, 3

# From the most to the least telling: one refuted claim matters more than many undecided ones.
EXIT_CODES = {
    "unreadable": BAD_INPUT,
    "invalid": REFUTED,
    "refuted": REFUTED,
    "differs": REFUTED,
    "undecided": UNDECIDED,
    "valid": OK,
    "proved": OK,
    "misprint": OK,
    "gap": OK,
    "confirmed": OK,
}


def overall(statuses: Iterable[str]) -> str:
    return min(statuses, key=list(EXIT_CODES).index)


def print_json(value: object) -> None:
    print(json.dumps(value))


def complain(message: object) -> None:
    line = "".join(c if c.isprintable() else " " for c in str(message))
    print(f"lpverify: {line}", file=sys.stderr)


def deliver(text: str, path: Path | None) -> None:
    if path is None:
        sys.stdout.write(text)
    else:
        write_text(path, text)


def discard_output() -> None:
    """After the reader has gone, Python would complain when it flushes at exit."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
