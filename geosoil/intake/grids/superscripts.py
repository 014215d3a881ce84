"""Removes superscript footnote marks, which would otherwise be read as digits of a number."""

import re
from collections.abc import Sequence

_TEN = re.compile(r"[<>≤≥\s]*([\d.,]+\s*[xX×*·]\s*)?10")
_EXPONENT = re.compile(r"\s*[-+−–]?\d")
_MARK = re.compile(r"[(\[]?\d[\d,.\s]*[)\]]?")


def without_raised_marks(runs: Sequence[tuple[str, bool]]) -> list[str]:
    """The text of a cell's runs, without superscript footnote marks.

    Each run is given with whether it is a superscript. Superscript letters stay, since they may be
    qualifiers. A possible power of ten gets a caret, so that it is not read as 10 with a footnote.
    """
    texts = []
    for index, (text, is_raised) in enumerate(runs):
        before, after = (
            "".join(plain for plain, raised in side if not raised).strip()
            for side in (runs[:index], runs[index + 1 :])
        )
        if is_raised and _TEN.fullmatch(before) and _EXPONENT.match(text):
            texts.append(f"^{text}")
        elif is_raised and (re.search(r"\d\.?$", before) or re.match(r"[<>.]?\d", after)):
            texts.append(_MARK.sub("", text).strip(","))
        else:
            texts.append(text)
    return texts
