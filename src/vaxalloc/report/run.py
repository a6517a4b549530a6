"""What every page of the report starts from."""

from pathlib import Path

from vaxalloc.catalogue.layout import Layout
from vaxalloc.catalogue.paper import papers
from vaxalloc.report.assets import Assets
from vaxalloc.report.lineage import Lineage
from vaxalloc.report.source_pages import SourcePages
from vaxalloc.report.summary import Summary


class FinishedRun:
    """A run's results, and the means to link to them. Paths are relative to the run's folder, `root`."""

    def __init__(self, root: Path, inputs: str, made_by: dict[str, str], assets: Path) -> None:
        self.root = root
        self.inputs = inputs
        self.results = Path("results", inputs)
        self.summary = Summary(root / self.results)
        self.layouts = {
            paper.id: Layout(paper, paper.settings(**self.summary.config[paper.id]), inputs) for paper in papers()
        }
        self.lineage = Lineage(root)
        self.assets = Assets(root, inputs, assets)
        self.source_pages = SourcePages(self.assets, made_by)
