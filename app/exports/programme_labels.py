"""What people call a programme, its visits and its quotas."""

from app.domain.programme import Programme


def title_of(programme: Programme) -> str:
    return programme.name or f"{programme.first} to {programme.last}"


def names_in(programme: Programme) -> dict[str, str | None]:
    """Of its visits and quotas, by id."""
    return {visit.id: visit.name for visit in programme.visits} | {quota.id: quota.name for quota in programme.quotas}
