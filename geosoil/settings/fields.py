"""How a setting or a calculator's input is declared."""

from typing import Any

from pydantic import BaseModel, ConfigDict, Field

# Marks a setting that is in feet or meters, according to the site's `depth_unit`.
DEPTH_UNIT = "depth unit"
BASIS_HELP = "The source of these values, quoted in the outputs."


class Section(BaseModel):
    """A group of settings or inputs. An unknown key is an error."""

    model_config = ConfigDict(
        extra="forbid", frozen=True, allow_inf_nan=False, str_strip_whitespace=True
    )


def setting(title: str, help: str, default: Any = None, unit: str = "", **limits: Any) -> Any:
    """Declare a field with the title, help text and unit that forms and the manual show.

    A default of ``...`` makes the field required.
    """
    return Field(default, title=title, description=help, json_schema_extra={"unit": unit}, **limits)


def unit_of(model: type[BaseModel], name: str) -> str:
    extra = model.model_fields[name].json_schema_extra
    return str(extra.get("unit", "")) if isinstance(extra, dict) else ""
