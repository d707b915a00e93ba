import json

from hypothesis import given, settings
from hypothesis import strategies as st

from app.api.middleware.nesting import Nesting

# In UTF-16, the bytes of the last two letters include a quote and a bracket.
texts = st.text('[]{}"\\a\u0122\u015b', max_size=6)
values = st.recursive(texts, lambda inner: st.lists(inner, max_size=3) | st.dictionaries(texts, inner, max_size=3))


def depth(value):
    if isinstance(value, str):
        return 0
    return 1 + max(map(depth, value.values() if isinstance(value, dict) else value), default=0)


@settings(derandomize=True, deadline=None, max_examples=150)
@given(values, st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]), st.integers(1, 9))
def test_depth_is_measured_whatever_the_strings_hold_and_wherever_the_chunks_end(value, encoding, size):
    body = json.dumps([value], ensure_ascii=False).encode(encoding)
    nesting = Nesting()
    for start in range(0, len(body), size):
        nesting.feed(body[start : start + size])
    assert nesting.deepest == depth([value])
