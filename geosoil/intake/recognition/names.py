"""Matching the many spellings of a boring's name: "SB-01", "SB01" and "sb 1" are one boring."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from functools import cached_property, lru_cache

import pandas as pd

from geosoil.notices import did_you_mean, short_list

_DUPLICATE = re.compile(
    r"([ _(-]+|(?<=\d))(field )?(dup(licate)?|fd|rep|re|dl)[ -]?\d?\)?$", re.IGNORECASE
)
# "DUP-1 (SB-01)" and "Duplicate of SB-01".
_DUPLICATE_OF = re.compile(r"(?i)(?:field )?(?:dup(?:licate)?|fd)[ _-]?\d*\s*(?:\((.+)\)|of (.+))")
_RUNS = re.compile(r"\d+|[^\W\d_]+|['+]")
_TRAILING_DATE = re.compile(r"[ _-]+(\d{6}|\d{8})$")


@lru_cache(maxsize=32_768)
def name_key(name: str) -> str:
    """A name without case, punctuation or leading zeros. "B-1-1" and "B-11" stay different."""
    text = unicodedata.normalize("NFKC", name).casefold().removeprefix("'").removesuffix(".0")
    runs = _RUNS.findall(text)
    return "".join([f" {run.lstrip('0')} " if run[0].isdigit() else run for run in runs]) or text


class Names:
    """A layer's names. Two names that share a key are found only by their exact spellings."""

    def __init__(self, names: Iterable[str]) -> None:
        self._exact = dict.fromkeys(names.tolist() if isinstance(names, pd.Series) else names)

    @cached_property
    def _by_key(self) -> dict[str, list[str]]:
        groups: dict[str, list[str]] = {}
        for name in self._exact:
            groups.setdefault(name_key(name), []).append(name)
        return groups

    def __iter__(self) -> Iterator[str]:
        return iter(self._exact)

    def __bool__(self) -> bool:
        return bool(self._exact)

    def find(self, text: str) -> str:
        """The layer's spelling of a name, or "" if it has no such name."""
        if text in self._exact:
            return text
        near = self._by_key.get(name_key(text), []) if text and self else []
        if len(near) > 1:
            near = [name for name in near if name.casefold() == text.casefold()]
        return near[0] if len(near) == 1 else ""

    def split(self, sample: str) -> tuple[str, str]:
        """The boring that a sample's name starts with, and the rest: "SB-1 (0-2')"."""
        if found := self.find(sample):
            return found, ""
        if of := _DUPLICATE_OF.fullmatch(sample[:200]):
            sample = (of[1] or of[2]).removeprefix("of ")
        sample = _TRAILING_DATE.sub("", _DUPLICATE.sub("", sample[:200]))
        ends = [match.start() for match in re.finditer(r"[ _(@/\[,:-]+", sample)]
        for end in [len(sample), *reversed(ends)]:
            if found := self.find(sample[:end]):
                return found, sample[end:].strip(" _-/,:")
        return "", ""

    def why_not(self, text: str, noun: str) -> str:
        """Explain why a name was not found, and what to do."""
        if near := self._by_key.get(name_key(text)):
            return (
                f'"{text}" could be any of the {noun}s {short_list(near)}. Use the exact spelling '
                "of one of them."
            )
        if re.match(r"(?i)(field |blind )?(dup|fd|qa|qc)", text):
            return (
                f'"{text}" looks like a blind duplicate, but its parent sample is not known. '
                f'Add a "parent_sample" column, or name the parent, as in aliases."{text}" = '
                f'"{next(iter(self))} (0-2)".'
            )
        hint = did_you_mean(text, list(self._exact)[:5_000])
        return f'"{text}" is not one of the {noun}s.{hint} Correct the name, or add the {noun}.'
