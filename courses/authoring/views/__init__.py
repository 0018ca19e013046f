"""The pages of own exercises."""
