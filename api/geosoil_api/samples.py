"""The sample sites that ship with GeoSoil."""

import tomllib
from dataclasses import dataclass
from importlib import resources
from pathlib import Path

from geosoil.notices import did_you_mean, refusal


@dataclass(frozen=True)
class SampleSite:
    name: str
    title: str
    description: str
    folder: Path


def _root() -> Path:
    """In a checkout its own folder, which an editable install's copy can lag behind."""
    checkout = Path(__file__).parents[2]
    if (checkout / "pyproject.toml").is_file() and (checkout / "sample_sites").is_dir():
        return checkout / "sample_sites"
    return Path(str(resources.files("geosoil_sample_sites") / "README.md")).parent


def every() -> dict[str, SampleSite]:
    """Each sample by name. The comment that opens its site.toml describes it."""
    samples = {}
    for path in sorted(_root().glob("*/site.toml")):
        text = path.read_text(encoding="utf-8")
        opening = text.partition("\n\n")[0].splitlines()
        description = " ".join(line[1:].strip() for line in opening if line.startswith("#"))
        name = path.parent.name
        samples[name] = SampleSite(name, tomllib.loads(text)["name"], description, path.parent)
    return samples


def get(name: str) -> SampleSite:
    samples = every()
    if (key := name.lower().replace("-", "_")) not in samples:
        raise refusal(
            "unknown_sample",
            f'"{name}" is not a sample site.{did_you_mean(name, samples)} '
            f"The choices are: {', '.join(samples)}.",
        )
    return samples[key]
