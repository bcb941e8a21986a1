"""A package, with its inputs and results attached and their fingerprint."""

from dataclasses import replace

from calcdoc.attachments.packing import pack
from calcdoc.attachments.sources import Sources
from calcdoc.package import BoundPdf, Package
from calcdoc.render.json_report import job_report


def carrying(package: Package, sources: Sources | str, *, attach: bool = True) -> Package:
    """The fingerprint is the same without the attachments, so the two copies can be matched."""
    bound = {each.fingerprint: len(each.sizes) for each in package.sheets if isinstance(each, BoundPdf)}
    packed = pack(sources, job_report(package.records), bound, package.header.revision)
    return replace(
        package,
        fingerprint=packed.fingerprint,
        manifest=packed.manifest,
        attachments=packed.attachments if attach else {},
    )
