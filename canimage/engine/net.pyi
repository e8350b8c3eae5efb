"""Only Cython uses this module; net.pxd declares it."""
