"""The arrays of a programme. Each open date also has a `Day` with every visit, and a `Search` with its own routes.

Kernels number the open dates from 0, and call that number a date. A visit has one number on all dates. It is booked on
a date for one requirement: a period of its own frequency, a turn of a quota in one period, or a repeat.
"""

from dataclasses import dataclass

import numpy as np

from solver.search.bundle import Bundle
from solver.search.layout import Day, Record, Records, Search, record_type

# The kinds of requirement.
OWN, DRAW, REPEAT = 0, 1, 2
# The flags of `Horizon.allowed`: whether the date may be taken for the visit's own frequency and for a quota, and
# whether that is a change to the schedule in force, or off the visit's weekday or pattern.
FOR_OWN, FOR_DRAW, MOVED, OFF = 1, 2, 4, 8
# Further than any two days of a programme are apart.
FAR = 10**6
# Costs that outweigh any driving: of a technician who must work and is idle, and of each day beyond a `max_gap_days`.
IDLE_COST, LONG_GAP_COST = 2**35, 2**41
# In `Bookings.turn`, for a turn that was taken on a settled date.
SETTLED = -2

# `number` counts calendar days from the programme's first.
DATE = record_type(number=np.int64, weekday=np.int64)
VISIT = record_type(
    # Ranges of `Bookings.requirement` (its own, in order), `Horizon.pattern`, `.settled` and `.membership`.
    first_requirement=np.int64,
    requirements=np.int64,
    first_pattern=np.int64,
    patterns=np.int64,
    first_settled=np.int64,
    settled=np.int64,
    first_membership=np.int64,
    memberships=np.int64,
    # In days: between two of its own visits, and between one that is drawn and any other. FAR stands for no most.
    least_gap=np.int64,
    most_gap=np.int64,
    drawn_gap=np.int64,
    # A bit for each weekday that it may choose to keep to. 0 if it need not, or if `Horizon.allowed` has settled that.
    weekdays=np.int64,
    samples=np.int64,
    service_cost=np.int64,
    # The visit that it follows, how many come before it in all, and the highest penalty of all that follow it.
    prerequisite=np.int64,
    depth=np.int64,
    weight=np.int64,
    # The chance that a ruin takes it out of its whole period, and out of all periods.
    period_chance=np.float64,
    horizon_chance=np.float64,
)
# A range of `Horizon.pattern_date`, or of `Horizon.member`.
PATTERN = record_type(first=np.int64, size=np.int64)
QUOTA = record_type(first_member=np.int64, members=np.int64, least_service_cost=np.int64)
# `member` is its place among those that take turns, or NONE.
MEMBERSHIP = record_type(quota=np.int64, member=np.int64)
PROGRAMME_TERMS = record_type(
    dates=np.int64,
    visits=np.int64,
    requirements=np.int64,
    # How many visits are owed in all.
    owed=np.int64,
    lab_capacity=np.int64,
    moved_cost=np.int64,
    off_cost=np.int64,
    uses_all_technicians=np.bool_,
)


@dataclass(eq=False)
class Horizon(Bundle):
    """The programme."""

    day: list[Day]
    date: Records
    visit: Records
    # By visit and date.
    allowed: Records
    pattern: Records
    pattern_date: Records
    # The numbers of the settled days of each visit.
    settled: Records
    quota: Records
    member: Records
    membership: Records
    # By quota and date: the place in `Bookings.week_room`, or NONE.
    week: Records
    terms: Record


REQUIREMENT = record_type(
    kind=np.int64,
    # NONE for a draw, which has a quota instead.
    visit=np.int64,
    quota=np.int64,
    # Its dates, up to `beyond`.
    first=np.int64,
    beyond=np.int64,
    times=np.int64,
    booked=np.int64,
    # What each missing visit adds to the shortfall.
    penalty=np.int64,
    # Whether it is the stop that serves as a repeat, which outweighs the visit's others.
    is_urgent=np.bool_,
    # A bit for each weekday of which the period has enough dates.
    weekdays=np.int64,
    # For a draw: where its round begins in `Bookings.turn`, and the range of the rounds that share its period.
    first_turn=np.int64,
    first_round=np.int64,
    beyond_round=np.int64,
    # The last stamp at which it was queued.
    seen=np.int64,
)
# `cost` and `excess` are those of the kept routes, and the `new_` ones those of the candidate.
DATE_STATE = record_type(
    samples=np.int64,
    # The sum of the day's own penalties over the visits that are booked. Its routes must come to the same.
    penalty=np.int64,
    cost=np.int64,
    excess=np.int64,
    new_cost=np.int64,
    new_excess=np.int64,
    # Its own search's stamp for the ruin in hand.
    stamp=np.int64,
    touched=np.bool_,
    unsaved=np.bool_,
)
# `choice` is its weekday or its pattern. `long_gaps` counts the days beyond its most gap.
VISIT_STATE = record_type(
    choice=np.int64,
    kept_choice=np.int64,
    best_choice=np.int64,
    long_gaps=np.int64,
    kept_long_gaps=np.int64,
    seen=np.int64,
)
# Work for the recreation: the requirements from `first` to `last`, or one visit on the given `date`.
TASK = record_type(
    visit=np.int64,
    first=np.int64,
    last=np.int64,
    date=np.int64,
    # The cost that it is sure to have.
    least_cost=np.int64,
    weight=np.int64,
    order=np.int64,
)
BOOKING = record_type(visit=np.int64, date=np.int64, requirement=np.int64, step=np.int64)
# The cheapest dates up to `date`, and the cell that they go on from.
CELL = record_type(value=np.int64, date=np.int64, from_date=np.int64, from_count=np.int64)
TOTALS = record_type(
    shortfall=np.int64,
    missing=np.int64,
    best_missing=np.int64,
    # Of the kept routes of all dates.
    routes_cost=np.int64,
    excess=np.int64,
    # What the dates themselves cost: those that moved or are off, and long gaps.
    dates_cost=np.int64,
    # How much of `Bookings.touched`, `.unsaved`, `.changed` and `.journal` is in use.
    touched=np.int64,
    unsaved=np.int64,
    changed=np.int64,
    journal=np.int64,
    # In iterations: how long the kept schedule has had excess, how long it may, and how long it then has to shed it.
    overloaded=np.int64,
    patience=np.int64,
    shedding=np.int64,
    # The most that is added by lot to the price of a date.
    noise=np.float64,
    # Whether linked visits may move before a date is priced.
    loosens=np.bool_,
)


@dataclass(eq=False)
class Bookings(Bundle):
    """The state of one thread."""

    search: list[Search]
    date: Records
    visit: Records
    requirement: Records
    # By visit and date: the requirement that it is booked for, or NONE. And the same in the best schedule.
    booked: Records
    best_booked: Records
    # By round and member of a quota: the date of that turn, NONE or SETTLED.
    turn: Records
    week_room: Records
    # What the candidate has changed: dates, visits and bookings. And the dates that differ from the best schedule.
    touched: Records
    changed: Records
    journal: Records
    unsaved: Records
    queue: Records
    # By date and technician: the last stamp at which a string was cut from that route.
    cut: Records
    # By date, for the visit in hand.
    price: Records
    cell: Records
    totals: Record
    # As a day's: the random numbers, the temperatures, the price of excess, and the kept and best figures.
    status: Record


# What `Bookings.queue` holds beyond a task for each visit and requirement: those that are tried again, and one to sort.
SPARE_TASKS = 8
