"""The tables of pure components, from the library's constants."""

from sheet_layout import formula_of, in_full, table

from zfactor.gas.components import AIR_MOLAR_MASS, COMPONENTS, GAS_CONSTANT
from zfactor.gas.units import PASCAL_PER_PSI, find_units

_NAMES = {
    "C1": "Methane",
    "C2": "Ethane",
    "C3": "Propane",
    "iC4": "Isobutane",
    "nC4": "*n*-Butane",
    "iC5": "Isopentane",
    "nC5": "*n*-Pentane",
    "C6": "*n*-Hexane",
    "C7": "*n*-Heptane",
    "C8": "*n*-Octane",
    "C9": "*n*-Nonane",
    "C10": "*n*-Decane",
    "N2": "Nitrogen",
    "CO2": "Carbon dioxide",
    "H2S": "Hydrogen sulphide",
    "H2O": "Water",
    "He": "Helium",
    "H2": "Hydrogen",
    "O2": "Oxygen",
    "Ar": "Argon",
    "CO": "Carbon monoxide",
}


def _columns(headings: dict[str, tuple[str, int]]) -> str:
    rows = (
        [f"{_NAMES[name]}, {formula_of(name)}"]
        + [in_full(getattr(component, field), places) for field, places in headings.values()]
        for name, component in COMPONENTS.items()
    )
    return table(["Component", *headings], rows)


def field_units() -> str:
    critical = {"$T_c$ [°R]": ("tc", 1), "$p_c$ [psia]": ("pc", 1), r"$\omega$": ("omega", 4)}
    return _columns({"$M$ [lb/lb-mol]": ("molar_mass", 3)} | critical)


def further() -> str:
    return _columns(
        {"$T_b$ [°R]": ("tb", 1), "$Z_c$": ("zc", 4), "Liquid gravity": ("liquid_gravity", 3)}
    )


def si_units() -> str:
    per_kelvin = find_units("si").rankine_per_degree
    rows = (
        [
            f"{_NAMES[name]}, {formula_of(name)}",
            in_full(c.molar_mass, 3),
            f"{c.tc / per_kelvin:.2f}",
            f"{c.pc * PASCAL_PER_PSI / 1e6:.4f}",
            f"{c.tb / per_kelvin:.2f}",
        ]
        for name, c in COMPONENTS.items()
    )
    return table(["Component", "$M$ [g/mol]", "$T_c$ [K]", "$p_c$ [MPa]", "$T_b$ [K]"], rows)


def general() -> str:
    rows = (
        ("Molar mass of air [lb/lb-mol]", AIR_MOLAR_MASS),
        ("Gas constant $R$ [psia ft³/(lb-mol °R)]", GAS_CONSTANT),
        ("0 °F [°R]", -find_units("field").absolute_zero),
        ("1 K [°R]", find_units("si").rankine_per_degree),
        ("1 psi [Pa]", f"{PASCAL_PER_PSI:.6f}"),
    )
    return table(["Constant", "Value"], rows)
