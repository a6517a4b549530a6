"""Settings for fetching the original files."""

from typing import Annotated

from pydantic import Field

from vaxalloc.config.base import Positive, Strict


class RetrievalSettings(Strict):
    probe_seconds: Positive
    timeout_seconds: Positive
    retries: Annotated[int, Field(ge=0, le=20)]
