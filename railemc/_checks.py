"""Argument checks. Each raises a ValueError that names the argument."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Real = NDArray[np.float64]
Complex = NDArray[np.complex128]


def require(name: str, values: NDArray[Any], good: ArrayLike, rule: str) -> None:
    """Raise unless `good` holds everywhere, quoting the first value for which it does not."""
    if not np.asarray(good).all():
        shown, ok = np.broadcast_arrays(values, good)
        raise ValueError(f"{name} must be {rule}, got {shown[~ok].flat[0]:g}")


def _numbers(name: str, value: ArrayLike, infinite: bool) -> NDArray[Any]:
    try:
        array = np.asarray(value)
    except ValueError:
        array = np.asarray(None)
    if array.dtype.kind not in "iufc":
        raise ValueError(f"{name} must be a number or an array of numbers, got {value!r}")
    if infinite:
        require(name, array, ~np.isnan(array), "a number")
    else:
        require(name, array, np.isfinite(array), "finite")
    return array


def phasor(name: str, value: ArrayLike, *, infinite: bool = False) -> Complex:
    """Any complex number; an infinite one only if `infinite`."""
    return _numbers(name, value, infinite).astype(complex, copy=False)


def passive(name: str, value: ArrayLike, *, infinite: bool = False) -> Complex:
    """An impedance or admittance whose real part is not negative (beyond rounding)."""
    array = phasor(name, value, infinite=infinite)
    good = array.real >= -1e-12 * np.abs(array.imag)
    require(name, array, good, "passive (its real part cannot be negative)")
    return array


def real(name: str, value: ArrayLike, *, infinite: bool = False) -> Real:
    """A real number of either sign."""
    array = _numbers(name, value, infinite)
    if array.dtype.kind == "c":
        require(name, array, array.imag == 0, "real")
    return array.real.astype(float, copy=False)


def non_negative(name: str, value: ArrayLike, *, infinite: bool = False) -> Real:
    """A real number that is zero or more."""
    array = real(name, value, infinite=infinite)
    require(name, array, array >= 0, "zero or more")
    return array


def positive(name: str, value: ArrayLike, *, infinite: bool = False) -> Real:
    """A real number above zero."""
    array = real(name, value, infinite=infinite)
    require(name, array, array > 0, "greater than zero")
    return array


def position(name: str, value: ArrayLike, length: ArrayLike) -> Real:
    """A point of a line, in km from 0 to `length`."""
    array = real(name, value)
    on_line = (array >= 0) & (array <= np.asarray(length))
    require(name, array, on_line, "on the line (from 0 to its length)")
    return array


def common_shape(**shapes: tuple[int, ...]) -> tuple[int, ...]:
    """The shape to which the named shapes broadcast, or an error that lists them."""
    try:
        return np.broadcast_shapes(*shapes.values())
    except ValueError:
        listed = ", ".join(f"{name} {shape}" for name, shape in shapes.items() if shape)
        raise ValueError(f"these shapes do not broadcast together: {listed}") from None
