"""Where a transmitter's messages go: PCM, a command for each file, or CRS/BMH files."""
