"""Names: their spellings, and the parts that a code book prints."""

import re
from dataclasses import dataclass
from functools import cache

GREEK = {
    "alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "epsilon": "ε", "zeta": "ζ", "eta": "η",
    "theta": "θ", "iota": "ι", "kappa": "κ", "lambda": "λ", "mu": "μ", "nu": "ν", "xi": "ξ", "pi": "π",
    "rho": "ρ", "sigma": "σ", "tau": "τ", "upsilon": "υ", "phi": "φ", "chi": "χ", "psi": "ψ", "omega": "ω",
    "Gamma": "Γ", "Delta": "Δ", "Theta": "Θ", "Lambda": "Λ", "Xi": "Ξ", "Pi": "Π", "Sigma": "Σ",
    "Phi": "Φ", "Psi": "Ψ", "Omega": "Ω",
}  # fmt: skip
GREEK_WORDS = {letter: word for word, letter in GREEK.items()}

_LETTERS = "A-Za-z" + "".join(GREEK_WORDS)
NAME_PATTERN = rf"[{_LETTERS}][{_LETTERS}0-9]*(?:'{{1,2}}[{_LETTERS}0-9]*)?(?:_[{_LETTERS}0-9]+)*'?"
CELL_PATTERN = rf"{NAME_PATTERN}(?:\[\d{{1,4}}\])?"
"""A name, or one row of a table's column: R[2]."""


@cache
def canonical(name: str) -> str:
    """One spelling for names that print alike: γ is gamma, φM_n is phi_M_n, f'm and f_m' are f'_m."""
    name, bracket, row = name.partition("[")
    primes = "'" * name.count("'")
    head, *subscripts = re.sub(r"'+(?=[^_'])", "_", name).replace("'", "").split("_")
    if head[:1] in GREEK_WORDS:
        subscripts = [head[1:], *subscripts] if head[1:] else subscripts
        head = GREEK_WORDS[head[0]]
    return "_".join([head + primes, *subscripts]) + bracket + row


def cell_name(column: str, row: int) -> str:
    return f"{column}[{row}]"


@dataclass(frozen=True)
class NameParts:
    prefix: str
    """The φ of φMn, or nothing."""
    base: str
    primes: int
    subscript: str


@cache
def split_name(name: str) -> NameParts:
    """Greek comes back as its letter. A subscript stays as typed: the mu of epsilon_mu is not Greek."""
    name, _, row = name.rstrip("]").partition("[")
    head, *subscripts = name.replace("'", "").split("_")
    prefix = ""
    if head == "phi" and len(subscripts) > 1 and re.fullmatch("[A-Zf]", subscripts[0]):
        prefix, head, subscripts = GREEK[head], subscripts[0], subscripts[1:]
    subscript = ",".join([*subscripts, row] if row else subscripts)
    return NameParts(prefix, GREEK.get(head, head), name.count("'"), subscript)
