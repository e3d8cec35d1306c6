"""The API reference: exactly the names in each package's `__all__`, from their docstrings."""

import inspect
import pkgutil
import re
from collections.abc import Iterator, Mapping
from enum import EnumMeta
from functools import cached_property
from importlib import import_module
from types import ModuleType
from typing import Any

from pydantic import BaseModel

# Methods by which the library's parts work together. They are neither documented nor promised.
_MACHINERY = {
    "fracrel.cases": "entries_markup headline place refusal units warnings_markup",
    "fracrel.inputs": "inputs leaves with_values",
    "fracrel.mechanics": (
        "broken "
        "cut_short extremes first global_bending_weights grown grows_freely has_length kinks "
        "magnified membrane_stresses prescribed_length reach room secondary_factors_at settled "
        "stages times wall_limit pieces wetted compresses has_residual modulus plastic_strain "
        "positive primary reaches_proof_strain strengths tensile_curve worthless"
    ),
    "fracrel.reliability": "call correlated every lowest margin resample warned",
}


def public_packages() -> list[ModuleType]:
    root = import_module("fracrel")
    found = pkgutil.walk_packages(root.__path__, "fracrel.")
    packages = [root, *(import_module(module.name) for module in found if module.ispkg)]
    return [package for package in packages if getattr(package, "__all__", ())]


def public_members(owner: type) -> Iterator[tuple[str, Any]]:
    """The methods and properties that a class has from fracrel, and not from a library."""
    for name in dir(owner):
        home = next((base for base in owner.__mro__ if name in vars(base)), object)
        package = ".".join(home.__module__.split(".")[:2])
        hidden = name.startswith(("_", "model_")) or name in _MACHINERY.get(package, "").split()
        if package.startswith("fracrel") and not hidden:
            member = vars(home)[name]
            if isinstance(member, property | cached_property):
                yield name, member
            elif inspect.isroutine(member):
                yield name, getattr(owner, name)


def call_form(target: Any) -> str:
    """The arguments and defaults of a function or class; empty for anything else."""
    maker = target
    if inspect.isclass(target):
        maker = target.__new__ if issubclass(target, tuple) else target.__init__
    if not (callable(maker) and inspect.isroutine(maker)) or isinstance(target, type(BaseModel)):
        return ""
    parameters = [
        parameter.replace(annotation=parameter.empty)
        for parameter in inspect.signature(target).parameters.values()
        if parameter.name != "self"
    ]
    return re.sub(r"<function (\w+) at \w+>", r"\1", str(inspect.Signature(parameters)))


def api_page() -> str:
    parts = [
        "# Python",
        "These names are public, and a later release will not break them. All others may change. "
        "Unless a function says otherwise, it works in N, mm, MPa and N/mm^1.5, and over arrays.",
    ]
    described: dict[int, str] = {}
    for package in public_packages():
        parts += [f"## {package.__name__}", _prose(package)]
        for name in package.__all__:
            target = getattr(package, name)
            home = described.setdefault(id(target), package.__name__)
            if home == package.__name__:
                parts += _entry(name, target)
            else:
                parts.append(f"`{name}` is the same as `{home}.{name}`.")
    return "\n\n".join(parts) + "\n"


def _entry(name: str, target: Any) -> list[str]:
    parts = [f"### `{name}`"]
    if not callable(target):
        keys = ", ".join(f"`{key}`" for key in target) if isinstance(target, Mapping) else ""
        return [*parts, f"A mapping with the keys {keys}." if keys else "A constant."]
    if isinstance(target, EnumMeta):
        return [*parts, _prose(target)]
    if form := call_form(target):
        parts.append(f"```text\n{name}{form}\n```")
    parts.append(_prose(target))
    if inspect.isclass(target):
        exported = _exported_names()
        bases = [base for base in target.__mro__[1:] if base.__name__ in exported][:1]
        parts += [f"It has all that `{base.__name__}` has." for base in bases]
        parts.append(
            "\n".join(
                f"- `.{member}{call_form(value)}` {' '.join(_prose(value).split())}"
                for member, value in public_members(target)
                if not any(hasattr(base, member) for base in bases)
            )
        )
    return parts


def _exported_names() -> set[str]:
    return {name for package in public_packages() for name in package.__all__}


def _prose(target: Any) -> str:
    """A NumPy-style docstring as Markdown."""
    text, _, example = (inspect.getdoc(target) or "").partition("Examples\n--------\n")
    pieces = re.split(r"(`[^`]*`)", text)
    text = "".join(p if p.startswith("`") else re.sub(r"[*_$<\[\]]", r"\\\g<0>", p) for p in pieces)
    text = re.sub(r"^(\w[\w ]*)\n-{3,}$", r"*\1*\n", text, flags=re.MULTILINE)
    text = re.sub(r"^(\w+Error)\n +", r"\1 : ", text, flags=re.MULTILINE)
    text = re.sub(r"^([\w\\, ]+) : ", r"- **\1**: ", text, flags=re.MULTILINE)
    return f"{text}*Example*\n\n```pycon\n{example}\n```" if example else text
