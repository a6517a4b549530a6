"""Runs the named benchmarks, or all of them, and prints Markdown tables."""

import argparse
import importlib
import os

# The module that holds each benchmark, as a function of the same name.
MODULES = {
    "sweeps": "sweeps",
    "campaign": "campaign",
    "compilation": "compilation",
    "optimisers": "optimisers",
    "scaling": "scaling",
    "draws": "scaling",
    "first_question": "whole_run",
    "whole_run": "whole_run",
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", help=f"any of {', '.join(MODULES)}")
    parser.add_argument("--tiny", action="store_true", help="only check that they run; the figures then mean nothing")
    options = parser.parse_args()
    if unknown := [name for name in options.names if name not in MODULES]:
        parser.error(f"No benchmark is named {unknown[0]}; the choices are {', '.join(MODULES)}.")

    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # Before numpy is imported.
    import pandas as pd

    from vaxalloc.common.markdown import markdown_table

    for name in options.names or MODULES:
        benchmark = getattr(importlib.import_module(f"benchmarks.{MODULES[name]}"), name)
        rows = benchmark(tiny=options.tiny)
        print(f"## {name}\n\n{markdown_table(pd.DataFrame(rows))}", flush=True)


main()
