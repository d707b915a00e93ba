"""Completes a programme's visits with the register's frequencies, and adds the sites that repeats call for."""

from collections.abc import Mapping, Sequence
from typing import Any

from app.core.faults import Findings, first_few
from app.domain.day_input import MAX_VISITS
from app.domain.programme import ProgrammeVisit
from app.domain.programme_input import ProgrammeInput, ProgrammeVisitInput
from app.domain.site import Facility, Site
from app.domain.travel import MatrixInput
from app.planning.intake.places import FindSites, lacks_point


def with_frequencies(
    given: ProgrammeInput, find_sites: FindSites, findings: Findings
) -> tuple[list[ProgrammeVisitInput], list[str]]:
    """The visits, whose `repeats` now name visits, followed by those that only repeats need. And the warnings."""
    sites = find_sites({visit.site or visit.id for visit in given.visits if lacks_point(visit)})
    visits = [_completed(v, sites.get(v.site or v.id) if lacks_point(v) else None) for v in given.visits]
    known = visit_ids(visits)
    unlisted = find_sites({name for visit in visits for name in visit.repeats or () if name not in known})
    obstacles = _obstacles(given, unlisted, find_sites)
    joining = sorted(unlisted.keys() - obstacles)
    known |= {name: name for name in joining}

    warnings = []
    for index, (visit, typed) in enumerate(zip(visits, given.visits, strict=True)):
        for number, name in enumerate(visit.repeats or ()):
            if name in known:
                continue
            why = obstacles.get(name, "is neither in visits nor in the site register")
            if typed.repeats is None:
                warnings.append(f"The register has {name} among {visit.id}'s repeats, but it {why}. It is left out.")
            elif findings.is_whole("visits"):
                hint = "" if name in obstacles else findings.hint(name, known)
                findings.add(f"visits[{index}].repeats[{number}]", f"{name} {why}{hint}")
    # Those that join bring no further sites, or one chain of neighbours would bring the whole register.
    visits += [ProgrammeVisitInput(id=name, times=0, repeats=unlisted[name].repeats) for name in joining]
    return [_naming_visits(visit, known) for visit in visits], first_few(warnings, "repeats are left out")


def visit_ids(visits: Sequence[ProgrammeVisitInput | ProgrammeVisit]) -> dict[str, str]:
    """By id and by site. A visit's own id comes before another's `site`, and a site's first visit before the rest."""
    return {visit.site: visit.id for visit in reversed(visits) if visit.site} | {visit.id: visit.id for visit in visits}


def _completed(visit: ProgrammeVisitInput, site: Site | None) -> ProgrammeVisitInput:
    if site is None:
        return visit
    stored: dict[str, Any] = {"repeats": site.repeats} if visit.repeats is None else {}
    if visit.every is None and visit.times is None and not visit.patterns:
        stored |= {"every": site.every, "times": site.times}
    return visit.model_copy(update=stored)


def _naming_visits(visit: ProgrammeVisitInput, known: Mapping[str, str]) -> ProgrammeVisitInput:
    named = dict.fromkeys(known[name] for name in visit.repeats or () if name in known)
    return visit.model_copy(update={"repeats": [name for name in named if name != visit.id]})


def _obstacles(given: ProgrammeInput, sites: Mapping[str, Site], find_sites: FindSites) -> dict[str, str]:
    """For each site that cannot join the programme, why not."""
    rows = set(given.travel.ids) if isinstance(given.travel, MatrixInput) else None
    facilities, found = {place.id for place in (*given.depots, *given.key_centers)}, {}
    listed_centers, room = {center.id for center in given.key_centers}, MAX_VISITS - len(given.visits)
    registered = find_sites({name for site in sites.values() for name in (site.key_center, site.key_return) if name})
    for name, site in sorted(sites.items()):
        ends = [end.site or name for end in (site.from_, site.to) if end] or [name]
        centers = [each for each in (site.key_center, site.key_return) if each and each not in listed_centers]
        if name in facilities or site.kind in list(Facility):
            found[name] = "is a depot or a key center"
        elif unknown := [each for each in centers if each not in registered]:
            found[name] = f"needs the key center {unknown[0]}, which is unknown"
        elif rows is not None and (lacking := [each for each in (*ends, *centers) if each not in rows]):
            found[name] = f"needs a row for {lacking[0]} in travel.ids"
        elif (room := room - 1) < 0:
            found[name] = f"would take the programme beyond {MAX_VISITS:,} visits"
    return found
