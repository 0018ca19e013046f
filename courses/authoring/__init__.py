"""An instructor's own exercises."""
