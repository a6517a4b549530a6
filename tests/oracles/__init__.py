"""Independent equations for the four questions, against which the tests check the package's answers.

They are written from the papers and from docs/, with NumPy and SciPy alone, to be read and not to be fast.
They must never call vaxalloc's own code, or a fault there would appear on both sides of a comparison.
Each model takes the options of its question under the same names.
"""
