"""Each check under every combination: the governing one is worked in full, and a table gives the rest."""

from collections.abc import Callable, Mapping, Sequence

from sympy import Symbol

from calcdoc.errors import CalcError, listed, located
from calcdoc.formula.values import Value
from calcdoc.loads.combination import Combination
from calcdoc.loads.fields import Component
from calcdoc.record import Listing, Ratio, combination_in_words
from calcdoc.worksheet.base import Verdict, Worksheet, literal

Work = Callable[[Worksheet, Combination], None]
"""The steps and checks under one combination, whose forces are on the sheet already."""
Screened = dict[str, dict[int, Verdict]]
"""By check, then by the index of the combination."""
_MOST_ROWS = 24


class Envelope:
    def __init__(
        self, w: Worksheet, combinations: Sequence[Combination], forces: Mapping[str, Component]
    ) -> None:
        """`forces` gives each combined force its name on the sheet: {"P_u": AXIAL, ...}."""
        self.w, self.components = w, forces
        self.combinations = combinations
        numbers = w.screening()
        self.forces = [
            {name: each.force(part.key, numbers) for name, part in forces.items()} for each in combinations
        ]
        """By combination, each force's value."""
        self.verdicts: Screened = {}
        self.governing: dict[str, int] = {}

    def screen(self, work: Work, uses: Sequence[str] | None = None) -> Screened:
        """The verdicts of `work` under every combination, with nothing printed or kept."""
        numbers = self.w.screening()
        found: Screened = {}
        for index, combination in enumerate(self.combinations):
            trial = numbers.screening()
            trial.values.update(self.forces[index])
            try:
                work(trial, combination)
            except CalcError:
                # The printed path words the cause better.
                with located(None, prefix=f"under {combination.label}, "):
                    if self.w.prints:
                        self._write("", index, work, uses, None)
                    raise
            for verdict in trial.verdicts:
                found.setdefault(verdict.name, {})[index] = verdict
        return found

    def govern(
        self, heading: str, work: Work, uses: Sequence[str] | None = None, screened: Screened | None = None
    ) -> None:
        """Work each check of `work` under its worst combination. `uses` names the forces that it reads.

        `work` may leave a check out under combinations that it does not apply to. `screened` saves
        screening it again.
        """
        found = screened or self.screen(work, uses)
        checks_by_index: dict[int, list[str]] = {}
        for name, verdicts in found.items():
            # Of equals, one that is worked already; else the first, which has no load absent.
            index = max(
                verdicts, key=lambda index: (verdicts[index].severity, index in checks_by_index, -index)
            )
            checks_by_index.setdefault(index, []).append(name)
            self.verdicts[name], self.governing[name] = verdicts, index
        if not self.w.prints:
            for index, names in checks_by_index.items():
                label = self.combinations[index].label
                self.w.verdicts += [found[name][index]._replace(combination=label) for name in names]
            return
        if heading and found:
            self.w.heading(heading)
        for index, names in checks_by_index.items():
            combination = self.combinations[index]
            of = f" {listed(names, 'and')}" if len(checks_by_index) > 1 or not heading else ""
            source = f" Forces from {combination.source}." if combination.source else ""
            self.w.text(
                literal(f"Combination {combination_in_words(combination.label)} governs{of}.{source}")
            )
            first = len(self.w.verdicts)
            self._write(names[0], index, work, uses, names)
            # Should rounding lead the printed lines another way, a check must not vanish from the sheet.
            if lost := set(names) - {verdict.name for verdict in self.w.verdicts[first:]}:
                raise CalcError(
                    f"under {combination.label}, {listed(sorted(lost), 'and')} could not be worked"
                )

    def _write(
        self, case: str, index: int, work: Work, uses: Sequence[str] | None, only: list[str] | None
    ) -> None:
        combination = self.combinations[index]
        with self.w.case(case, combination.label, only):
            for place, name in enumerate(self.components if uses is None else uses):
                combination.write(self.w, name, self.components[name], cite=place == 0)
            work(self.w, combination)

    def table(self, heading: str = "All combinations") -> None:
        """A row for each combination that governs, and for the worst variant of each other that matters."""
        if not self.w.prints or len(self.combinations) < 2 or not self.verdicts:
            return
        worst_of_group: dict[str, int] = {}
        for index in sorted(range(len(self.combinations)), key=self._severity, reverse=True):
            worst_of_group.setdefault(self.combinations[index].group, index)
        telling = [index for index in worst_of_group.values() if self._is_telling(index)]
        shown = sorted({*self.governing.values(), *telling[:_MOST_ROWS]})
        title = "Ratios; bold governs."
        if len(shown) < len(self.combinations):
            forms = "" if self.combinations[0].factored else ", with reversed and absent loads"
            title += f" The worst of {len(self.combinations)} checked{forms}."
        # A check that applies under only one of them has nothing to compare.
        checks = [name for name, verdicts in self.verdicts.items() if len(verdicts.keys() & shown) > 1]
        checks = checks or list(self.verdicts)
        if heading:
            self.w.heading(heading)
        self.w.listing(
            lambda: Listing(title, self._heads(checks), tuple(self._row(index, checks) for index in shown))
        )

    def _severity(self, index: int) -> tuple[bool, list[tuple[bool, float, float]]]:
        severities = (verdicts[index].severity for verdicts in self.verdicts.values() if index in verdicts)
        return index in self.governing.values(), sorted(severities, reverse=True)

    def _is_telling(self, index: int) -> bool:
        """Whether it fails a check or loads most of them, as gravity alone does not on a shear wall."""
        found = [verdicts[index] for verdicts in self.verdicts.values() if index in verdicts]
        loaded = sum(verdict.demand != 0 for verdict in found)
        return 2 * loaded >= len(self.verdicts) or not all(verdict.ok for verdict in found)

    def _shown_forces(self) -> list[str]:
        return [name for name in self.components if any(forces[name] for forces in self.forces)]

    def _heads(self, checks: Sequence[str]) -> tuple[str | Symbol, ...]:
        names = (name[:1].upper() + name[1:] for name in checks)
        return ("Combination", *map(Symbol, self._shown_forces()), *names)

    def _row(self, index: int, checks: Sequence[str]) -> tuple[str | Value | Ratio, ...]:
        forces = (
            self.w.value(self.forces[index][name], self.components[name].unit)
            for name in self._shown_forces()
        )
        ratios = (
            Ratio(verdicts[index].ratio, verdicts[index].ok, self.governing[name] == index)
            if index in verdicts
            else ""
            for name, verdicts in self.verdicts.items()
            if name in checks
        )
        return (self.combinations[index].label, *forces, *ratios)
