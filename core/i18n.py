"""Translation through gettext. The language is per thread, so two users do not share one."""

import gettext
import io
from contextvars import ContextVar
from functools import cache

from babel.messages import mofile, pofile

from .paths import DATA

LANGUAGES = {"en": "English", "ko": "한국어"}
language: ContextVar[str] = ContextVar("language", default="en")


@cache
def _catalogue(code: str) -> gettext.NullTranslations:
    """Compile the .po file in memory, so that no compiled copy can go stale."""
    path = DATA / "translations" / f"{code}.po"
    if not path.exists():
        return gettext.NullTranslations()
    compiled = io.BytesIO()
    with path.open("rb") as source:
        mofile.write_mo(compiled, pofile.read_po(source))
    compiled.seek(0)
    return gettext.GNUTranslations(compiled)


def _(message: str) -> str:
    return _catalogue(language.get()).gettext(message) if message else ""


def N_(message: str) -> str:
    """Mark a message for extraction; it is translated where it is shown."""
    return message


def in_language(text: str, korean: str | None) -> str:
    """For data that carries its own translation."""
    return korean if korean and language.get() == "ko" else text
