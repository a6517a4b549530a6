"""Copies of the package's modules as pages of the report, with an anchor on each line."""

import ast
from pathlib import Path

from vaxalloc.common.bundle import PACKAGE
from vaxalloc.report.assets import Assets
from vaxalloc.report.pages import write_page


def _file_of(module: str) -> Path:
    return PACKAGE.joinpath(*module.split(".")[1:]).with_suffix(".py")


def _imports(statements: list[ast.stmt]) -> list[str]:
    """The modules of this package that these statements import."""
    names = set()
    for statement in statements:
        if isinstance(statement, ast.ImportFrom) and (statement.module or "").startswith("vaxalloc."):
            names.add(str(statement.module))
            names.update(f"{statement.module}.{imported.name}" for imported in statement.names)
    return sorted(name for name in names if _file_of(name).is_file())


class CodePages:
    """Writes a module's page when it is first linked to, and those of the modules that it imports."""

    def __init__(self, assets: Assets) -> None:
        self._assets = assets
        self._first_lines: dict[str, dict[str, int]] = {}  # Of each function, by module.

    def link(self, function: str) -> str:
        """The address of the first line of a function such as "vaxalloc.audit.claims:combine"."""
        module, _, name = function.partition(":")
        if not _file_of(module).is_file():  # Stored results may name code that has since been removed.
            return ""
        self._write(module)
        line = self._first_lines[module].get(name, 1)  # It may only be imported there.
        return f"{self._assets.address(self._page(module))}#L{line}"

    def _page(self, module: str) -> Path:
        return self._assets.folder / "code" / f"{module}.html"

    def _write(self, module: str) -> None:
        if module in self._first_lines:
            return
        source = _file_of(module).read_text(encoding="utf-8")
        statements = ast.parse(source).body
        functions = [statement for statement in statements if isinstance(statement, ast.FunctionDef)]
        self._first_lines[module] = {function.name: function.lineno for function in functions}
        imports = _imports(statements)
        write_page(self._page(module), "code.html", module=module, lines=source.splitlines(), imports=imports)
        for imported in imports:
            self._write(imported)
