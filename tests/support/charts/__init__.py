"""A student who has only the task sheet, the reference page and the flow chart as it is drawn."""
