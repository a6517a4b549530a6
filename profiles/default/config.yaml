# Snakemake applies this profile by itself; it looks for it beside the Snakefile.
rerun-incomplete: true # a killed run resumes with the same command
rerun-triggers: mtime # the workflow's own records tell what is out of date, even in a copied run
nolock: true # the workflow takes its own lock, which a killed run cannot leave behind
scheduler: greedy # the default solver takes longer to choose jobs than many take to run
