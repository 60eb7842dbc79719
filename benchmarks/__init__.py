"""Speed and memory, beside peers in the same run. `make bench` rewrites `docs/benchmarks.md`."""
