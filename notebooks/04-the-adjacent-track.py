# ---
# jupyter:
#   jupytext:
#     cell_metadata_filter: tags,jupyter,-all
#     formats: ipynb,py:percent
#     notebook_metadata_filter: -jupytext.text_representation.jupytext_version
#     text_representation:
#       extension: .py
#       format_name: percent
#       format_version: '1.3'
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 04 · The adjacent track
#
# On a double-track line, your track is empty. A heavy train is climbing on the other one, and the current it draws runs in a contact wire a few metres from your rails. No wire joins that current to your receiver. Can it still turn your signal red?
#
# **You will be able to**
#
# - write the equations of two leaky rails beside a current, and solve them;
# - test a printed solution by its residual, and repair it;
# - explain the earth mode and the phase mode, and why only one of them reaches the receiver;
# - say how many amperes in the other track's wire make an empty circuit read occupied.
#
# **You need** [lesson 01](01-the-rail-line.ipynb) and the eigenvalues of a 2×2 matrix. Allow 90 minutes.
#
# **Source.** A. A. Antonov and M. E. Bakin, "Calculation of Traction Current Harmonics' Influence on Track Circuit", 2016. Equation numbers are theirs. The paper ends at a general solution with four free constants and gives no numbers. Sections 1 to 4 re-derive it, and sections 5 to 7 go on to the answer.

# %%
import matplotlib.pyplot as plt
import numpy as np
import schemdraw
import schemdraw.elements as elm
import sympy as sp
from scipy.linalg import expm

from railemc.course import (
    Choice,
    Slider,
    check,
    claim,
    equation,
    explore,
    load,
    origins,
    quoted,
    show,
    table,
    tabulated_impedance,
    use_style,
)
from railemc.earth import mutual_impedance
from railemc.line import line_matrix

use_style()
geometry, example = load("rails")["geometry"], load("adjacent")
rail_gap, rail_height = geometry["rail_spacing"], geometry["rail_height"]
wire_height = rail_height + geometry["wire_above_rail"]

# %% [markdown]
# ## The set-up
#
# Our track has no trains, so our own contact wire carries nothing. The other track's wire is nearer to one of our rails than to the other, so it induces slightly different voltages in them. The masts that hold up our own wire stand on the outer side. For safety they are connected to the outer rail, which gives that rail an extra leak to earth.

# %% jupyter={"source_hidden": true}
fig, (across, along) = plt.subplots(1, 2, width_ratios=[1, 1.25], figsize=(8, 3.4))
centre = geometry["track_spacing"]
across.fill_between([-2, 8.5], -0.7, 0, color="0.88")
across.text(-1.8, -0.55, "earth")
across.plot([-rail_gap / 2, rail_gap / 2], [rail_height] * 2, "s", color="0.6")
across.plot(0, wire_height, "oC1", ms=9)
across.text(0.4, wire_height + 0.1, "contact wire, $I_c$", color="C1")
across.text(0, 1.1, "other\ntrack", ha="center", color="0.4")
for number, side, label_x in (1, -1, 0.6), (2, 1, 3.1):
    place = centre + side * rail_gap / 2
    across.plot([0, place], [wire_height, rail_height], ":C1", lw=1.2)
    across.plot(place, rail_height, "sC0")
    across.text(place + 0.25, 0.7, str(number), color="C0")
    across.text(label_x, 3.4, f"$z_{{c{number}}}$", color="C1")
across.plot([7.2, 7.2, 7.2, centre + rail_gap / 2], [-0.5, 6, rail_height, rail_height], "0.3")
across.text(7.4, 3, "mast", rotation=90)
across.set(aspect="equal", ylim=(-0.8, 8.3), title="Across the line")

arrow = {"arrowstyle": "->", "color": "k"}
for height, name, colour in (3.4, "I_c", "C1"), (2, "I_1", "C0"), (1, "I_2", "C0"):
    along.plot([0, 5] if colour == "C0" else [-0.8, 5.8], [height] * 2, colour, lw=2.5)
    along.annotate("", (2, height + 0.2), (3, height + 0.2), arrowprops=arrow)
    along.text(3.1, height + 0.12, f"${name}$")
for place, name in (0, "load end\n(receiver)"), (5, "feed end"):
    along.plot([place] * 2, [1, 2], "k", lw=1.2)
    along.plot(place, 1.5, "sk", mfc="white", ms=15)
    along.text(place, 2.2, name, ha="center")
along.text(-0.8, 3.55, "← train", color="C1")
along.text(5.8, 3.55, "substation →", ha="right", color="C1")
along.annotate("", (5.6, 0.3), (0, 0.3), arrowprops=arrow)
for place, name in (0, "0"), (5, r"$\ell$"), (5.75, "$x$"):
    along.text(place, -0.05, name, ha="center")
along.set(ylim=(-0.3, 4), title="From above")
across.axis("off")
along.axis("off")
show(
    fig,
    "04-set-up",
    caption="Our rails, 1 and 2, and the contact wire of the other track. In this lesson $x$ starts at the load.",
    alt="A cross-section with a contact wire coupled to two rails and a mast on rail 2, and a plan with currents flowing towards the load end.",
)

# %% [markdown]
# | Symbol | Meaning | Unit |
# |---|---|---|
# | $x$, $\ell$ | distance from the *load* (relay) end, length of the circuit | km |
# | $U_1$, $U_2$ | voltage of each rail to earth | V |
# | $I_1$, $I_2$ | current in each rail, counted towards the load | A |
# | $I_c$ | one harmonic of the other track's contact-wire current | A |
# | $z_1$, $z_2$, $z_m$ | self impedance of each rail with earth return, and their mutual impedance | Ω/km |
# | $z_{c1}$, $z_{c2}$ | mutual impedance of the contact wire and each rail | Ω/km |
# | $g_1$, $g_2$, $g_{12}$ | leakage from each rail to earth, and from rail to rail | S/km |
#
# We keep the paper's direction of $x$, against the current, so that its equations can be compared sign for sign. Voltage therefore *rises* with $x$, and the minus signs of lesson 01 become plus signs. $I_c$ is counted the same way as the rail currents, and not against them as it was there.

