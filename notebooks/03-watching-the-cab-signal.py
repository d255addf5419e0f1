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
# # 03 · Watching the cab signal
#
# In a *code circuit* the source sends its current in pulses, whose pattern tells the driver what the next signal shows. This cab signal works only while enough of that *code current* flows in the rails under the locomotive. A coach full of instruments measures it two to four times a year. In between, the first news of a fault is a cab signal that goes dark.
#
# Yet every passing train is an experiment, and the equipment at both ends of the circuit can be measured all day. Can those readings tell us the current under the train? Can they say what is going wrong, and say it early?
#
# **You will be able to**
#
# - derive the cab-signal current under a moving train;
# - estimate the ballast, the rail impedance and the train's position from noisy readings, with error bars;
# - recognise questions that the readings cannot answer;
# - build a classifier of faults and score it fairly;
# - detect a slow drift long before it reaches its limit.
#
# **You need** the two-ports of [lesson 01](01-the-rail-line.ipynb), the modes of [lesson 02](02-five-modes.ipynb), and the mean and standard deviation. Allow 90 minutes.
#
# **Source.** The second and third of three untitled pieces from one volume, which we could not identify. We call them *the second piece* and *the third piece*. They give the equations of section 1 and propose the rest, with no numbers. The methods from section 3 on are ours, and **every reading in this lesson is simulated**.

# %%
from dataclasses import replace

import matplotlib.pyplot as plt
import numpy as np
import schemdraw
import schemdraw.elements as elm
import sympy as sp
from scipy.optimize import brentq, least_squares
from scipy.signal import lfilter
from scipy.stats import chi2, multivariate_normal

from railemc import circuit_file
from railemc.circuit import across, assess, chain, series
from railemc.course import (
    Slider,
    check,
    claim,
    data_path,
    equation,
    explore,
    load,
    origins,
    quoted,
    show,
    table,
    use_style,
)
from railemc.line import line_matrix

use_style()

# %% [markdown]
# ## The set-up
#
# The code is always sent *towards* the train. So a train enters at the relay end, $x = \ell$, and runs to the feed end, $x = 0$. Its first axle is a shunt $R_{sh}$. Two coils hang just ahead of that axle and sense the current in the rails, $I_\text{cab}$.

# %% jupyter={"source_hidden": true}
sketch = schemdraw.Drawing(show=False, fontsize=10)
boxes = {
    1.8: "feed end\n$\\mathbf{F}$",
    4.8: "rails\n$x$",
    10: "rails\n$\\ell - x$",
    13: "relay end\n$\\mathbf{R}$",
}
for left, name in boxes.items():
    sketch += elm.Rect((0, -0.3), (2, 2.5)).at((left, 0)).right()
    sketch += elm.Label().at((left + 0.9, 1)).label(name)
for start, end, name in (
    (0, 1.8, "$I_s$"),
    (3.8, 4.8, ""),
    (6.8, 8.6, r"$I_\mathrm{cab}$"),
    (8.6, 10, ""),
    (12, 13, ""),
    (15, 16.8, "$I_r$"),
):
    sketch += elm.Line().at((start, 0)).to((end, 0))
    sketch += (wire := elm.Line().at((start, 2.2)).to((end, 2.2)))
    if name:
        sketch += elm.CurrentLabelInline(direction="in", ofst=-0.15).at(wire).label(name)
sketch += elm.SourceSin().at((0, 0)).up(2.2).label("$U_s$")
sketch += elm.RBox().at((8.6, 0)).up(2.2).label("$R_{sh}$").idot().dot()
sketch += elm.RBox().at((16.8, 0)).up(2.2).label("$Z_r$, $U_r$", "bottom")
sketch += elm.Arrow().at((9.6, -0.7)).left(2).label("the train moves", "bottom")
show(
    sketch,
    "03-circuit",
    caption="A code circuit with a train on it, redrawn from the second piece's description of its Figs. 1 and 2. We can measure at the source and the receiver, but not at the train.",
    alt="A source, feed-end equipment, rails, a shunt, more rails, relay-end equipment and a receiver in a chain.",
)

# %% [markdown]
# | Symbol | Meaning | Unit |
# |---|---|---|
# | $U_s$, $I_s$ | voltage and current of the source, during a code pulse | V, A |
# | $U_r$, $I_r$, $Z_r$ | voltage, current and impedance of the receiver | V, A, Ω |
# | $U_\text{cab}$, $I_\text{cab}$ | voltage between the rails and current in them, at the cab coils | V, A |
# | $x$, $\ell$ | distance of the first axle from the feed end, length of the circuit | km |
# | $z$, $r_b$ | loop impedance, ballast resistance | Ω/km, Ω·km |
# | $\gamma$, $Z_w$ | propagation constant, wave impedance | 1/km, Ω |
# | $R_{sh}$ | train shunt | Ω |
# | $\mathbf F$, $\mathbf L(x)$, $\mathbf R$ | ABCD matrices of the feed end, of $x$ km of line, of the relay end | |
# | $\mathbf p$, $\mathbf J$ | the unknowns, and how the readings change with them | |
#
# We use the 25 Hz code circuit of lesson 02. Its values come from a published course work, and its file marks the origin of each. The least code current is assumed.

# %%
design = circuit_file.read(data_path("circuits") / "code-25hz.toml").design
track, U_s, least = design.circuit, design.voltage, design.cab_signal.current
length = float(track.length)
table(
    [
        "Length, km",
        "z, Ω/km",
        "Lowest ballast, Ω·km",
        "Shunt, Ω",
        "Source, V",
        "Least code current, A",
    ],
    [[length, track.rail_impedance, track.ballast, design.shunt, U_s, least]],
)

