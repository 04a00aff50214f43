"""Keeps i18n/*.ts in step with the source: adds new messages as unfinished, and drops those no longer used.

With --check it changes nothing, and fails on a missing, unfinished or stale message.
"""

from __future__ import annotations

import argparse
import ast
import string
import sys
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parent.parent


def source_files() -> list[Path]:
    """The plugin's Python files."""
    return sorted(
        [*ROOT.glob("*.py"), *(path for name in ("core", "rasters", "ui") for path in (ROOT / name).rglob("*.py"))]
    )


def source_messages() -> list[str]:
    """Every literal given to tr or mark, in the order of the files."""
    found = {}
    for path in source_files():
        calls = [node for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))) if isinstance(node, ast.Call)]
        for call in sorted(calls, key=lambda node: (node.lineno, node.col_offset)):
            if isinstance(call.func, ast.Name) and call.func.id in ("tr", "mark"):
                if isinstance(call.args[0], (ast.JoinedStr, ast.BinOp)):
                    sys.exit(f"{path}:{call.lineno}: translate the text before formatting it.")
                if isinstance(call.args[0], ast.Constant):
                    found[call.args[0].value] = None
    return list(found)


def read_catalogue(path: Path) -> dict[str, str]:
    """The translation of each message, empty where it is unfinished."""
    return {
        message.findtext("source", ""): ""
        if message.find("translation[@type]") is not None
        else message.findtext("translation", "")
        for message in ElementTree.parse(path).iter("message")
    }


def write_catalogue(path: Path, translations: dict[str, str]) -> None:
    """In the format of Qt Linguist."""
    root = ElementTree.Element("TS", version="2.1", language=path.stem[-2:], sourcelanguage="en")
    context = ElementTree.SubElement(root, "context")
    ElementTree.SubElement(context, "name").text = "aplomb"
    for source, translation in translations.items():
        message = ElementTree.SubElement(context, "message")
        ElementTree.SubElement(message, "source").text = source
        ElementTree.SubElement(message, "translation", {} if translation else {"type": "unfinished"}).text = translation
    ElementTree.indent(root)
    head = '<?xml version="1.0" encoding="utf-8"?>\n<!DOCTYPE TS>\n'
    path.write_text(head + ElementTree.tostring(root, encoding="unicode") + "\n", encoding="utf-8")


def faults(messages: list[str], catalogue: dict[str, str]) -> list[str]:
    """What is wrong with a catalogue."""

    def fields(text: str) -> set[tuple[str | None, ...]]:
        return {(name, spec) for _, name, spec, _ in string.Formatter().parse(text) if name}

    return [
        *(f"missing: {text}" for text in messages if not catalogue.get(text)),
        *(f"stale: {text}" for text in catalogue if text not in messages),
        *(
            f"other fields: {text}"
            for text in messages
            if catalogue.get(text) and fields(text) != fields(catalogue[text])
        ),
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true")
    check, messages = parser.parse_args().check, source_messages()
    for path in (ROOT / "i18n").glob("*.ts"):
        if not check:
            known = read_catalogue(path)
            write_catalogue(path, {text: known.get(text, "") for text in messages})
        if found := faults(messages, read_catalogue(path)):
            sys.exit("\n".join([f"{path.name}:", *found]))


if __name__ == "__main__":
    main()