# %%
origins("rails", "geometry")
origins("adjacent")

# %% [markdown]
# ## 1. Four equations
#
# Along a slice of rail 1 the voltage changes for three reasons: its own current, the current in rail 2, and the current in the contact wire. Its current changes because some leaks to earth, driven by $U_1$, and some to rail 2, driven by $U_1 - U_2$. That gives eqs. 1 and 2:
#
# $$\frac{dU_1}{dx} = z_1 I_1 + z_m I_2 + z_{c1} I_c, \qquad \frac{dI_1}{dx} = g_1 U_1 + g_{12}(U_1 - U_2).$$
#
# Eqs. 3 and 4 are the same with 1 and 2 swapped. The contact wire does not leak, so $I_c$ is the same at every $x$. With the two voltages in a column $\mathbf U$ and the two currents in a column $\mathbf I$, all four fit on one line:
#
# $$\frac{d\mathbf U}{dx} = \mathbf Z\,\mathbf I + \mathbf z_c I_c, \qquad \frac{d\mathbf I}{dx} = \mathbf Y\,\mathbf U.$$

# %%
parameters = z1, z2, zm, g1, g2, g12, zc1, zc2 = sp.symbols("z1 z2 z_m g1 g2 g12 z_c1 z_c2")
x, I_c, gamma = sp.symbols("x I_c gamma")
Z = sp.Matrix([[z1, zm], [zm, z2]])
Y = sp.Matrix([[g1 + g12, -g12], [-g12, g2 + g12]])
z_c = sp.Matrix([zc1, zc2])
equation(r"\mathbf Z", Z)
equation(r"\mathbf Y", Y)


def residual(voltages, currents):
    """Left side minus right side of the four equations: zero for a true solution."""
    series = voltages.diff(x) - Z * currents - z_c * I_c
    return series.col_join(currents.diff(x) - Y * voltages)


# %% [markdown]
# The *residual* is our judge throughout. Finding a solution takes thought, but testing one takes only differentiation.
#
# ## 2. Solving them
#
# The equations are linear. Their general solution is any one solution, plus every solution that they have with $I_c = 0$.
#
# **One solution.** Try the simplest: no voltage, and currents that do not change. Then $\mathbf Z\mathbf I + \mathbf z_c I_c = 0$. This is the induced current of lesson 01, now rail by rail. It flows against $I_c$ and cancels the induced voltage exactly. We compare it with the constant terms of the paper's eqs. 7 and 8.

# %%
induced = sp.simplify(-Z.inv() * z_c * I_c)
equation(r"\mathbf I_\text{ind}", induced)

printed_induced = sp.Matrix([z2 * zc1 - zm * zc2, -(zm * zc1 - z1 * zc2)]) * I_c / (zm**2 - z1 * z2)
claim("antonov-bakin/induced-current", same=sp.simplify(induced - printed_induced).is_zero_matrix)

# %% [markdown]
# **The free waves.** Set $I_c = 0$, differentiate the current equation and put the voltage equation into it: $d^2\mathbf I/dx^2 = \mathbf Y\mathbf Z\,\mathbf I$. This is lesson 01 again, with a matrix in place of $yz$.
#
# Look for a *mode*: a wave in which both rails vary as $e^{\pm\gamma x}$ and so keep a fixed ratio. (The word has nothing to do with the five modes of lesson 02.) Then $\gamma^2\mathbf I = \mathbf Y\mathbf Z\,\mathbf I$, so $\gamma^2$ is an eigenvalue of $\mathbf Y\mathbf Z$. The eigenvalues of a 2×2 matrix solve
#
# $$\gamma^4 - a\gamma^2 + b = 0, \qquad\text{so}\qquad \gamma_{1,2} = \sqrt{\frac a2 \pm \sqrt{\frac{a^2}{4} - b}},$$
#
# where $a$ is its trace (the sum of its diagonal) and $b$ its determinant. These are eqs. 9 and 10.

# %%
YZ = Y * Z
a = sp.collect(sp.expand(YZ.trace()), [z1, z2, zm])
b = sp.factor(YZ.det())
equation("a", a)
equation("b", b)

# %% [markdown]
# Next, the shape of a mode. Let its currents be $I_1 = \cosh\gamma x$ and $I_2 = M\cosh\gamma x$. The first row of the eigenvalue equation fixes the ratio $M$, which is a pure number and not the inductance of lesson 01. Then $\mathbf U = \mathbf Y^{-1}\,d\mathbf I/dx$ gives the voltages, $U_1 = P\sinh\gamma x$ and $U_2 = P_2\sinh\gamma x$.

# %%
M = sp.Symbol("M")
shape = sp.Matrix([1, M])
(ratio,) = sp.solve((YZ * shape - gamma**2 * shape)[0], M)
P, P_2 = sp.simplify(Y.inv() * gamma * shape)
equation("M", ratio)
equation("P", P)
equation("P_2", P_2)

# %% [markdown]
# With $\gamma_1$ these are the paper's $M$ and $P$. With $\gamma_2$ it calls them $N$ and $Q$. Each mode may also come with $\cosh$ and $\sinh$ swapped, so there are four constants, $A_1$ to $A_4$. The first mode contributes
#
# $$I_1 = A_1\cosh\gamma_1x + A_2\sinh\gamma_1x, \qquad U_1 = P\,(A_1\sinh\gamma_1x + A_2\cosh\gamma_1x),$$
#
# and in rail 2 the same with the factors $M$ and $P_2$. The second mode does likewise with $\gamma_2$, $A_3$ and $A_4$. Add both modes and the induced current, and you have eqs. 5 to 8. We type them in as the paper prints them, and not from our results.

# %%
A1, A2, A3, A4, gamma1, gamma2 = sp.symbols("A1:5 gamma1 gamma2")


