"""Changes or deletes many sites in one transaction."""

from sqlalchemy.orm import Session

from app.core.errors import InvalidError, invalid
from app.core.faults import Fault
from app.domain.frequency import REPEATS_ITSELF, too_often
from app.domain.site import Site
from app.domain.site_changes import ChangedSites, SiteChanges, SiteChangesInput
from app.domain.tags import MAX_TAGS
from app.services.idempotency import IdempotentRequest, Outcome
from app.services.site_input import key_faults
from app.storage import register


def change_sites(request: SiteChangesInput, idempotent: IdempotentRequest) -> ChangedSites:
    """Changes all of the sites or none. Raises InvalidError."""

    def save(session: Session) -> Outcome:
        register.lock(session)
        sites = register.lookup(session, request.ids)
        if faults := [
            Fault(path=f"ids[{index}]", message=f"{site_id} is not in the register")
            for index, site_id in enumerate(request.ids)
            if site_id not in sites
        ]:
            raise InvalidError(faults)
        if request.changes is None:
            register.remove_all(session, list(sites))
            return {"changed": len(sites)}
        changed = _changed(session, list(sites.values()), request.changes)
        register.save(session, new=[], changed=changed)
        return {"changed": len(changed)}

    return ChangedSites(**idempotent.commit(save))


def _changed(session: Session, sites: list[Site], changes: SiteChanges) -> list[Site]:
    centers = register.lookup(session, filter(None, (changes.key_center, changes.key_return)))
    if faults := list(key_faults(changes, centers, prefix="changes.")):
        raise InvalidError(faults)
    changed = [new for old in sites if (new := changes.applied_to(old)) != old]
    if full := next((site for site in changed if len(site.tags) > MAX_TAGS), None):
        raise invalid("changes.tags", f"would give {full.id} more than {MAX_TAGS:,} tags")
    for site in changed:
        if fault := too_often(site.times, site.every):
            raise invalid("changes", f"for {site.id}, {fault}. Give both `times` and `every`")
        if site.id in (changes.repeats or ()):
            raise invalid("changes.repeats", REPEATS_ITSELF.format(site.id))
    return changed
