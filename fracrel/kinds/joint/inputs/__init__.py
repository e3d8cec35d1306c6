"""The inputs of a joint: one fatigue case, and the sites at which it applies."""

from typing import Annotated, Literal, Self

from pydantic import PrivateAttr, model_validator

from fracrel._base.arrays import floats
from fracrel._base.errors import InputError, suggest
from fracrel.inputs.conditions import when
from fracrel.inputs.data_file import DataFile
from fracrel.inputs.faults import Fault
from fracrel.inputs.fields import About, Number, Value, default
from fracrel.inputs.section import Section
from fracrel.inputs.units import STRESS
from fracrel.kinds.joint.inputs.sites import (
    GEOMETRY_FIELDS,
    Names,
    Site,
    hot_spot_sites,
    read_sites,
    split_names,
)
from fracrel.reliability import Distribution
from fracrel.sections.growth.laws import FittedLaw
from fracrel.sections.growth.model import without_peening
from fracrel.sections.life.inputs import LifeCase, LifeSettings
from fracrel.sections.neighbours.forms import form_of, wall_thickness
from fracrel.sections.neighbours.layout import found_flaws
from fracrel.sections.sn.loading import SnLoading
from fracrel.sections.tubular_joint import TubularJoint

MOST_SITES, MOST_COPIES = 20_000, 200_000


class JointLoading(SnLoading):
    nominal_ranges: Annotated[
        tuple[Annotated[Value, Number(STRESS, "Nominal range")], ...],
        About(
            "Nominal ranges",
            help="The nominal stress range of each load case, with its sign. The load cases rise "
            "and fall together, and each site multiplies them by its SCFs.",
            replaces="stress_range",
        ),
    ] = ()


class Strategy(Section):
    name: Annotated[str, About("Strategy")]
    sites: Annotated[
        Names, About("Sites to peen", help='Their names with commas between, or "all".')
    ]


class JointSettings(LifeSettings):
    shared: Annotated[
        Names,
        About(
            "Inputs that all sites share",
            help="Each takes one value for the whole joint, and not one for each site. It is "
            'safer to share none. In a case file, name paths or sections: "growth, loading".',
            names="random inputs",
        ),
    ] = ""