def printed_mode(gamma, first, second):
    """One mode's share of (U1, U2, I1, I2) in eqs. 5 to 8."""
    M = (gamma**2 - (z1 * g1 + z1 * g12 - zm * g12)) / (zm * g1 + zm * g12 - z2 * g12)
    P = gamma * (g2 + g12 * (1 + M)) / (g1 * g2 + g1 * g12 + g2 * g12)
    u = first * sp.sinh(gamma * x) + second * sp.cosh(gamma * x)
    i = first * sp.cosh(gamma * x) + second * sp.sinh(gamma * x)
    return sp.Matrix([P * u, (M * gamma + P * g12) / (g2 + g12) * u, i, M * i])


waves = printed_mode(gamma1, A1, A2) + printed_mode(gamma2, A3, A4)
printed_U, printed_I = waves[:2, :], waves[2:, :] + printed_induced

# %% [markdown]
# Put one such mode into the equations. If the paper is right, every entry of the residual must be a multiple of $\gamma^4 - a\gamma^2 + b$, and so vanish at $\gamma_1$ and $\gamma_2$. We divide by that polynomial and look at the remainder.

# %%
one_mode = printed_mode(gamma, A1, A2)
left_over = residual(one_mode[:2, :], one_mode[2:, :] + printed_induced)
# Treat sinh and cosh as plain symbols and clear the fractions: polynomials in gamma are left.
plain = left_over.subs({sp.sinh(gamma * x): sp.Symbol("s"), sp.cosh(gamma * x): sp.Symbol("c")})
numerators = [sp.expand(sp.numer(sp.together(entry))) for entry in plain]
remainders = sp.Matrix([sp.rem(n, gamma**4 - a * gamma**2 + b, gamma) for n in numerators])
equation(r"\text{remainders}", remainders.T)


# %% [markdown]
# ### The printed *a* and *b*
#
# So eqs. 5 to 8 are right, *given our $a$ and $b$*. In the copy we worked from, the paper's own are different:
#
# $$a = z_1(g_1 + g_{12}) + z_2(g_1 + g_{12}) - 2z_m g_{12}, \qquad b = (z_m^2 - z_1z_2)(g_1g_2 + g_1g_{12} + g_2g_{12}).$$
#
# You can suspect $a$ without any algebra. It does not matter which rail we call 1, so swapping the labels must leave $a$ unchanged; but $g_2$ is missing from it. And $b$ has the opposite sign to ours. (The Russian text has a second slip in $b$: its last factor reads $g_2 + g_{12} + g_2g_{12}$, which adds unlike units.)
#
# The residual settles it. We need numbers, so here is a function that gives the eight parameters of our cross-section, with $z_1 = z_2 = z/2 + z_m$ as in lesson 01. For the test we make rail 2 worse than rail 1, since equal rails would hide a slip in a subscript.


# %%
def track(frequency, leakage, spacing=geometry["track_spacing"]):
    """The parameters of our two rails, with the other track's centre `spacing` metres away."""

    def to_rail(offset, height):
        return mutual_impedance(
            frequency=frequency,
            offset=offset,
            height_a=height,
            height_b=rail_height,
            conductivity=geometry["earth_conductivity"],
        )

    mutual = to_rail(rail_gap, rail_height)
    own = tabulated_impedance(frequency) / 2 + mutual
    near, far = (to_rail(spacing + side * rail_gap / 2, wire_height) for side in (-1, 1))
    g1, g2, g12 = leakage
    names = "z1", "z2", "zm", "g1", "g2", "g12", "zc1", "zc2"  # in the order of `parameters`
    return dict(zip(names, (own, own, mutual, g1, g2, g12, near, far), strict=True))


uneven = track(50, leakage=(0.4, 0.9, 0.3))  # assumed, for this test only
uneven["z2"] = uneven["z2"] + 0.1

# %% [markdown]
# A true solution holds for any $A_1$ to $A_4$ and any $I_c$, so we pick some at will. Then we take $\gamma_1$ and $\gamma_2$ from each version of $a$ and $b$ in turn, and look at the largest residual.

# %%
constants = {A1: 1, A2: 2, A3: -1, A4: 0.5, I_c: 10}
arguments = x, gamma1, gamma2, *parameters
numeric_residual = sp.lambdify(arguments, residual(printed_U, printed_I).subs(constants), cse=True)


def roots(a, b, rails):
    """Eqs. 9 and 10."""
    a, b = sp.lambdify(parameters, (a, b))(*rails.values())
    return np.sqrt(a / 2 + np.array([1, -1]) * np.sqrt(a**2 / 4 - b))


def worst_residual(a, b, rails=uneven):
    """The largest residual over 2 km, in V/km or A/km, for the given a and b."""
    return abs(numeric_residual(np.linspace(0, 2, 21), *roots(a, b, rails), *rails.values())).max()


printed_a = z1 * (g1 + g12) + z2 * (g1 + g12) - 2 * zm * g12
printed_b = (zm**2 - z1 * z2) * (g1 * g2 + g1 * g12 + g2 * g12)
russian_b = (zm**2 - z1 * z2) * (g2 + g12 + g2 * g12)

ours = worst_residual(a, b)
claim("antonov-bakin/coefficient-a", printed=worst_residual(printed_a, b), corrected=ours)
claim(
    "antonov-bakin/coefficient-b",
    english=worst_residual(a, printed_b),
    russian=worst_residual(a, russian_b),
    corrected=ours,
)
claim("antonov-bakin/general-solution", symbolic=remainders.is_zero_matrix, numeric=ours)

# %% [markdown]
# Each printed coefficient fails, even when the other is right. With ours, only rounding error is left.
#
# ## 3. Equal rails: the earth mode and the phase mode
#
# Eqs. 11 to 14 are the same solution for $z_1 = z_2$. Only the induced current looks any different.

