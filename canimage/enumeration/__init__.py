"""Listing and counting the orbits of sets and of integer vectors."""
