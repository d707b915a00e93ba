"""Puts a file's sites into the register: all that were read, or none."""

import math
from dataclasses import dataclass

from sqlalchemy.orm import Session

from app.domain.site import ImportReport, Site, SiteInput
from app.importer.options import ImportOptions
from app.importer.reading import read_sites
from app.importer.table import listing
from app.services.idempotency import IdempotentRequest, Outcome
from app.storage import register
from app.storage.database import reading

# About a kilometre.
_MOVED_DEGREES = 0.01


@dataclass(frozen=True)
class _Merge:
    sites: list[Site]
    new: list[Site]
    changed: list[Site]
    warnings: list[str]

    def counts(self) -> dict[str, int]:
        created, updated = len(self.new), len(self.changed)
        return {"created": created, "updated": updated, "unchanged": len(self.sites) - created - updated}


def import_file(content: bytes, options: ImportOptions, idempotent: IdempotentRequest) -> ImportReport:
    """Reads the file, and adds or updates its sites unless it is a dry run. Raises FileError."""
    read = read_sites(content, options)
    merge: _Merge | None = None

    def save(session: Session) -> Outcome:
        nonlocal merge
        register.lock(session)
        merge = _merge(session, read.listed.sites)
        register.save(session, merge.new, merge.changed)
        return merge.counts()

    counts = None if options.dry_run else idempotent.commit(save)
    if merge is None:
        # A dry run, or a request that was sent before.
        with reading() as session:
            merge = _merge(session, read.listed.sites)
    return ImportReport(
        dry_run=options.dry_run,
        imported=len(merge.sites),
        **counts or merge.counts(),
        **dict(read.facts),
        warnings=read.warnings + merge.warnings,
        rejected=read.listed.rejected,
        sites=merge.sites,
    )


def _merge(session: Session, listed: list[SiteInput]) -> _Merge:
    """A field for which the file has no column keeps its stored value."""
    given = [site.model_dump(include=site.model_fields_set) for site in listed]
    ids = {fields["id"] for fields in given}
    centers = {center for site in listed for center in (site.key_center, site.key_return) if center} - ids
    stored = register.lookup(session, ids | centers)
    for fields in given:
        if fields.get("window"):
            # A site has its hours in one form.
            fields |= {"windows": None, "hours": None}
    sites = [Site.model_validate(dict(stored.get(fields["id"], ())) | fields) for fields in given]
    changed = [site for site in sites if stored.get(site.id, site) != site]
    warnings = []
    if moved := [site.id for site in changed if _is_far(site, stored[site.id])]:
        warnings.append(
            f"The file moves registered sites by more than a kilometre: {listing(moved)}. "
            "If it only shares their ids, set id_prefix."
        )
    if unknown := sorted(centers - stored.keys()):
        warnings.append(f"These key centers are not in the register yet: {listing(unknown)}.")
    return _Merge(sites, [site for site in sites if site.id not in stored], changed, warnings)


def _is_far(one: Site, other: Site) -> bool:
    across = (one.lon - other.lon) * math.cos(math.radians(one.lat))
    return math.hypot(one.lat - other.lat, across) > _MOVED_DEGREES
