# For the Snakemake workflow catalog. The rules need the vaxalloc package beside Snakemake: see docs/install.md.
usage:
  mandatory-flags:
    desc: Install this repository with pip first, into the environment that has Snakemake.
  software-stack-deployment:
    conda: true # envs/conda.yaml is one environment for Snakemake and all rules
  report: true
