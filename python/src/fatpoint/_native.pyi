"""The Rust library, with texts and bytes for values. `python/native` is its source."""

from os import PathLike
from typing import Self, TypedDict, final, type_check_only

from ._settings import Settings

__all__ = [
    "BACKEND",
    "VERSION",
    "Problem",
    "certify",
    "certify_part",
    "check",
    "compare",
    "gather",
    "hilbert",
    "merge",
    "picture",
    "read_certificate",
    "refine",
    "report",
    "run_command",
    "solve",
    "structure",
    "write_file",
]

BACKEND: str
VERSION: str

@type_check_only
class Reply(TypedDict):
    json: str
    text: str
    ok: bool
    certificate: str | None
    descriptions: list[str]
    conclusion: str
    notes: list[str]

@type_check_only
class LocalQuestions(TypedDict):
    order: str
    basis: list[str]
    normal_forms: list[str]
    directions: list[list[str]]
    eliminate: list[str]
    diagram: bool

@type_check_only
class SchemeQuestions(TypedDict):
    order: str
    variable_order: list[str] | None
    orders: list[int] | None
    uniform_position: bool

@final
class Problem:
    def __new__(cls, variables: list[str], definitions: list[str], equations: list[str]) -> Self: ...
    @staticmethod
    def read(
        text: str | PathLike[str], format: str | None, variables: list[str], definitions: list[str], with_points: bool
    ) -> Problem: ...
    @property
    def variables(self) -> list[str]: ...
    @property
    def definitions(self) -> list[str]: ...
    @property
    def equations(self) -> list[str]: ...
    @property
    def notes(self) -> list[str]: ...
    @property
    def point_count(self) -> int: ...
    def point_texts(self) -> list[str]: ...
    def add_doubles(self, bytes: bytes) -> None: ...
    def add_texts(self, points: list[str]) -> None: ...
    def add_file(self, path: PathLike[str]) -> None: ...
    def set_box(self, text: str) -> None: ...

def certify(problem: Problem, settings: Settings) -> Reply: ...
def certify_part(problem: Problem, settings: Settings, skipped: int) -> tuple[str, bool]: ...
def gather(problem: Problem, parts: list[tuple[str, bool]]) -> Reply: ...
def solve(problem: Problem, settings: Settings) -> Reply: ...
def refine(problem: Problem, settings: Settings) -> Reply: ...
def structure(problem: Problem, settings: Settings, asked: LocalQuestions) -> Reply: ...
def hilbert(problem: Problem, settings: Settings, asked: SchemeQuestions) -> Reply: ...
def check(certificate: str, against: Problem | None) -> Reply: ...
def compare(old: str, new: str, slack: float) -> Reply: ...
def merge(named: list[tuple[str, str]]) -> Reply: ...
def report(certificate: str, file: str, is_latex: bool) -> str: ...
def picture(certificate: str, result: int | None, axes: list[int]) -> str: ...
def read_certificate(path: PathLike[str]) -> str: ...
def write_file(path: str | PathLike[str], text: str) -> None: ...
def run_command(arguments: list[str]) -> int: ...
