"""Compartment models, declared as flows."""

from dataclasses import dataclass, replace

INFECTION = "infection"


@dataclass(frozen=True)
class Flow:
    """People move from `source` to `target` at coefficient × driver × source.

    The driver is 1 (None), the force of infection (`INFECTION`), or the hazard of a named vaccine.
    """

    source: str
    target: str
    coefficient: str | None = None  # The name of a parameter; None is 1.
    driver: str | None = None
    tallies: tuple[str, ...] = ()  # Running totals that this flow adds to.
    label: str = ""  # For diagrams, in the paper's symbols.
    vaccination: bool = False  # Drawn dashed; implied when the driver is a vaccine.

    @property
    def kind(self) -> str:
        if self.vaccination or self.driver not in (None, INFECTION):
            return "vaccination"
        return "disease"


@dataclass(frozen=True)
class Model:
    """Compartments, the flows between them, and who can be vaccinated.

    A vaccine's hazard is its flow of doses over the people in `dose_pool`, so the doses given equal the
    doses supplied for as long as the pool lasts. `uptake_tally` is what a hesitancy limit applies to.
    """

    name: str
    compartments: tuple[str, ...]
    flows: tuple[Flow, ...]
    vaccines: tuple[str, ...]
    dose_pool: tuple[str, ...]
    uptake_tally: str | None = None

    def __post_init__(self) -> None:
        for flow in self.flows:
            if not {flow.source, flow.target} <= set(self.compartments):
                raise ValueError(f"{self.name}: {flow.source} → {flow.target} names an unknown compartment")
            if flow.driver not in self.drivers:
                raise ValueError(f"{self.name}: unknown driver {flow.driver!r}")

    @property
    def drivers(self) -> tuple[str | None, ...]:
        return (None, INFECTION, *self.vaccines)

    @property
    def states(self) -> tuple[str, ...]:
        """Compartments, then tallies."""
        tallies = dict.fromkeys(tally for flow in self.flows for tally in flow.tallies)
        return (*self.compartments, *tallies)

    def counting_doses(self, tally: str) -> "Model":
        """The same model with one more tally, of all doses."""
        flows = [replace(f, tallies=(*f.tallies, tally)) if f.kind == "vaccination" else f for f in self.flows]
        return replace(self, flows=tuple(flows))

    def describe(self) -> list[dict[str, str]]:
        """One table row a flow, from which the diagrams are drawn."""
        return [
            {"model": self.name, "source": f.source, "target": f.target, "kind": f.kind, "label": f.label}
            for f in self.flows
        ]
