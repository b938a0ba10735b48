"""The `fatpoint` command. It is the Rust program, compiled into the native module."""

import signal
import sys

from ._native import run_command


def main() -> int:
    """Run the command line, and return its exit status."""
    # Python's handler would never get a turn, so the program gets Ctrl-C as if it ran by itself.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return run_command(["fatpoint", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
