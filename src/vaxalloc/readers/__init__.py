"""Readers for users' own population and contact files.

Start at `population.read_population` or `contacts.read_contacts`. Both go through the same steps:

1. `formats` turns a file of any format, or a table in memory, into rows of text cells.
2. `table_finding` tells the table's headings and rows from the titles and footnotes around them.
3. `selection` keeps the rows that the options ask for.
4. `population_entries` or `long_matrix` lists each number with all that the table says of it, and `strata` decides
   which of them to take or add where ages repeat. A plain square of contacts goes to `square_matrix` instead.
5. `bands` checks that the age labels cover every age once.

Headings are understood through the word lists in `words`. What was assumed on the way is recorded in a
`cells.Document`, and an ambiguous file is refused with the candidates and the option that would settle it.
`left_out` warns where an option drops what could be a part of the whole.
"""
