"""All that a user's program or case file may rely on, as facts about each public name.

`python -m tests.contract.surface` records it in surface.json.
"""

import dataclasses
import inspect
import json
import sys
from collections import defaultdict
from enum import Enum
from functools import cache
from pathlib import Path

import typer

import fracrel
from fracrel.assessments.catalogue import find_kind, kind_names
from fracrel.cli.commands import commands
from fracrel.inputs.faults import as_typed
from fracrel.inputs.shape import fields_of
from fracrel.inputs.units import DIMENSIONS
from fracrel.reporting.book_pages.api import call_form, public_members, public_packages

RECORD = Path(__file__).with_name("surface.json")
STORED = Path(__file__).with_name("format_1")
REQUIRES = "requires "


def call_facts(target):
    if not call_form(target):
        return
    parameters = [p for p in inspect.signature(target).parameters.values() if p.name != "self"]
    for position, parameter in enumerate(parameters):
        name, default = parameter.name, parameter.default
        yield f"takes {name}"
        if parameter.kind is parameter.POSITIONAL_OR_KEYWORD:
            yield f"{name} at {position}"
        if default is not parameter.empty:
            if isinstance(default, bool | int | float | str):
                yield f"{name} = {default!r}"
        elif parameter.kind not in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD):
            yield REQUIRES + name


def attributes(owner):
    if dataclasses.is_dataclass(owner):
        return [field.name for field in dataclasses.fields(owner)]
    return owner.__members__ if issubclass(owner, Enum) else getattr(owner, "_fields", ())


def python_names():
    for package in public_packages():
        for name in package.__all__:
            target, path = getattr(package, name), f"python {package.__name__}.{name}"
            yield path, call_facts(target)
            if inspect.isclass(target):
                yield path, (f"has {a}" for a in attributes(target) if not a.startswith("_"))
                for member, value in public_members(target):
                    yield f"{path}.{member}", call_facts(value)


def command_flags():
    root = typer.main.get_command(commands)
    for name, command in {"": root, **root.commands}.items():
        path = f"command fracrel {name}".strip()
        for position, parameter in enumerate(command.params):
            is_option = parameter.param_type_name == "option"
            flags = parameter.opts + parameter.secondary_opts if is_option else [f"#{position + 1}"]
            yield path, flags + [REQUIRES + flags[0]] * parameter.required


def sections(model, path=""):
    """Each section at or below `model`, by its path and the words that select it."""
    yield path, model
    for name, shape in fields_of(model).items():
        variants = (shape.item or shape).sections
        for variant in variants:
            tags = [f for f in fields_of(variant).values() if f.words] if len(variants) > 1 else []
            word = next(iter(min(tags, key=lambda f: len(f.words)).words.values())) if tags else ""
            yield from sections(variant, f"{path}.{name}".lstrip(".") + f"({word})" * bool(word))


def case_keys():
    for kind in kind_names():
        homes = {}
        for place, section in sections(find_kind(kind).model):
            path = f"case {kind} {place}".strip()
            if homes.setdefault(section, place) != place:
                yield path, [f"as {homes[section]}"]
                continue
            for key, shape in fields_of(section).items():
                field = section.model_fields[key]
                yield path, [key, *(f"{key} takes {word}" for word in shape.words.values())]
                if field.is_required():
                    yield path, [REQUIRES + key]
                elif field.default not in (None, "", (), {}, []):
                    yield path, [f"{key} = {as_typed(field.default)}"]
    for dimension in DIMENSIONS:
        yield f"units {dimension.name}", dimension.units


@cache
def result_of(case_file):
    return fracrel.assess(case_file).to_dict()


def keys_in(results):
    """Each key, and each column of a table as table.column."""
    for key, value in results.items():
        yield key
        if isinstance(value, list) and value and isinstance(value[0], dict):
            yield from (f"{key}.{column}" for column in value[0])


def result_keys():
    for case_file in sorted(STORED.glob("*.toml")):
        result = result_of(case_file)
        yield "result", [*result, *(f"provenance.{key}" for key in result["provenance"])]
        yield f"result {result['kind']}", keys_in(result["results"])


def current():
    surface = defaultdict(set)
    for source in (python_names, command_flags, case_keys, result_keys):
        for name, facts in source():
            surface[name].update(facts)
    return dict(surface)


def recorded():
    return {name: set(facts) for name, facts in json.loads(RECORD.read_text("utf-8")).items()}


def spelled_out(surface):
    """With each section that is recorded "as" another given that one's facts, and its parts'."""
    whole = dict(surface)
    waiting = [name for name in whole if name.startswith("case ")]
    while waiting:
        name = waiting.pop()
        if same := next((fact[3:] for fact in whole[name] if fact.startswith("as ")), None):
            home = " ".join([*name.split()[:2], same])
            parts = {
                name + n[len(home) :]: surface[n] for n in surface if f"{n}.".startswith(f"{home}.")
            }
            whole |= parts
            waiting += parts
    return whole


def breaks(old, new):
    """What would stop a program or case that worked with `old` from working with `new`."""
    found, old, new = [], spelled_out(old), spelled_out(new)
    for name, facts in old.items():
        if name not in new:
            found.append(f"{name} is gone")
            continue
        found += [f"{name} lost: {f}" for f in facts - new[name] if not f.startswith(REQUIRES)]
        found += [f"{name} now {f}" for f in new[name] - facts if f.startswith(REQUIRES)]
    return sorted(found)


if __name__ == "__main__":
    surface = current()
    if broken := breaks(recorded(), surface):
        sys.exit("Nothing was recorded. These break a release:\n" + "\n".join(broken))
    lines = (f"{json.dumps(name)}: {json.dumps(sorted(surface[name]))}" for name in sorted(surface))
    RECORD.write_text("{\n" + ",\n".join(lines) + "\n}\n", "utf-8")
