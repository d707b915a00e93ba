"""The headers that keep a browser from running or loading anything but the page's own files."""

from urllib.parse import urlsplit


def tile_source(tile_url: str | None) -> str:
    """The tile server as a source of a content security policy. Empty when it needs none."""
    parts = urlsplit(tile_url or "")
    host = parts.netloc.rpartition("@")[2]
    if "{" in host:
        # A policy knows one wildcard, in front: `{s}.tile.example.org` and `tile-{s}.example.org` both need it.
        host = "*." + host.rpartition("}")[2].partition(".")[2]
    return f"{parts.scheme}://{host}" if parts.scheme and host else host


def security_headers(tile_url: str | None) -> dict[str, str]:
    policy = [
        "default-src 'none'",
        "script-src 'self'",
        "style-src 'self'",
        # Leaflet cancels a tile by pointing it at a `data:` image.
        f"img-src 'self' data: {tile_source(tile_url)}".rstrip(),
        "connect-src 'self'",
        "base-uri 'none'",
        "form-action 'none'",
        "frame-ancestors 'none'",
        "require-trusted-types-for 'script'",
        "trusted-types default",
    ]
    return {
        "Content-Security-Policy": "; ".join(policy),
        "X-Content-Type-Options": "nosniff",
        # OpenStreetMap refuses tile requests that name no origin.
        "Referrer-Policy": "strict-origin",
    }
