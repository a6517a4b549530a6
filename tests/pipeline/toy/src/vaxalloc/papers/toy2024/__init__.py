"""A made-up paper, as small as one can be."""
