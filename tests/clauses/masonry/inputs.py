"""Shorthand for the masonry cases. Expected values are plain arithmetic in pounds and inches."""

from tests.clauses.harness import Case

E92, E05, E11, E16, E22 = ("MSJC-92",), ("MSJC-05",), ("TMS402-11",), ("TMS402-16",), ("TMS402-22",)
TO_11, TO_16, FROM_11, FROM_16 = E05 + E11, E05 + E11 + E16, E11 + E16 + E22, E16 + E22
FROM_05 = E05 + FROM_11


def written(**inputs) -> str:
    """f_m and f_g stand for f'_m and f'_g, and a word is a choice."""
    primed = {"f_m": "f'_m", "f_g": "f'_g"}
    return ", ".join(
        f"{primed.get(name, name)} = " + (f'"{value}"' if str(value)[0].isalpha() else str(value))
        for name, value in inputs.items()
    )


def given(topic: str, **common):
    """Makes cases that share inputs. Every edition gets the same ones, as when a sheet is rerun."""

    def case(name, expected, unit="", editions=(), **changed) -> Case:
        return Case(f"{topic}.{name}", written(**common | changed), expected, unit, editions)

    return case
