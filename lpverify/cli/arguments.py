"""The command line's grammar. Values are checked by the layer that uses them."""

import re
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Sequence
from pathlib import Path
from typing import NoReturn

from .. import __version__
from ..errors import InputError

_ALGORITHMS = "LD (the default), LI, LD0, LI0, ANY or LPT-star"


class _Parser(ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message} (see {self.prog} --help)")


def parse(argv: Sequence[str] | None) -> Namespace:
    parser = _Parser(
        prog="lpverify",
        description="Proves exact worst-case ratios of scheduling heuristics, and checks proofs.",
        epilog="Exit codes: 0 proved or valid, 1 refuted or invalid, 2 bad input, 3 undecided.",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"lpverify {__version__}")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)
    for add in (_prove, _check, _explain, _export, _cases, _run, _schedule, _paper, _theorem):
        name, summary = add.__name__[1:], _SUMMARIES[add.__name__[1:]]
        add(commands.add_parser(name, help=summary, description=summary, allow_abbrev=False))
    arguments, rest = parser.parse_known_args(argv)
    # argparse takes only the first run of positional arguments.
    for name, convert in (("paths", Path), ("lengths", str)):
        if hasattr(arguments, name) and not any(re.match(r"-[^0-9.]", word) for word in rest):
            getattr(arguments, name).extend(map(convert, rest))
            rest = []
    if rest:
        parser.error(f"unrecognized arguments: {' '.join(rest)}")
    return arguments


_SUMMARIES = {
    "prove": "find and prove an algorithm's worst-case ratio",
    "check": "check certificates",
    "explain": "check a certificate and write it out as a proof",
    "export": "write an LP, a claim or a case tree for other tools",
    "cases": "list the cases of the exhaustive search",
    "run": "prove the claims in case files",
    "schedule": "run an algorithm on your own jobs",
    "paper": "recompute the paper of Ravi, Tunçel and Huang",
    "theorem": "derive and check LD's ratio for every m and k",
}


def _prove(parser: ArgumentParser) -> None:
    parser.add_argument("algorithm", nargs="?", metavar="ALGORITHM", help=_ALGORITHMS)
    parser.add_argument("-m", type=_sizes, required=True, help="machines: 4, or 2..5 for a sweep")
    parser.add_argument("-k", type=_sizes, help="ranks: 3, or 3..5 for a sweep")
    _own_rule(parser)
    parser.add_argument("--bound", metavar="Q", help="prove or refute this bound, such as 13/11")
    parser.add_argument("--exhaustive", action="store_true", help="solve one LP for every case")
    parser.add_argument("--solver", metavar="NAME", help="the PuLP solver for --exhaustive")
    _output(parser, "FILE", "write the certificate (gzipped if it ends in .gz; a sweep: a folder)")
    _plot(parser)
    _long_runs(parser)
    _json(parser)


def _check(parser: ArgumentParser) -> None:
    parser.add_argument("paths", nargs="+", type=Path, metavar="PATH", help="files or folders")
    _json(parser)


def _explain(parser: ArgumentParser) -> None:
    parser.add_argument("certificate", type=Path, metavar="CERTIFICATE")
    _output(parser, "FILE", "write to a .md, .tex, .html or .txt file")
    parser.add_argument("--full", action="store_true", help="write out every leaf of a large proof")


def _export(parser: ArgumentParser) -> None:
    source = "a certificate or, with -m, an algorithm"
    parser.add_argument("source", nargs="?", metavar="CERTIFICATE|ALGORITHM", help=source)
    _one_size(parser, required=False)
    parser.add_argument("--leaf", type=int, metavar="N", help="a certificate's N-th leaf, from 1")
    case = "a certificate's case as explain numbers it (2.1), or with -m the N-th exhaustive case"
    parser.add_argument("--case", metavar="N", help=case)
    parser.add_argument("--bound", metavar="Q", help="the bound of an SMT-LIB claim")
    _output(parser, "FILE", "write to a .lp, .mps, .smt2, .graphml or .dot file")
    formats = ("lp", "mps", "smt2", "graphml", "dot")
    parser.add_argument("--format", choices=formats, help="by default, the file's ending")


def _cases(parser: ArgumentParser) -> None:
    parser.add_argument("algorithm", nargs="?", metavar="ALGORITHM", help=_ALGORITHMS)
    _one_size(parser, required=True)
    parser.add_argument("--count", action="store_true", help="print only their number")


def _run(parser: ArgumentParser) -> None:
    parser.add_argument("paths", nargs="+", type=Path, metavar="PATH", help="TOML files or folders")
    _output(parser, "DIR", "the folder for the certificates (default: certificates)")
    _long_runs(parser)
    _json(parser)


def _schedule(parser: ArgumentParser) -> None:
    parser.add_argument("lengths", nargs="*", metavar="JOBS", help="lengths such as 7, 2.5 or 1/3")
    parser.add_argument("--file", type=Path, help="read the lengths from a text or CSV file")
    parser.add_argument("-m", type=int, required=True, help="machines")
    parser.add_argument("-a", "--algorithm", help=_ALGORITHMS)
    _own_rule(parser)
    limit = "seconds to search for the optimum (default: 10)"
    parser.add_argument("--time-limit", default="10", metavar="S", help=limit)
    _plot(parser)
    _json(parser)


def _paper(parser: ArgumentParser) -> None:
    _workers(parser)
    _json(parser)


def _theorem(parser: ArgumentParser) -> None:
    _output(parser, "DIR", "write the certificate, and those that it uses, to this folder")
    _json(parser)


def _one_size(parser: ArgumentParser, required: bool) -> None:
    parser.add_argument("-m", type=int, required=required, help="machines")
    parser.add_argument("-k", type=int, help="ranks")
    _own_rule(parser)


def _own_rule(parser: ArgumentParser) -> None:
    order = "your own order of the ranks, such as 3,1,2, or 'spread'"
    parser.add_argument("--order", metavar="RANKS", help=order)
    greedy = "the ranks that your rule places greedily, or 'none' (default: all)"
    parser.add_argument("--greedy", metavar="RANKS", help=greedy)


def _long_runs(parser: ArgumentParser) -> None:
    parser.add_argument("--time-limit", metavar="S", help="seconds to search, for each size")
    parser.add_argument("--checkpoint", type=Path, metavar="DIR", help="keep and resume work here")
    _workers(parser)


def _workers(parser: ArgumentParser) -> None:
    parser.add_argument("--jobs", type=int, default=1, metavar="N", help="worker processes")
    parser.add_argument("--scheduler", metavar="ADDRESS", help="run on this Dask cluster")


def _output(parser: ArgumentParser, metavar: str, summary: str) -> None:
    parser.add_argument("-o", "--output", type=Path, metavar=metavar, help=summary)


def _plot(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--plot", type=Path, metavar="FILE", help="draw to a .svg, .png or .pdf file"
    )


def _json(parser: ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print one JSON object")


def _sizes(text: str) -> int | list[int]:
    """One size, or the list of a sweep."""
    if re.fullmatch(r"-?[0-9]{1,30}", text):
        return int(text)
    spans = [re.fullmatch(r"([0-9]{1,3})(?:\.\.([0-9]{1,3}))?", part) for part in text.split(",")]
    ranges = [range(int(span[1]), int(span[2] or span[1]) + 1) if span else () for span in spans]
    if not all(ranges):
        raise ArgumentTypeError(f"{text!r} is not a size such as 4, or a rising range such as 2..5")
    return sorted({size for sizes in ranges for size in sizes})
