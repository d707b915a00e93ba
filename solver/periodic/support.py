"""What the search of a programme takes. Importing this does not load numba."""

from solver.model.options import Method, Options, Refusal
from solver.model.programme import Programme
from solver.rules.alerts import ALERTS
from solver.rules.catalog import features
from solver.rules.promises import PROMISES
from solver.rules.stability import STABILITY
from solver.rules.underway import UNDERWAY
from solver.search.support import SUPPORTED

# These belong to a day under way.
_SUPPORTED = SUPPORTED - {ALERTS, PROMISES, STABILITY, UNDERWAY}


def refusals(programme: Programme, options: Options) -> list[Refusal]:
    if options.method != Method.ILS:
        return [Refusal("method", f"The method {options.method} does not support programmes. Use ils.")]
    problems = dict.fromkeys((programme.problem, *programme.variants.values()))
    unsupported = dict.fromkeys(rule for problem in problems for rule in features(problem, beyond=_SUPPORTED))
    return [Refusal("method", f"A programme does not support {rule.name}.") for rule in unsupported]
