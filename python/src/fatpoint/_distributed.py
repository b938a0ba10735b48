"""Certifying a batch of points in parts, on any executor."""

import math
import time
from concurrent.futures import Executor, as_completed
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from . import _native
from ._points import COORDINATE_BYTES, Encoded, add_encoded
from ._settings import Settings

if TYPE_CHECKING:
    from ._native import Reply

#: A batch is cut into about this many parts, so that workers share it evenly and a lost one costs little.
PARTS = 64
#: A part of more points would make progress too coarse.
LARGEST_PART = 256


@dataclass(frozen=True)
class _Job:
    """All that a worker needs. It needs no SymPy and no shared file."""

    system: tuple[list[str], list[str], list[str]]
    points: Encoded
    #: The points of the batch that come before these.
    skipped: int
    settings: Settings
    #: When the timeout ends, by the wall clock, which is the only one that machines share.
    deadline: float | None


def _certify_part(job: _Job) -> tuple[str, bool]:
    problem = _native.Problem(*job.system)
    add_encoded(problem, job.points)
    timeout = None if job.deadline is None else max(job.deadline - time.time(), 0.0)
    return _native.certify_part(problem, replace(job.settings, timeout=timeout), job.skipped)


def certify_on(
    executor: Executor, problem: _native.Problem, points: Encoded | None, settings: Settings, part_size: int | None
) -> "Reply":
    """Certify the problem's points, which are `points` unless that is None, and check the parts as one certificate."""
    count = problem.point_count
    size = part_size or min(math.ceil(count / PARTS), LARGEST_PART)
    points = problem.point_texts() if points is None else points
    width = COORDINATE_BYTES * len(problem.variables) if isinstance(points, bytes) else 1
    system = (problem.variables, problem.definitions, problem.equations)
    # The executor supplies the parallelism, so a part takes one thread unless more are asked for.
    own = replace(settings, progress=None, threads=1 if settings.threads is None else settings.threads)
    deadline = None if settings.timeout is None else time.time() + settings.timeout

    sizes = {}
    try:
        for start in range(0, count, size):
            job = _Job(system, points[start * width : (start + size) * width], start, own, deadline)
            sizes[executor.submit(_certify_part, job)] = min(size, count - start)
        done = 0
        for future in as_completed(sizes):
            future.result()
            done += sizes[future]
            if settings.progress:
                settings.progress(done, count)
    finally:
        for future in sizes:
            future.cancel()
    return _native.gather(problem, [future.result() for future in sizes])
