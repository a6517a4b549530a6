"""`python -m vaxalloc`."""

from vaxalloc.cli.app import main

main()
