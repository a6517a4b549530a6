# snakemake --profile profiles/slurm, after pip install ".[slurm]". docs/install.md has more.
executor: slurm
jobs: 50
local-cores: 1
latency-wait: 30 # a shared file system may show a job's outputs late
# Each rule states its own memory and run time. Add what your cluster needs:
# default-resources:
#   slurm_account: my-account
#   slurm_partition: short
