"""The ModCFG grammar for tree-sitter 0.25 or later."""

from importlib.resources import files

from ._binding import language as language


def _read_query(name: str) -> str:
    return (files(__name__) / "queries" / f"{name}.scm").read_text(encoding="utf-8")


HIGHLIGHTS_QUERY: str = _read_query("highlights")
TAGS_QUERY: str = _read_query("tags")
FOLDS_QUERY: str = _read_query("folds")
INDENTS_QUERY: str = _read_query("indents")
TEXTOBJECTS_QUERY: str = _read_query("textobjects")
