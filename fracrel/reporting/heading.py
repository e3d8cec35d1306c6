"""All that a report has besides its notebook: title block, logo, template and embedded files."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from fracrel._base.errors import InputError
from fracrel.cases.case import ReportSettings
from fracrel.inputs.limits import MEGABYTE
from fracrel.inputs.locations import OutsideFile
from fracrel.inputs.section import about

_TITLE_BLOCK = (
    "project",
    "document",
    "revision",
    "prepared_by",
    "checked_by",
    "approved_by",
    "date",
)
_LOGO_ENDINGS = (".png", ".jpg", ".jpeg", ".svg")
_TEMPLATE_ENDINGS = (".css", ".j2", ".typ")
_LARGEST_EMBEDDED = 20 * MEGABYTE  # embedding takes many times a file's size in memory


def files_to_embed(files: Mapping[str, bytes], outside: bool) -> dict[str, bytes]:
    return {name: data for name, data in files.items() if not why_left_out(data, outside)}


def why_left_out(content: bytes, embed_outside: bool = False) -> str:
    """Why a report does not carry a data file. Empty if it does."""
    if len(content) > _LARGEST_EMBEDDED:
        return f"is larger than {_LARGEST_EMBEDDED // MEGABYTE} MB"
    # A received case could name any file on this machine, and its report is then sent back.
    if isinstance(content, OutsideFile) and not embed_outside:
        return "lies outside the case's folder"
    return ""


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