# %%
printed_equal = sp.Matrix([z1 * zc1 - zm * zc2, -(zm * zc1 - z1 * zc2)]) * I_c / (zm**2 - z1**2)
claim(
    "antonov-bakin/equal-rails",
    induced=sp.simplify(induced.subs(z2, z1) - printed_equal).is_zero_matrix,
    numeric=worst_residual(a, b, track(50, leakage=(0.4, 0.9, 0.3))),
)

# %% [markdown]
# If the leakages are equal too, the modes become easy to picture. Try currents of the shapes $(1, 1)$ and $(1, -1)$.

# %%
symmetric = YZ.subs({z2: z1, g2: g1})
eigenvalue = {}
for name, vector in ("earth", sp.Matrix([1, 1])), ("phase", sp.Matrix([1, -1])):
    eigenvalue[name] = sp.factor((symmetric * vector)[0])
    assert sp.expand(symmetric * vector - eigenvalue[name] * vector).is_zero_matrix
    equation(rf"\gamma_\text{{{name}}}^2", eigenvalue[name])

# %% [markdown]
# - In the **earth mode** both rails carry the same current, and it returns through the earth. The rails are at the same voltage, so $g_{12}$ plays no part, and *a receiver between the rails sees nothing*. This is the earth path of lesson 01.
# - In the **phase mode** the current goes out along one rail and back along the other. This is the loop, which carries the track circuit's own signal. Its $\gamma^2$ is the $zy$ of lesson 01, with $z = 2(z_1 - z_m)$ and $y = 1/r_b = g_1/2 + g_{12}$.
#
# The contact wire drives the earth mode hard, through the mean of $z_{c1}$ and $z_{c2}$. It drives the phase mode only through their small difference. Any inequality of the rails mixes the modes, and lets the large one into the receiver.
#
# The paper calls $\gamma_1$, with the plus sign, the earth mode. But the sign only sorts the two roots; it knows nothing of their shapes. We try two tracks: one that leaks only to earth, and our wet one, which leaks mostly from rail to rail. (Lesson 02 let the rails leak only to earth, the hardest case for detecting a break.)

# %%
is_earth = {}
for name, leakage in ("to_earth", (2, 2, 0)), ("between", example["leakage"]["wet"]):
    rails = track(50, leakage)
    earth_mode = np.sqrt(sp.lambdify(parameters, eigenvalue["earth"])(*rails.values()))
    is_earth[name] = np.isclose(roots(a, b, rails)[0], earth_mode)
claim("antonov-bakin/mode-labels", **is_earth)

# %% [markdown]
# On the wet track the labels change places. So tell a mode by its shape, and not by its number.
#
# ## 4. Winter
#
# Frozen ballast insulates, so $g_1 = g_{12} = 0$. Only the masts on rail 2 still leak. They stand at even intervals, so we spread their leaks evenly along the rail, as $g_2$. Now $M$ and $P$ divide by zero, and the general solution is of no use. We start again from the equations, with $z_1 = z_2$ (eqs. 15 to 18).
#
# 1. Nothing leaks from rail 1, so $dI_1/dx = 0$: its current is a constant.
# 2. For rail 2, $d^2I_2/dx^2 = g_2\,(z_1I_2 + z_mI_1 + z_{c2}I_c)$. This is a single line with $\gamma = \sqrt{g_2z_1}$, driven by two constant currents, $I_1$ and $I_c$. Its current is a constant $A_1$ plus a wave. The constant part must make no voltage: $z_1A_1 + z_mI_1 + z_{c2}I_c = 0$. That ties $I_1$ to $A_1$.
# 3. The leakage gives $U_2 = (dI_2/dx)/g_2$.
# 4. $U_1$ is the integral of the right side of eq. 1.

# %%
winter = {z2: z1, g1: 0, g12: 0, g2: gamma**2 / z1}
(I_1,) = sp.solve(z1 * A1 + zm * sp.Symbol("I") + zc2 * I_c, sp.Symbol("I"))
I_2 = A1 + A2 * sp.cosh(gamma * x) + A3 * sp.sinh(gamma * x)
U_2 = sp.factor(I_2.diff(x) / g2)
U_1 = sp.integrate(z1 * I_1 + zm * I_2 + zc1 * I_c, x, conds="none") + A4
for name, result in ("I_1", I_1), ("I_2", I_2), ("U_2", U_2), ("U_1", U_1):
    equation(name, result)

# %% [markdown]
# The paper's eqs. 19 to 22 should be the same thing. We type them in and test both ways.

# %%
wave = A2 * sp.sinh(gamma * x) + A3 * sp.cosh(gamma * x)
slope = A1 * (zm - z1**2 / zm) - I_c * (z1 * zc2 / zm - zc1)
winter_U = sp.Matrix([x * slope + zm / gamma * wave + A4, gamma / g2 * wave])
winter_I = sp.Matrix([(-z1 * A1 - I_c * zc2) / zm, A1 + wave.diff(x) / gamma])
difference = winter_U.col_join(winter_I) - sp.Matrix([U_1, U_2, I_1, I_2])
claim(
    "antonov-bakin/winter-solution",
    solves=sp.expand(residual(winter_U, winter_I).subs(winter)).is_zero_matrix,
    same=sp.expand(difference).is_zero_matrix,
)


# %% [markdown]
# ## 5. One solution for every season
#
# A formula that needs a new derivation whenever a denominator vanishes is a poor tool. That of $M$ is zero whenever $z_m(g_1 + g_{12}) = z_2g_{12}$, and ordinary tracks come close. There is a better way for a computer.
#
# Put the whole state in one column, $\mathbf s = (U_1, U_2, I_1, I_2, I_c)$. Since $I_c$ is constant, the equations become $d\mathbf s/dx = \mathbf K\mathbf s$ with a constant 5×5 matrix $\mathbf K$. Just as for one variable, the solution is $\mathbf s(x) = e^{\mathbf Kx}\,\mathbf s(0)$, where the exponential of a matrix means its power series. Nothing is divided by anything.


