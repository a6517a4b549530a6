"""Runs the named benchmarks, or all of them, and prints Markdown tables."""

import importlib
import os
import sys

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

MODULES = {
    "sweeps": "sweeps",
    "compilation": "sweeps",
    "optimisers": "optimisers",
    "scaling": "scaling",
    "draws": "scaling",
    "first_question": "whole_run",
    "whole_run": "whole_run",
}


def main(names: list[str]) -> None:
    import pandas as pd

    from vaxalloc.common.markdown import markdown_table

    if unknown := [name for name in names if name not in MODULES]:
        sys.exit(f"No benchmark is named {unknown[0]}; the choices are {', '.join(MODULES)}.")
    for name in names or MODULES:
        rows = getattr(importlib.import_module(f"benchmarks.{MODULES[name]}"), name)()
        print(f"## {name}\n\n{markdown_table(pd.DataFrame(rows))}", flush=True)


main(sys.argv[1:])
