"""One change to many sites of the register."""

from typing import Self

from pydantic import Field, model_validator

from app.domain.changes import Changes
from app.domain.fields import Id, Input, Output
from app.domain.frequency import FrequencyFields
from app.domain.site import Site
from app.domain.tags import TagsInput, changed_tags

MAX_SITES = 100_000


class SiteChanges(Changes, FrequencyFields):
    """A field that is left out stays as it is, and `null` clears it."""

    key_center: Id | None = None
    key_return: Id | None = None
    tags: TagsInput = Field(default={}, description="Set beside a site's other tags. A null value removes that tag.")

    @model_validator(mode="after")
    def _names_its_tags(self) -> Self:
        if "tags" in self.model_fields_set and not self.tags:
            raise ValueError("must name each tag that is to be set or removed")
        return self

    def applied_to(self, site: Site) -> Site:
        return site.model_copy(update=self.given() | {"tags": changed_tags(site.tags, self.tags)})


class SiteChangesInput(Input):
    """Give either `changes` or `delete`."""

    ids: list[Id] = Field(min_length=1, max_length=MAX_SITES, description="Each must be in the register.")
    changes: SiteChanges | None = None
    delete: bool = Field(default=False, description="Takes the sites out of the register.")

    @model_validator(mode="after")
    def _does_one_thing(self) -> Self:
        if self.delete == (self.changes is not None):
            raise ValueError('must have either `changes` or `"delete": true`')
        return self


class ChangedSites(Output):
    changed: int = Field(description="How many sites were deleted, or now differ from what they were.")
