"""The cheapest way through a graph of points: A* (Hart, Nilsson and Raphael, 1968), a band of nodes at a time."""

from dataclasses import dataclass

import numpy as np

from ...units import Floats, Ints

_BAND, _LEAST_AT_ONCE = 10_000.0, 150  # the cost by which nodes taken together may differ; and the fewest to take


@dataclass(frozen=True)
class Graph:
    """Each link leads both ways. Those from node `n` are `links[starts[n]:starts[n + 1]]`, and lead to `ends`."""

    starts: Ints
    ends: Ints
    links: Ints


def graph_of(first: Ints, second: Ints, nodes: int) -> Graph:
    """Of so many `nodes`, where link `k` joins `first[k]` and `second[k]`."""
    begins, ends = np.concatenate([first, second]), np.concatenate([second, first])
    starts = np.r_[0, np.cumsum(np.bincount(begins, minlength=nodes))]
    order = begins.astype(np.int64, copy=False)  # with each one's place in its low bits: far quicker than argsort
    order <<= 32
    order |= np.arange(len(order), dtype=np.int32)
    order.sort()
    order &= 0xFFFFFFFF
    return Graph(starts, ends[order], np.subtract(order, len(first), out=order, where=order >= len(first)))


def cheapest(
    graph: Graph, costs: Floats, entries: Floats, exits: Floats, least_left: Floats, under: float = np.inf
) -> list[int]:
    """The nodes of the cheapest way that costs less than `under`; none if there is no such way.

    `costs` are the links', and positive. The others are by node: the cost of beginning there; of ending there; and no
    more than the cost of any way from there to the end. Infinity forbids each.
    """
    spent, before, last = entries.copy(), np.full(len(entries), -1), -1
    waiting = np.flatnonzero(np.isfinite(entries))
    is_waiting = np.isfinite(entries)
    while len(waiting):
        hopes = spent[waiting] + least_left[waiting]
        taken = hopes <= hopes.min() + _BAND if len(waiting) > _LEAST_AT_ONCE else np.isfinite(hopes)
        hopeful = hopes < under
        is_waiting[waiting[taken | ~hopeful]] = False  # a hopeless one returns if a cheaper way to it is found
        nodes, waiting = waiting[taken & hopeful], waiting[~taken & hopeful]
        if not len(nodes):
            break
        whole = spent[nodes] + exits[nodes]
        if whole.min() < under:
            under, last = whole.min(), int(nodes[whole.argmin()])
        counts = graph.starts[nodes + 1] - graph.starts[nodes]
        begins, totals = nodes.repeat(counts), counts.cumsum()
        rows = np.arange(totals[-1]) + (graph.starts[nodes + 1] - totals).repeat(counts)
        ends, offered = graph.ends[rows], spent[begins] + costs[graph.links[rows]]
        better = (offered < spent[ends]).nonzero()[0]
        begins, ends, offered = begins[better], ends[better], offered[better]
        np.minimum.at(spent, ends, offered)
        won = offered == spent[ends]
        begins, ends = begins[won], ends[won]
        before[ends] = begins
        new = ends[(before[ends] == begins) & ~is_waiting[ends]]  # of two equal offers, one
        is_waiting[new] = True
        waiting = np.concatenate([waiting, new])
    path = []
    while last >= 0:
        path.append(last)
        last = int(before[last])
    return path[::-1]
