"""Travel as the shortest paths in a sparse, directed graph of links."""

from app.travel.network.graph import Network

__all__ = ["Network"]