# %%
def advance(x, z1, z2, zm, g1, g2, g12, zc1, zc2):
    """The matrix that carries the state from 0 to x."""
    K = [
        [0, 0, z1, zm, zc1],
        [0, 0, zm, z2, zc2],
        [g1 + g12, -g12, 0, 0, 0],
        [-g12, g2 + g12, 0, 0, 0],
        [0, 0, 0, 0, 0],
    ]
    return expm(np.array(K) * x)


from railemc.adjacent import End, RailPair

# The paper's closed form, our few lines and the package must all agree.
closed_form = sp.lambdify(arguments, [*printed_U.subs(constants), *printed_I.subs(constants)])
start, later = (closed_form(km, *roots(a, b, uneven), *uneven.values()) for km in (0, 1.5))
p = RailPair(**uneven).profile(1.5, contact_current=10, at_load=start)
assert np.allclose(advance(1.5, **uneven)[:4] @ [*start, 10], later)
assert np.allclose([p.u1, p.u2, p.i1, p.i2], later)

# %% [markdown]
# The same call works in winter, with no new derivation. The paper concludes that the current in rail 1 is then constant.

# %%
frozen = RailPair(**track(50, example["leakage"]["winter"]))
p = frozen.profile(np.linspace(0, 2, 21), contact_current=10, at_load=start)
claim("antonov-bakin/winter-constant-current", change=p.i1 - p.i1[0])

# %% [markdown]
# ## 6. Real ends
#
# Here the paper stops. To fix its four constants we need four conditions, two at each end.
#
# At each end an impedance bond lies across the rails, together with the signalling equipment. The loop current, $(I_1 - I_2)/2$, flows through their combined impedance $Z_a$. The sum $I_1 + I_2$ leaves by the bond's centre tap, through an impedance $Z_e$ to earth. The two halves of the coil share one core, so the tap is always at the mean of the rails' voltages.

# %% jupyter={"source_hidden": true}
sketch = schemdraw.Drawing(show=False, fontsize=11)
for height, rail in (4, 1), (0, 2):
    sketch += elm.Line(lw=4, color="#0072B2").at((0, height)).to((6, height))
    sketch += elm.Label().at((7.1, height)).label(f"rail {rail}, $U_{rail}$")
    sketch += elm.Arrow().at((5.7, height + 0.3)).left(1.3).label(f"$I_{rail}$")
for top in 4, 2:
    sketch += elm.Inductor(loops=3).at((0, top)).to((0, top - 2)).idot().dot()
sketch += elm.RBox().at((2.2, 4)).to((2.2, 0)).label("$Z_a$", "bottom").idot().dot()
sketch += elm.RBox().at((0, 2)).to((-3, 2)).label("$Z_e$")
sketch += elm.Ground()
sketch += elm.Arrow().at((-0.8, 1.4)).left(1.3).label("$I_1 + I_2$", "bottom")
sketch += elm.Label().at((0, -0.6)).label("bond")
show(
    sketch,
    "04-load-end",
    caption="The load end. The bond is drawn ideal: its own impedance across the rails is part of $Z_a$.",
    alt="Two rails end in an impedance Z a and a coil whose centre tap goes to earth through an impedance Z e.",
)

# %% [markdown]
# So at the load end
#
# $$U_1 - U_2 = Z_a\,\frac{I_1 - I_2}{2}, \qquad \frac{U_1 + U_2}{2} = Z_e\,(I_1 + I_2).$$
#
# At the feed end the currents point out of the equipment, so both right sides change sign. The signal source is set to zero, because we are after the interference alone.
#
# **The value of $Z_a$.** We take a *tonal* circuit, one that works at an audio frequency, its *carrier*, here 480 Hz. Its receiver is reached through a resistor and a step-up transformer, which divides the receiver's impedance by the square of its ratio. The values are those that lesson 02 assumed before its fit, and we leave out its cable and capacitor. We assume the same impedance at the feed end, and neglect the bond's own, which is much higher at that frequency.
#
# **The value of $Z_e$** depends on where the train is. We take two scenes.
#
# - **Mid-stretch.** The train is far beyond one end and the substation far beyond the other. The induced current passes from circuit to circuit with no voltage to earth, so $Z_e = 0$ at both ends.
# - **Alongside.** The train is level with our load end, and the substation's earth is at our feed end. Past the train nothing is induced, so the current must leak away through the track beyond. At the load end $Z_e$ is that track's wave impedance for both rails in parallel. As in section 6 of lesson 01 it is $\sqrt{z_e/y_e}$, with $z_e = (z_1 + z_m)/2$ and $y_e = g_1 + g_2$. (For unequal leaks this is an estimate.) At the feed end $Z_e = 0$.

# %%
origins(
    "equipment", "tonal.receiver_impedance", "tonal.transformer_ratio", "tonal.resistor_and_leads"
)
tonal = load("equipment")["tonal"]
referred = tonal["receiver_impedance"] / tonal["transformer_ratio"] ** 2
Z_a = referred + tonal["resistor_and_leads"]
step_up = tonal["transformer_ratio"] * referred / Z_a  # receiver volts per volt between the rails


def ends(rails, scene):
    beyond = np.sqrt((rails["z1"] + rails["zm"]) / (2 * (rails["g1"] + rails["g2"])))
    Z_e = {"mid-stretch": 0, "alongside": beyond}[scene]
    return {"load": End(across=Z_a, to_earth=Z_e), "feed": End(across=Z_a, to_earth=0)}


# %% [markdown]
# Now put eqs. 5 to 8 into the four conditions. They are linear in $A_1$ to $A_4$, so this is a 4×4 system. We solve it for 1 km of wet track, with 1 A at 480 Hz in the wire, and check the package's `terminated` against it.

# %%
wet = track(480, example["leakage"]["wet"])
wet_ends = ends(wet, "alongside")
# Put numbers for everything but x and A1 to A4.
values = [*wet.values(), *roots(a, b, wet), 1]
numbers = dict(zip([*parameters, gamma1, gamma2, I_c], map(complex, values), strict=True))
solution = printed_U.col_join(printed_I).subs(numbers)