# %% [markdown]
# ## 1. The current under the train
#
# Cut the circuit at the coils. On the left are the feed end and $x$ km of line. On the right are the shunt, the rest of the line and the relay end. Each side is a chain of two-ports, so a product of matrices:
#
# $$\begin{pmatrix}U_s\\ I_s\end{pmatrix} = \mathbf F\,\mathbf L(x)\begin{pmatrix}U_\text{cab}\\ I_\text{cab}\end{pmatrix}, \qquad \begin{pmatrix}U_\text{cab}\\ I_\text{cab}\end{pmatrix} = \begin{pmatrix}1 & 0\\ 1/R_{sh} & 1\end{pmatrix}\mathbf L(\ell - x)\,\mathbf R\begin{pmatrix}U_r\\ I_r\end{pmatrix}.$$
#
# These are the second piece's equations, which it does not number. In the copy we worked from, its $\mathbf L(x)$ has cosh in all four places. Two quick tests show that this is a slip: a line of no length must change nothing, and any line has the determinant 1.

# %%
x, gamma, Z_w, R_sh = sp.symbols("x gamma Z_w R_sh")


def section(corner):
    cosh = sp.cosh(gamma * x)
    return sp.Matrix([[cosh, Z_w * corner(gamma * x)], [corner(gamma * x) / Z_w, cosh]])


for name, matrix in ("printed", section(sp.cosh)), ("sinh", section(sp.sinh)):
    equation(rf"\mathbf L_\text{{{name}}}(0)", matrix.subs(x, 0))
    equation(rf"\det \mathbf L_\text{{{name}}}(x)", sp.simplify(matrix.det()))

z = track.rail_impedance
one_km = {x: 1, gamma: np.sqrt(z), Z_w: np.sqrt(z)}  # on ballast of 1 Ω·km
claim(
    "monitoring/line-coefficients",
    printed=complex(section(sp.cosh).det().subs(one_km)) - 1,
    mended=np.array(section(sp.sinh).subs(one_km), complex) - line_matrix(z=z, y=1, length=1),
)

# %% [markdown]
# Now solve the first equation for $I_\text{cab}$, in two steps. Undoing $\mathbf F$ gives the voltage $U_0$ and current $I_0$ where the feed end meets the rails. Undoing the line carries them to the train: multiply $(U_0, I_0)$ by the inverse of $\mathbf L(x)$, and keep the second row.

# %%
U_0, I_0 = sp.symbols("U_0 I_0")
at_the_coils = sp.simplify(section(sp.sinh).inv()) * sp.Matrix([U_0, I_0])
equation(r"I_\text{cab}", at_the_coils[1])

# %% [markdown]
# Read it as: the current that was sent, less what the ballast took on the way. It does not contain $R_{sh}$, which is lucky, since nobody knows the shunt of a given train.
#
# The second equation gives the same current from the other end. Let $U'$ and $I'$ be the voltage and current just *behind* the shunt, found by carrying $U_r$ and $I_r$ back through $\mathbf R$ and the line.

# %%
behind = sp.Matrix(sp.symbols("U' I'"))
equation(r"I_\text{cab}", (sp.Matrix([[1, 0], [1 / R_sh, 1]]) * behind)[1])


# %% [markdown]
# That route does need $R_{sh}$, so it is the poorer one. We code both, feed them with the end readings of lesson 02's `TrackCircuit`, and compare them with that model's own currents. It gives those per volt of source, so we multiply by $U_s$.


# %%
def line(circuit, km):
    return line_matrix(z=circuit.rail_impedance, y=1 / circuit.ballast, length=km)


def abcd(matrix):
    """The four coefficients of a matrix, or of a stack of them (one for each position)."""
    return matrix[..., 0, 0], matrix[..., 0, 1], matrix[..., 1, 0], matrix[..., 1, 1]


def cab_from_source(circuit, at, voltage, current):
    a, b, c, d = abcd(circuit.feed @ line(circuit, at))
    return (a * current - c * voltage) / (a * d - b * c)  # the second row of the inverse


def behind_the_shunt(circuit, at, voltage, current):
    a, b, c, d = abcd(line(circuit, length - at) @ circuit.relay)
    return a * voltage + b * current, c * voltage + d * current


km = np.linspace(0, length, 96)
state = track.shunted(at=km, resistance=design.shunt)
I_s, I_r, I_sh = U_s * state.source_current, U_s * state.receiver_current, U_s * state.shunt_current

from_source = cab_from_source(track, km, U_s, I_s)
U_behind, I_behind = behind_the_shunt(track, km, track.receiver_impedance * I_r, I_r)
from_receiver = U_behind / design.shunt + I_behind
exact = I_sh + I_behind

claim(
    "monitoring/cab-current", from_source=from_source - exact, from_receiver=from_receiver - exact
)
claim("monitoring/shunt-current", same=from_source / I_sh - 1, balance=from_source - exact)
quoted("22", 100 * (abs(from_source / I_sh) - 1).max())
assert np.all(abs(from_source) > abs(I_sh))


# %% [markdown]
# The piece calls $I_\text{cab}$ the current through the shunt, but its equations say more than that. Some current passes the train, above all near the relay end, whose impedance is low. The coils sense up to 22 % more than the axle carries. Lesson 02 judged the cab-signal mode by the axle's current, which errs on the safe side.
#
# ## 2. Reference curves
#
# Move the train along the circuit and plot the current. One curve for each state of the track makes a set of *reference curves*. We draw the two end currents too, since they are what we shall actually see. (`replace` makes a copy of a circuit with some values changed.)


# %%
def passage(circuit, at, shunt):
    """The cab current and the source and receiver currents, A rms, for a train at `at`."""
    state = circuit.shunted(at=at, resistance=shunt)
    source, receiver = U_s * state.source_current, U_s * state.receiver_current
    return abs(cab_from_source(circuit, at, U_s, source)), abs(source), abs(receiver)


cases = {
    "frozen, 50 Ω·km": (replace(track, ballast=50), "-"),
    "wet, 1 Ω·km": (track, "-"),
    "flooded, 0.4 Ω·km": (replace(track, ballast=0.4), "-"),
    "wet, $z$ × 1.5": (replace(track, rail_impedance=1.5 * z), "--"),
}
fig, axes = plt.subplots(1, 3, figsize=(7.5, 3.3), sharex=True)
for name, (circuit, style) in cases.items():
    for ax, curve, scale in zip(
        axes, passage(circuit, km, design.shunt), (1, 1, 1000), strict=True
    ):
        ax.plot(km, scale * curve, style, label=name)
