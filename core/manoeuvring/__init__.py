"""How a ship moves in the horizontal plane."""
