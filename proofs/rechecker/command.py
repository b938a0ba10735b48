"""The command line."""

import argparse
import os
import sys
from collections import Counter
from collections.abc import Sequence

from .check import check
from .verdict import WORK, MalformedError, RefusalError

FILE_BYTES = 1 << 30


def limit_memory(size: int) -> None:
    """Only Linux is known to enforce this limit. Elsewhere the limit on work is the only one."""
    if sys.platform == "linux":
        import resource

        soft, hard = resource.getrlimit(resource.RLIMIT_AS)
        resource.setrlimit(resource.RLIMIT_AS, (size if soft < 0 else min(size, soft), hard))


def check_file(path: str, work: int) -> tuple[int, str]:
    """The exit status and the line to print."""
    try:
        with open(sys.stdin.fileno() if path == "-" else path, "rb", closefd=path != "-") as file:
            # A file's size is known before memory is spent on it. A pipe's is not.
            size, data = os.fstat(file.fileno()).st_size, bytearray()
            while max(size, len(data)) <= FILE_BYTES and (block := file.read(1 << 20)):
                data += block
            if max(size, len(data)) > FILE_BYTES:
                raise MalformedError("larger than 1 GiB")
        certificate = check(bytes(data), work)
    except OSError as error:
        return 2, f"cannot be read: {error.strerror}"
    except MalformedError as error:
        return 2, f"not a certificate: {error}"
    except MemoryError:
        return 1, "refused: hypothesis format.work fails (--memory is too low)"
    except RefusalError as refusal:
        place = f"{refusal.place}: " if refusal.place else ""
        advice = " (a number is too long, or --work is too low)" if refusal.hypothesis == "format.work" else ""
        return 1, f"refused: {place}{refusal}{advice}"
    proofs = [claim.proof for result in certificate.results for claim in result.claims]
    methods = Counter(method for proof in proofs for method, hints in vars(proof).items() if hints)
    methods.update(["rank"] if certificate.hilbert else [])
    parts = [f"{count} by {method}" for method, count in methods.items()]
    if proof := certificate.all_zeros:
        parts.append("all zeros by " + ("ideal" if proof.ideal else "bezout"))
        if proof.covering:
            parts[-1] = f"all real zeros in the box by covering (open parts: {len(proof.covering.open)})"
    return 0, "accepted: " + ", ".join(parts)


def main(arguments: Sequence[str]) -> int:
    parser = argparse.ArgumentParser(
        prog="recheck.py",
        description="Prove every claim of fatpoint's certificates anew.",
        epilog="The status is 0 if all are accepted, 2 if some file is not a certificate, and else 1.",
    )
    parser.add_argument("certificates", nargs="+", metavar="CERT", help="a certificate, or - for standard input")
    parser.add_argument(
        "--work", type=int, default=WORK // 10**6, metavar="N", help="millions of steps for each file (%(default)s)"
    )
    parser.add_argument("--memory", type=int, default=1024, metavar="N", help="MiB of memory, on Linux (%(default)s)")
    options = parser.parse_args(arguments)
    if options.work < 1 or not 64 <= options.memory < 1 << 40:
        parser.error("--work must be at least 1, and --memory between 64 and 2^40")
    limit_memory(options.memory << 20)
    worst = 0
    for path in options.certificates:
        status, line = check_file(path, options.work * 10**6)
        print(f"{path}: {line}", file=sys.stderr if status else sys.stdout, flush=True)
        worst = max(worst, status)
    return worst