axes[0].axhline(least, color="k", ls=":", lw=1)
for ax, name in zip(
    axes, ["Cab current, A", "Source current, A", "Receiver current, mA"], strict=True
):
    ax.set(xlabel="Position $x$, km", ylabel=name, ylim=(0, None))
axes[0].legend()
show(
    fig,
    "03-reference-curves",
    caption="Reference curves for a shunt of 0.06 Ω. The train runs from right to left. The dotted line is the least code current.",
    alt="Cab current and source current rise as the train nears the feed end. The receiver current is lowest with the train in the middle.",
)


def on_entry(**changes):
    return passage(replace(track, **changes), length, design.shunt)[0]


_, wet, flood, joints = (passage(case, length, design.shunt)[1] for case, _ in cases.values())
assert flood > wet > joints  # source currents
quoted("2.0", on_entry())
quoted("0.47", brentq(lambda r_b: on_entry(ballast=r_b) - least, 0.2, 5))
quoted("1.4", brentq(lambda factor: on_entry(rail_impedance=factor * z) - least, 1, 3))

# %% [markdown]
# The worst moment is the train's entry, when the code has the whole line to cross. On wet ballast the coils then get 2.0 A. That falls to the least permitted 1.4 A if the ballast drops to 0.47 Ω·km, *or* if failing joint connectors raise $z$ by a factor of 1.4. These are the critical conditions of this circuit.
#
# Notice that flooding and bad joints give much the same cab current. The measuring coach would see the symptom and not the cause. The ends tell them apart: flooding raises the source current, and bad joints lower it.
#
# ## 3. Working backwards
#
# Our formula needs $x$, $z$ and $r_b$, and nobody tells us those. We must get them from the readings too. This is an *inverse problem*, and the first step is to count.
#
# There are four readings, but $U_r = Z_r I_r$ tells us nothing new, and $U_s$ only sets the scale. That leaves two phasors, $I_s/U_s$ and $I_r/U_s$: **four real numbers**. (Their phases need a common clock at the two ends.) The unknowns are **five**: $r_b$, the modulus and angle of $z$, $R_{sh}$ and $x$. One instant cannot be enough.
#
# But the track does not change during a passage. So we take one reading of the clear track, just before the train, and ten more as it passes. Each of the ten adds four numbers and only one unknown, its own $x$. That makes 44 numbers for 14 unknowns, and assumes nothing about the train's speed.
#
# We work with the logarithm of each phasor, $\ln|I| + j\angle I$. An error of 1 % then adds 0.01 to the real part, whatever the size of the current. We divide by the noise's standard deviation, so that every number has noise of size 1.
#
# To test a method we need to know the right answer. So we invent a `truth`, compute its readings and add noise. The method sees only the result, `measured`.

# %%
origins("monitoring", "noise")
assumed = load("monitoring")
noise = assumed["noise"]


def readings(circuit, at, shunt):
    """A row for the clear track, then one for each position: ln|I_s|, ln|I_r|, ∠I_s, ∠I_r."""
    rows = []
    for state in circuit.normal(), circuit.shunted(at=at, resistance=shunt):
        logs = np.log(np.stack([state.source_current, state.receiver_current], axis=-1))
        parts = logs.real / noise["modulus"], logs.imag / np.radians(noise["phase"])
        rows.append(np.atleast_2d(np.concatenate(parts, axis=-1)))
    return np.concatenate(rows, axis=-2)


def unpack(p):
    """The circuit, positions and shunt for p = (r_b, |z|, angle of z in degrees, R_sh, x...)."""
    r_b, modulus, angle, shunt = (p[..., [index]] for index in range(4))  # p may be a stack
    circuit = replace(track, ballast=r_b, rail_impedance=modulus * np.exp(1j * np.radians(angle)))
    return circuit, p[..., 4:], shunt


def predicted(p):
    """All the readings in one list."""
    return readings(*unpack(p)).reshape(*p.shape[:-1], -1)


def cab_current(p):
    return passage(*unpack(p))[0]


rng = np.random.default_rng(3)
true_x = 1.8 - 1.7 * np.sin(np.linspace(0, 1.3, 10)) / np.sin(1.3)  # a train that is braking
truth = np.array([1.5, 0.56, 50, 0.04, *true_x])
measured = predicted(truth) + rng.normal(size=44)


# %% [markdown]
# **The estimate** is the $\mathbf p$ whose predicted readings come closest to the measured ones. We measure the distance by the *misfit*, the sum of the squared differences. SciPy's `least_squares` finds the least misfit by walking downhill from a rough guess.
#
# **Its uncertainty** comes from the *Jacobian* $\mathbf J$, the table of how much each reading changes with each unknown. If a reading changes steeply with an unknown, it pins that unknown tightly. For one unknown and one reading, noise of size 1 causes an error of $1/J$.
#
# For many, call the noise $\mathbf e$. An error $\Delta\mathbf p$ moves the predicted readings by $\mathbf J\,\Delta\mathbf p$, and the misfit $|\mathbf J\,\Delta\mathbf p - \mathbf e|^2$ is least where its slope is zero:
#
# $$\mathbf J^T(\mathbf J\,\Delta\mathbf p - \mathbf e) = 0, \qquad\text{so}\qquad \Delta\mathbf p = (\mathbf J^T\mathbf J)^{-1}\mathbf J^T\mathbf e.$$
#
# The average of $\Delta\mathbf p\,\Delta\mathbf p^T$ over many passages is called the *covariance*, and its diagonal holds the squared standard deviations. Our noises are independent and of size 1, so $\mathbf e\,\mathbf e^T$ averages to the unit matrix, which leaves $(\mathbf J^T\mathbf J)^{-1}$. The cab currents have their own table of slopes, $\mathbf G$. Their error is $\mathbf G\,\Delta\mathbf p$, with the covariance $\mathbf G(\mathbf J^T\mathbf J)^{-1}\mathbf G^T$.


