"""The formula language: from text to a tree, and from a tree to mathematics and to numbers."""
