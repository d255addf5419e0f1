"""The claims ledger: what the papers printed, set against what a lesson computes."""

from dataclasses import dataclass, field
from functools import cache
from html import escape
from typing import Any

import numpy as np
from IPython.display import display

from railemc.course._data import read_toml
from railemc.course._display import table_html
from railemc.course._locations import DATA

VERDICTS = {
    "reproduced": "follows from the paper's own inputs, to the precision printed; "
    "or, if it has no numbers, holds in our model",
    "calibrated": "agrees after fitting inputs that the paper does not give",
    "corrected": "the printed formula or number is a slip, and the right one is given",
    "differs": "recomputed, and does not agree",
    "not-checkable": "a measurement, or its inputs are lost",
}


class ClaimFailed(AssertionError):
    """A computed result that does not bear out the ledger's verdict."""


def _numbers(value: Any, digits: int) -> str:
    return " ".join(f"{float(f'{v:.{digits}g}') + 0.0:.{digits + 2}g}" for v in np.ravel(value))


@dataclass(frozen=True, kw_only=True)
class Check:
    """One printed quantity or statement. docs/authoring.md describes the fields."""

    label: str
    printed: float | list[float] | str
    unit: str = ""
    tolerance: float | None = None
    tolerance_percent: float | None = None
    low: float | None = None
    high: float | None = None
    residual: float | None = None
    reason: str = ""
    agrees: bool = True
    miss_percent: list[float] | None = None
    correction: bool = False

    def __post_init__(self) -> None:
        tolerances = (self.tolerance is not None) + (self.tolerance_percent is not None)
        rules = tolerances + self._bounded + (self.residual is not None)
        if rules > 1 or bool(tolerances) == isinstance(self.printed, str):
            raise ValueError(f"{self.label}: a number takes one tolerance; text at most one bound")
        if rules and not self.reason:
            raise ValueError(f"{self.label}: a tolerance or bound needs its reason")
        misses = not self.agrees and bool(tolerances or self._bounded)
        if misses != (self.miss_percent is not None):
            raise ValueError(f"{self.label}: miss_percent goes with a number that does not agree")

    @property
    def _bounded(self) -> bool:
        return self.low is not None or self.high is not None

    @property
    def quantity_text(self) -> str:
        return self.label + (f", {self.unit}" if self.unit else "")

    @property
    def printed_text(self) -> str:
        text = self.printed if isinstance(self.printed, str) else _numbers(self.printed, 6)
        return f"corrected: {text}" if self.correction else text

    @property
    def rule_text(self) -> str:
        """What agreement means here, and why."""
        if self.tolerance is not None:
            rule = f"±{self.tolerance:g}"
        elif self.tolerance_percent is not None:
            rule = f"±{self.tolerance_percent:g} %"
        elif self.residual is not None:
            rule = f"residual below {self.residual:g}"
        else:
            ends = {"at least": self.low, "at most": self.high}
            rule = ", ".join(f"{word} {end:g}" for word, end in ends.items() if end is not None)
        return ": ".join(filter(None, [rule, self.reason]))

    def compare(self, computed: Any) -> tuple[str, str, bool]:
        """The computed value as text, the outcome as text, and whether it is the expected one."""
        value, miss = np.asarray(computed), None
        if isinstance(self.printed, str) and not self._bounded and self.residual is None:
            if value.dtype != bool or value.size == 0:
                raise ClaimFailed(f"{self.label} needs True or False, got {computed!r}")
            agrees = bool(value.all())
            text = "holds" if agrees else "does not hold"
        else:
            kinds = "iuf" if self.residual is None else "iufc"
            if value.dtype.kind not in kinds or value.size == 0 or not np.isfinite(value).all():
                raise ClaimFailed(f"{self.label} needs finite real numbers, got {computed!r}")
            if self.residual is not None:
                worst = float(np.abs(value).max())
                agrees = worst <= self.residual
                text = "residual " + (f"< {self.residual:g}" if agrees else _numbers(worst, 2))
            else:
                agrees, miss = self._compare_numbers(value)
                text = _numbers(value, 4)
        expected = agrees == self.agrees
        if agrees or miss is None:
            return text, "agrees" if agrees else "fails", expected
        if self.miss_percent is not None:
            expected = self.miss_percent[0] <= miss <= self.miss_percent[1]
        return text, f"off by {_numbers(miss, 2)} %", expected

    def _compare_numbers(self, value: np.ndarray) -> tuple[bool, float]:
        """Whether all agree, and the worst miss in % of the printed value or nearest bound."""
        if self._bounded:
            target, allowed = np.clip(value, self.low, self.high), np.asarray(0.0)
        else:
            target = np.asarray(self.printed, dtype=float)
            if target.size != value.size:
                raise ClaimFailed(f"{self.label} needs {target.size} values, got {value.size}")
            value = value.reshape(target.shape)
            allowed = (self.tolerance or 0) + (self.tolerance_percent or 0) / 100 * np.abs(target)
        gap = np.abs(value - target)
        miss = 100 * gap / np.where(target == 0, 1, np.abs(target))
        return bool((gap <= allowed * (1 + 1e-9)).all()), float(miss.max())