conditions = []  # each must be zero
for place, sign, end in (0, 1, wet_ends["load"]), (1, -1, wet_ends["feed"]):
    u1, u2, i1, i2 = solution.subs(x, place)
    conditions.append(u1 - u2 - sign * end.across * (i1 - i2) / 2)
    conditions.append((u1 + u2) / 2 - sign * complex(end.to_earth) * (i1 + i2))
system = sp.linear_eq_to_matrix([sp.expand(c) for c in conditions], [A1, A2, A3, A4])
amplitudes = np.linalg.solve(*(np.array(part, dtype=complex) for part in system)).ravel()
table(["Constant", "Value, A"], zip(["A1", "A2", "A3", "A4"], amplitudes, strict=True))

assert np.isclose(complex(ratio.subs(gamma, gamma1).subs(numbers)), -1)  # the phase mode's shape

halfway = solution.subs(dict(zip([A1, A2, A3, A4], amplitudes, strict=True))).subs(x, 0.5)
p = RailPair(**wet).terminated(0.5, length=1, contact_current=1, **wet_ends)
assert np.allclose([p.u1, p.u2, p.i1, p.i2], np.array(halfway, dtype=complex).ravel())


# %% [markdown]
# On this track $\gamma_1$ is the phase mode, and its constants $A_1$ and $A_2$ are far smaller than the earth mode's. From here on the package does the solving, which lets us include winter.


# %%
def solve(x, season, scene, frequency=480, length=1, spacing=geometry["track_spacing"]):
    """The rails at x, for 1 A in the other track's contact wire."""
    rails = track(frequency, example["leakage"][season], spacing)
    return RailPair(**rails).terminated(x, length=length, contact_current=1, **ends(rails, scene))


km = np.linspace(0, 1, 60)
fig, axes = plt.subplots(2, 2, sharex=True, sharey="row", figsize=(7.5, 4.8))
for (top, bottom), season in zip(axes.T, ["wet", "winter"], strict=True):
    for scene, style in ("mid-stretch", "--"), ("alongside", "-"):
        p = solve(km, season, scene)
        top.plot(km, abs(p.i1), "C0", ls=style, label=f"rail 1, {scene}")
        top.plot(km, abs(p.i2), "C1", ls=style, label=f"rail 2, {scene}")
        bottom.plot(km, 1000 * abs(p.u1 - p.u2), "C2", ls=style, label=scene)
    top.set(title=season.capitalize(), ylim=(0, None))
    bottom.set(xlabel="Distance from the load end, km")
axes[0, 0].set(ylabel="Rail current, A")
axes[1, 0].set(ylabel="Between the rails, mV")
axes[0, 0].legend(ncols=2, fontsize=7.5, loc="lower center")
axes[1, 0].legend()
show(
    fig,
    "04-profiles",
    caption="Currents and voltage along 1 km of empty track, for 1 A at 480 Hz in the other track's wire. At the lower left the two curves coincide.",
    alt="Each rail carries up to a quarter of an ampere. The voltage between the rails is a few millivolts, but tens of millivolts in winter with the train alongside.",
)


# %% [markdown]
# Each rail carries up to a quarter of the wire's current, yet only millivolts appear between them: nearly all of it is earth mode. On wet track the rails are equal, so the two scenes give the *same* voltage although their currents differ. In winter with the train alongside, the rails stand at a voltage to earth and only rail 2 leaks. The modes mix, and the voltage rises several times over.
#
# What reaches the receiver is the voltage at $x = 0$ times the step-up. We follow it against harmonic, track spacing and length, with $Z_a$ held fixed.


# %%
def at_receiver(season, scene, **changes):
    """Volts at the receiver, before its filter, per ampere in the wire."""
    p = solve(0, season, scene, **changes)
    return step_up * abs(p.u1 - p.u2)


cases = [
    ("wet", "alongside"),
    ("dry", "alongside"),
    ("winter", "mid-stretch"),
    ("winter", "alongside"),
]
orders, spacings, lengths = np.arange(1, 20, 2), np.linspace(3, 30, 40), np.linspace(0.05, 2, 40)
fig, (by_order, by_spacing, by_length) = plt.subplots(1, 3, sharey=True, figsize=(8.5, 3.4))
for case, style in zip(cases, ["-", ":", "--", "-"], strict=True):
    look = {
        "ls": style,
        "label": ", ".join(case) if case[0] == "winter" else f"{case[0]}, either scene",
    }
    by_order.plot(orders, 1000 * at_receiver(*case, frequency=50 * orders), marker=".", **look)
    by_spacing.plot(spacings, 1000 * at_receiver(*case, spacing=spacings), **look)
    by_length.plot(lengths, 1000 * at_receiver(*case, length=lengths), **look)
by_order.set(xlabel="Harmonic of 50 Hz", ylabel="At the receiver, mV per A", xticks=orders[::2])
by_spacing.set(xlabel="Track spacing, m")
by_length.set(xlabel="Length, km", yscale="log", ylim=(10, 500))
by_length.set_yticks([10, 20, 50, 100, 200, 500], labels=[10, 20, 50, 100, 200, 500])
fig.legend(*by_order.get_legend_handles_labels(), loc="outside upper center", ncols=4)
show(
    fig,
    "04-receiver-voltage",
    caption="Interference at the receiver; the three lower curves nearly coincide. What is not varied stays at 480 Hz, 4.1 m and 1 km.",
    alt="Three panels. In summer the interference levels off with frequency and length and peaks at a spacing near 6.5 m; in winter alongside it is several times higher.",
)
quoted("6.5", spacings[np.argmax(at_receiver("wet", "alongside", spacing=spacings))])

