"""Scripts that rebuild what is generated in `data/` and `docs/`."""
