"""NetworkX's graphs and digraphs."""

from __future__ import annotations

import sys
from functools import partial
from typing import Any

from canimage.errors import InvalidTypeError
from canimage.foreign.adapter import Adapter, PlainGraph, Reading


class NetworkXAdapter(Adapter):
    """Reads ``Graph`` and ``DiGraph``. An image has the same class, and its attributes have moved along."""

    def read_object(self, value: Any) -> Reading | None:
        if not isinstance(value, getattr(sys.modules.get("networkx"), "Graph", ())):
            return None
        graph: Any = value
        return _plain(graph), partial(_rebuild, type(graph), dict(graph.graph))


def _plain(graph: Any) -> PlainGraph:
    """The attributes are copied, since a generator may change them before the image is written."""
    if graph.is_multigraph():
        raise InvalidTypeError(
            f"a {type(graph).__name__} may have parallel edges, which a set of edges would lose; convert it "
            "with networkx.Graph or networkx.DiGraph, or pass a multiset of edges with on='nested'"
        )
    vertices = {vertex: dict(data) for vertex, data in graph.nodes(data=True)}
    edges = {(tail, head): dict(data) for tail, head, data in graph.edges(data=True)}
    return PlainGraph(list(vertices), list(edges), graph.is_directed(), vertices, edges)


def _rebuild(graph_type: type[Any], attributes: dict[Any, Any], image: PlainGraph) -> Any:
    graph = graph_type()
    graph.graph.update(attributes)
    graph.add_nodes_from((vertex, image.vertex_attributes.get(vertex, {})) for vertex in image.vertices)
    graph.add_edges_from((*edge, image.edge_attributes.get(edge, {})) for edge in image.edges)
    return graph