# %%
def slopes(function, p):
    """The Jacobian of a function, from a small step in each unknown."""
    steps = -1e-6 * np.eye(p.size)  # backwards, so that no position passes the relay end
    values = function(np.vstack([p, p + steps]))
    return (values[1:] - values[0]).T / -1e-6


def estimate(measured):
    guess = [2, abs(z), 52, 0.06, *np.linspace(0.9, 0.1, 10) * length]
    lowest = [0.05, 0.05, 1, 0.001] + [0.001] * 10
    highest = [1000, 5, 89, 2] + [length] * 10
    return least_squares(
        lambda p: predicted(p) - measured,
        guess,
        jac=lambda p: slopes(predicted, p),
        bounds=(lowest, highest),
        x_scale="jac",
    ).x


def deviations(p, used=slice(None)):
    """Standard deviations of the unknowns and of the cab currents, from the readings `used`."""
    jacobian, onward = slopes(predicted, p)[used], slopes(cab_current, p)
    covariance = np.linalg.inv(jacobian.T @ jacobian)
    return np.sqrt(np.diag(covariance)), np.sqrt(np.diag(onward @ covariance @ onward.T))


found = estimate(measured)
spread, cab_spread = deviations(found)
names = ["Ballast, Ω·km", "Modulus of z, Ω/km", "Angle of z, °", "Shunt, Ω"]
table(
    ["Unknown", "True", "Estimated", "Standard deviation"],
    zip(names, truth, found, spread, strict=False),
)

# %%
fig, (left, right) = plt.subplots(1, 2)
number = np.arange(1, 11)
left.errorbar(number, 1000 * (found - truth)[4:], 2000 * spread[4:], fmt="o", capsize=3)
left.axhline(0, color="k", lw=1)
left.set(xlabel="Reading, in order of time", ylabel="Error in position, m", xticks=number)
right.plot(km, passage(unpack(truth)[0], km, truth[3])[0], "k", lw=1, label="true")
right.errorbar(
    true_x, cab_current(found), 2 * cab_spread, fmt="oC1", ms=3, capsize=3, label="estimated"
)
right.set(xlabel="True position $x$, km", ylabel="Cab current, A", ylim=(0, None))
right.legend()
show(
    fig,
    "03-estimate",
    caption="One simulated passage, recovered from its end readings. Bars are two standard deviations.",
    alt="Position errors are tens of metres and shrink near the feed end. Estimated cab currents lie on the true curve.",
)
quoted("4e1", 1000 * spread[4:].max())
quoted("3", 100 * (cab_spread / cab_current(found)).max())
quoted("3", (found - truth)[3] / spread[3])

# %% [markdown]
# With no instrument on the train, we know its place to a standard deviation of 40 m at worst, and its cab current to 3 %. The position is least sure near the middle, where the receiver's curve is flat.
#
# But look at the shunt in the table: it is 3 standard deviations out. Bad luck, or are the error bars too small? An error bar is itself a claim, so we test it. Two standard deviations should cover the truth 95 times in 100. We repeat the experiment with fresh noise and count.

# %%
covered = []
for _ in range(150):
    p = estimate(predicted(truth) + rng.normal(size=44))
    errors = np.concatenate([p - truth, cab_current(p) - cab_current(truth)])
    covered.append(abs(errors) < 2 * np.concatenate(deviations(p)))
shares = [100 * part.mean() for part in np.split(np.array(covered), [4, 14], axis=1)]
assert all(92 < share < 98 for share in shares)
table(["Covered, %: track and shunt", "Positions", "Cab currents"], [[f"{s:.0f}" for s in shares]])

# %% [markdown]
# The error bars are right, and that first passage was unlucky.
#
# ## 4. What cannot be told apart
#
# Two causes are indistinguishable if they change the readings in the same way. Take a clear track, and mark every pair of ballast and rail impedance that fits its readings to within the noise. We count a misfit under 6 as a fit: with two unknowns, that keeps the true pair about 95 times in 100.

# %%
ballasts, moduli = np.geomspace(0.5, 20, 240), np.linspace(0.2, 1.2, 240)
grid = replace(
    track,
    ballast=ballasts[:, None],
    rail_impedance=moduli[:, None, None] * np.exp(1j * np.radians(truth[2])),
)
misfit = (readings(grid, length, np.inf)[..., 0, :] - predicted(truth)[:4]) ** 2

fig, ax = plt.subplots()
choices = {
    "receiver's modulus alone": [1],
    "both moduli": [0, 1],
    "both moduli and phases": [0, 1, 2, 3],
}
for colour, (name, used) in zip(["C5", "C4", "k"], choices.items(), strict=True):
    ax.contourf(ballasts, moduli, misfit[..., used].sum(axis=-1), [0, 6], colors=colour)
    ax.plot([], [], "s", color=colour, label=name)
ax.set(xscale="log", xlabel="Ballast resistance, Ω·km", ylabel="Modulus of $z$, Ω/km")
ax.legend(title="Fits the readings of", loc="lower right")
show(
    fig,
    "03-valley",
    caption="Tracks that one simulated clear-track reading cannot tell from the true one, which lies in the black spot. The angle of $z$ is taken as known.",
    alt="With one modulus, a long curved band of tracks fits. Both moduli shorten the band, and phases shrink it to a spot.",
)

# %% [markdown]
# A voltmeter on the relay, the usual instrument, cannot separate wet ballast from bad joints at all: a whole valley of tracks gives the same reading. The source current shortens the valley, and the phases close it.
#
# The Jacobian finds such valleys without a picture. Its *rank* counts the independent things that the readings respond to. If the rank is less than the number of unknowns, some combination of them is invisible. We try five sets of readings, and compare them for the train's fifth position.

