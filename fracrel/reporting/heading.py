"""All that a report has besides its notebook: title block, logo, template and embedded files."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from fracrel._base.errors import InputError
from fracrel.cases.case import ReportSettings
from fracrel.inputs.locations import OutsideFile
from fracrel.inputs.section import about

_TITLE_BLOCK = ("project", "document", "revision", "prepared_by", "checked_by", "date")
_LOGO_ENDINGS = (".png", ".jpg", ".jpeg", ".svg")
_TEMPLATE_ENDINGS = (".css", ".j2", ".typ")


def files_to_embed(files: Mapping[str, bytes], outside: bool) -> dict[str, bytes]:
    """A received case could name any file on this machine, and its report is then sent back."""
    return {n: data for n, data in files.items() if outside or not isinstance(data, OutsideFile)}


@dataclass(frozen=True, kw_only=True)
class Heading:
    """The frame around a report.

    Attributes
    ----------
    template : A firm's own .css, .j2 or .typ file, or a folder with at most one of each.
    embedded : Files to carry inside the report, by name.
    embed_outside : Whether to carry those of them that came from outside the case's folder.
    """

    title: str
    settings: ReportSettings = field(default_factory=ReportSettings)
    logo: Path | None = None
    template: Path | None = None
    embedded: Mapping[str, bytes] = field(default_factory=dict)
    embed_outside: bool = False

    def __post_init__(self) -> None:
        if self.logo and not (self.logo.is_file() and self.logo.suffix.lower() in _LOGO_ENDINGS):
            raise InputError(f"{self.logo}: no such picture. Give a PNG, JPEG or SVG file.")
        if self.template and not any(map(self.own_template, _TEMPLATE_ENDINGS)):
            raise InputError(
                f"{self.template}: no template there. Give a .css or .j2 file for HTML, a .typ "
                "file for PDF, or a folder of them."
            )

    @property
    def carried(self) -> dict[str, bytes]:
        return files_to_embed(self.embedded, self.embed_outside)

    def title_block(self) -> dict[str, str]:
        """The text of each box by its label. An empty box is left for a signature."""
        return {
            about(ReportSettings.model_fields[name], name).label: getattr(self.settings, name)
            for name in _TITLE_BLOCK
        }

    def own_template(self, ending: str) -> Path | None:
        if self.template is None:
            return None
        files = sorted(self.template.iterdir()) if self.template.is_dir() else [self.template]
        found = [path for path in files if path.suffix.lower() == ending and path.is_file()]
        if len(found) > 1:
            raise InputError(f"{self.template} holds several {ending} files. Name the one to use.")
        return found[0] if found else None
