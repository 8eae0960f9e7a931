"""What each transmitter plays, on a real clock or a simulated one."""
