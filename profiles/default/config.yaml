# Snakemake applies this profile by itself; it looks for it beside the Snakefile.
rerun-incomplete: true # a killed run resumes with the same command
nolock: true # the workflow takes its own lock, which a killed run cannot leave behind
scheduler: greedy # the default solver takes longer to choose jobs than many take to run
