import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy.linalg import expm

from railemc.line import chain_matrix, fastest_rate, leakage_matrix, line_matrix


def random_line(seed, n):
    rng = np.random.default_rng(seed)
    r, x, g = (m @ m.T for m in rng.normal(size=(3, n, n)))
    return 0.1 * r + 0.5j * x, 0.2 * g


lines = st.builds(random_line, st.integers(0, 10_000), st.integers(1, 6))


@given(lines, st.floats(-3, 3))
def test_chain_matrix_equals_scipys_exponential(line, length):
    z, y = line
    expected = expm(np.block([[0 * z, z], [y, 0 * y]]) * length)
    assert_allclose(chain_matrix(z, y, length), expected, atol=1e-11 * abs(expected).max())


@given(lines)
def test_no_wave_is_faster_than_the_fastest_rate(line):
    z, y = line
    assert np.sqrt(abs(np.linalg.eigvals(z @ y))).max() <= fastest_rate(z, y) * (1 + 1e-12)


def test_a_loop_follows_the_hyperbolic_formulas_and_broadcasts():
    z, y, length = np.array([[0.34 + 0.73j], [1.1 + 6j]]), 0.8, np.array([0, 0.4, 2.6])
    angle, wave = np.sqrt(z * y) * length, np.sqrt(z / y)
    expected = [[np.cosh(angle), wave * np.sinh(angle)], [np.sinh(angle) / wave, np.cosh(angle)]]
    found = line_matrix(z=z, y=y, length=length)
    assert_allclose(np.moveaxis(found, (2, 3), (0, 1)), expected, rtol=1e-13)


def test_with_no_leakage_a_line_is_a_series_impedance_and_an_emf():
    found = chain_matrix([[2 + 1j]], [[0]], 3, emf=[5])
    assert_allclose(found, [[1, 6 + 3j, -15], [0, 1, 0], [0, 0, 1]])


def test_leakage_matrix_obeys_ohms_law():
    currents = leakage_matrix(g1=0.5, g2=0.25, g12=2) @ [4, 1]
    assert_allclose(currents, [0.5 * 4 + 2 * 3, 0.25 * 1 - 2 * 3])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: line_matrix(z=1j, y=1, length=-1), "length must be zero or more"),
        (lambda: line_matrix(z=np.nan, y=1, length=1), "z must be finite"),
        (lambda: line_matrix(z=1j, y=-1, length=1), "y must be passive"),
        (lambda: line_matrix(z="1j", y=1, length=1), "z must be a number"),
        (lambda: line_matrix(z=1j, y=1, length=1e5), "length is too many attenuation lengths"),
        (lambda: chain_matrix(np.eye(2), np.eye(3), 1), "z has 2 conductors and y has 3"),
        (lambda: chain_matrix([1, 2], np.eye(2), 1), "z must be a square matrix"),
    ],
)
def test_impossible_values_are_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()
