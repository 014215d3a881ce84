"""The statements of basis that accompany every output."""

from geosoil.frameworks.context import Context


def basis_statements(context: Context) -> list[str]:
    """The document that levels follow, what they are not, and any pathway ruled out."""
    framework, leaching = context.framework, context.settings.leaching
    said = [f"Assessed under {framework.document}. {framework.statement}".strip()]
    if context.leaching_ruled_out:
        said.append(f"The leaching pathway is declared incomplete. Basis: {leaching.basis}")
    elif framework.leach_tests_switch and context.uses_leach_tests:
        said.append(f"Leach tests set the soil-to-groundwater levels. Basis: {leaching.basis}")
    if relaxed := (evidence := context.settings.evidence).relaxed:
        changed = ", ".join(f"evidence.{name} = {value:g}" for name, value in relaxed.items())
        said.append(
            f"Measurements are applied over a greater distance than GeoSoil's default ({changed}). "
            f"Basis: {evidence.basis}"
        )
    return said
