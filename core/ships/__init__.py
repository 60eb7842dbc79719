"""Ships: the file, the estimates that complete it, and the hull's form."""

from .library import SHIPS, load_ship, read_ship
from .ship import Ship

__all__ = ["SHIPS", "Ship", "load_ship", "read_ship"]
