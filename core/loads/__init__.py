"""Forces on a ship. Pure functions, SI; x ahead, y to starboard, a positive moment turns her to starboard."""
