"""Running the service: its health, the sweep, and the administrator's pages."""
