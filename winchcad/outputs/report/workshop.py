"""The tables that a workshop reads: materials, fits and lubricants."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from winchcad.catalog.fits import written
from winchcad.core import requirements
from winchcad.core.machine import Machine
from winchcad.core.part import Supply
from winchcad.core.quantities import quantity
from winchcad.core.units import Units
from winchcad.outputs.fits import Fit


@dataclass(frozen=True)
class FitRow:
    fit: Fit
    deviations: str
    limits: str


def fit_rows(fits: Iterable[Fit], units: Units) -> Iterator[FitRow]:
    """The classes are metric, so only the limits of size change their unit."""
    for fit in fits:
        if not fit.deviations:
            yield FitRow(fit, "see ISO 286", "")
            continue
        (least, unit), (most, _) = (
            units.convert(fit.diameter + each / 1000, "mm") for each in fit.deviations
        )
        digits = 3 if units is Units.SI else 5
        limits = f"{least:.{digits}f} to {most:.{digits}f} {unit}"
        yield FitRow(fit, written(fit.deviations).replace("-", "−"), limits)


@dataclass(frozen=True, kw_only=True)
class MaterialRow:
    name: str
    section: str
    strengths: tuple[str, ...]
    modulus: str
    generic: bool


def material_rows(machine: Machine, units: Units) -> Iterator[MaterialRow]:
    materials = {part.material for part in machine.quantities() if part.made}
    for each in sorted(materials, key=lambda each: (each.name, each.section, each.yield_strength)):
        yield MaterialRow(
            name=each.name,
            section=requirements.section(each),
            strengths=tuple(
                quantity(stress, "MPa", units) for stress in (each.yield_strength, each.tensile_strength)
            ),
            modulus=quantity(each.elastic_modulus, "MPa", units),
            generic=each.generic,
        )


def lubricants(machine: Machine) -> list[Supply]:
    return [supply for supply in machine.supplies if supply.lubricant]