# %%
single = truth[[0, 1, 2, 3, 8]]  # the track, the shunt and the fifth position
moduli_only = np.tile([True, True, False, False], 11)
source_only = np.array([True] * 4 + [True, False, True, False] * 10)
plans = {  # the unknowns, the readings used, and which position to report
    "One instant": (single, slice(4, 8), 0),
    "Clear track and one instant": (single, slice(None), 0),
    "Whole passage, moduli only": (truth, moduli_only, 4),
    "Clear track, then the source only": (truth, source_only, 4),
    "Whole passage": (truth, slice(None), 4),
}
rows, uncertainty = [], {}
for name, (p, used, which) in plans.items():
    rank = np.linalg.matrix_rank(slopes(predicted, p)[used] * p, rtol=1e-5)
    sizes = ["not fixed"] * 4
    if rank == p.size:
        of_p, of_cab = deviations(p, used)
        relative = *(of_p / p)[:2], of_cab[which] / cab_current(p)[which]
        uncertainty[name] = np.array([*relative, of_p[4 + which]])
        sizes = [f"{100 * value:.1f} %" for value in relative] + [f"{1000 * of_p[4 + which]:.0f} m"]
    rows.append([name, p.size, rank, *sizes])
table(["Readings", "Unknowns", "Rank", "Ballast", "Modulus of z", "Cab current", "Position"], rows)
assert np.all(
    uncertainty["Clear track and one instant"] < uncertainty["Whole passage, moduli only"]
)
quoted("1.3e2", 1000 * deviations(truth, source_only)[0][4])

# %% [markdown]
# The last four columns are standard deviations. One instant has rank 4, as we counted. Adding the clear track makes the problem solvable. Those two readings with phases do better than all eleven without, so a common clock is worth its cost.
#
# The fourth row matters for a real train, whose later axles spoil the receiver's readings. We can do without those, though the position of an entering train is then sure only to 130 m.
#
# Three things stay hidden however many readings we take.
#
# - **The scale of the line.** The matrices contain only $z\ell$, $\ell/r_b$ and $x/\ell$. Enter a length 10 % too great, and $z$, $r_b$ and $x$ all come out wrong by about as much, with a perfect fit.
# - **Which rail is at fault.** $z$ belongs to the loop of both.
# - **One frozen ballast from another.** The readings respond to the leakage $1/r_b$, and 30 and 100 Ω·km both leak next to nothing.

# %%
circuit, at, shunt = unpack(truth)
stretched = replace(
    circuit,
    length=1.1 * length,
    rail_impedance=circuit.rail_impedance / 1.1,
    ballast=1.1 * circuit.ballast,
)
assert np.allclose(readings(stretched, 1.1 * at, shunt), readings(circuit, at, shunt))
dry = np.array([30, *truth[1:]])
assert deviations(dry)[0][0] > 0.2 * dry[0]

# %% [markdown]
# ## 5. Naming the fault
#
# A maintainer wants a diagnosis, not a matrix. A *classifier* takes the readings of a passage and names a state. We teach ours five:
#
# | State | What has changed | In the model |
# |---|---|---|
# | healthy | nothing, beyond the usual spread | |
# | wet ballast | more leakage than the design allows | $r_b$ under 1 Ω·km |
# | poor bond | an impedance bond, at either end, has shorted turns or is saturated | an inductive admittance across the rails |
# | feed-end fault | a corroded lead | a resistance in series with the feed |
# | poor shunt | rust or sand under the wheels | $R_{sh}$ over 0.06 Ω |
#
# To be fair to the problem, *every* quantity varies in every case, and each fault's range begins right where the healthy range ends. We read the clear track, and then the train at five set places. In service those moments would be guessed from its times of entry and exit, so we add an error in position.

# %%
origins("monitoring", "healthy", "faulty")
states = {
    "healthy": None,
    "wet ballast": "ballast",
    "poor bond": "bond_leak",
    "feed-end fault": "feed_resistance",
    "poor shunt": "shunt",
}


def simulate(fault, count, rng):
    """Noisy readings of `count` passages, and how far into its range each fault is (0 to 1)."""
    drawn, depth = {}, rng.uniform(size=(count, 1))
    for name, (low, high) in assumed["healthy"].items():  # evenly on a logarithmic scale
        drawn[name] = low * (high / low) ** rng.uniform(size=(count, 1))
    if fault:
        mild, severe = assumed["faulty"][fault]
        drawn[fault] = mild * (severe / mild) ** depth
    bond = np.exp(1j * np.radians(70)) / drawn["bond_leak"]  # at the angle of a DT-1-150 bond
    at_feed = rng.uniform(size=(count, 1)) < 0.5  # which end has that bond
    circuit = replace(
        track,
        ballast=drawn["ballast"],
        rail_impedance=z * drawn["rail_factor"],
        feed=chain(
            track.feed, across(np.where(at_feed, bond, np.inf)), series(drawn["feed_resistance"])
        ),
        relay=chain(across(np.where(at_feed, np.inf, bond)), track.relay),
    )
    at = np.linspace(0.95, 0.05, 5) * length + rng.normal(0, noise["position"], (count, 5))
    clean = readings(circuit, np.clip(at, 0, length), drawn["shunt"]).reshape(count, -1)
    return clean + rng.normal(size=clean.shape), depth[:, 0]


# %% [markdown]
# Each passage is now a point with 6 × 4 = 24 coordinates, and each state a cloud of such points. We sum up a cloud by its mean, which is that state's reference curve, and its covariance, which says in which directions the state may stray from it. Together they define a bell-shaped (Gaussian) probability. A new passage goes to the state under which it is most probable.
#
# A classifier always looks good on the cases it was fitted to. So we fit it to 2000 passages of each state, and score it on 1000 others.


# %%
def fit(clouds):
    return [multivariate_normal(cloud.mean(axis=0), np.cov(cloud.T)) for cloud in clouds]


def classify(bells, passages):
    return np.argmax([bell.logpdf(passages) for bell in bells], axis=0)


rng = np.random.default_rng(5)
training = np.array([simulate(fault, 2000, rng)[0] for fault in states.values()])
tests = [simulate(fault, 1000, rng) for fault in states.values()]
unseen = np.array([passages for passages, _ in tests])
depths = np.array([depth for _, depth in tests])

