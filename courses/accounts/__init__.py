"""Accounts, passwords, signing in, and who may change whose account."""
