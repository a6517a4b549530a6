# The way in. The workflow itself is where Snakemake's catalog and snakedeploy look for it.


include: "workflow/Snakefile"


# An included file cannot set the default target.
rule default:
    default_target: True
    input:
        everything=rules.all.input,