bells = fit(training)
verdicts = classify(bells, unseen)
right_answer = verdicts == np.arange(5)[:, None]
confusion = np.array([np.bincount(row, minlength=5) for row in verdicts]) / 10  # per cent

# %%
fig, (left, right) = plt.subplots(1, 2, figsize=(7.5, 3.7))
left.imshow(confusion, cmap="Blues", vmin=0, vmax=100)
for (row, column), share in np.ndenumerate(confusion):
    left.text(
        column, row, f"{share:.0f}", ha="center", va="center", color="w" if share > 50 else "k"
    )
left.set_xticks(range(5), states, rotation=35, ha="right")
left.set_yticks(range(5), states)
left.set(xlabel="Named state", ylabel="True state", title="Share of each row, %")
left.grid(False)
for index, marker in zip(range(1, 5), "os^d", strict=True):
    fifth = (5 * depths[index]).astype(int)
    score = [100 * right_answer[index, fifth == part].mean() for part in range(5)]
    right.plot(range(10, 100, 20), score, marker=marker, label=list(states)[index])
right.set(xlabel="Severity, % of the fault's range", ylabel="Named correctly, %", ylim=(0, 104))
right.legend(loc="lower right")
show(
    fig,
    "03-confusion",
    caption="The classifier on 5000 simulated passages that it was not fitted to. Left: the confusion matrix, whose diagonal holds the right answers. Right: the score against severity.",
    alt="Most cases lie on the diagonal of the matrix. Mild faults are often missed and severe ones almost never.",
)
claim("monitoring/reference-curves", accuracy=100 * right_answer.mean())

no_phases = moduli_only[:24]
plain_verdicts = classify(fit(training[..., no_phases]), unseen[..., no_phases])
quoted("95", 100 * right_answer.mean())
quoted("88", 100 * np.mean(plain_verdicts == np.arange(5)[:, None]))

# %% [markdown]
# It names 95 % of the cases correctly, or 88 % if we withhold the phases. Nearly all its errors are between a mild fault and a healthy circuit, which differ by a hair in the way we defined them. It seldom takes one fault for another. The score depends on the ranges that we assumed: wider ones would hold more easy cases.
#
# Now for a harder test: a fault it was never taught. We let the joint connectors fail, raising $z$ by a factor of 1.3 to 2. The classifier has to answer with one of its five states. A remedy is to let it say "unknown" when even the best state makes the passage less probable than all but 1 in 200 of the passages it was fitted to.

# %%
strangers, _ = simulate("rail_factor", 1000, rng)


def familiarity(passages):
    return np.max([bell.logpdf(passages) for bell in bells], axis=0)


unfamiliar = np.quantile(familiarity(training), 0.005)
quoted("74", 100 * np.mean(classify(bells, strangers) == 0))
quoted("95", 100 * np.mean(familiarity(strangers) < unfamiliar))
quoted("0.5", 100 * np.mean(familiarity(unseen) < unfamiliar))

# %% [markdown]
# Forced to choose, it calls 74 % of these circuits *healthy*. Allowed to say "unknown", it does so for 95 % of them, and for only 0.5 % of the familiar cases. A good score says nothing about faults that were left out of the test.
#
# ## 6. Warning before the limit
#
# The third piece turns to phase-sensitive circuits and the shunt mode. Under a train, a small *residual voltage* is left on the relay. It must stay under the release level, at which the relay is sure to drop, or the train may go unseen. Monitoring systems raise an alarm in a fixed zone just under that limit. The piece argues that a *change* in the voltage tells of trouble sooner.
#
# We simulate a year of the course's 25 Hz phase-sensitive circuit, whose parts lesson 08 lists, with one reading a day. The weather is a random number $w$ of size 1 that keeps 0.9 of its value from one day to the next, and we assume a ballast of $1 + 2e^{1.2w}$ Ω·km. Halfway through, traffic thins and the rails begin to rust, so the shunt grows worse.

# %%
origins("monitoring", "drift")
drift = assumed["drift"]
station = circuit_file.read(data_path("circuits") / "phase-sensitive-25hz.toml").design
supply, coil = assess(station).voltage, abs(station.circuit.receiver_impedance)
limit = station.receiver.return_factor * station.receiver.working_current * coil
days = np.arange(365)


def simulate_years(count, doubling, rng, scatter=drift["scatter"]):
    """The relay's voltage each day on the clear track, and its highest under a train."""
    shape = (count, days.size)
    weather = lfilter([0.44], [1, -0.9], rng.normal(size=shape))  # spells of about ten days
    circuit = replace(station.circuit, ballast=1 + 2 * np.exp(1.2 * weather))
    rust = 2 ** (np.maximum(days - drift["onset"], 0) / doubling)
    shunt = drift["shunt"] * rust * np.exp(rng.normal(0, scatter, shape))
    ends = np.array([0, circuit.length])[:, None, None]  # where a shunt works worst
    clear = station.receiver.signal(circuit.normal().receiver_current)
    under = station.receiver.signal(circuit.shunted(at=ends, resistance=shunt).receiver_current)
    error = np.exp(rng.normal(0, noise["modulus"], (2, *shape)))
    return supply * coil * np.array([clear, under.max(axis=0)]) * error


quoted("6.3", limit)


# %% [markdown]
# The limit is 6.3 V. As in lesson 02, we count only the part of the voltage that is in the right phase to pull the relay.
#
# Dry weather raises the residual voltage a little too, and must not cause an alarm. But it also raises the voltage on the *clear* track, which rust does not. That gives a detector in three steps.
#
# 1. Over the first 120 days, taken as healthy, fit a straight line to ln(residual) against ln(clear voltage).
# 2. Each day, take the *surprise*: how far the reading lies above that line, in standard deviations of the healthy scatter.
# 3. Add up the surprises, less an allowance of 1 a day, and never let the sum go below zero. Warn when it passes 6. This *cumulative sum* forgets chance, which changes sign, and remembers a drift, which does not. The 1 and the 6 are our choices: higher values warn later and err less often.


