"""The calculators."""

from typing import Annotated

from fastapi import APIRouter, Path

from geosoil import calculators
from geosoil_api.routes import models
from geosoil_api.routes.requests import JsonObject, json_body, problems

router = APIRouter(prefix="/calc", tags=["Calculators"])
_EVERY = calculators.every()


@router.get("")
async def list_calculators() -> list[models.Calculator]:
    """Every calculator, with its inputs and an example."""
    return [
        models.Calculator(
            name=item.name,
            title=item.title,
            description=item.description,
            inputs=item.inputs.model_json_schema(),
            example=dict(item.example),
        )
        for item in _EVERY.values()
    ]


@router.post(
    "/{name}",
    responses=problems(404),
    openapi_extra=json_body(
        {"anyOf": [{"$ref": f"#/components/schemas/calc_{name}"} for name in _EVERY]},
        **{name: dict(item.example) for name, item in _EVERY.items()},
    ),
)
def calculate(
    name: Annotated[
        str, Path(description="The calculator.", json_schema_extra={"enum": list(_EVERY)})
    ],
    inputs: JsonObject,
) -> models.Sheet:
    """Run one calculator on the given numbers. The response includes each step."""
    return models.Sheet(**calculators.calculate(name, **inputs).to_dict())
