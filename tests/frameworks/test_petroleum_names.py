import pytest

from geosoil.chemicals import every
from geosoil.frameworks.ohio_tph.names import is_petroleum, recognize

SPELLINGS = {
    "gro": "GRO|TPH-GRO|tph gro|TPH-G|TPHg|NWTPH-Gx|Gasoline Range Organics (GRO)|TPH as Gasoline"
    "|GRO (C6-C10)|TPH C6-C12|GRO C6–C10 by 8015D|C6 - C9 Fraction|TPH (gasoline range)"
    "|Gasoline Range Organics [C6 - C10]",
    "dro": "DRO|TPH-DRO|TPH-D|TPHd|Diesel Range Organics (C10-C28)|TPH as Diesel|TPH C10-C20"
    "|>C12-C28|Total Petroleum Hydrocarbons - Diesel|DRO_C10_C28|TPH >nC12 to nC28",
    "oil": "Oil|ORO|TPH-ORO|TPH-MO|Motor Oil Range Organics|Residual Range Organics|TPH C20-C34"
    "|Lube oil|Oil Range Organics (C28-C40)|>C28-C35|Heavy oil",
    "c7_c8": "Aro >C7-C8|Aromatic C7-C8|Aromatics >EC7-EC8",
    "c8_c10": "Aro >C8-C10|C8-C10 Aromatics|TPH-CWG - Aromatic >EC8 - EC10|VPH Aromatic C₈ - C₁₀",
    "c10_c12": "Aro >C10-C12|Aromatic (>C10-12)|EPH aromatics >C10 to C12|Aromatic TPH >C10-C12",
    "c12_c16": "aromatic_c12_c16|AROM C12-C16",
    "c16_c21": "Aromatic hydrocarbons >C16-C21|DRO aromatics C16-C21",
    "c21_c35": "Aro >C21-C35|Aromatics >EC21-EC35",
}
OTHER_MIXTURES = (
    "Ali >C10-C12|Aliphatic C8-C10|Aliphatics >EC21-EC35|GRO aliphatics|Aro >C5-C7|Aro >C35-C44"
    "|Aro >C8-C12|C11-C22 Aromatics|Total aromatics|Ali/Aro C10-C12|Aliphatic and aromatic C8-C10"
    "|TPH|TPH C10-C40|TPH >C10-C12|TPH >C16-C21|DRO/ORO|NWTPH-Dx|Oil and grease|Fuel oil"
    "|Mineral oil C10-C40|Oil C10-C40|TPH (aromatic medium)|TPH C6-C10 minus BTEX"
    "|Aro >C8-C10 + >C10-C12"
)


@pytest.mark.parametrize("key", SPELLINGS)
def test_spellings_of_one_range(key):
    names = SPELLINGS[key].split("|")
    assert {name: getattr(recognize(name), "key", None) for name in names} == dict.fromkeys(
        names, key
    )


def test_other_mixtures_take_no_ones_standard():
    names = OTHER_MIXTURES.split("|")
    assert [name for name in names if recognize(name) or not is_petroleum(name)] == []


def test_single_chemicals_are_not_petroleum():
    names = [item.name for item in every() if item.group != "petroleum"]
    names += ["C10-C13 chloroalkanes", "Polycyclic aromatic hydrocarbons", "Residual chlorine", ""]
    assert [name for name in names if is_petroleum(name)] == []
