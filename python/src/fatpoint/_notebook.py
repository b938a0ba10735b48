"""Answers as HTML, for Jupyter. Every text is escaped, and the picture is an image, in which no script runs."""

from base64 import b64encode
from html import escape

_LEFT = 'style="text-align: left; vertical-align: top"'


def _row(description: str) -> str:
    """A description is a line "Point 1: verdict", and then the centre and the claims."""
    headline, _, body = description.partition("\n")
    label, _, verdict = headline.partition(": ")
    sentences = "<br>".join(escape(line.strip()) for line in body.strip().splitlines())
    return f"<tr><th {_LEFT}>{escape(label)}</th><td {_LEFT}>{escape(verdict)}</td><td {_LEFT}>{sentences}</td></tr>"


def summary_html(descriptions: list[str], count: int, conclusion: str, picture: str | None) -> str:
    """A table of the first of `count` results, then the conclusion, then the picture."""
    header = "".join(f"<th {_LEFT}>{title}</th>" for title in ("", "Verdict", "What is proved"))
    parts = [f"<table><thead><tr>{header}</tr></thead><tbody>{''.join(map(_row, descriptions))}</tbody></table>"]
    if count > len(descriptions):
        parts.append(f"<p>{count - len(descriptions)} more are in <code>results</code>.</p>")
    parts += [f"<p>{escape(line)}</p>" for line in conclusion.splitlines() if line.strip()]
    if picture is not None:
        source = f"data:image/svg+xml;base64,{b64encode(picture.encode()).decode()}"
        parts.append(f'<img src="{source}" alt="The regions of the claims" style="background: white">')
    return f"<div>{''.join(parts if descriptions else parts[1:])}</div>"
