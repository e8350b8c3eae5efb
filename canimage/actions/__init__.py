"""The kinds of object that a group acts on, one in each module, behind the interface in `base`."""
