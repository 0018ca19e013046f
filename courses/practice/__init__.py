"""Practice variants, marked step by step and counting for nothing."""
