"""How students reach the service: its address, and opening it to the room's network."""
