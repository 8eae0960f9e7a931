"""How a station stands, and what it did."""
