"""A citation, and how it reads."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Reference:
    """A place in a standard, or the user's own reference."""

    edition: str | None
    section: str | None = None
    """With the branch's letter where the standard has one: 6.5.2(a)."""
    equation: str | None = None
    table: str | None = None
    # Out of the repr, which the fingerprint is taken from: a set's order changes from run to run.
    unconfirmed: frozenset[str] = field(default=frozenset(), repr=False)
    """Which of "section", "equation", "table", "combination" and "formula" no publication confirms."""
    sources: tuple[str, ...] = ()
    clause: str | None = None
    """The library's name for the provision; None for the user's own reference, which is never vouched for."""
    combination: str | None = None
    """A load combination's own label."""
    office: str = ""
    """Who confirmed or corrected it in an office file."""
    title: str = field(default="", compare=False, repr=False)
    """The clause's."""

    @property
    def confirmed(self) -> bool | None:
        return not self.unconfirmed if self.clause else None

    def lines(self, sheet_edition: str | None) -> list[str]:
        """The citation in full, with a dagger on each part that is not confirmed."""
        is_value = not self.edition or (self.table and not self.equation)
        doubt = ["value†" if is_value else "formula†"] * ("formula" in self.unconfirmed)
        return [*self._numbers(sheet_edition), *doubt, *self._confirmer()]

    def brief(self, sheet_edition: str | None) -> list[str]:
        """As on a sheet, where a double dagger at the end marks a formula or value that is not confirmed."""
        parts = self._numbers(sheet_edition)
        if "formula" in self.unconfirmed:
            parts = [*parts[:-1], parts[-1] + "‡"] if parts else ["Standard data‡"]
        return [*parts, *self._confirmer()]

    def _numbers(self, sheet_edition: str | None) -> list[str]:
        if self.clause is None:
            text = self.section or ""
            other_edition = [self.edition] if self.edition and self.edition != sheet_edition else []
            return [*other_edition, "§" + text if text[:1].isdigit() else text]
        numbers = {
            "section": self.section and ("Ch. " if self.section.isdigit() else "§") + self.section,
            "equation": self.equation and f"Eq. ({self.equation})",
            "table": self.table and f"Table {self.table}",
            "combination": self.combination and f"Comb. {self.combination}",
        }
        parts = [text + "†" * (part in self.unconfirmed) for part, text in numbers.items() if text]
        is_named = self.edition != sheet_edition or not parts
        return [self.edition, *parts] if self.edition and is_named else parts

    def _confirmer(self) -> list[str]:
        return [f"confirmed by {self.office}"] if self.office else []
