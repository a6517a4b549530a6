"""Runs cases of the sensitivity analysis beside a finished run."""

from places import PROJECT

from vaxalloc.audit.paper_audit import PaperAudit
from vaxalloc.catalogue.layout import Layout
from vaxalloc.catalogue.paper import paper_named
from vaxalloc.common.tables import read_table
from vaxalloc.pipeline.config import load_config
from vaxalloc.robustness import cases, trials


class Bench:
    """A finished run's tables. With a store of the original files it plans all cases, and without one a few."""

    def __init__(self, paper, store=None):
        self.paper = paper_named(paper)
        self.config = load_config()
        layout = Layout(self.paper, getattr(self.config, paper), "original")
        self.prepared, self.measured = (
            {path.stem: read_table(path) for path in map(PROJECT.joinpath, paths)}
            for paths in (layout.prepared(), layout.measured("published"))
        )
        self.files = self.paper.folder / "claims.yaml", self.paper.folder / "robustness.yaml"
        self.audit = PaperAudit(paper, self.paper.defaults(), "original", self.files[0])
        settings = self.config.robustness
        if store is None:
            settings = settings.model_copy(update={"countries": ["KEN"], "draws": 2, "noisy_matrices": 1})
        inputs = "packaged" if store is None else "original"
        self.plan, self.matrices = cases.plan(paper, inputs, settings, self.config.seed, self.prepared, store).values()

    def conclusions(self):
        return trials.conclusions(self.audit, self.files[1])

    def run(self, plan, batch=0, batches=1):
        given = self.paper.id, self.paper.defaults(), "original", self.config.seed, self.config.robustness.noise
        return trials.run_batch(*given, batch, batches, *self.files, self.prepared, self.measured, plan, self.matrices)
