"""Named studies: one question, or one campaign scenario, for many countries."""

from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import Field, field_validator, model_validator

from vaxalloc.common.settings import Strict, hint
from vaxalloc.data.countries import resolve_country
from vaxalloc.data.packaged import locations
from vaxalloc.questions.option_files import make_request
from vaxalloc.questions.options import QUESTIONS, QuestionOptions
from vaxalloc.readers.options import Text

MAX_STUDIES = 50
MAX_COUNTRIES = 250
_CAMPAIGN_OPTIONS = {"compare": ("objective", "draws", "seed"), "optimise": ("objective", "among", "draws", "seed")}


class Study(Strict):
    """An entry of the config's `studies`."""

    question: Literal["allocate", "threshold", "schedule", "stretch", "compare", "optimise"]
    title: Text | None = None
    countries: Annotated[list[Text], Field(max_length=MAX_COUNTRIES)] = []
    scenario: Path | None = None  # For compare and optimise.
    options_file: Path | None = None  # Shared by any question; `options` override it.
    options: dict[str, Any] = {}

    @model_validator(mode="before")
    @classmethod
    def _options_may_name_a_file(cls, values: Any) -> Any:
        if isinstance(values, dict) and isinstance(values.get("options"), str) and "options_file" not in values:
            return values | {"options": {}, "options_file": values["options"]}
        return values

    @property
    def all_options(self) -> dict[str, Any]:
        return self.options | ({"options": str(self.options_file)} if self.options_file else {})

    @field_validator("countries", mode="before")
    @classmethod
    def _all_or_one(cls, value: Any) -> Any:
        if value == "all":
            return list(locations())
        return [value] if isinstance(value, str | bool) else value

    def questions(self) -> list[QuestionOptions]:
        """The checked options for each country, or for the one place of the user's own files."""
        places = [{"country": country} for country in self.countries] or [{}]
        return [make_request(QUESTIONS[self.question], self.all_options | place).options for place in places]

    def _check_campaign(self) -> None:
        if self.scenario is None or self.question not in _CAMPAIGN_OPTIONS or self.options_file:
            raise ValueError("the questions compare and optimise take a scenario, and the others an options_file")
        if not self.scenario.is_file():
            raise ValueError(f"{self.scenario}: there is no such file")
        known = _CAMPAIGN_OPTIONS[self.question]
        for key in self.options:
            if key not in known:
                raise ValueError(f"options: unknown key '{key}' ({hint(key, known)})")
        for country in self.countries:
            resolve_country(country)

    @model_validator(mode="after")
    def _answerable(self) -> Self:
        if self.scenario or self.question in _CAMPAIGN_OPTIONS:
            self._check_campaign()
            return self
        if self.countries and "country" in self.options:
            raise ValueError("give either countries or options.country")
        for question in self.questions():
            for path in (question.population, question.contacts):
                if isinstance(path, Path) and not path.is_file():
                    raise ValueError(f"{path}: there is no such file")
            if not (question.population and question.contacts):
                if question.country is None:
                    raise ValueError("needs countries, or both a population and a contacts file")
                resolve_country(question.country)
        return self


# A study's name is a folder's, so it is kept plain; its title can be any text.
Studies = Annotated[
    dict[Annotated[str, Field(pattern=r"^[A-Za-z0-9][A-Za-z0-9_-]{0,59}$")], Study],
    Field(max_length=MAX_STUDIES),
]
