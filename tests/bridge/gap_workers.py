"""A Python of its own for gappy and for libgap, since one Python holds only one GAP."""

import multiprocessing
from concurrent.futures import ProcessPoolExecutor
from functools import cache

import pytest

from gap_bridge import connect

BACKENDS = ["process", "gappy", "libgap"]


class Checks(list):
    """A decorator that collects functions of a back end."""

    def __call__(self, function):
        self.append(pytest.param(function, id=function.__name__))
        return function


@cache
def _worker(name):
    return ProcessPoolExecutor(1, multiprocessing.get_context("spawn"))


def _run(name, function):
    try:
        function(connect(name))
    except pytest.fail.Exception as failure:  # pytest's own exception cannot be pickled
        raise AssertionError(str(failure)) from failure


def run_with(name, function):
    """Call a function on a back end, in the Python that belongs to it."""
    _worker(name).submit(_run, name, function).result()
