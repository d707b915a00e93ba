"""Searches the site register, and reads and changes single sites."""

from collections.abc import Sequence

from app.core.errors import ConflictError
from app.domain.site import Site, SiteKind, SitePage
from app.storage import register
from app.storage.database import reading, writing


def search(words: str, kinds: Sequence[SiteKind], limit: int, offset: int, tags: Sequence[str] = ()) -> SitePage:
    """A page of the sites that have all the words, one of the kinds if any are given, and the tags."""
    with reading() as session:
        return register.search(session, words, kinds, limit, offset, tags)


def read(site_id: str) -> Site:
    """One site. Raises NotFoundError."""
    with reading() as session:
        return register.find(session, site_id)


def put(site: Site, *, overwrite: bool = True) -> bool:
    """Adds the site or replaces it, and says whether it is new. Raises ConflictError if it may not replace."""
    with writing() as session:
        is_new = register.put(session, site)
        if not (is_new or overwrite):
            # This rolls the transaction back.
            raise ConflictError(f"The register already has a site {site.id}.")
        return is_new


def remove(site_id: str) -> None:
    """Takes a site out of the register. Raises NotFoundError."""
    with writing() as session:
        register.remove(session, site_id)
