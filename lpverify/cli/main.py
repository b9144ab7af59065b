"""The entry point: runs a command, and turns every expected failure into one line."""

import atexit
import gc
import io
import os
import signal
import sys
import threading
from collections.abc import Sequence
from importlib import import_module

from ..errors import InputError
from .arguments import parse
from .output import BAD_INPUT, UNDECIDED, complain, discard_output

_CLOSED_PIPE = 141  # as a shell reports SIGPIPE; 0 would pass for "proved"


def main(argv: Sequence[str] | None = None) -> int:
    _prepare_process()
    try:
        arguments = parse(argv)
        code: int = import_module(f".{arguments.command}", __package__).run(arguments)
        sys.stdout.flush()
        return code
    except InputError as error:
        complain(error)
        return BAD_INPUT
    except ModuleNotFoundError as error:
        complain(f"this command needs the package {error.name}, which is not installed")
        return BAD_INPUT
    except BrokenPipeError:
        discard_output()
        return _CLOSED_PIPE
    except OSError as error:
        complain(error)
        return BAD_INPUT
    except (KeyboardInterrupt, MemoryError) as error:
        complain("out of memory" if isinstance(error, MemoryError) else "interrupted")
        return UNDECIDED


def _prepare_process() -> None:
    # Numbers of cases run to thousands of digits. The kernel has its own limit for files.
    sys.set_int_max_str_digits(100_000)
    # The search uses no BLAS, whose threads are slow to start.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # A short run would spend a third of its time looking for garbage among sympy's modules.
    gc.set_threshold(50_000)
    atexit.register(gc.freeze)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    if threading.current_thread() is threading.main_thread():
        signal.signal(signal.SIGTERM, signal.default_int_handler)
