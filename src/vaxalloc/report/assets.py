"""The report's folder `files/`, with a copy of everything that its pages link to."""

import shutil
from pathlib import Path

from PIL import Image

from vaxalloc.audit.baseline import BASELINE
from vaxalloc.catalogue.paper import papers
from vaxalloc.common.storage import atomic
from vaxalloc.report.summary import Row


def _download_name(path: Path) -> str:
    """A name that still says whose the file is once it has been downloaded, as in <paper>-fig04.pdf."""
    for owner in (*(paper.id for paper in papers()), "robustness"):
        if owner in path.parent.parts:
            return f"{owner}-{path.name}"
    return path.name


class Assets:
    """Copies a run's outputs into `folder`. Paths are relative to the run's folder, `root`."""

    def __init__(self, root: Path, inputs: str, folder: Path) -> None:
        self.root = root
        self.inputs = inputs
        self.folder = folder

    def link(self, path: Path | str) -> str:
        """Copy an output, and return its address from the report's main pages."""
        path = Path(path)
        if path.is_relative_to(BASELINE):
            relative = "stored" / path.relative_to(BASELINE)
        else:
            relative = Path(*(part for part in path.parts if part != self.inputs))
        copy = self.folder / relative.with_name(_download_name(relative))
        if not copy.exists():
            with atomic(copy) as partial:
                shutil.copyfile(self.root / path, partial)
        return self.address(copy)

    def address(self, file: Path) -> str:
        """The address, from the report's main pages, of a file in the folder."""
        return file.relative_to(self.folder.parent).as_posix()

    def picture(self, path: Path | str) -> Row:
        """Copy a picture, and return the attributes of its `img` element."""
        with Image.open(self.root / path) as image:
            return {"src": self.link(path), "width": image.width, "height": image.height}
