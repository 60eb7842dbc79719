"""Bring the translations up to date with the messages in the code: `python -m tools.messages`."""

import ast
from collections.abc import Iterator
from pathlib import Path

from babel.messages import Catalog, pofile

from core.i18n import LANGUAGES
from core.paths import DATA

ROOT = DATA.parent


def _marked(path: Path) -> Iterator[str]:
    # Babel's own extractor does not see into f-strings on every Python that we support.
    calls = [node for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))) if isinstance(node, ast.Call)]
    for call in sorted(calls, key=lambda node: (node.lineno, node.col_offset)):
        if isinstance(call.func, ast.Name) and call.func.id in ("_", "N_"):
            yield from (
                each.value for each in call.args if isinstance(each, ast.Constant) and isinstance(each.value, str)
            )


def extracted() -> Catalog:
    catalogue = Catalog()
    for path in [ROOT / "app.py", *sorted((ROOT / "core").rglob("*.py")), *sorted((ROOT / "pages").rglob("*.py"))]:
        for message in _marked(path):
            catalogue.add(message, locations=[(path.relative_to(ROOT).as_posix(), 0)]).flags.clear()
    return catalogue


def translation(code: str) -> Catalog:
    with (DATA / "translations" / f"{code}.po").open("rb") as source:
        return pofile.read_po(source)


def main() -> None:
    for code in LANGUAGES.keys() - {"en"}:
        catalogue = translation(code)
        catalogue.update(extracted(), no_fuzzy_matching=True, update_creation_date=False)
        for message in catalogue:
            message.flags.clear()
        with (DATA / "translations" / f"{code}.po").open("wb") as target:
            pofile.write_po(target, catalogue, width=0, ignore_obsolete=True, include_lineno=False)
        print(f"{code}: {sum(not each.string for each in catalogue)} of {len(catalogue)} messages to translate")


if __name__ == "__main__":
    main()