# %% [markdown]
# Three things here may surprise you.
#
# - **Frequency.** The induced voltage grows with frequency, but so does the rail impedance that it must drive current through. The result levels off.
# - **Spacing.** With equal rails, moving the tracks apart first makes things *worse*. A wire straight overhead is equally far from both rails. The difference peaks near 6.5 m, when the wire is as far to the side as it is high.
# - **Length.** With equal rails, the same levelling sets in within a few hundred metres. With a one-sided leak it does not, because a longer circuit collects more leak.
#
# ## 7. When does an empty circuit read occupied?
#
# A tonal source switches its carrier on and off several times a second. The receiver listens for that rhythm: its *reading* is how far the pulses stand above the pauses. It picks up at a reading of 0.35 V, and drops at 0.8 of that (its *return factor*), which we call the *release level*.
#
# A filter lets through only a narrow *band* of frequencies round the carrier. Suppose that the pulses have the voltage $U_p$, and that a steady interference $U_n$ lies in that band. It does harm twice.
#
# 1. **It fills the pauses**, which rise from 0 to $U_n$.
# 2. **It cancels the pulses.** Its frequency is never exactly the carrier's, so the two drift in and out of phase. When they are opposed, the pulses fall to $U_p - U_n$.
#
# The reading is then $U_p - 2U_n$, and the receiver drops when
#
# $$U_n > \frac{U_p - U_\text{release}}{2}.$$
#
# The source is set once, so that $U_p$ is 1.2 times the pick-up level on wet ballast. The limit is then 0.07 V. In other seasons less of the signal leaks away and $U_p$ is higher. We find it with the two-port of lesson 01. The signal is in the phase mode, with the rails at $+U/2$ and $-U/2$, so it sees the leakage $y = g_{12} + (g_1 + g_2)/4$. (That is exact for equal leaks. In winter it neglects the mixing of the modes.)

# %%
origins("equipment", "tonal.pick_up", "tonal.return_factor")
release = tonal["return_factor"] * tonal["pick_up"]
wet_signal = example["example"]["signal_margin"] * tonal["pick_up"]


def source_needed(season, frequency, length):
    """The source voltage that drives 1 A of signal through Z_a at the load end."""
    g1, g2, g12 = example["leakage"][season]
    line = line_matrix(z=tabulated_impedance(frequency), y=g12 + (g1 + g2) / 4, length=length)
    voltage, current = (line @ [Z_a, 1]).T  # at the feed end
    return abs(voltage + Z_a * current)


def tolerable(season, frequency=480, length=1):
    """The interference at the receiver that makes it drop, V."""
    rise = source_needed("wet", frequency, length) / source_needed(season, frequency, length)
    return (wet_signal * rise - release) / 2


def threshold(season, scene, frequency=480, length=1, **changes):
    """The current in the other track's wire, inside the band, that gives a false occupancy, A."""
    per_ampere = at_receiver(season, scene, frequency=frequency, length=length, **changes)
    return tolerable(season, frequency, length) / per_ampere


some_lengths = np.array([0.25, 0.5, 1, 1.5])
amperes = {case: threshold(*case, length=some_lengths) for case in cases}
table(
    ["Season", "Scene", *(f"{length} km: current, A" for length in some_lengths)],
    [[*case, *row] for case, row in amperes.items()],
)
quoted("0.07", tolerable("wet"))
quoted("1.7", threshold("wet", "alongside"))
quoted("0.7", [threshold("winter", "alongside"), np.min(list(amperes.values()))])

# %% [markdown]
# **The answer, for these assumed values.** A 1 km circuit at 480 Hz reads occupied when the other track's wire carries 1.7 A inside the receiver's band on a wet day. In winter with the train alongside, 0.7 A is enough, and that is the worst case in the table. A still longer circuit collects more interference in winter, but its source is set higher too, and the signal gains more.
#
# Is 0.7 A a lot? We compare it with a limit from a Russian standard for railbuses, and with an ordinary locomotive's harmonics.

# %%
interference = load("interference")
limits, locomotive = interference["limits"], interference["rectifier_locomotive"]
lowest, highest = limits["bands"].T
(limit,) = limits["current"][(lowest < 480) & (highest > 480)]
(share,) = locomotive["most"][locomotive["orders"] == 9]
ninth = share * example["example"]["traction_current"]

quoted("0.35", limit)
quoted("2", threshold("winter", "alongside") / limit)
quoted("12", ninth)
quoted("17", ninth * at_receiver("winter", "alongside", frequency=450) / tolerable("winter"))


# %% [markdown]
# - **One healthy vehicle should not do it.** The standard allows a vehicle 0.35 A in this band. But our worst case needs only twice that, so a few vehicles at the limit could do it together.
# - **A train with a faulty drive can.** The inverter that feeds a modern train's motors can put current at any frequency, and one ampere is well under 1 % of what a heavy train draws.
# - **Ordinary harmonics would, but for the filter.** An older locomotive rectifies its current. We assume that it draws 300 A, with up to 12 A of ninth harmonic. That is 450 Hz, only 30 Hz from our carrier. In our worst case the filter must weaken it 17 times. [Lesson 09](09-harmonics-at-the-receiver.ipynb) builds that filter.
#
# ## Try it
#
# The figure shows the threshold against length, with the limit on a vehicle's current for comparison.


# %%
def thresholds(frequency, spacing, scene):
    lengths = np.linspace(0.1, 2, 20)
    settings = {"frequency": frequency, "length": lengths, "spacing": spacing}
    return lengths, {season: threshold(season, scene, **settings) for season in example["leakage"]}


def draw_thresholds(result):
    lengths, by_season = result
    fig, ax = plt.subplots(figsize=(7.5, 3.2))
    for (season, current), style in zip(by_season.items(), ["-", ":", "--"], strict=True):
        ax.semilogy(lengths, current, style, label=season)
    ax.axhline(limit, color="k", lw=1, label="limit for one vehicle")
    ax.set(
        xlabel="Length of the circuit, km", ylabel="Current for false occupancy, A", ylim=(0.2, 100)
    )
    ax.legend(ncols=4, loc="upper center")
    return fig


show(
    draw_thresholds(thresholds(480, 4.1, "alongside")),
    "04-threshold",
    caption="The current in the other track's wire, inside the receiver's band, that makes the empty circuit read occupied: 480 Hz, train alongside.",
    alt="On wet track the threshold levels off below 2 A. In winter it dips below 1 A and rises again. It stays above the 0.35 A limit in every season.",
)

