"""HTML pages from templates. Everything is escaped unless a template says otherwise."""

from pathlib import Path
from typing import Any

import pandas as pd
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from vaxalloc.common.markdown import cell_text
from vaxalloc.common.storage import write_text

TEMPLATES = Path(__file__).parent / "templates"


def table_cells(table: pd.DataFrame) -> dict[str, Any]:
    rows = [[cell_text(value) for value in row] for row in table.itertuples(index=False)]
    return {"columns": [str(column).replace("_", " ") for column in table.columns], "rows": rows}


def write_page(path: Path, template: str, **values: Any) -> None:
    environment = Environment(
        loader=FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    write_text(path, environment.get_template(template).render(**values))
