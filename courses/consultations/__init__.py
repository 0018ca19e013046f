"""Students' questions on a protocol, and the answers."""
