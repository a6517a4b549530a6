"""`snakemake --lint`, less its call for a conda environment on each rule: all rules share the package's own."""

import subprocess
import sys

command = [sys.executable, "-m", "snakemake", "--lint", "--config", "inputs=packaged"]
linted = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, check=False)
place = ""
lints = []
for line in linted.stdout.splitlines():
    if line.startswith("Lints for "):
        place = line
    elif line.startswith("    * "):
        lints.append(f"{place} {line.strip()}")
if linted.returncode and not lints:  # The linter itself failed.
    sys.exit(linted.stdout)
faults = [lint for lint in lints if "Specify a conda environment" not in lint]
if faults:
    sys.exit("\n".join(faults))
