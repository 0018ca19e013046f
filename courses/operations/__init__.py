"""Whether the service is well, and what keeps it so."""
