"""A ship in waves: linear strip theory and its statistics. `docs/conventions.md` gives the axes."""
