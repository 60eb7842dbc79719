"""The decisions. Each returns a verdict as codes and numbers; a page and its command call the same function."""
