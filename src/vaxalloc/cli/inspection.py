"""`vaxalloc inspect`: how a user's files were understood."""

from typing import Any

from vaxalloc.cli import terminal
from vaxalloc.common.errors import InputError
from vaxalloc.data import packaged
from vaxalloc.data.ages import Pyramid
from vaxalloc.data.countries import find_country
from vaxalloc.engine.next_generation import spectral_radius
from vaxalloc.places.options import PlaceOptions
from vaxalloc.places.own_files import read_files
from vaxalloc.places.place import orientation_check
from vaxalloc.readers.population import Population


def _pyramid(population: Population | None, country: str | None) -> Pyramid | None:
    """The people against whom a matrix can be checked: the user's, or else the packaged country's."""
    if population:
        return Pyramid(population.ages, population.people)
    iso3 = find_country(country or "")
    if iso3 and iso3 in packaged.locations():
        return packaged.pyramid(iso3)
    return None


def understand(options: PlaceOptions) -> dict[str, Any]:
    """Read the user's files, and return what was found in types that JSON has."""
    population, contacts = read_files(options)
    if not population and not contacts:
        raise InputError("Give --population FILE, --contacts FILE, or both.")
    found: dict[str, Any] = {"warnings": []}
    if population:
        found["warnings"] += population.warnings
        found["population_total"] = population.total
        found["population"] = {
            "ages": population.labels,
            "people": population.people.tolist(),
            "notes": population.notes,
        }
    if contacts:
        found["warnings"] += contacts.warnings
        found["contacts"] = {
            "ages": contacts.labels,
            "matrix": contacts.matrix.tolist(),
            "daily_contacts": contacts.matrix.sum(axis=1).tolist(),
            "spectral_radius": spectral_radius(contacts.matrix),
            "notes": contacts.notes,
        }
        if pyramid := _pyramid(population, options.country):
            orientation = orientation_check(contacts, pyramid)
            found["contacts"]["imbalance"] = orientation.imbalance
            found["contacts"]["imbalance_transposed"] = orientation.imbalance_transposed
            found["warnings"] += orientation.warnings
    return found


def show(found: dict[str, Any]) -> None:
    """Print what `understand` found."""
    if population := found.get("population"):
        total = found["population_total"]
        rows = [
            (ages, f"{count:,.0f}", f"{count / total:.1%}")
            for ages, count in zip(population["ages"], population["people"], strict=True)
        ]
        terminal.say_table(f"Population: {total:,.0f} people", ["ages", "people", "share"], rows)
        terminal.say_list("How it was read", population["notes"])
    if contacts := found.get("contacts"):
        daily = [
            (ages, f"{count:.4f}") for ages, count in zip(contacts["ages"], contacts["daily_contacts"], strict=True)
        ]
        terminal.say_table(
            f"Contacts: spectral radius {contacts['spectral_radius']:.4f}",
            ["participant's age", "contacts a day"],
            daily,
        )
        balance = "Give a population or a country to check the orientation."
        if "imbalance" in contacts:
            balance = (
                f"Imbalance (0 is reciprocal): {contacts['imbalance']:.3f} as read, "
                f"{contacts['imbalance_transposed']:.3f} transposed."
            )
        terminal.say_list("How it was read", [*contacts["notes"], balance])
