"""The compiled kernel: both manoeuvring models, the weather's loads, the integrator and what drives it.

Axes are those of `core.loads`. A `ship` here is one record of `layout.SHIP`.
"""
