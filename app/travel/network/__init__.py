"""Travel as the shortest paths in a sparse, directed graph of links."""

from app.travel.network.graph import MAX_LINKS, Network

__all__ = ["MAX_LINKS", "Network"]
