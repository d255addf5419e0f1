"""The four constants of a steel, from one measured loop."""

from dataclasses import dataclass
from itertools import pairwise, product
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import least_squares, nnls

from railemc import _checks
from railemc._checks import Real
from railemc.bond._bond import ConvergenceError
from railemc.bond._core import Core

_FEWEST_SAMPLES = 12
_HIGHEST_FLUX = 3.0  # T: no steel comes near it, so a larger value is in another unit


@dataclass(frozen=True, kw_only=True)
class LoopFit:
    """A fitted `core`, its `field` at each sample (A/m), and how well it fits.

    `error` is the rms misfit of h over the rms of h. `area_ratio` is the area of the model's
    loop over that of the measured one: the ratio of their losses.
    """

    core: Core
    field: Real
    error: float
    area_ratio: float


def fit_loop(
    *,
    b: ArrayLike,
    h: ArrayLike,
    frequency: float,
    method: Literal["least-squares", "chosen-points"] = "least-squares",
) -> LoopFit:
    """Fit a `Core` to samples of `b` (T) and `h` (A/m) taken in order round a loop.

    The samples cover one cycle or more, from any start, in either direction and at any spacing.
    b is taken to have been a sinusoid of `frequency` Hz, which only scales alpha2. The paper's
    "chosen-points" method needs a loop that is centred on the origin.
    """
    b, h = _checks.real("b", b), _checks.real("h", h)
    omega = 2 * np.pi * _checks.positive("frequency", frequency)
    if omega.ndim:
        raise ValueError("frequency must be one number")
    if b.ndim != 1 or b.shape != h.shape:
        raise ValueError(f"b and h must be lists of one length, got {b.shape} and {h.shape}")
    if b.size < _FEWEST_SAMPLES:
        raise ValueError(f"b and h need at least {_FEWEST_SAMPLES} samples, got {b.size}")
    _checks.require("b", b, np.abs(b) <= _HIGHEST_FLUX, "in tesla (are b and h swapped?)")
    if not (np.ptp(b) and np.ptp(h)):
        raise ValueError("b and h must both vary round the loop")

    b0, bm = (b.max() + b.min()) / 2, np.ptp(b) / 2
    height = np.clip((b - b0) / bm, -1, 1)
    rising = _rising(height)
    levels = b0 + bm * np.sin(np.linspace(-np.pi / 2, np.pi / 2, 201))

    def branches(field: Real) -> tuple[Real, Real]:
        """The middle of the loop and its half width, at each of the levels."""
        up, down = (_branch(levels, b[side], field[side]) for side in (rising, ~rising))
        return (up + down) / 2, (up - down) / 2

    middle, half_width = branches(h)
    if middle @ (levels - b0) <= 0:
        raise ValueError("h falls as b rises: reverse the sign of one of them")
    half_area = np.trapezoid(half_width, levels)  # negative if the samples run backwards in time
    direction = np.where(rising, 1, -1) * np.sign(half_area)
    rate = direction * omega * bm * np.sqrt(1 - height**2)

    if method == "least-squares":
        core = _least_squares(b, h, rate)
    elif method == "chosen-points":
        core = _chosen_points(levels, middle, np.abs(half_width), float(omega))
    else:
        raise ValueError(f"method must be 'least-squares' or 'chosen-points', got {method!r}")
    field = core.field(b=b, rate=rate)
    model_area = np.trapezoid(branches(field)[1], levels)
    return LoopFit(
        core=core,
        field=field,
        error=float(np.linalg.norm(field - h) / np.linalg.norm(h)),
        area_ratio=float(model_area / half_area) if half_area else 1.0,
    )


def _rising(height: Real) -> np.ndarray:
    """Which samples lie on a rising branch. Tips are sought only beyond ±1/2, to ignore noise."""
    outer = np.flatnonzero(np.abs(height) > 0.5)
    visits = np.split(outer, np.flatnonzero(np.diff(np.sign(height[outer]))) + 1)
    tips = [visit[np.abs(height[visit]).argmax()] for visit in visits]
    rising = np.full(height.size, height[tips[-1]] < 0)
    for start, tip in pairwise([-1, *tips]):
        rising[start + 1 : tip + 1] = height[tip] > 0
    rising[0] = rising[1]
    for side in (rising, ~rising):
        if side.sum() < 3 or height[side].min() > -0.75 or height[side].max() < 0.75:
            raise ValueError("b must go once round the loop, up and down again, in order")
    if height.size < 3 * len(tips):
        raise ValueError("b jumps between the tips: give the samples in order round the loop")
    return rising


def _branch(levels: Real, b: Real, h: Real) -> Real:
    order = np.argsort(b)
    return np.interp(levels, b[order], h[order])


def _chosen_points(levels: Real, middle: Real, half_width: Real, omega: float) -> Core:
    """Through the tip, the main curve at half height, and the coercive force."""
    bm = np.ptp(levels) / 2
    if abs(levels.mean()) > 0.05 * bm:
        raise ValueError("b must swing evenly about zero for the chosen-points method")
    tip = (middle[-1] - middle[0]) / 2
    halfway = np.diff(np.interp([-bm / 2, bm / 2], levels, middle))[0] / 2
    if not tip > 2 * halfway > 0:
        raise ValueError("h shows no knee for the chosen-points method: use least squares")
    beta1 = float(2 / bm * np.arccosh(tip / halfway / 2))  # sinh 2y / sinh y = 2 cosh y
    return Core(
        alpha1=float(tip / np.sinh(beta1 * bm)),
        beta1=beta1,
        alpha2=float(np.interp(0, levels, half_width) / (omega * bm)),
        beta2=float(1 / bm),
    )


def _least_squares(b: Real, h: Real, rate: Real) -> Core:
    """h is linear in the two alphas, so only the two betas have to be searched for."""
    peak, size = np.abs(b).max(), np.linalg.norm(h)

    def alphas_and_misfit(knees: ArrayLike) -> tuple[Real, Real]:
        beta1, beta2 = np.asarray(knees) / peak
        unit = Core(alpha1=1, beta1=beta1, alpha2=1, beta2=beta2)
        terms = np.column_stack([unit.field(b=b), unit.field(b=b, rate=rate) - unit.field(b=b)])
        scale = np.maximum(np.linalg.norm(terms, axis=0), 1e-300)
        shares = nnls(terms / scale, h / size)[0]
        return shares * size / scale, terms / scale @ shares - h / size

    def misfit(knees: ArrayLike) -> Real:
        return alphas_and_misfit(knees)[1]

    start = min(product([1, 3, 6, 12], [0.5, 2, 5]), key=lambda k: np.linalg.norm(misfit(k)))
    best = least_squares(misfit, start, bounds=([1e-3, 0], [30, 30]), gtol=1e-14, max_nfev=1000)
    (alpha1, alpha2), (beta1, beta2) = alphas_and_misfit(best.x)[0].tolist(), best.x / peak
    if not (best.success and alpha1 > 0):
        raise ConvergenceError("no main curve fits these samples")
    return Core(alpha1=alpha1, beta1=float(beta1), alpha2=alpha2, beta2=float(beta2))
