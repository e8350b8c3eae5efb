"""Only Cython uses this module; symmetric_walker.pxd declares it."""

from canimage.engine.walker import Walker

class SymmetricWalker(Walker): ...
