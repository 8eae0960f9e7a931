"""A profile and a service file for a station that is not the NWS's, from its county."""
