"""The config's `figures` section."""

from typing import Annotated

from pydantic import Field

from vaxalloc.common.settings import Strict


class FigureSettings(Strict):
    dpi: Annotated[int, Field(ge=30, le=1200)]
    font_size: Annotated[float, Field(ge=5, le=14)]  # points