# %% [markdown]
# **Predict, then try.** Mid-stretch, is winter better or worse than a wet day? Remember that the signal changes with the season too. Then put the train alongside again and move the tracks 30 m apart: which curve gains least, and why?

# %%
explore(
    thresholds,
    draw_thresholds,
    alt="The current for false occupancy against length, in three seasons, for the chosen settings.",
    frequency=Choice("Carrier, Hz", [480, 420, 580, 720, 780]),
    spacing=Slider("Track spacing, m", 3, 30, 4.1, step=0.1),
    scene=Choice("Where the train is", ["alongside", "mid-stretch"]),
)

# %% [markdown]
# ## Where the model stops
#
# - **The other track's rails are missing.** They carry about half of $I_c$ back, and they are much nearer to our rails than the wire is. They weaken the earth mode, and drive the phase mode harder than the wire does, in the opposite direction (exercise 04.5). Read our thresholds as orders of magnitude.
# - **No cross bonds.** Real tracks are tied together every few kilometres, so some of the train's current enters our rails directly. [Lesson 10](10-the-whole-line.ipynb) has both of these.
# - **The masts' leaks are spread evenly.** In practice each is connected through a *spark gap*, which insulates until it fails, so the real leak is a few bad masts in unknown places.
# - **The receiver is one rule.** Real ones have filters and delays. [Lesson 09](09-harmonics-at-the-receiver.ipynb) simulates them, and finds nearly the same limit inside the band.
# - **One harmonic at a time.** That is exact while everything is linear, but a bond can saturate ([lesson 08](08-a-saturated-bond.ipynb)).
#
# ## Exercises
#
# ### Exercise 04.1
#
# The two rails are exactly alike. Which mode can the receiver see? Answer `"earth"` or `"phase"`.

# %%
answer = None
check("04.1", answer)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# The receiver measures U1 - U2. In the earth mode both rails are at the same voltage.
check("04.1", "phase")

# %% [markdown]
# ### Exercise 04.2
#
# Each rail leaks 0.4 S/km to earth, and 0.3 S/km leaks from rail to rail. What ballast resistance does the track circuit see, in Ω·km?

# %%
answer = None
check("04.2", answer)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# From rail to rail there are two paths in parallel: g12, and g1 and g2 in series through the earth.
check("04.2", 1 / (0.3 + 0.4 / 2))

# %% [markdown]
# ### Exercise 04.3
#
# The wire carries 300 A rms at 50 Hz, and our circuit is mid-stretch. What rms current does it induce in both rails together, in amperes? Take the parameters from `track(50, (0.5, 0.5, 0.75))`.

# %%
answer = None
check("04.3", answer)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# Solve Z I = -z_c I_c and add the two currents. The leakage does not enter.
given = track(50, (0.5, 0.5, 0.75))
matrix = [[given["z1"], given["zm"]], [given["zm"], given["z2"]]]
check("04.3", abs(np.linalg.solve(matrix, [-300 * given["zc1"], -300 * given["zc2"]]).sum()))

# %% [markdown]
# ### Exercise 04.4
#
# Estimate without the solver. Take equal rails that do not leak. The wire drives the loop with the voltage $(z_{c1} - z_{c2})\,I_c\,\ell$, and the loop consists of the rails and both ends. For 1 km at 480 Hz and $I_c$ = 1 A, what voltage appears between the rails at the load end, in millivolts? Use `Z_a`, and take the impedances from `wet`, as in `wet["zc1"]`.

# %%
answer = None
check("04.4", answer)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# The loop current is the induced voltage over z l + 2 Z_a, and it makes Z_a times that at each end.
# The full solution for dry ballast is within a few per cent of it.
loop_current = (wet["zc1"] - wet["zc2"]) / (2 * (wet["z1"] - wet["zm"]) + 2 * Z_a)
check("04.4", 1000 * abs(Z_a * loop_current))
assert np.isclose(step_up * abs(Z_a * loop_current), at_receiver("dry", "alongside"), rtol=0.05)

# %% [markdown]
# ### Exercise 04.5
#
# *Open-ended.* Add the other track's rails. Suppose that each carries a quarter of $I_c$, flowing the opposite way. Fold them into new values of $z_{c1}$ and $z_{c2}$. What happens to the drive of the earth mode, and to that of the phase mode? Is the paper's model on the safe side?

# %%
# Your work here.

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# Each of the other rails adds -1/4 of its own mutual impedance to z_c1 and to z_c2.
# The earth mode's drive falls by more than half: those rails screen ours. The phase mode's drive
# changes sign and keeps nearly its size, because they are close and level with our rails. So the
# model is on the safe side for mixing of modes, but for equal rails it is near the mark by luck.
our_rails = geometry["track_spacing"] + np.array([-1, 1]) * rail_gap / 2
their_rails = np.array([[-1], [1]]) * rail_gap / 2
from_rails = mutual_impedance(
    frequency=480,
    offset=our_rails - their_rails,
    height_a=rail_height,
    height_b=rail_height,
    conductivity=geometry["earth_conductivity"],
).sum(axis=0)
before = np.array([wet["zc1"], wet["zc2"]])
after = before - from_rails / 4
assert abs(after.sum() / before.sum()) < 0.5
assert -1.2 < (np.diff(after) / np.diff(before)).real < -0.8

# %% [markdown]
# ## What to keep
#
# - Two rails carry two modes. Traction current lives in the earth mode, and the signal in the phase mode.
# - Interference needs an inequality: of distance to the wire, of leakage, or of impedance.
# - Test a printed solution by its residual. This one is right once two coefficients are repaired.
# - About an ampere inside the receiver's band, on the other track, can be enough for a false occupancy.
#
# Next: [05 · Asymmetry as feedback](05-asymmetry-as-feedback.ipynb) takes up unequal impedance, which the rails' own coupling makes worse.