# %%
def cumulative_sum(clear, residual):
    """The detector's sum, with a row for each year and a column for each day."""
    surprise = np.zeros_like(residual)
    for year, (u, v) in enumerate(zip(np.log(clear), np.log(residual), strict=True)):
        above = v - np.polyval(np.polyfit(u[:120], v[:120], 1), u)
        surprise[year] = above / above[:120].std()
    total = np.zeros_like(surprise)
    for day in days[120:]:
        total[:, day] = np.maximum(0, total[:, day - 1] + surprise[:, day] - 1)
    return total


def first_day(happened):
    """The first day on which it happened in each year, or inf."""
    return np.where(happened.any(axis=1), happened.argmax(axis=1), np.inf)


rng = np.random.default_rng(6)
clear, residual = simulate_years(400, drift["doubling"], rng)
total = cumulative_sum(clear, residual)
warned = first_day(total > 6)
in_zone, failed = first_day(residual > drift["zone"] * limit), first_day(residual > limit)

# %%
fig, (top, bottom) = plt.subplots(2, 1, figsize=(7.5, 4.4), sharex=True)
top.plot(days, residual[0], lw=1)
top.axhline(limit, color="k", lw=1, label="limit")
top.axhline(drift["zone"] * limit, color="k", lw=1, ls=":", label="fixed warning zone")
top.set(ylabel="Residual voltage, V", ylim=(0, 10))
bottom.plot(days, total[0], "C2")
bottom.axhline(6, color="k", lw=1, ls=":")
bottom.set(xlabel="Day", ylabel="Cumulative sum", ylim=(-0.5, 20))
for ax in top, bottom:
    ax.axvline(drift["onset"], color="0.5", lw=1, ls="-.", label="rust begins")
    ax.axvline(warned[0], color="C1", lw=1.2, ls="--", label="drift warning")
top.legend(ncols=2, loc="upper left")
show(
    fig,
    "03-drift",
    caption="The first of 400 simulated years. The drift is detected while the voltage still looks ordinary.",
    alt="The residual voltage rises slowly after day 180 and reaches its limit months later. The cumulative sum passes its threshold within weeks.",
)

false_alarms = 100 * np.mean(cumulative_sum(*simulate_years(400, np.inf, rng)).max(axis=1) > 6)
claim("monitoring/residual-voltage", lead=(failed - warned).min(), false_alarms=false_alarms)
quoted("134", np.median(failed - warned))
quoted("33", np.median(failed - in_zone))
quoted("35", 100 * np.median(residual[np.arange(400), warned.astype(int)]) / limit)
assert false_alarms == 0

clear, residual = simulate_years(400, drift["doubling"], rng, scatter=0.25)
notice = first_day(residual > limit) - first_day(cumulative_sum(clear, residual) > 6)
quoted("7e1", np.median(notice))

# %% [markdown]
# In the median year the fixed zone gives 33 days' notice and the drift detector 134. It speaks when the voltage is at only 35 % of its limit, and it raised no alarm in 400 years without rust. The number of days follows from the rate of rusting that we assumed, and from our steady trains: if their shunts scatter by 25 % instead of 5 %, the notice shrinks to about 70 days. The lesson that carries over is that a circuit's own past is a far finer yardstick than the limit.
#
# ## Try it
#
# Set up a circuit, run one train through it, and see what the estimator of section 3 makes of the readings. It knows nothing of feed-end faults. Its misfit can warn us of that. Each of the 44 readings adds about 1, and each of the 14 unknowns absorbs about 1. So the misfit should be near 30, and chance takes it over 60 only once in a thousand passages.

# %%
errors_of_the_day = np.random.default_rng(7).normal(size=44)


def diagnose(ballast, rail_factor, shunt, feed_resistance):
    feed = chain(track.feed, series(feed_resistance))
    circuit = replace(track, ballast=ballast, rail_impedance=rail_factor * z, feed=feed)
    measured = readings(circuit, true_x, shunt).ravel() + errors_of_the_day
    p = estimate(measured)
    misfit = np.sum((predicted(p) - measured) ** 2)
    return passage(circuit, km, shunt)[0], p, cab_current(p), misfit


def draw_diagnosis(result):
    true_curve, p, currents, misfit = result
    fig, ax = plt.subplots()
    ax.plot(km, true_curve, "k", lw=1, label="true")
    ax.plot(p[4:], currents, "oC1", label="estimated position and current")
    ax.axhline(least, color="k", ls=":", lw=1, label="least code current")
    trust = "the model fits" if misfit < 60 else "the model does NOT fit"
    ax.set(
        title=f"Estimated: ballast {p[0]:.2g} Ω·km, |z| {p[1]:.2f} Ω/km, shunt {p[3]:.3f} Ω\n"
        f"Misfit {misfit:.0f}: {trust}",
        xlabel="Position $x$, km",
        ylabel="Cab current, A",
        ylim=(0, None),
    )
    ax.legend()
    return fig


flooded = diagnose(ballast=0.4, rail_factor=1, shunt=0.06, feed_resistance=0)
show(
    draw_diagnosis(flooded),
    "03-diagnosis",
    caption="A simulated passage over a flooded track, 0.4 Ω·km. The estimator finds the cause as well as the current.",
    alt="Estimated points lie on the true curve of cab current, which dips under the least code current at the relay end.",
)
quoted("60", chi2.isf(0.001, 30))
assert flooded[3] < 60 < diagnose(ballast=1, rail_factor=1, shunt=0.06, feed_resistance=0.1)[3]

# %% [markdown]
# **Predict, then try.** Return the ballast to 1 Ω·km and raise the rail impedance until the entering train gets the same current. Is the estimator fooled? Then add resistance to the feed leads, which its model lacks. Will it place the train too near or too far? How much can you add before the misfit gives it away?

# %%
explore(
    diagnose,
    draw_diagnosis,
    alt="True and estimated cab current against position for the chosen circuit.",
    ballast=Slider("Ballast resistance, Ω·km", 0.2, 50, 0.4, log=True),
    rail_factor=Slider("Rail impedance over nominal", 0.5, 2.5, 1, step=0.05),
    shunt=Slider("Shunt, Ω", 0.01, 0.5, 0.06, log=True),
    feed_resistance=Slider("Extra resistance in the feed, Ω", 0, 0.3, 0, step=0.01),
)

