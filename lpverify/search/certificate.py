"""Writes the certificate format of docs/certificate-format.md."""

import gzip
import io
import json
import shutil
from collections.abc import Iterable, Mapping
from pathlib import Path

from ..files import PathLike, atomic_write
from ..kernel.claim import BY_SPREAD, CUSTOM, Claim, Problem
from ..kernel.reader import FORMAT, VERSION, Rational, Reader, Record
from ..kernel.witness import Witness


def line(record: Record) -> str:
    return json.dumps(record, separators=(",", ":")) + "\n"


def header(kind: str, **content: object) -> str:
    return line({"format": FORMAT, "version": VERSION, "kind": kind, **content})


def ratio_header(claim: Claim, witness: Witness | None) -> str:
    claimed = problem_record(claim.problem) | {"bound": str(claim.bound), "exact": claim.exact}
    return header("ratio", claim=claimed, witness=witness and witness_record(witness))


def problem_record(problem: Problem) -> Record:
    algorithm = problem.algorithm
    return {
        "algorithm": algorithm.name,
        "order": BY_SPREAD if algorithm.order is None else list(algorithm.order),
        "greedy": sorted(algorithm.greedy),
        "m": problem.m,
        "k": problem.k,
    }


def witness_record(witness: Witness) -> Record:
    return {
        "jobs": list(witness.jobs),
        "order": list(witness.order),
        "run": list(map(list, witness.run)),
        "optimal": list(map(list, witness.optimal)),
    }


def strings(numbers: Mapping[str, Rational]) -> dict[str, str]:
    return {name: str(number) for name, number in numbers.items()}


def packed(texts: Iterable[str]) -> bytes:
    """Gzipped with no time stamp, so that equal text gives equal bytes."""
    buffer = io.BytesIO()
    with gzip.GzipFile(fileobj=buffer, mode="wb", compresslevel=6, mtime=0) as file:
        for text in texts:
            file.write(text.encode())
    return buffer.getvalue()


def reader_of(certificate: bytes) -> Reader:
    return Reader(io.BufferedReader(io.BytesIO(certificate)))


def save(certificate: bytes, path: PathLike) -> None:
    """Writes a packed certificate: as it is if the name ends in .gz, else as plain text."""
    with atomic_write(path) as file:
        if Path(path).suffix.lower() == ".gz":
            file.write(certificate)
        else:
            shutil.copyfileobj(gzip.GzipFile(fileobj=io.BytesIO(certificate)), file)


def file_stem(problem: Problem) -> str:
    algorithm = problem.algorithm
    name = algorithm.name.replace("*", "-star")
    if name == CUSTOM:
        order = "_".join(map(str, algorithm.order or [BY_SPREAD]))
        name = f"order-{order}-greedy-{'_'.join(map(str, sorted(algorithm.greedy))) or 'none'}"
    return f"{name}-m{problem.m}-k{problem.k}"
