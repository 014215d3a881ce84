"""``geosoil calc``."""

import json
from typing import Annotated, Any

import typer

from geosoil_api.cli.common import JsonOption, aligned, console, printable
from geosoil_api.libraries import load_libraries


def calc(
    name: Annotated[
        str | None,
        typer.Argument(metavar="[NAME]", help="The calculator. Omit it to list them all."),
    ] = None,
    assignments: Annotated[
        list[str] | None,
        typer.Argument(metavar="[KEY=VALUE]...", help="Its inputs. Omit them to list them."),
    ] = None,
    as_json: JsonOption = False,
) -> None:
    """Run one calculator on numbers that you enter, and show every step."""
    load_libraries("geosoil.calculators.site_inputs")
    from geosoil import calculators
    from geosoil.settings import parse_assignments

    answer: Any
    if name is None:
        answer = {key: item.description for key, item in calculators.every().items()}
        text = "\n".join(aligned(answer.items()))
    elif not assignments:
        answer = calculators.get(name).inputs.model_json_schema()
        text = _usage(name)
    else:
        sheet = calculators.calculate(name, **parse_assignments(assignments))
        answer, text = sheet.to_dict(), str(sheet)
    console.print(json.dumps(answer, indent=2) if as_json else printable(text))


def _usage(name: str) -> str:
    import shlex

    from geosoil import calculators
    from geosoil.settings.fields import unit_of

    calculator, rows = calculators.get(name), {}
    for key, field in calculator.inputs.model_fields.items():
        unit = unit_of(calculator.inputs, key)
        default = "" if field.default in (None, (), "") else f" Default: {field.default}."
        rows[key] = f"{field.title}{f' [{unit}]' if unit else ''}. {field.description or ''}" + (
            " Required." if field.is_required() else default
        )
    example = shlex.join(f"{key}={value}" for key, value in calculator.example.items())
    inputs = "\n".join(aligned(rows.items()))
    return f"{calculator.description}\n\n{inputs}\n\nExample: geosoil calc {name} {example}"
