"""The public interface as lines of text. Run as a module, it adds new ones to the snapshot."""

import dataclasses
import inspect
import json
import pkgutil
import tempfile
from pathlib import Path
from typing import Literal, get_args, get_origin

import typer
from pydantic import BaseModel

import geosoil
import geosoil_api
import geosoil_maps
from geosoil import calculators, frameworks
from geosoil.calculation import Input, Step
from geosoil.engine.decisions.sensitivity import Sensitivity
from geosoil.intake import FIELDS
from geosoil.intake.geometry.candidate_systems import CandidateSystem
from geosoil.results.comparison import Comparison
from geosoil.results.schema import TABLES
from geosoil.results.views import Surface
from geosoil.settings import flatten
from geosoil.site import Reading, Review
from geosoil_api import cli, samples
from geosoil_api.batch.job import COLUMNS
from geosoil_api.outputs import OUTPUTS

SNAPSHOT = Path(__file__).with_name("interface.txt")
ASSESSMENT = """results locations sources notices zones gaps proposed_borings statistics background
sensitivity summary counts headline statements unverified settings site name explain surface
statistics_by_zone groundwater groundwater_wells buildings excavations proposed_excavations
confirmation_samples"""
# The codes of notices, data gaps and HTTP errors that the manual names.
CODES = """below_natural_soil files_differ groundwater_contradicts_soil limits_vary
over_calibration_range results_not_read water_not_read limit_above_level no_well not_in_zones
open_side bad_form bad_input bad_json bad_request busy disk_full forbidden internal_error
memory_limit method_not_allowed no_files not_finished not_found not_reproducible over_limit
server_error time_limit unauthorized unknown_calculator worker_stopped"""
# The functions that the manual documents outside the three packages' top levels.
FUNCTIONS = "geosoil.intake.candidate_systems", "geosoil.calculators.leaching_time.curve"


def python_names():
    for module in (geosoil, geosoil_api, geosoil_maps):
        for name in module.__all__:
            yield f"python {module.__name__}.{name}"
            if inspect.isfunction(item := getattr(module, name)):
                yield from arguments(f"{module.__name__}.{name}", item)
    for name in FUNCTIONS:
        yield f"python {name}"
        yield from arguments(name, pkgutil.resolve_name(name))
    yield from (f"python CandidateSystem.{name}" for name in CandidateSystem._fields)
    for name in ASSESSMENT.split():
        if item := getattr(geosoil.Assessment, name, None):
            yield f"python Assessment.{name}"
            yield from arguments(f"Assessment.{name}", item) if inspect.isfunction(item) else ()
    kinds = geosoil.Explanation, geosoil.Notice, Input, Step, Comparison, Review, Reading
    for kind in (*kinds, Sensitivity, Surface):
        yield from (f"python {kind.__name__}.{field.name}" for field in dataclasses.fields(kind))
    for kind in (geosoil.Explanation, Surface):
        yield from (f"python {kind.__name__}.{name}" for name in vars(kind) if name[0] != "_")
    yield from (f"python InputError.{name}" for name in vars(geosoil.InputError([])))


def arguments(name, function):
    for place, item in enumerate(inspect.signature(function).parameters.values()):
        position = f" at {place}" if item.kind <= item.VAR_POSITIONAL else ""
        yield f"python {name}({item.name}{position})"


def flags():
    for name, command in typer.main.get_command(cli.app).commands.items():
        yield f"command {name}"
        options = (option for item in command.params for option in item.opts)
        yield from (f"command {name} {option}" for option in options if option.startswith("-"))
        yield from (f"variable {item.envvar}" for item in command.params if item.envvar)


def codes():
    """A code counts as present while the source still has it as a string."""
    folders = (Path(module.__file__).parent for module in (geosoil, geosoil_api))
    files = (file for folder in folders for file in folder.rglob("*.py"))
    source = "".join(file.read_text(encoding="utf-8") for file in files)
    yield from (f"code {code}" for code in CODES.split() if f'"{code}"' in source)


def routes():
    from geosoil_api.app import create_app
    from geosoil_api.service.config import Config

    with tempfile.TemporaryDirectory() as folder:
        schema = create_app(Config(data_dir=Path(folder))).openapi()
    for path, methods in schema["paths"].items():
        for method, operation in methods.items():
            yield f"route {method.upper()} {path}"
            given = (
                item["name"] for item in operation.get("parameters", ()) if item["in"] == "query"
            )
            yield from (f"route {method.upper()} {path}?{name}" for name in given)


def choices(annotation):
    if get_origin(annotation) is Literal:
        return get_args(annotation)
    return [choice for part in get_args(annotation) for choice in choices(part)]


def keys(model, prefix):
    for name, field in model.model_fields.items():
        named = get_origin(field.annotation) is dict
        inner = get_args(field.annotation)[1] if named else field.annotation
        if isinstance(inner, type) and issubclass(inner, BaseModel):
            yield from keys(inner, f"{prefix}{name}{'.*' if named else ''}.")
        else:
            yield f"{prefix}{name}"
            yield from (f"{prefix}{name}={choice}" for choice in choices(field.annotation))


def settings():
    yield from keys(geosoil.Settings, "setting ")
    yield from (f"field {role} {name}" for role, names in FIELDS.items() for name in names)
    for name, framework in frameworks.every().items():
        yield from (f"framework {name} land_use={use}" for use in framework.land_uses)
        for key, parameter in framework.parameters.items():
            yield f"framework {name} parameters.{key}"
            yield from (f"framework {name} parameters.{key}={item}" for item in parameter.choices)
    for name, calculator in calculators.every().items():
        yield from keys(calculator.inputs, f"calculator {name} ")
        results = geosoil.calculate(name, **calculator.example).results
        yield from (f"calculator {name} -> {key}" for key in results)


def outputs():
    yield from (f"output {name} {file}" for name, item in OUTPUTS.items() for file in item.files)
    site = geosoil.load_site(samples.get("battery_yard").folder)
    with tempfile.TemporaryDirectory() as folder:
        files = geosoil_api.write(geosoil.assess(site), folder, "tables,statistics,sensitivity")
        texts = {name: Path(folder, name).read_text(encoding="utf-8") for name in files}
    summary = json.loads(texts.pop("summary.json")) | {
        "inputs": None,
        "settings": None,
        "notices": None,
    }
    compared = geosoil.compare(site, ["trrp"])
    tables = {name: text.partition("\n")[0].split(",") for name, text in texts.items()}
    tables |= {"summary.json": flatten(summary), "portfolio.csv": COLUMNS}
    tables |= {name: table.names for name, table in TABLES.items() if f"{name}.csv" not in tables}
    tables |= {"comparison.csv": compared.summary, "comparison_levels.csv": compared.levels}
    yield from (f"column {name} {column}" for name, columns in tables.items() for column in columns)


def current():
    parts = python_names, flags, codes, routes, settings, outputs
    return {line for part in parts for line in part()}


def released():
    return set(SNAPSHOT.read_text(encoding="utf-8").splitlines())


if __name__ == "__main__":
    lines = sorted(released() | current())
    SNAPSHOT.write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")
