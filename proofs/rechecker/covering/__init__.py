"""covering.md: every real zero in a box is accounted for."""

from .walk import verify

__all__ = ["verify"]
