"""Rows that repeat, so that each is worked out once."""

import numpy as np

from .units import Floats, Ints


def distinct_rows(table: Floats) -> tuple[Ints, Ints]:
    """The index of each different row, and for every row its place among those. NaN equals NaN."""
    if len(table) < 2:
        return np.arange(len(table)), np.arange(len(table))
    columns = np.where(np.isnan(table), -np.inf, table).T
    columns = columns[(columns != columns[:, :1]).any(axis=1)]  # many are the same throughout
    order = np.lexsort(columns[::-1]) if len(columns) else np.arange(len(table))
    columns = columns[:, order]
    new = np.r_[True, (columns[:, 1:] != columns[:, :-1]).any(axis=0)]
    which = np.empty_like(order)
    which[order] = np.cumsum(new) - 1
    return order[new], which
