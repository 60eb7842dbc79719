"""Each decision's inputs: the widgets, and the plan that they make."""
