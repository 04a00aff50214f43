"""Translation of messages and numbers. The host installs a translator; the default is English."""

from __future__ import annotations

import math
import string
from typing import Any, Callable

_translate: Callable[[str], str] = str


def install_translator(translate: Callable[[str], str]) -> None:
    """Route every message through ``translate``, which maps English text to the user's language."""
    global _translate
    _translate = translate


def mark(text: str) -> str:
    """Put ``text`` in the catalogue, for a later ``tr``."""
    return text


def language() -> str:
    """Two-letter code of the language in use."""
    return tr("en")


def number(value: float, spec: str) -> str:
    """``value`` under a format spec, with the language's decimal mark and a true minus; a dash for NaN."""
    if math.isnan(value):
        return "–"
    text = format(value, spec)
    if float(text) == 0:
        text = format(0.0, spec)
    return text.replace("-", "−").replace(".", "," if language() == "fr" else ".")


class _Formatter(string.Formatter):
    def format_field(self, value: Any, format_spec: str) -> str:
        return number(value, format_spec or ".10g") if isinstance(value, float) else format(value, format_spec)


def tr(text: str, /, **values: Any) -> str:
    """Translate ``text``, then fill its ``{named}`` fields."""
    return _Formatter().format(_translate(text), **values) if values else _translate(text)