class JointCase(LifeCase):
    kind: Literal["joint"]
    loading: Annotated[JointLoading, About("Loading")] = default({})
    sites: Annotated[tuple[Site, ...], About("Crack sites", first=True)] = ()
    sites_file: Annotated[
        DataFile | None,
        About(
            "Table of sites",
            help="A file with a row for each site, whose columns are named after its keys.",
            replaces="sites",
        ),
    ] = None
    tubular_joint: Annotated[
        TubularJoint | None,
        About(
            "Tubular joint",
            help="Give this in place of sites. Its dimensions then set the 16 hot spots.",
            replaces="sites",
        ),
    ] = None
    strategies: Annotated[
        tuple[Strategy, ...],
        About(
            "Treatment strategies",
            help="If you give none, peening the worst site is compared with peening them all.",
            applies=when("peening"),
        ),
    ] = ()
    assessment: Annotated[JointSettings, About("Assessment")] = default({})

    _sites: tuple[Site, ...] = PrivateAttr(default=())

    @property
    def all_sites(self) -> tuple[Site, ...]:
        return self._sites

    @property
    def shared_inputs(self) -> list[str]:
        """The random inputs that take one value in the whole joint."""
        names = [*split_names(self.assessment.shared), "assessment"]
        return [path for path in self.random_inputs() if any(_under(path, n) for n in names)]

    def random_inputs(self) -> dict[str, Distribution]:
        # A site is never random, and reading thousands of them for each site would be slow.
        return Section.random_inputs(self.model_copy(update={"sites": ()}))

    def hot_spot_range(self, site: Site) -> Value | None:
        """Given, or built from the nominal ranges (Walbridge and Nussbaumer, 2007, eq. 23)."""
        if site.stress_range is not None or not self.loading.nominal_ranges:
            return site.stress_range
        parts = zip(self.loading.nominal_ranges, site.scfs, strict=True)
        return Value(floats(sum(nominal.value * scf.value for nominal, scf in parts)))

    def at(self, site: Site, *, peened: bool) -> Self:
        """The fatigue case of one site."""
        # A neighbour in another form may have no weld toe.
        names = (name for name in GEOMETRY_FIELDS if name in type(self.geometry).model_fields)
        given = {f"geometry.{name}": getattr(site, name) for name in names}
        given["loading.degree_of_bending"] = site.degree_of_bending
        given["loading.stress_range"] = stress_range = self.hot_spot_range(site)
        values = {path: value.value for path, value in given.items() if value is not None}
        if stress_range is None:
            values["loading.scf"] = self.loading.scf.value * site.scfs[0].value
        if self.sn_curve and site.thickness:
            values["sn_curve.thickness"] = site.thickness.value
        law = self.growth.at(site.id) if isinstance(self.growth, FittedLaw) else self.growth
        alone = {"sites": (), "strategies": (), "tubular_joint": None, "growth": law}
        own = self.model_copy(update=alone).with_values(values)
        return own if peened else without_peening(own)

    def cracks(self, *, treated: bool = False) -> list[Self]:
        return [self.at(x, peened=x.peened or (treated and x.treatable)) for x in self._sites]

    @property
    def is_one_new_crack(self) -> bool:
        return False

    def peened_by_strategy(self, worst: int) -> list[tuple[str, list[int]]]:
        """Names, and the sites that are then peened. The joint as it stands comes first."""
        sites = self.all_sites
        built = [index for index, site in enumerate(sites) if site.peened]
        chosen = [(strategy.name, self._sites_of(strategy)) for strategy in self.strategies]
        if self.peening is not None and not chosen:
            treatable = [index for index, site in enumerate(sites) if site.treatable]
            chosen = [("Peen the worst site", [worst])] if worst in treatable else []
            chosen.append(("Peen all sites", treatable))
        return [("As it stands", built), *((name, sorted({*built, *own})) for name, own in chosen)]

    def _sites_of(self, strategy: Strategy) -> list[int]:
        """The indices of the sites that it peens."""
        names, sites = split_names(strategy.sites), enumerate(self._sites)
        return [i for i, site in sites if site.id in names or (names == ["all"] and site.treatable)]

    def _check_source(self) -> None:
        loading = self.loading
        if loading.bending_range:
            raise Fault("loading.bending_range", "is not for a joint. Give degree_of_bending.")
        if loading.nominal_ranges and loading.sources:
            raise Fault("loading.nominal_ranges", f"cannot stand beside {loading.sources[0]}.")

    @model_validator(mode="after")
    def _sites_fit(self) -> Self:
        if sum(map(bool, (self.sites, self.sites_file, self.tubular_joint))) != 1:
            ways = "as [[sites]], as sites_file or as [tubular_joint]"
            raise Fault("sites", f"must be given once: {ways}.")
        try:
            self._sites = read_sites(self.sites_file) if self.sites_file else self.sites
        except InputError as error:
            raise Fault("sites_file", f"cannot be used. {error}") from None
        if self.tubular_joint:
            self._check_tubular_joint(self.tubular_joint)
            self._sites = hot_spot_sites(self.tubular_joint)
        if not self._sites:
            raise Fault("sites_file", "lists no site. Add a row for each.")
        if len(self._sites) > MOST_SITES or sum(site.count for site in self._sites) > MOST_COPIES:
            limits = f"{MOST_SITES:,} sites, or {MOST_COPIES:,} with those alike"
            key = "sites_file" if self.sites_file else "sites"
            raise Fault(key, f"has more than {limits}. Divide the structure into several joints.")
        earlier: set[str] = set()
        for index, site in enumerate(self._sites):
            try:
                self._check_site(site, earlier)
                earlier.add(site.id)
            except Fault as fault:
                if not self.sites:
                    source = "sites_file" if self.sites_file else "tubular_joint"
                    raise Fault(source, f"at site {site.id}: {fault.key} {fault}") from None
                raise Fault(f"sites.{index}.{fault.key}", str(fault)) from None
        self._check_strategies()
        self._check_shared()
        return self

    def _check_tubular_joint(self, joint: TubularJoint) -> None:
        if self.loading.nominal_ranges:
            fix = "Remove it, and give tubular_joint.ranges."
            raise Fault("loading.nominal_ranges", f"is for sites with SCFs of their own. {fix}")
        joint.check_loading(self.loading)
        for path in joint.random_inputs():
            fix = "Give one value, and its scatter as uncertainty.load or uncertainty.scf."
            raise Fault(f"tubular_joint.{path}", f"cannot be random, since it sets a site. {fix}")

    def _check_site(self, site: Site, earlier: set[str]) -> None:
        if site.id in earlier or "," in site.id or site.id.strip() in ("", "all"):
            raise Fault("id", 'must differ from the others and from "all", and have no comma.')
        loading = self.loading
        wanted = len(loading.nominal_ranges) or len(loading.sources)
        if site.stress_range and (site.scfs or loading.sources):
            raise Fault(
                "stress_range", "would leave the SCFs or the loading unused. Give scfs alone."
            )
        if not site.stress_range and not wanted:
            raise Fault("stress_range", "is missing. Give it, or scfs and loading.nominal_ranges.")
        if not site.stress_range and len(site.scfs) != wanted:
            raise Fault("scfs", f"must list {wanted}: one for each stress in the loading.")
        if site.peened and self.peening is None:
            raise Fault("peened", "needs a [peening] section. Add one.")
        if site.degree_of_bending and not self.geometry.takes_bending:
            raise Fault("degree_of_bending", f"has no solution for {self.geometry.type}.")
        random = self.random_inputs()
        for name in (*GEOMETRY_FIELDS, "degree_of_bending"):
            if getattr(site, name) is None:
                continue
            path = f"{'geometry' if name in GEOMETRY_FIELDS else 'loading'}.{name}"
            if name in GEOMETRY_FIELDS and getattr(self.geometry, name, None) is None:
                raise Fault(name, f"replaces {path}, which the case does not have. Add it there.")
            if path in random:
                raise Fault(
                    name, f"would replace the random {path}. Use [uncertainty] for scatter."
                )
        own = self.at(site, peened=False)
        own.geometry.check_body()
        if own.sn_curve:
            own.sn_curve.check_wall(own.sn_wall)
        if own.geometry.build().no_section:
            raise Fault("thickness", "leaves no section beside the flaw. Give a larger one.")
        if self.neighbours and site.thickness:
            self._check_other_wall(own)

    def _check_other_wall(self, own: Self) -> None:
        """The flaws take their forms once, for every site."""
        walls = [wall_thickness(case.geometry) for case in (self, own)]
        if walls[0] == walls[1] or form_of(self.geometry) == "through":
            return
        far = any(flaw.faces_reached(min(walls, key=float))[1] for flaw in found_flaws(self))
        if far or any(flaw.face == "opposite" for flaw in self.neighbours):
            raise Fault(
                "thickness",
                "would move a neighbour that is at the opposite face, or measured from it. Assess "
                "the sites of each wall as a joint of their own.",
            )

    def _check_strategies(self) -> None:
        treatable = [site.id for site in self._sites if site.treatable or site.peened]
        for index, strategy in enumerate(self.strategies):
            if self.peening is None:
                raise Fault("strategies", "need a [peening] section. Add one.")
            for name in split_names(strategy.sites):
                if name not in treatable and strategy.sites.strip() != "all":
                    fault = f'names "{name}", which is not a site that can be peened.'
                    raise Fault(f"strategies.{index}.sites", f"{fault} {suggest(name, treatable)}")

    def _check_shared(self) -> None:
        paths = [*self.random_inputs(), *["growth.c"] * self.is_calibrated]
        for name in split_names(self.assessment.shared):
            if not any(_under(path, name) for path in paths):
                fix = suggest(name, paths) if paths else "Remove it."
                raise Fault("assessment.shared", f'names "{name}", which is not random. {fix}')
        shared = self.shared_inputs
        for first, second in self.correlation:
            if (first in shared) != (second in shared):
                fix = f"Share both of {first} and {second}, or neither."
                raise Fault("assessment.shared", f"splits a correlated pair. {fix}")


def _under(path: str, name: str) -> bool:
    return f"{path}.".startswith(f"{name}.")
