"""The compiled engine. It sees only points 0..n-1, and works without the GIL.

The library uses `budget`, `group`, `method` and `searcher`; the other modules are their parts.
"""
