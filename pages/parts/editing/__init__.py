"""Adding, changing and removing the user's own ships and places."""
