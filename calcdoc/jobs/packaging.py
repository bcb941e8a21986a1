"""A job, or one sheet, as the package that is printed."""

import hashlib
from typing import TYPE_CHECKING

from calcdoc.package import FrontMatter, Package, standing_alone
from calcdoc.record import Header
from calcdoc.sheet.sheet import Sheet

if TYPE_CHECKING:
    from calcdoc.jobs.job import Job


def package_of(work: "Sheet | Job") -> Package:
    """With no attachments. Its fingerprint covers the sheets and the front matter."""
    if isinstance(work, Sheet):
        return standing_alone(work.record())
    project, records = work._computing.project, work._records()
    if len(records) == 1:
        return standing_alone(records[0])
    header = Header(**project.header_for({}), logo=project.logo)
    fingerprint = hashlib.sha256(repr([record.fingerprint for record in records]).encode()).hexdigest()
    return Package(header, FrontMatter(), tuple(records), fingerprint)
