"""Live panels for every kind of assessment and for a register, and explorers."""

from fracrel.widgets.explorers import explorer
from fracrel.widgets.explorers.base import Explorer
from fracrel.widgets.panels import Panel, panel
from fracrel.widgets.register.page import RegisterPanel, register_panel

__all__ = ["Explorer", "Panel", "RegisterPanel", "explorer", "panel", "register_panel"]