# %% [markdown]
# ## Where the model stops
#
# - **A train is many axles.** We used one shunt, as the piece does. A second one, 300 m behind the first, changes the source's current by under 1 % but takes away more than half of the receiver's (checked below). With a real train, read the receiver only on the clear track, as in the fourth row of section 4's table. The classifier would need teaching afresh.
# - **The equipment is taken as known.** Real matrices differ from the handbook's by several per cent. That error is the same in every reading, so it does not average out and our error bars leave it out (exercise 03.6).
# - **The shunt is not constant.** It flickers as wheels roll over rust.
# - **Our noise is tidy.** Traction current, which [lesson 09](09-harmonics-at-the-receiver.ipynb) describes, is not.
# - **The classifier has met only our own simulation**, with one fault at a time. Its score in service would be lower, and is unknown.

# %%
circuit, at, shunt = unpack(truth)
tail = np.minimum(at + 0.3, length)
train = chain(across(shunt), line(circuit, tail - at), across(shunt))
whole = chain(circuit.feed, line(circuit, at), train, line(circuit, length - tail), circuit.relay)
volts, amperes = (whole @ [circuit.receiver_impedance, 1]).T  # for 1 A in the receiver
one_axle = circuit.shunted(at=at, resistance=shunt)
assert np.allclose(abs(amperes / volts), abs(one_axle.source_current), rtol=0.01)
assert np.all(abs(1 / volts) < abs(one_axle.receiver_current) / 2)

# %% [markdown]
# ## Exercises
#
# Replace `None` by your answer and run the cell. Each solution is folded in the cell below its exercise.
#
# ### Exercise 03.1
#
# At which end of the circuit should a technician measure the code current, to find its lowest value? Answer `"feed"` or `"relay"`.

# %%
answer = None
check("03.1", answer)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# Where the train enters: from there the code has crossed all the rails and all the ballast.
check("03.1", "relay")

# %% [markdown]
# ### Exercise 03.2
#
# A train is 1.2 km from the feed end, on ballast of 2 Ω·km, with $z$ = 0.5∠52° Ω/km. Where the feed end meets the rails you measure $U_0$ = 2.3∠0° V and $I_0$ = 3.8∠−44° A, both rms. What is the modulus of the cab current, in amperes?

# %%
answer = None
check("03.2", answer)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# I_cab = I_0 cosh γx − (U_0 / Z_w) sinh γx, with γ = sqrt(z / r_b) and Z_w = sqrt(z r_b).
sent = 3.8 * np.exp(-1j * np.radians(44))
along = np.sqrt(z / 2) * 1.2
check("03.2", abs(sent * np.cosh(along) - 2.3 / np.sqrt(z * 2) * np.sinh(along)))

# %% [markdown]
# ### Exercise 03.3
#
# The ballast of our circuit has decayed to 0.4 Ω·km. What source voltage, in volts, would restore 1.4 A at the coils of an entering train? `on_entry(ballast=0.4)` gives the current at the present voltage, `U_s`. (Lesson 02's other modes would then need checking again.)

# %%
answer = None
check("03.3", answer)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# The circuit is linear, so scale the present voltage by the current wanted over the current had.
check("03.3", U_s * 1.4 / on_entry(ballast=0.4))

# %% [markdown]
# ### Exercise 03.4
#
# On `track` as it stands, with a shunt of 0.06 Ω, the source supplies 0.300 A. How far is the train from the feed end, in kilometres? Use `passage`, with a plot or with `brentq`.

# %%
answer = None
check("03.4", answer)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# The source current falls steadily with distance, so one position fits. The receiver's current
# would not do: its curve is U-shaped, and most values fit two positions.
check("03.4", brentq(lambda at: passage(track, at, 0.06)[1] - 0.3, 0, length))

# %% [markdown]
# ### Exercise 03.5
#
# A classifier raises an alarm for 90 % of faulty passages and for 5 % of healthy ones. In service only 1 passage in 100 is faulty. What share of its alarms is real, in per cent?

# %%
answer = None
check("03.5", answer)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# Of 1000 passages, 10 are faulty and give 9 alarms; 990 are healthy and give 49.5. Most alarms are
# false, which a test with equal classes hides. So wait until several passages agree.
check("03.5", 100 * 9 / (9 + 49.5))

# %% [markdown]
# ### Exercise 03.6
#
# *Open-ended.* The ammeter at the source reads 3 % high, always. Add that to the noise-free readings `predicted(truth)`, and run `estimate`. (Every fourth number, starting with the first, is $\ln|I_s|$ over `noise["modulus"]`.) Which estimates move by more than their error bars? Would the misfit give the fault away? How would you guard against it?

# %%
# Your work here.

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# The modulus of z and the shunt move by more than four standard deviations, and every cab current
# comes out too high, which is the unsafe side. More readings would shrink the error bars and
# leave the error. The misfit rises by about 40, from its usual 30, so it often passes 60 but does
# not say why. Calibrate the meter, or make its gain a fifteenth unknown.
biased = predicted(truth) + np.tile([np.log(1.03) / noise["modulus"], 0, 0, 0], 11)
misled = estimate(biased)
shift = (misled - truth) / deviations(truth)[0]
assert np.all(abs(shift[[1, 3]]) > 4) and np.all(cab_current(misled) > cab_current(truth))
quoted("4e1", np.sum((predicted(misled) - biased) ** 2))

# %% [markdown]
# ## What to keep
#
# - The cab current is least as the train enters, and follows from the source's readings once the line and the position are known.
# - One instant cannot give those. Adding a reading of the clear track can, and phases are worth more than further moduli.
# - An estimate needs an error bar, and a classifier needs cases it has not seen. Both know only the faults in their model.
# - Comparing a reading with the circuit's own healthy past warns far sooner than comparing it with a limit.
#
# Next: [04 · The adjacent track](04-the-adjacent-track.ipynb) brings in the traction current, first from a train that is not even on our track.
