"""For each figure or table, a page of the files, code and raw data behind it."""

from functools import cache
from pathlib import Path

from vaxalloc.common.storage import sha256
from vaxalloc.report.assets import Assets
from vaxalloc.report.code_pages import CodePages
from vaxalloc.report.lineage import Step, raw_files_by_provider
from vaxalloc.report.pages import write_page
from vaxalloc.report.summary import Row

_MOST_TABLES_NAMED = 8


class SourcePages:
    """Writes the pages of `files/sources/`. `made_by` has the rule behind each table, by path."""

    def __init__(self, assets: Assets, made_by: dict[str, str]) -> None:
        self._assets = assets
        self._made_by = made_by
        self._code = CodePages(assets)
        self._hash = cache(sha256)  # Many figures read the same tables.

    def download(self, path: Path | str) -> Row:
        """Copy an output into the report, and return its name, address and hash."""
        href = self._assets.link(path)
        name = Path(href).relative_to(self._assets.folder.name).as_posix()  # A figure and a table may share a name.
        return {"name": name, "href": href, "sha256": self._hash(self._assets.root / path)}

    def _step(self, step: Step) -> Row:
        names = list(dict.fromkeys(Path(path).name for path in step.wrote))
        if len(names) > _MOST_TABLES_NAMED:
            names[_MOST_TABLES_NAMED - 1 :] = [f"{len(names) - _MOST_TABLES_NAMED + 1} more tables"]
        return {
            "function": step.function.removeprefix("vaxalloc."),
            "href": self._code.link(step.function),
            "rules": sorted({self._made_by[path] for path in step.wrote if path in self._made_by}),
            "wrote": names,
        }

    def write(
        self, name: str, title: str, back: str, files: list[str], steps: list[Step], options: Row | None = None
    ) -> Row:
        """Write one page, and return its address as `sources`, and that of the drawing function as `code`.

        `back` is the figure's own address, `files` are its files and the tables that it reads, and `steps` start with
        the function that draws it, which is given `options`.
        """
        page = self._assets.folder / "sources" / f"{name}.html"
        shown_steps = [self._step(step) for step in steps]
        write_page(
            page,
            "sources.html",
            title=title,
            back=back,
            files=[self.download(path) for path in files],
            steps=shown_steps,
            options=options or {},
            raw_files=raw_files_by_provider(steps),
        )
        return {"sources": self._assets.address(page), "code": shown_steps[0]["href"]}
