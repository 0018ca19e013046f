"""What every feature uses: access, refusals, the log, form fields and background work."""
