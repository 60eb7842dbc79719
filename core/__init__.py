"""Searoom's calculations and command line. Nothing here draws."""

__version__ = "1.0.0"
