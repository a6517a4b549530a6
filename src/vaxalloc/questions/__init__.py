"""The four questions, for any country or files: `allocate`, `threshold`, `schedule` and `stretch`.

Each has a module of its name, which imports its paper's model. On the way there, `option_files` checks the options,
`place` loads the people and contacts, and `age_profiles` puts everything on the model's age bands, while `provenance`
records what was read and assumed. The result is a class of `answers`, which `wording`, `figures` and `export` show.
"""
