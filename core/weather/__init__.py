"""Weather: typed in or read from files, and screened for false values."""