@dataclass(frozen=True, kw_only=True)
class Claim:
    """One entry of data/claims/<lesson>.toml."""

    id: str
    lesson: str
    place: str
    statement: str
    verdict: str
    note: str
    fitted: str = ""
    missing: str = ""
    checks: dict[str, Check] = field(default_factory=dict)

    def __post_init__(self) -> None:
        checks = list(self.checks.values())
        fails = any(not check.agrees for check in checks)
        mended = any(check.correction and check.agrees for check in checks)
        needs = {
            "reproduced": (checks and not fails and not self.fitted, "checks that agree, no fit"),
            "calibrated": (checks and not fails and self.fitted, "checks that agree, and `fitted`"),
            "corrected": (fails and mended, "a check that fails and a correction that agrees"),
            "differs": (fails, "a check that does not agree"),
            "not-checkable": (self.missing, "`missing`"),
        }
        if self.verdict not in needs:
            raise ValueError(f"{self.id}: the verdict must be one of {', '.join(VERDICTS)}")
        met, what = needs[self.verdict]
        if not met:
            raise ValueError(f"{self.id}: the verdict {self.verdict} needs {what}")

    @property
    def paper(self) -> str:
        return self.id.partition("/")[0]

    @property
    def anchor(self) -> str:
        return "claim-" + self.id.replace("/", "-")

    @property
    def full_note(self) -> str:
        parts = {"": self.note, "Fitted: ": self.fitted, "Missing: ": self.missing}
        return " ".join(f"{name}{text.rstrip('.')}." for name, text in parts.items() if text)


@cache
def lesson_claims(lesson: str) -> dict[str, Claim]:
    """The ledger's entries for a lesson such as '04', by id."""
    path = DATA / "claims" / f"{lesson}.toml"
    claims = {}
    for name, entry in (read_toml(path) if path.is_file() else {}).items():
        checks = {key: Check(**spec) for key, spec in entry.pop("checks", {}).items()}
        claims[name] = Claim(id=name, lesson=lesson, checks=checks, **entry)
    return claims


def ledger() -> dict[str, Claim]:
    """Every entry of the ledger, by id, in the order of the lessons."""
    paths = sorted((DATA / "claims").glob("*.toml"))
    return {name: entry for path in paths for name, entry in lesson_claims(path.stem).items()}


def claim(name: str, /, **computed: Any) -> None:
    """Hand the ledger one computed value for each check of a claim, and show the comparison.

    Raises an AssertionError unless the values bear out the verdict, whichever verdict it is.
    """
    entry = ledger().get(name)
    if entry is None:
        raise KeyError(f"the ledger has no claim {name!r}")
    if set(computed) != set(entry.checks):
        raise ClaimFailed(f"{name} needs the values {list(entry.checks)}, got {list(computed)}")
    rows, texts, surprises = [], [], []
    for key, check in entry.checks.items():
        text, outcome, expected = check.compare(computed[key])
        label, printed = check.quantity_text, check.printed_text
        rows.append([label, printed, text, outcome, check.rule_text])
        texts.append(text)
        if not expected:
            surprises.append(f"{label}: printed {printed}, computed {text} ({outcome})")

    verdict = "FAILED" if surprises else entry.verdict
    header = ["Quantity", "Printed", "Computed", "Outcome", "Test"]
    html = (
        f'<div id="{entry.anchor}" class="claim" style="border-left:4px solid #0072B2;'
        f'padding-left:1em">\n<p><b>Claim {escape(name)}: {verdict}</b></p>\n'
        f"<p>{escape(entry.statement)} ({escape(entry.place)})</p>\n"
        f"{table_html(header, rows) if rows else ''}\n<p>{escape(entry.full_note)}</p></div>"
    )
    record = {"id": name, "computed": texts, "passed": not surprises}
    display(
        {"text/html": html, "text/plain": f"{name}: {verdict}"},
        metadata={"railemc": {"claim": record}},
        raw=True,
    )
    if surprises:
        raise ClaimFailed(f"{name} is not borne out as '{entry.verdict}': " + "; ".join(surprises))
