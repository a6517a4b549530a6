"""A result as one self-contained HTML page, which prints on two sheets."""

import base64
from collections.abc import Sequence
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from vaxalloc.campaign.results.figures.frame import Chart, Panel
from vaxalloc.common.storage import write_text


def write_figure_and_brief(stem: Path, chart: Chart, panels: Sequence[Panel], content: dict[str, object]) -> None:
    """Everything in `content` is escaped, so a user's text stays text."""
    chart.write(stem)
    environment = Environment(
        loader=FileSystemLoader(Path(__file__).parent), autoescape=True, undefined=StrictUndefined, trim_blocks=True
    )
    pictures = [(panel.caption, base64.b64encode(panel.svg()).decode()) for panel in panels]
    write_text(
        stem.with_suffix(".html"), environment.get_template("brief.html").render(content, pictures=pictures) + "\n"
    )
