from array import array

class Found:
    """What one search found."""

    element: array[int]
    """The images of 0..degree-1 under an element that maps the object to its image."""
    nodes: int
    widths: list[int]
    """The number of search nodes at each depth."""
    stabilizer_order: int
    """The order of the stabilizer of the object as it was given; 0 unless asked for."""
    stabilizer_generators: list[array[int]]
    """Empty unless asked for."""
