"""Certificates, and the ways to name one."""

import os
from dataclasses import dataclass, field
from typing import Self

from . import _native
from ._systems import existing_path


@dataclass(frozen=True)
class Certificate:
    """A system, claims about it, and their proofs. One that has only been loaded proves nothing: `check` decides."""

    #: The certificate's JSON.
    text: str = field(repr=False)

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> Self:
        """Read a certificate file, without checking it."""
        return cls(_native.read_certificate(existing_path(path)))

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the certificate to a file, which is never left half written."""
        _native.write_file(path, self.text)
