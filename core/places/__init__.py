"""Places: berths, entrances, channels, routes, sea areas and the coast."""
