"""Only Cython uses this module; chain_walker.pxd declares it."""

from canimage.engine.walker import Walker

class ChainWalker(Walker): ...
