"""The API reference: exactly the names in each package's `__all__`, from their docstrings."""

import inspect
import pkgutil
import re
import textwrap
from collections.abc import Iterator, Mapping
from enum import EnumMeta
from functools import cached_property
from importlib import import_module
from types import ModuleType
from typing import Any

from pydantic import BaseModel

from fracrel._base.markup import markdown_table

# Methods by which the library's parts work together. They are neither documented nor promised.
_MACHINERY = {
    "fracrel.cases": "entries_markup headline place refusal units warnings_markup",
    "fracrel.inputs": "inputs leaves with_values",
    "fracrel.mechanics": (
        "broken checks_section exceeded_once "
        "cut_short extremes first global_bending_weights grown grows_freely has_length kinks "
        "magnified membrane_stresses prescribed_length reach room secondary_factors_at settled "
        "stages times wall_limit pieces wetted compresses has_residual modulus plastic_strain "
        "positive primary reaches_proof_strain secondary_factors strengths tensile_curve "
        "varies worthless"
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


def api_pages() -> dict[str, str]:
    """A page for each package, and one that lists them, by their paths without an ending."""
    packages = public_packages()
    homes: dict[int, str] = {}
    for package in packages:
        for name in package.__all__:
            homes.setdefault(id(getattr(package, name)), f"{package.__name__}.{name}")
    rows = [[f"[`{p.__name__}`](python/{p.__name__}.md)", _prose(p)] for p in packages]
    index = [
        "# Python",
        "The names on these pages are public, and a later release will not break them. All others "
        "may change. Unless a function says otherwise, it takes arrays and works in N, mm, MPa and "
        "N/mm^1.5.",
        markdown_table(["Package", "What it holds"], rows),
    ]
    pages = {f"python/{package.__name__}": _package_page(package, homes) for package in packages}
    return {name: "\n\n".join(parts) + "\n" for name, parts in {"python": index, **pages}.items()}


def _package_page(package: ModuleType, homes: Mapping[int, str]) -> list[str]:
    """`homes` has the full name under which each public object is described, by its id."""
    listed = ", ".join(_link(homes[id(getattr(package, name))]) for name in package.__all__)
    parts = [f"# `{package.__name__}`", _prose(package), listed]
    for name in package.__all__:
        target = getattr(package, name)
        if (home := homes[id(target)]) == f"{package.__name__}.{name}":
            parts += [f"({_anchor(home)})=", *_entry(name, target, homes)]
    return parts


def _anchor(full_name: str) -> str:
    # Sphinx ignores case, and a class and a function may differ in nothing else.
    return re.sub(r"[A-Z]", lambda capital: f"-{capital[0].lower()}", f"python-{full_name}")


def _link(full_name: str) -> str:
    return f"[`{full_name.rpartition('.')[2]}`](#{_anchor(full_name)})"


def _entry(name: str, target: Any, homes: Mapping[int, str]) -> list[str]:
    parts = [f"## `{name}`"]
    if not callable(target):
        keys = ", ".join(f"`{key}`" for key in target) if isinstance(target, Mapping) else ""
        return [*parts, f"A mapping with the keys {keys}." if keys else "A constant."]
    if isinstance(target, EnumMeta):
        return [*parts, _prose(target)]
    if form := call_form(target):
        parts.append(f"```text\n{name}{form}\n```")
    parts.append(_prose(target))
    if related := _types_named(target, homes):
        parts.append(f"See also {', '.join(map(_link, related))}.")
    if inspect.isclass(target):
        bases = [base for base in target.__mro__[1:] if id(base) in homes][:1]
        parts += [f"It inherits from {_link(homes[id(base)])}." for base in bases]
        members = [
            _member(member, value)
            for member, value in public_members(target)
            if not any(hasattr(base, member) for base in bases)
        ]
        parts += ["*Methods and properties*", *members] if members else []
    return parts


def _member(name: str, value: Any) -> str:
    words = textwrap.indent(_prose(value), "  ").lstrip()
    return f"- `.{name}{call_form(value)}`{': ' if words else ''}{words}"


def _types_named(target: Any, homes: Mapping[int, str]) -> list[str]:
    """The public classes in the annotations of a function."""
    if not inspect.isfunction(target):
        return []
    words = re.findall(r"\w+", str(inspect.get_annotations(target).values()))
    found = (inspect.unwrap(target).__globals__.get(word) for word in dict.fromkeys(words))
    return [homes[id(each)] for each in found if inspect.isclass(each) and id(each) in homes]


def _prose(target: Any) -> str:
    """A NumPy-style docstring as Markdown."""
    text, _, example = (inspect.getdoc(target) or "").partition("Examples\n--------\n")
    pieces = re.split(r"(`[^`]*`)", text)
    text = "".join(p if p.startswith("`") else re.sub(r"[*_$<\[\]]", r"\\\g<0>", p) for p in pieces)
    text = re.sub(r"^(\w[\w ]*)\n-{3,}$", r"*\1*\n", text, flags=re.MULTILINE)
    text = re.sub(r"^(\w+Error)\n +", r"\1 : ", text, flags=re.MULTILINE)
    text = re.sub(r"^([\w\\, ]+) : ", r"- **\1**: ", text, flags=re.MULTILINE)
    return f"{text}*Example*\n\n```pycon\n{example}\n```" if example else text
