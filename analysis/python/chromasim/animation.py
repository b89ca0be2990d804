"""A page that plays a run."""

from html import escape
from pathlib import Path

from .files import publish
from .source import FilePath


class Animation:
    """It plays in a notebook's cell. `html` is the page that `chromasim animate` writes."""

    def __init__(self, html: str) -> None:
        self.html = html

    def save(self, path: FilePath) -> None:
        publish(Path(path), self.html.encode())

    def __repr__(self) -> str:
        return f"<chromasim.Animation of {len(self.html) / 1e6:.1f} MB; save() writes the page>"

    def _repr_html_(self) -> str:
        return ('<iframe title="Animation" sandbox="allow-scripts" '
                'style="width: 100%; height: 56rem; border: 0; resize: vertical" '
                f'srcdoc="{escape(self.html)}"></iframe>')
