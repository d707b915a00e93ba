"""Whatever is done to a file of pipes, it gives whole sites or a clear refusal."""

import json
import random
import re

import pytest

from app.domain.site import Site
from app.importer.table import FileError
from tests.importer.files import course, pipes, read
from tests.importer.test_epanet import MODEL
from tests.importer.test_lines import WKT, A, B, C, D, layer, line, one, table

SAMPLES = [
    MODEL,
    layer(({"id": 1, "from": "J1", "length_m": 9}, line([A, B], [C, D])), ({"id": 1}, {"x": 7.1, "y": 43.1})),
    json.dumps({"spatialReference": {"wkid": 4326}, "features": [{"geometry": {"paths": [[A, B], [B, C]]}}]}),
    json.dumps([{"id": "P", "from": {"lat": 43.1, "lon": 7.1}, "to": {"lat": 43.2, "lon": 7.1}, "line": []}]),
    table(WKT, "SRID=4326;MULTILINESTRING Z ((7.1 43.1 1, 7.2 43.2 2), (7.3 43.3 3, 7.2 43.2 2))", "POINT (7.1 43.1)"),
    table(json.dumps(line([A, B])).replace('"', '""')),
]
ODD = [*'()[]{},;"\n\t\0', "", "[]", "{}", "null", "true", "0", "-1", "1e999", "1e-320", "1e300", "nan", "é", "x" * 300]


def damaged(text, rng):
    words = re.findall(r'"\w+"|[\w.]+|\W', text)
    for _ in range(rng.randint(1, 4)):
        at = rng.randrange(len(words))
        words[at : at + rng.choice((0, 1, 1, 1, 5))] = [rng.choice(rng.choice((ODD, ODD, words)))]
    content = bytearray("".join(words).encode())
    if rng.random() < 0.1:
        content[rng.randrange(len(content)) :] = rng.randbytes(rng.randrange(9))
    return bytes(content)


@pytest.mark.parametrize("count", [40, pytest.param(1000, marks=pytest.mark.slow)])
@pytest.mark.parametrize("sample", range(len(SAMPLES)))
def test_any_damage_is_read_or_refused(sample, count):
    rng, outcomes = random.Random(sample + count), set()
    for _ in range(count):
        content = damaged(SAMPLES[sample], rng)
        try:
            listed = read(content, crs=rng.choice((None, None, "4326", "32632"))).listed
        except FileError as error:
            outcomes.add("refused")
            assert str(error).endswith("."), content
            continue
        outcomes.add("read")
        assert listed.sites or listed.rejected, content
        assert len({site.id for site in listed.sites}) == len(listed.sites), content
        for site in listed.sites:
            assert Site.model_validate_json(site.model_dump_json()) == site, content
            assert (site.kind == "pipe") == bool(site.from_) == bool(site.to) == (site.length_m is not None), content
            assert not site.from_ or (site.from_.point == (site.lat, site.lon) and site.to.point), content
    assert outcomes == {"read", "refused"}


@pytest.mark.parametrize("seed", range(20))
def test_a_line_cut_shuffled_and_turned_is_joined_again(seed):
    rng = random.Random(seed)
    points = [(round(7 + n / 1000, 4), round(43 + rng.random() / 100, 4)) for n in range(30)]
    cuts = sorted(rng.sample(range(1, 29), rng.randint(1, 20)))
    parts = [points[a : b + 1][:: rng.choice((1, -1))] for a, b in zip([0, *cuts], [*cuts, 29], strict=True)]
    rng.shuffle(parts)
    (pipe,) = pipes(one(line(*parts))).values()
    assert course(pipe) == (points if parts[0][0] < parts[0][-1] else points[::-1])
