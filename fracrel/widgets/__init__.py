"""Live panels for every kind of assessment, and explorers for the publications."""

from fracrel.widgets.explorers import explorer
from fracrel.widgets.explorers.base import Explorer
from fracrel.widgets.panels import Panel, panel

__all__ = ["Explorer", "Panel", "explorer", "panel"]
