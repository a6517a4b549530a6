"""The figures of a campaign. They read a result's tables, and nothing else."""
