"""`snakemake --lint`, less its call for a conda environment on each rule: all rules share the package's own."""

import json
import subprocess
import sys

command = [sys.executable, "-m", "snakemake", "--lint", "json", "--config", "inputs=packaged"]
found = json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=False).stdout)
problems = [
    f"{entry['for']}: {lint['title']}"
    for entries in found.values()
    for entry in entries
    for lint in entry["lints"]
    if not lint["title"].startswith("Specify a conda environment")
]
sys.exit("\n".join(problems) or 0)
