"""`snakemake --lint`, less its call for a conda environment on each rule: all rules share the package's own."""

import subprocess
import sys

command = [sys.executable, "-m", "snakemake", "--lint", "--config", "inputs=packaged"]
linted = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, check=False)
place, found = "", []
for line in linted.stdout.splitlines():
    if line.startswith("Lints for "):
        place = line
    elif line.startswith("    * "):
        found.append(f"{place} {line.strip()}")
if linted.returncode and not found:
    sys.exit(linted.stdout)
sys.exit("\n".join(lint for lint in found if "Specify a conda environment" not in lint) or 0)
