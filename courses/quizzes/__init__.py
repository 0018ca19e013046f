"""A student's tries at a topic's quiz."""
