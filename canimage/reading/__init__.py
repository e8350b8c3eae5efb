"""Readers for groups and objects, as people and programs save them. Input is parsed, never evaluated."""
