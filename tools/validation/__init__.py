"""Our figures beside the papers' and the references'. The tests assert on the same comparisons that the page shows."""
