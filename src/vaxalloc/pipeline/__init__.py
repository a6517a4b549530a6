"""Glue between Snakemake and the package."""
