"""The point rating: its scheme, the columns filled in by hand, and the pages that show it."""
