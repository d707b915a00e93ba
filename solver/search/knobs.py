import os
from solver.search.jit import inline
DEFAULTS = dict(SPLIT=0.5, SPLIT_END=0.03, KEY_WELLS=0.3, STRING=15, CENTER=0.3, LONG=25, UNSETTLE=0.03, DRAFTS=2, TRIES=30,
    REMOVALS=35, RECONNECT=0.2, ALLOW=1.0, SEAM=0.5, HOT=6, COLD=0.05, BLINK=0.01, SOFT=0.2, FEASIBLE=0.5, KEEN=0.5, ROUND=1e9, REHEAT=1.0, A=0, B=0, C=0, D=0)
globals().update({name: i for i, name in enumerate(DEFAULTS)})
VALUES = dict(DEFAULTS)
@inline
def get(search, i):
    return search.tally.knobs[i]
