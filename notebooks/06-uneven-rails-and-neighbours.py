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
# # 06 · Uneven rails and magnetic neighbours
#
# A signal keeps dropping to red as heavy trains approach. The technician measures the asymmetry of the traction current at one end of the circuit and finds it acceptable. At the other end it is not. On another day, with a train on the *other* track, both readings have changed.
#
# The formula of lesson 05 cannot explain this: it gives one number for the whole circuit, and knows of nothing outside it. Real rails have faults in particular places, they leak, and they lie in the magnetic field of other conductors. This lesson adds all three.
#
# **You will be able to**
#
# - turn an uneven track into a ladder and solve it by mesh currents;
# - choose the size of its cells, and check it against an exact solution;
# - tell a series fault from a leak by the asymmetry along the track;
# - say what equalising chokes do in a circuit without insulated joints;
# - predict whether a neighbouring conductor raises or lowers the asymmetry.
#
# **You need** the T-section of [lesson 01](01-the-rail-line.ipynb), the impedance and leakage matrices of [lesson 04](04-the-adjacent-track.ipynb), and the feedback loop of [lesson 05](05-asymmetry-as-feedback.ipynb). Allow 90 minutes, and more if you follow the ends of the circuit line by line.
#
# **Sources.** V. I. Shamanov, "Problems of electromagnetic compatibility of track circuits and traction network", 2019, Figs. 1 and 5; and the first of three untitled pieces on monitoring (see lesson 00), which proposes the ladder. The copies we worked from have no figures, so our drawings are rebuilt from their lists of symbols. Neither gives a numerical example: our circuit, its faults and its neighbours are all assumed.

# %%
from functools import cache

import matplotlib.pyplot as plt
import numpy as np
import schemdraw
import schemdraw.elements as elm
import sympy as sp
from matplotlib.colors import BoundaryNorm

from railemc import network
from railemc.asymmetry import current_asymmetry
from railemc.course import (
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

use_style()

# %% [markdown]
# ## The set-up
#
# Here is every path that traction current can take through one track circuit. It arrives from the left along the rails of the previous circuit, passes round the insulated joints through two bonds and their *leads* (the cables from a bond to the rails), and leaves in the same way on the right. On the way some of it leaks to earth.
#
# We cut the circuit into *cells* and replace each rail of each cell by a T-section. The result looks like a ladder, and each cell can have its own values. The drawing has two cells.
#
# One path needs a word. The masts that carry the contact wire are tied to the outer rail through a *spark gap*, which insulates until a dangerous voltage appears. A failed gap conducts all the time, and earths that rail through the mast's foundation. Here the outer rail is rail 1. Lesson 04 had it as rail 2, and spread many weak leaks along it where we put one strong one.

# %% jupyter={"source_hidden": true}
sketch = schemdraw.Drawing(show=False, fontsize=10)
for number, y, side, turn in (1, 3, "top", "↻"), (2, -3, "bottom", "↺"):
    for start in -6, 15:
        sketch += elm.RBox().at((start, y)).to((start + 3, y)).label("track beyond", side)
    for start in -3, 12:
        sketch += elm.Resistor().at((start, y)).to((start + 3, y)).label(r"$R_\mathrm{ins}$", side)
    for window, (start, end) in enumerate([(0, 3.5), (3.5, 8.5), (8.5, 12)]):
        sketch += elm.RBox().at((start, y)).to((end, y)).label(f"rail {number}", side)
        mesh = f"{turn} $J_{{{number},{window}}}$"
        sketch += elm.Label().at(((start + end) / 2, y / 2)).label(mesh, color="#0072B2")
    for at in 3.5, 8.5:
        sketch += elm.Resistor().at((at, y)).to((at, 0)).idot().dot()
    for at in -3, 0, 12, 15:
        sketch += elm.Inductor2(loops=3).at((at, y)).to((at, 0)).idot().dot()
sketch += elm.Line().at((3.5, 3)).to((3.5, 4.8))
sketch += elm.Resistor().at((3.5, 4.8)).to((6.5, 4.8)).label("mast")
sketch += elm.Ground().at((6.5, 4.8)).theta(90)
for start in -3, 12:
    sketch += elm.Line().at((start, 0)).to((start + 3, 0)).label("bonds")
sketch += elm.Line().at((3.5, 0)).to((8.5, 0)).label("earth")
sketch += elm.Ground(lead=False).at((6, 0))
for y in 2.2, -2.2:
    sketch += elm.Arrow(color="#D55E00").at((-6, y)).to((-4, y))
sketch += elm.Label().at((-5, 0)).label("traction\ncurrent", color="#D55E00")
sketch += elm.Label().at((0, -4.4)).label("feed end, $x = 0$")
sketch += elm.Label().at((12, -4.4)).label(r"relay end, $x = \ell$")
show(
    sketch,
    "06-ladder",
    caption="The paths of the traction current: Shamanov's Fig. 1, rebuilt, as a ladder of two cells. Rail pieces opposite each other are coupled magnetically, each half-winding includes its lead, and the track beyond leads to earth.",
    alt="Two rails with leakage resistors to an earth line between them, and a mast from rail 1 to earth. At each end, insulated joints are bypassed by two bonds with joined centre taps.",
)

# %% [markdown]
# | Symbol | Meaning | Unit |
# |---|---|---|
# | $J_{1,i}$, $J_{2,i}$; $\mathbf J_i$ | mesh currents of window $i$, beside rails 1 and 2; the two as a column | A |
# | $z_s$, $z_m$; $\mathbf Z$ | self and mutual impedance of sound rails; the two as a 2 × 2 matrix | Ω/km |
# | $r_e$ | resistance of a sound rail to earth | Ω·km |
# | $\mathbf S_i$, $\mathbf R_i$ | series impedance of window $i$, resistance to earth of cell $i$ (2 × 2) | Ω |
# | $R_\mathrm{ins}$, $Z_0$ | resistance of an insulated joint, impedance of a bond's whole winding | Ω |
# | $I_1 - I_2$, $k_I$ | difference current, and that over $I_1 + I_2$; both now depend on $x$ | A, 1 |
# | $I_a$; $z_{a1}$, $z_{a2}$ | current in a neighbouring conductor; its mutual impedance with each rail | A; Ω/km |
#
# Our circuit has five faults, which we can switch on one at a time. Two add resistance in series: a bad *joint* between two lengths of rail, whose connector has broken, and a corroded *lead*. Two leak to earth: a *mast* with a failed gap, and *dirt* in the ballast. The fifth is the failed *insulation* of an insulated joint. The sound rails and the bonds are those of lesson 05, with Carson's $z_m$ so that we can change the frequency.

# %%
origins("asymmetry", "ladder", "faults")
inputs, geometry = load("asymmetry"), load("rails")["geometry"]
ladder, all_faults = inputs["ladder"], inputs["faults"]
length, r_e = ladder["length"], ladder["rail_to_earth"]
no_faults = {
    "joint": 0,
    "lead": 0,
    "mast": np.inf,
    "dirt": r_e,
    "insulation": ladder["insulated_joint"],
}
joint_at, mast_at, dirt_from = 1.2, 0.6, 1.6

height, soil = geometry["rail_height"], geometry["earth_conductivity"]
winding_resistance = load("bond")["transformer"]["resistance"]


@cache  # Carson's integral is taken once for each frequency
def rail_matrix(frequency):
    level = {"height_a": height, "height_b": height, "conductivity": soil}
    z_m = mutual_impedance(frequency=frequency, offset=geometry["rail_spacing"], **level)
    return z_m + np.eye(2) * tabulated_impedance(frequency) / 2


def bond(frequency):
    return winding_resistance + 1j * inputs["track"]["bond_reactance"] * frequency / 25


# %% [markdown]
# ## 1. One cell by hand
#
# In the method of *mesh currents* we imagine a current circulating round each window of the drawing. A branch between two windows carries the difference of their currents, so Kirchhoff's current law holds by itself. What remains is his voltage law, once for each window.
#
# The ladder suits this well. Each piece of rail borders just one window, so *the mesh current is the rail current*. Each leak carries the difference between one window's current and the next. The windows at the two ends look open in the drawing. They close through the bonds, the track beyond and the earth.
#
# Start with a single cell, and with the rails simply joined at both ends. The current $I$ enters on the left, where the voltage to earth is $U$. On the right the rails go to earth through $Z_e$, which stands for the rest of the railway. Each half of a rail has the self impedance $a = z_s\ell/2$ and the mutual impedance $m = z_m\ell/2$. The rails are equal, but their resistances to earth, $R_1$ and $R_2$, are not.

# %%
a, m, R1, R2, Ze, U, total = sp.symbols("a m R_1 R_2 Z_e U I")
meshes = J10, J20, J11, J21 = [sp.Symbol(f"J_{{{r},{i}}}") for i in (0, 1) for r in (1, 2)]

round_each_window = [
    sp.Eq(U, a * J10 + m * J20 + R1 * (J10 - J11)),
    sp.Eq(U, a * J20 + m * J10 + R2 * (J20 - J21)),
    sp.Eq(0, a * J11 + m * J21 + R1 * (J11 - J10) + Ze * (J11 + J21)),
    sp.Eq(0, a * J21 + m * J11 + R2 * (J21 - J20) + Ze * (J11 + J21)),
]
for law in round_each_window:
    equation(sp.latex(law.lhs), law.rhs)

# %% [markdown]
# Notice the terms in $m$. The coupling needs no special treatment: it is one more voltage round the window. With $J_{1,0} + J_{2,0} = I$ we have five equations for five unknowns. We want the difference current on the way in, and on the way out.

# %%
one_cell = sp.solve([*round_each_window, sp.Eq(J10 + J20, total)], [*meshes, U])
going_in, going_out = (sp.factor(d.subs(one_cell)) for d in (J10 - J20, J11 - J21))
equation("J_{1,0} - J_{2,0}", going_in)
equation(r"\frac{J_{1,1} - J_{2,1}}{J_{1,0} - J_{2,0}}", sp.cancel(going_out / going_in))


# %% [markdown]
# The factor $R_1 - R_2$ shows a second cause of asymmetry. Equal rails carry unequal currents if they *leak* unequally. This is called *transverse* asymmetry, and that of lesson 05 *longitudinal*.
#
# It has a signature: the difference changes sign. The leakier rail draws more current towards the leak, and has less left after it.
#
# ## 2. The whole ladder
#
# For many cells, take the two rails together. Window $i$ has the currents $\mathbf J_i$, a series impedance $\mathbf S_i$, and the leaks $\mathbf R_{i-1}$ and $\mathbf R_i$ on its two sides. The voltage law for both rails at once is
#
# $$-\mathbf R_{i-1}\mathbf J_{i-1} + (\mathbf R_{i-1} + \mathbf S_i + \mathbf R_i)\,\mathbf J_i - \mathbf R_i\mathbf J_{i+1} = 0.$$
#
# In the first and last window, the missing leak is replaced by the impedance of whatever lies beyond that end. The first also holds the source, a voltage that drives both rails alike. All the windows together make one linear system.


# %%
def mesh_currents(series, leaks, ends, drive):
    """Rail currents, (windows, 2), from the 2 × 2 blocks of the windows, the leaks and the ends."""
    windows = len(series)
    sides = [ends[0], *leaks, ends[1]]
    matrix = np.zeros((windows, 2, windows, 2), complex)
    for i in range(windows):
        matrix[i, :, i] = sides[i] + series[i] + sides[i + 1]
        if i > 0:
            matrix[i, :, i - 1] = matrix[i - 1, :, i] = -sides[i]
    voltages = np.zeros(2 * windows, complex)
    voltages[:2] = drive
    return np.linalg.solve(matrix.reshape(2 * windows, -1), voltages).reshape(windows, 2)


# %% [markdown]
# **The blocks.** A window reaches from the middle of one cell to the middle of the next, so the two at the ends are half as long. Its current stands for the rail current at the boundary between its cells. Its $\mathbf S_i$ is $\mathbf Z$ times its length, and a bad joint adds to one entry of that.
#
# Leaks in parallel add as conductances. So we build each cell's leakage matrix, add the mast if it stands there, and invert the result to get $\mathbf R_i$.
#
# Section 4 will need coils from rail to rail as well, called *chokes*. A coil of admittance $Y$ takes the current $Y(U_1 - U_2)$ from rail 1 and gives it to rail 2. It therefore adds $Y\mathbf D$ to the leakage matrix, where $\mathbf D = \begin{pmatrix}1 & -1\\ -1 & 1\end{pmatrix}$ is `across` in the code.

# %%
across = np.array([[1, -1], [-1, 1]])


def choke(frequency):
    return winding_resistance + 2j * np.pi * frequency * ladder["choke_inductance"]


def blocks(frequency, cells, faults, chokes=()):
    step = length / cells
    spans = step * np.array([0.5, *[1] * (cells - 1), 0.5])
    series = spans[:, None, None] * rail_matrix(frequency)
    series[round(joint_at / step), 1, 1] += faults["joint"]

    leakage = np.tile(np.eye(2, dtype=complex) * step / r_e, (cells, 1, 1))
    leakage[round(dirt_from / step) :, 0, 0] = step / faults["dirt"]
    leakage[int(mast_at / step), 0, 0] += 1 / faults["mast"]
    for at in chokes:
        leakage[int(at / step)] += across / choke(frequency)
    return series, np.linalg.inv(leakage)


# %% [markdown]
# **The track beyond.** A long, even track presents its wave impedance (lesson 01), and a pair of rails over earth has two. Equal currents, the earth mode of lesson 04, meet $z_s + z_m$ in each rail, so they see $W_+ = \sqrt{(z_s + z_m)r_e}$. Opposite currents, its phase mode, see $W_- = \sqrt{(z_s - z_m)r_e}$. Any two currents are an equal pair $(I_1 + I_2)/2$ plus an opposite pair $\pm(I_1 - I_2)/2$, so the rails' voltages are
#
# $$U_{1,2} = W_+\frac{I_1 + I_2}{2} \pm W_-\frac{I_1 - I_2}{2}.$$
#
# `beyond` is this as a 2 × 2 matrix. We scale the source so that it would send 200 A into more of the same track. There is no contact wire yet, so this current is the dying wave of lesson 01, as near a locomotive.


# %%
def waves(frequency):
    """Wave impedance of each rail for equal and for opposite currents, Ω."""
    z_s, z_m = rail_matrix(frequency)[0]
    return np.sqrt((z_s + z_m) * r_e), np.sqrt((z_s - z_m) * r_e)


def beyond(frequency):
    equal, opposite = waves(frequency)
    return equal * np.ones((2, 2)) / 2 + opposite * across / 2


def drive(frequency):
    return 200 * waves(frequency)[0]  # 100 A a rail, through the track behind and the track ahead


# %% [markdown]
# **The ends.** Between our rails and the track beyond stand two bonds and two insulated joints. We reduce them to one more 2 × 2 block. On a first reading you may take that block on trust and go on to the figure of the five faults.
#
# Let $\mathbf J$ be the currents that leave our rails. The end adds three meshes: the two currents $\mathbf q$ through the insulated joints, and a current $c$ that circulates between the far bond and the far rails. Every branch current follows from those five.
#
# | Group of two branches | Its currents | Its impedance $\mathbf Z_g$ |
# |---|---|---|
# | our bond's halves | $\mathbf J - \mathbf q$ | $Z_0\mathbf D/4$, and the leads |
# | the insulated joints | $\mathbf q$ | $R_\mathrm{ins}$ each |
# | the far bond's halves | half the sum of $\mathbf J - \mathbf q$ each, $\pm c$ | $Z_0\mathbf D/4$, and the leads |
# | the track beyond | those of the far bond, plus $\mathbf q$ | `beyond` |
#
# A bond has $Z_0\mathbf D/4$ because its whole winding has the voltage $Z_0(I_1 - I_2)/2$ (lesson 05), half on each side of the tap.
#
# There is a rule that writes mesh equations without any thought about signs. If a group carries the currents $\mathbf P\mathbf w$, where $\mathbf w$ lists the mesh currents, it adds $\mathbf P^T\mathbf Z_g\mathbf P$ to the mesh matrix. In words: $\mathbf P$ gives the branch currents, $\mathbf Z_g$ their voltages, and $\mathbf P^T$ sums those round each mesh.
#
# Call the three inner currents $\mathbf v$. Their meshes contain no source, so the five equations read $\mathbf A\mathbf J + \mathbf B\mathbf v = \mathbf U$ and $\mathbf B^T\mathbf J + \mathbf C\mathbf v = 0$, where $\mathbf A$, $\mathbf B$ and $\mathbf C$ are blocks of the mesh matrix and no two-port's coefficients. Take $\mathbf v$ from the second and put it into the first. What our rails see is $\mathbf A - \mathbf B\mathbf C^{-1}\mathbf B^T$.


# %%
def end_block(frequency, lead=0, insulation=ladder["insulated_joint"]):
    J, q, c = np.split(np.eye(5), [2, 4])  # each picks its currents out of (J1, J2, q1, q2, c)
    near = J - q  # what does not cross the joints goes into our bond
    far = np.ones((2, 2)) @ near / 2 + np.array([[1], [-1]]) @ c  # and comes out of the other
    winding = bond(frequency) * across / 4 + ladder["lead"] * np.eye(2)
    groups = [
        (near, winding + np.diag([0, lead])),
        (q, np.diag([insulation, ladder["insulated_joint"]])),
        (far, winding),
        (q + far, beyond(frequency)),
    ]
    matrix = sum(P.T @ Z @ P for P, Z in groups)
    return matrix[:2, :2] - matrix[:2, 2:] @ np.linalg.solve(matrix[2:, 2:], matrix[2:, :2])


def ends(frequency, faults, jointless=False):
    if jointless:
        return beyond(frequency), beyond(frequency)
    feed = end_block(frequency, lead=faults["lead"])
    return feed, end_block(frequency, insulation=faults["insulation"])


def by_ladder(frequency, cells, faults, jointless=False, chokes=()):
    parts = blocks(frequency, cells, faults, chokes)
    return mesh_currents(*parts, ends(frequency, faults, jointless), drive(frequency))


# %% [markdown]
# ### The same circuit without cells
#
# The package's `network.Line` needs no cells. Between one lumped element and the next it uses the exact solution of the line equations, as lesson 01 did for a single line. We describe the same circuit to it, element by element.
#
# It counts conductors from 0, so our rails 1 and 2 are its 0 and 1. `None` is the earth, and a name makes an extra node. A `Shunt` joins two nodes, a `Series` sits in a conductor, and a `CentreTap` draws equal currents from two nodes and passes their sum to a third. A `Source` pushes in a current, so we give it our source's voltage over $W_+$.


# %%
def end_elements(frequency, at, jointless, lead=0, insulation=ladder["insulated_joint"]):
    def join(a, b, impedance):
        return network.Shunt(at=at, a=a, b=b, impedance=impedance)

    far = (0, 1) if jointless else ("far 1", "far 2")
    equal, opposite = waves(frequency)
    parts = [  # the track beyond, for equal and for opposite currents
        network.CentreTap(at=at, a=far[0], b=far[1], centre=None, impedance=equal / 2),
        join(*far, 2 * opposite),
    ]
    if at == 0:
        parts += [network.Source(at=0, a=rail, current=drive(frequency) / equal) for rail in far]
    if not jointless:  # two insulated joints, and two bonds with terminals a, b and c, d
        parts += [join(0, far[0], insulation), join(1, far[1], ladder["insulated_joint"])]
        for rails, (a, b), worn in ((0, 1), "ab", lead), (far, "cd", 0):
            parts += [join(rails[0], a, ladder["lead"]), join(rails[1], b, ladder["lead"] + worn)]
            parts += [join(a, b, bond(frequency)), network.CentreTap(at=at, a=a, b=b, centre="tap")]
    return parts


def exactly(frequency, faults, jointless=False, chokes=(), joint_at=joint_at):
    elements = [
        *end_elements(frequency, 0, jointless, lead=faults["lead"]),
        *end_elements(frequency, length, jointless, insulation=faults["insulation"]),
        network.Series(at=joint_at, conductor=1, impedance=faults["joint"]),
        network.Shunt(at=mast_at, a=0, impedance=faults["mast"]),
        *(network.Shunt(at=at, a=0, b=1, impedance=choke(frequency)) for at in chokes),
    ]
    dirty = network.Section(start=dirt_from, end=length, y=np.diag([1 / faults["dirt"], 1 / r_e]))
    z, y = rail_matrix(frequency), np.eye(2) / r_e
    return network.Line(z=z, y=y, length=length, elements=elements, sections=[dirty]).solve()


def difference(pairs):
    return pairs[..., 0] - pairs[..., 1]


def error(currents, solution):
    """A ladder's worst error in I1 - I2, in per cent of the largest true value."""
    true = difference(solution.current(np.linspace(0, length, len(currents))))
    return 100 * abs(difference(currents) - true).max() / abs(true).max()


faulty = exactly(50, all_faults)
assert error(by_ladder(50, 135, all_faults), faulty) < 0.01

# %% [markdown]
# Two quite different methods agree to better than 0.01 %. Now switch the faults on one at a time, and follow the asymmetry along the track.

# %%
names = {
    "joint": "broken connector",
    "lead": "corroded lead",
    "mast": "failed spark gap",
    "dirt": "dirty ballast",
    "insulation": "failed insulated joint",
}
x, boundaries = np.linspace(0, length, 201), np.linspace(0, length, 6)


def asymmetry(pairs):
    return 100 * difference(pairs) / pairs.sum(axis=-1)


fig, (left, right) = plt.subplots(1, 2, sharex=True, figsize=(7.5, 3.9))
alone = {}
for number, (key, name) in enumerate(names.items()):
    faults = no_faults | {key: all_faults[key]}
    alone[key] = asymmetry(exactly(50, faults).current(x))
    style = {"color": f"C{number}", "ls": ["-", "--", "-", "-.", ":"][number]}
    left.plot(x, abs(alone[key]), label=name, **style)
    right.plot(x, np.angle(alone[key], deg=True), **style)
    left.plot(boundaries, abs(asymmetry(by_ladder(50, 5, faults))), f"C{number}o", ms=4)
left.set(xlabel="Distance from the feed end, km", ylabel="Modulus of $k_I$, %")
right.set(xlabel="Distance from the feed end, km", ylabel="Angle of $k_I$, degrees")
right.set(yticks=range(-180, 181, 90))
fig.legend(loc="outside lower center", ncols=3)
show(
    fig,
    "06-five-faults",
    caption="Each fault alone, at 50 Hz. Lines are exact; dots are a ladder of five cells.",
    alt="Series faults give an asymmetry of smooth angle along the whole track. Leaks give one whose angle jumps or swings at the leak.",
)
table(
    ["Fault", "Asymmetry at the feed end, %", "At the relay end, %"],
    [[name, abs(alone[key][0]), abs(alone[key][-1])] for key, name in names.items()],
)
entering, leaving = abs(exactly(50, no_faults).current([0, length]).sum(axis=-1))
quoted("0.37", leaving / entering)
quoted("3.6", abs(alone["mast"][0]))
quoted("7.4", abs(alone["mast"][-1]))

connector = no_faults | {"joint": all_faults["joint"]}
for text, faults in (
    ("1.8", connector),
    ("1.4", connector | {"insulation": all_faults["insulation"]}),
):
    quoted(text, abs(difference(exactly(50, faults).voltage(length))))

# %% [markdown]
# Read the figure from left to right, as the current flows.
#
# - **Every curve ends higher than it starts.** Only 0.37 of the current that enters is still in the rails at the relay end, so the same difference is a larger share there. The failed spark gap gives 3.6 % at one end and 7.4 % at the other: against a limit of 4 %, that is the technician's puzzle.
# - **A series fault**, the connector or the lead, drives a current round the whole loop, as in lesson 05. Nothing in $k_I$ jumps.
# - **A leak** turns the angle of $k_I$ by nearly half a turn: the change of sign of section 1. It happens at once at the mast, and gradually in the dirty ballast. (The step from +180° to −180° is only the angle wrapping round.)
# - **One failed insulated joint** starts almost no asymmetry. The two bonds beside it are nearly a short circuit for equal currents, so there is little voltage to drive any through the joint. It does change an asymmetry that is already there: with the broken connector, it takes the voltage between the rails at the relay end from 1.8 V to 1.4 V. Its real danger is that it lets the next circuit's *signal* in.
#
# ## 3. How many cells?
#
# Lesson 01 found that a T-section's error grows as the square of its length. The ladder should inherit that: three times the cells, a ninth of the error. We triple the number each time because every fault then keeps its place, the mast in the middle of a cell and the joint on a boundary. For comparison we also try numbers of cells that do not fit the faults.

# %%
fitting, others = np.array([5, 15, 45, 135]), [4, 7, 11, 18, 28, 47, 72, 118]
fig, ax = plt.subplots()
errors = {}
for colour, frequency in ("C0", 50), ("C1", 750):
    solution = exactly(frequency, all_faults)
    errors[frequency] = [error(by_ladder(frequency, n, all_faults), solution) for n in fitting]
    misplaced = [error(by_ladder(frequency, n, all_faults), solution) for n in others]
    ax.loglog(length / fitting, errors[frequency], f"{colour}o-", label=f"{frequency} Hz")
    ax.loglog(
        length / np.array(others),
        misplaced,
        f"{colour}x",
        label=f"{frequency} Hz, cells that do not fit",
    )
ax.set(xlabel="Length of a cell, km", ylabel="Worst error in $I_1 - I_2$, %")
ax.legend(loc="lower right", ncols=2)
show(
    fig,
    "06-convergence",
    caption="The ladder's error with all five faults. It falls as the square of the cell's length only if the cells fit the faults.",
    alt="Two straight lines of slope two on logarithmic axes, with scattered crosses well above them.",
)
quoted("9.0", [values[-2] / values[-1] for values in errors.values()])
quoted("1.4", errors[50][0])
quoted("5.1", errors[750][0])

# %% [markdown]
# When the cells fit the faults, each tripling divides the error by 9.0, as predicted. Cells of 0.4 km, the limit of lesson 01, are off by 1.4 % at 50 Hz and by 5.1 % at 750 Hz.
#
# The crosses carry the more useful warning. If a fault has to be moved to the nearest place that the ladder offers, the error is many times larger and falls only about in proportion to the cell's length. *Where* you cut matters more than how finely.
#
# ## 4. A circuit without insulated joints
#
# Insulated joints wear out, so many circuits that work at audio frequencies do without them: they are *jointless*. They then need no bonds either, and lose the balancing that lesson 05 found so useful. In their place, *equalising chokes* are connected across the rails here and there. A choke is a coil, so it is a low impedance at 50 Hz and a high one at the signal's frequency.
#
# Our ladder needs no new code. Both ends see the track beyond directly, and each choke adds to one cell's leakage. We keep only the broken connector, and fit three chokes.

# %%
chokes = 0.2, 1.0, 1.8
fig, (left, right) = plt.subplots(1, 2, sharex=True)
fine = np.linspace(0, length, 801)
peaks = {}
for label, fitted, style in ("no chokes", (), "C0--"), ("three chokes", chokes, "C1"):
    solution = exactly(50, connector, jointless=True, chokes=fitted)
    amperes, volts = (abs(difference(v)) for v in (solution.current(fine), solution.voltage(fine)))
    left.plot(fine, amperes, style, label=label)
    right.plot(fine, volts, style)
    cells = by_ladder(50, 15, connector, jointless=True, chokes=fitted)
    left.plot(np.linspace(0, length, 16), abs(difference(cells)), style[:2] + "o", ms=3.5)
    peaks[label] = np.interp(joint_at, fine, amperes), volts[0], volts[-1]
for ax, quantity in (left, "$|I_1 - I_2|$, A"), (right, "Voltage between the rails, V"):
    ax.plot(chokes, [0] * 3, "k^", clip_on=False, label="a choke")
    ax.set(xlabel="Distance from the feed end, km", ylabel=quantity, ylim=(0, None))
left.legend(loc="upper left")
show(
    fig,
    "06-chokes",
    caption="A jointless circuit at 50 Hz, with the broken connector at 1.2 km. Lines are exact; dots are a ladder of 15 cells.",
    alt="Chokes raise the difference current between the two that enclose the bad joint, and lower the voltage between the rails at both ends.",
)
for text, value in zip(
    ["2.5", "1.9", "2.1", "7.1", "0.6", "1.7"], np.ravel(list(peaks.values())), strict=True
):
    quoted(text, value)


# %% [markdown]
# The chokes *raise* the difference current at the bad joint, from 2.5 A to 7.1 A, because they give it a short way round. But each choke that it passes takes most of it. The voltage between the rails, which is what a receiver picks up, falls from 1.9 V to 0.6 V at the feed end, behind two chokes, and from 2.1 V to 1.7 V at the relay end, behind one. (Without chokes the voltage reverses at the joint and keeps its size, so the dashed curve shows no step.)
#
# So chokes protect the receivers that lie outside the loop that they close round a fault. They harm a train inside that loop, whose cab coils respond to the difference current.
#
# ## 5. Mutual inductance in two stages
#
# The piece that proposes the ladder says that the coupling of the rails makes it necessary to calculate in *two stages*. Our copy does not describe them, but it lists a "mutual impedance" among the parts of each rail. That suggests the effective impedances of lesson 05, and this reading:
#
# 1. Solve the ladder without coupling.
# 2. From those currents, add $z_mJ_2/J_1$ to rail 1 and $z_mJ_1/J_2$ to rail 2 in every window, and solve again.
#
# Nothing stops us from going on to a third stage and a fourth. Nor need the first stage ignore the coupling: it could assume equal currents, as lesson 05 did. We try both starts, with all the faults back in place. The track beyond keeps its coupling throughout.


# %%
def in_stages(stages, first_ratio, jointless=False, chokes=()):
    series, leaks = blocks(50, 45, all_faults, chokes)
    ratios, results = np.full((len(series), 2), first_ratio), []
    for _ in range(stages):
        effective = series.diagonal(axis1=1, axis2=2) + series[:, 0, 1, None] * ratios
        uncoupled = effective[:, :, None] * np.eye(2)
        currents = mesh_currents(uncoupled, leaks, ends(50, all_faults, jointless), drive(50))
        ratios = currents[:, ::-1] / currents  # the other rail's current over this rail's
        results.append(currents)
    return results


circuits = {"With bonds": {}, "Jointless, with chokes": {"jointless": True, "chokes": chokes}}
fig, panels = plt.subplots(1, 2, sharey=True)
at_once, staged = [], []
for ax, (title, kind) in zip(panels, circuits.items(), strict=True):
    solution = exactly(50, all_faults, **kind)
    at_once.append(error(by_ladder(50, 45, all_faults, **kind), solution))
    staged.append([[error(J, solution) for J in in_stages(14, start, **kind)] for start in (0, 1)])
    ax.semilogy(range(1, 15), staged[-1][0], "o-", ms=4, label="first stage without coupling")
    ax.semilogy(range(1, 15), staged[-1][1], "s--", ms=4, label="first stage with equal currents")
    ax.axhline(at_once[-1], color="k", ls=":", label="coupled ladder, solved once")
    ax.set(xlabel="Stages", title=title, xticks=range(2, 15, 2))
panels[0].set(ylabel="Worst error in $I_1 - I_2$, %")
panels[0].legend(loc="upper right")
show(
    fig,
    "06-stages",
    caption="Taking the coupling in stages, with 45 cells at 50 Hz. The dotted floor is the error of the cells themselves.",
    alt="The error falls by a steady factor with each stage, towards that of the coupled ladder; after two stages it is still large.",
)

after_two = np.array(staged)[:, :, 1]
for text, value in zip(["8", "9", "16", "21"], after_two.flat, strict=True):
    quoted(text, value)
assert np.all(np.array(staged)[:, :, 6] < 1) and np.array(staged)[:, :, 5].max() > 1
claim(
    "monitoring/ladder-two-stage",
    uneven=at_once[0],
    jointless=at_once[1],
    needs_two=max(at_once) > 5,
    two_stages=after_two[:, 0],
)

# %% [markdown]
# Two stages leave an error of 8 or 9 % with bonds, and 16 or 21 % without. The stages are the turns of lesson 05's feedback loop, now in every cell at once, and it takes seven to bring every case within 1 %.
#
# That is a verdict on our reading of the stages. But on any reading there is no need for them. With $z_m$ in the mesh matrix, one solution gives the answer towards which the stages creep.
#
# ## 6. Magnetic neighbours
#
# A double track has nine long conductors side by side: four rails, two contact wires, and a three-phase *supply line* on the masts, which feeds the stations and signals. Every one of them is coupled to our two rails. The package's `CrossSection` holds their positions, and computes all their impedances by Carson's integral.

# %% jupyter={"source_hidden": true}
section = network.CrossSection(tracks=2, supply_line=True, loop_impedance=tabulated_impedance)
places = section.positions


def draw_conductors(ax):
    for rows, marker in (places[:4], "ks"), (places[4:6], "ko"), (places[6:], "k^"):
        ax.plot(*rows.T, marker, ms=5, mec="white", mew=0.6)
    ax.set(xlabel="Across the railway, m", ylabel="Height, m", aspect="equal")


fig, ax = plt.subplots(figsize=(7.5, 3.9))
ax.axhspan(-0.9, 0, color="0.88")
ax.plot(
    [-3.1, -3.1, np.nan, -3.1, 0, 0, np.nan, -3.1, -4.8],
    [0, 9, 0, 7.5, 7.5, 7.1, 0, 8.3, 8.3],
    "0.6",
)
for rail, colour, style in (places[0], "C0", "-"), (places[1], "C1", "--"):
    for other in places[5], places[6]:
        ax.plot(*np.transpose([rail, other]), color=colour, ls=style, lw=1)
draw_conductors(ax)
for number, (offset, _) in enumerate(places[:4], 1):
    ax.text(offset, -0.65, f"rail {number}", ha="center", fontsize=8.5)
for offset, level, text in [
    (-1.2, 7.8, "our contact wire"),
    (4.4, 6.9, "the other contact wire"),
    (-8.2, 8.8, "supply line"),
    (-4.5, 3, "mast"),
    (7, -0.65, "earth"),
]:
    ax.text(offset, level, text)
ax.set(xlim=(-9, 10.5), ylim=(-0.9, 10))
ax.grid(False)
show(
    fig,
    "06-cross-section",
    caption="Shamanov's Fig. 5, rebuilt with assumed distances. Our circuit is on rails 1 and 2. Every neighbour but our own contact wire is nearer to one of them than to the other.",
    alt="Two tracks with a contact wire above each, and three supply wires on a mast to the left. Lines of unequal length join two neighbours to rails 1 and 2.",
)

# %% [markdown]
# Go back for a moment to the even, leak-free rails of lesson 05, and add one neighbour with the current $I_a$, counted in the same direction as $I$. It induces $z_{a1}I_a$ per kilometre in rail 1 and $z_{a2}I_a$ in rail 2. As before, the two paths have the same voltage, and $N$ counts the bonds.

# %%
z1, z2, zm, za1, za2, Ia, k, Z0, N, ell = sp.symbols("z_1 z_2 z_m z_a1 z_a2 I_a k_I Z_0 N ell")
I1, I2 = total * (1 + k) / 2, total * (1 - k) / 2
U1 = (z1 * I1 + zm * I2 + za1 * Ia) * ell + N * Z0 / 2 * I1
U2 = (z2 * I2 + zm * I1 + za2 * Ia) * ell + N * Z0 / 2 * I2

with_neighbour = (z2 - z1 + 2 * (za2 - za1) * Ia / total) / (z1 + z2 - 2 * zm + N * Z0 / ell)
assert sp.simplify(sp.solve(U1 - U2, k)[0] - with_neighbour) == 0
equation("k_I", with_neighbour)

# %% [markdown]
# The neighbour acts just like an extra impedance $2(z_{a2} - z_{a1})I_a/I$ in rail 2, and several neighbours simply add. Three things follow.
#
# - Only the *difference* of the two couplings counts. Our own contact wire, midway between the rails, does nothing.
# - By lesson 01, that difference is close to $j\omega\,(\mu_0/2\pi)\ln(d_1/d_2)$, where $d_1$ and $d_2$ are the neighbour's distances from the rails. It is a reactance, and it changes sign from one side of the track to the other.
# - Worn joints add a *resistance*. To cancel that, the neighbour's current must be out of phase with ours.
#
# The map shows this. We take the worn rail 2 of lesson 05, in a circuit of 2 km with two bonds. At each point of the cross-section we imagine a conductor that carries as much current as our two rails together, and colour the point by what it does to $|k_I|$.

# %%
wear = inputs["track"]["extra_resistance"]
z_s, z_m = rail_matrix(50)[0]


def with_neighbours(added):
    """|k_I| in per cent, when wear and neighbours together add `added` Ω/km to rail 2."""
    return 100 * abs(added / (2 * (z_s - z_m) + wear + 2 * bond(50) / length))


offsets, heights = np.meshgrid(np.linspace(-9, 9, 60), np.linspace(0.15, 10, 34))
to_rail_1, to_rail_2 = (
    mutual_impedance(
        frequency=50, offset=offsets - at, height_a=heights, height_b=height, conductivity=soil
    )
    for at in places[:2, 0]
)
two_bonds = {"bond_impedance": bond(50), "bonds": 2, "length": length}
worn_alone = 100 * abs(current_asymmetry(z1=z_s, z2=z_s + wear, zm=z_m, **two_bonds))
assert np.isclose(with_neighbours(wear), worn_alone)


def neighbour_map(ratio, lag):
    neighbour = 2 * (to_rail_2 - to_rail_1) * ratio * np.exp(-1j * np.radians(lag))
    return with_neighbours(wear + neighbour) - worn_alone


steps = [-2, -1, -0.5, -0.2, -0.05, 0.05, 0.2, 0.5, 1, 2]
colours = {"levels": steps, "cmap": "RdBu_r", "norm": BoundaryNorm(steps, 256, extend="both")}
change_label = "Change in $|k_I|$, percentage points"


def paint(ax, change):
    picture = ax.contourf(offsets, heights, change, extend="both", **colours)
    draw_conductors(ax)
    return picture


fig, panels = plt.subplots(1, 2, sharey=True, figsize=(7.5, 3.3))
for ax, lag in zip(panels, (0, 90), strict=True):
    picture = paint(ax, neighbour_map(1, lag))
    ax.set(title=f"The neighbour's current lags ours by {lag}°")
    ax.label_outer()
fig.colorbar(picture, ax=panels, location="bottom", label=change_label, ticks=steps, aspect=40)
show(
    fig,
    "06-where-neighbours-act",
    caption="Where a neighbour raises (red) and lowers (blue) the asymmetry of a track with a worn rail 2, at 50 Hz. Black marks are the conductors of the cross-section.",
    alt="In phase, a neighbour raises the asymmetry on both sides of the track. Lagging by 90 degrees, it lowers it on the left and raises it on the right.",
)
quoted("2.3", worn_alone)
assert neighbour_map(1, 0).min() > -0.05

# %% [markdown]
# Alone, this circuit has an asymmetry of 2.3 %. A neighbour in phase adds at right angles to the wear, so it raises that from either side. One that lags by 90° raises it from the right and lowers it from the left, unless it is so close that it overshoots.
#
# ### The whole cross-section
#
# Real neighbours do not come one at a time. A train on the other track draws current through its contact wire and returns part of it through its rails, and our own train induces currents in those rails too. To let the circuit find all of them we use `network.Railway`, which builds a `Line` from railway equipment.
#
# The line is 12 km long, with a substation at km 0. Our circuit runs from km 5 to km 7, and our train stands beyond it at km 10.

# %%
origins("asymmetry", "neighbours")
train, supply = inputs["neighbours"]["locomotive"], inputs["neighbours"]["supply"]


def railway(cross_section, loads, worn=(0, wear), ballast=2 * r_e):
    """The solved line. From rail to rail, the ballast is the two leaks to earth in series."""
    equipment = [network.Substation(at=0), *loads]
    equipment += [network.ImpedanceBond(at=0, track=t) for t in range(cross_section.tracks)]
    for at in 5, 7:
        equipment += [network.InsulatedJoints(at=at)]
        equipment += [network.ImpedanceBond(at=at, side=side) for side in ("left", "right")]
    return network.Railway(
        length=12,
        ballast=ballast,
        cross_section=cross_section,
        equipment=equipment,
        stretches=[network.Stretch(start=5, end=7, extra_impedance=worn)],
    ).solve(50)


def our_train(current=train):
    return network.Locomotive(at=10, current={50: current})


def other_train(current):
    return network.Locomotive(at=10, track=1, current={50: current})


def supply_load(current):
    return network.SupplyLoad(at=12, current={50: current})


# %% [markdown]
# First a check. With perfect ballast nothing leaks, so the formula must hold, if we give it the currents that the network finds in the seven neighbours.

# %%
frozen = railway(section, [our_train(), other_train(200j), supply_load(supply)], ballast=np.inf)
currents, z = frozen.conductors.current(6), section.impedance(50)
from_neighbours = 2 * (z[1, 2:] - z[0, 2:]) @ currents[2:] / currents[:2].sum()
assert np.isclose(
    with_neighbours(wear + from_neighbours), 100 * abs(frozen.asymmetry(6)), rtol=1e-4
)


# %% [markdown]
# Now let the rails leak again. The network is linear, so we solve once for our train and once for 1 A in the other train, and add the two in any proportion. We do the same for the supply line. We read the asymmetry at the end of our circuit nearer the trains, and compare it with that of a single track.


# %%
def rail_currents(cross_section, ours=0, other=0, supplied=0, worn=(0, wear)):
    loads = [our_train(ours)]
    if cross_section.tracks == 2:
        loads += [other_train(other), supply_load(supplied)]
    return railway(cross_section, loads, worn).rail_currents(7, side="left")


single = network.CrossSection(loop_impedance=tabulated_impedance)
lags, amperes = np.linspace(-180, 180, 73), np.linspace(0, 600, 41)
turned = np.exp(-1j * np.radians(lags))

by_track, by_supply, rows = [], [], []
for name, worn in ("Rail 1", (wear, 0)), ("Rail 2", (0, wear)):
    lone = abs(asymmetry(rail_currents(single, ours=train, worn=worn)))
    ours = rail_currents(section, ours=train, worn=worn)
    per_ampere = rail_currents(section, other=1, worn=worn)
    both = abs(asymmetry(ours + np.multiply.outer(np.outer(amperes, turned), per_ampere)))
    by_track.append(both - lone)
    supplied = ours + np.outer(turned, rail_currents(section, supplied=supply, worn=worn))
    by_supply.append(abs(asymmetry(supplied)) - abs(asymmetry(ours)))

    (like_ours,) = both[amperes == train]
    in_phase = like_ours[lags == 0].item()
    rows.append([name, lone, abs(asymmetry(ours)), in_phase, like_ours.min(), like_ours.max()])

# %%
fig, panels = plt.subplots(1, 2, sharey=True, figsize=(7.5, 3.9))
for number, ax in enumerate(panels):
    picture = ax.contourf(lags, amperes, by_track[number], extend="both", **colours)
    ax.set(title=f"Rail {number + 1} is worn", xlabel="Lag of the other train's current, degrees")
    ax.set(xticks=range(-180, 181, 90))
panels[0].set(ylabel="The other train's current, A")
fig.colorbar(picture, ax=panels, location="bottom", label=change_label, ticks=steps, aspect=40)
show(
    fig,
    "06-the-other-train",
    caption="What the other track does to our asymmetry, compared with a single track. Our train draws 300 A. A lag near 180° is a train that brakes and feeds power back.",
    alt="With rail 1 worn the map is red, or at best white. With rail 2 worn it is red where the other current leads and blue where it lags far behind.",
)
cases = "Single track", "Other track empty", "With 300 A, in phase", "Best phase", "Worst phase"
table(["Worn", *(f"{case}, %" for case in cases)], rows)

claim(
    "shamanov/neighbours-either-way",
    track_raises=np.max(by_track) > 0,
    track_lowers=np.min(by_track) < 0,
    supply_raises=np.max(by_supply, axis=1) > 0,
    supply_lowers=np.min(by_supply, axis=1) < 0,
)
quoted("2.2", [rows[0][1], rows[1][1], rows[1][2]])
quoted("3.0", rows[0][2])
quoted("2.7", [rows[0][3], rows[1][3]])
quoted("0.2", rows[1][4])
quoted("4.1", rows[1][5])
quoted("0.04", np.abs(by_supply).max())
quoted("0.2", with_neighbours(2 * (z[1, 6] - z[0, 6]) * supply / ours.sum()))


# %% [markdown]
# **The other track matters even when it is empty**, because our own train sends current into its rails. With rail 1 worn it raises the asymmetry from 2.2 % to 3.0 %; with rail 2 worn it leaves it about the same.
#
# **A train on it can work either way.** Two trains that both draw power are nearly in phase, in the middle of the maps. With 300 A each, both circuits come to 2.7 %: one has fallen and the other has risen. If the other train brakes and feeds power back, its phase is far from ours, and the second circuit can have anything from 0.2 % to 4.1 %.
#
# **The supply line** also works both ways. The paper calls its effect noticeable, but here it is at most 0.04 of a percentage point. Its three currents add up to zero and its wires are close together, so their fields largely cancel. If the same 50 A flowed in one wire and returned through the earth, as in an earth fault, the formula would give up to 0.2 of a point.
#
# ## Try it
#
# First the uneven circuit, with a bad joint that you can move and the mast at 0.6 km.


# %%
def uneven_track(joint, position, mast, frequency):
    faults = no_faults | {"joint": joint, "mast": mast}
    solution = exactly(frequency, faults, joint_at=position)
    return abs(asymmetry(solution.current(x))), abs(difference(solution.voltage(x)))


def draw_uneven(result):
    fig, panels = plt.subplots(1, 2, figsize=(7.5, 2.8))
    labels = "Modulus of $k_I$, %", "Voltage between the rails, V"
    for ax, values, label in zip(panels, result, labels, strict=True):
        ax.plot(x, values)
        ax.set(xlabel="Distance from the feed end, km", ylabel=label, ylim=(0, 1.1 * values.max()))
    return fig


show(
    draw_uneven(uneven_track(joint=0.1, position=1.2, mast=10, frequency=50)),
    "06-uneven-track",
    caption="The broken connector and the failed spark gap together, at 50 Hz.",
    alt="The asymmetry steps at the mast, and the voltage between the rails steps at the bad joint.",
)

# %% [markdown]
# **Predict, then try.** The current steps at the mast and the voltage at the joint: why? Does the joint do more harm near the feed end, where the current enters, or near the relay end? Which fault matters more at 750 Hz?

# %%
explore(
    uneven_track,
    draw_uneven,
    alt="Asymmetry and voltage between the rails along the track, for the chosen faults.",
    joint=Slider("Bad joint in rail 2, Ω", 0.001, 1, 0.1, log=True),
    position=Slider("Its position, km", 0.05, 1.95, 1.2, step=0.05),
    mast=Slider("Mast on rail 1, Ω to earth", 1, 1000, 10, log=True),
    frequency=Slider("Frequency, Hz", 0, 1000, 50, step=50),
)


# %% [markdown]
# Then the map of section 6. **Predict, then try.** What happens to the blue region when the neighbour *leads* by 90°? And when its current is five times ours, as it may be when our own train is coasting?


# %%
def draw_map(change):
    fig, ax = plt.subplots(figsize=(6.5, 3.2))
    fig.colorbar(paint(ax, change), label=change_label, ticks=steps)
    return fig


explore(
    neighbour_map,
    draw_map,
    alt="Map of where a neighbour raises and lowers the asymmetry, for the chosen current.",
    ratio=Slider("Neighbour's current over ours", 0.1, 10, 1, log=True),
    lag=Slider("Its lag, degrees", -180, 180, 90, step=15),
)

# %% [markdown]
# ## Where the model stops
#
# - **The ladder has no contact wire**, like the drawings that it follows. Its current therefore dies away to nothing. Far from both locomotive and substation, induction holds the current in the rails, their voltage to earth is small, and a leak matters much less.
# - **The ladder's rails leak only to earth.** Leakage from rail to rail would enter just as a choke does.
# - **Everything is linear.** The steel of lesson 05 and the saturating bonds of [lesson 08](08-a-saturated-bond.ipynb) would forbid adding solutions as we did.
# - **The earth is ideal for leakage.** A real mast raises the potential of the soil around it.
# - **The tracks are tied together only at the substation.** *Cross bonds*, cables between the two tracks' centre taps, change the neighbours' currents a great deal (exercise 06.6, and [lesson 10](10-the-whole-line.ipynb)).
# - **Asymmetry is a ratio.** It grows without limit as our own current falls to zero, while the receiver responds to amperes. [Lesson 04](04-the-adjacent-track.ipynb) treats that case.
#
# ## Exercises
#
# ### Exercise 06.1
#
# Walking along a circuit, you find that the difference current jumps at one spot, while the voltage between the rails does not. Is the fault there a `"joint"` or a `"leak"`?

# %%
answer = None
check("06.1", answer)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# A rail's current can jump only where current leaves it. A bad joint passes the same current on,
# and makes the voltage jump instead.
check("06.1", "leak")

# %% [markdown]
# ### Exercise 06.2
#
# A ladder whose cells fit the faults is off by 3.6 % with cells of 300 m. How long may the cells be for 0.1 %, in metres?

# %%
answer = None
check("06.2", answer)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# The error goes as the square of the length, so the length goes as the root of the error.
check("06.2", 300 * np.sqrt(0.1 / 3.6))

# %% [markdown]
# ### Exercise 06.3
#
# A cable lies at the height of the rails, 2 m from rail 1 and 3.6 m from rail 2, and carries 100 A rms at 50 Hz. What rms voltage does it induce round the loop of the two rails in a circuit 1.5 km long, in volts?

# %%
answer = None
check("06.3", answer)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# The loop gets the difference of the two couplings, in which the earth's part cancels.
# mu_0 / (2 pi) is 2e-7 H/m, or 2e-4 H/km.
check("06.3", 2 * np.pi * 50 * 2e-4 * np.log(3.6 / 2) * 100 * 1.5)

# %% [markdown]
# ### Exercise 06.4
#
# The circuit of section 2 has only the failed spark gap, but the mast stands in wet clay and has 2 Ω to earth. Use `exactly` to find the rms voltage between the rails at the relay end at 50 Hz, in volts.

# %%
answer = None
check("06.4", answer)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# The solution gives each rail's voltage to earth. The receiver gets their difference.
wet_clay = exactly(50, no_faults | {"mast": 2})
check("06.4", abs(difference(wet_clay.voltage(length))))

# %% [markdown]
# ### Exercise 06.5
#
# Take the sound circuit, `blocks(50, 15, no_faults)`, and add a broken connector of 0.1 Ω to rail **1** at 1.2 km. A technician balances it by adding resistance to rail 2's lead at the feed end (the fault `"lead"` in `ends`). Without leakage, 0.1 Ω would be right. Use `mesh_currents` to find the resistance that makes $|k_I|$ at the relay end least, in ohms.

# %%
answer = None
check("06.5", answer)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# The lead and the joint carry different currents, in size and in phase, because some leaks away
# between them. So the best value is not 0.1 Ω, and the balance is not perfect.
rail_blocks, leak_blocks = blocks(50, 15, no_faults)
rail_blocks[round(joint_at / length * 15), 0, 0] += 0.1
tried, left_over = np.linspace(0, 0.2, 201), []
for resistance in tried:
    its_ends = ends(50, no_faults | {"lead": resistance})
    balanced = mesh_currents(rail_blocks, leak_blocks, its_ends, drive(50))
    left_over.append(abs(asymmetry(balanced[-1])))
check("06.5", tried[np.argmin(left_over)])

# %% [markdown]
# ### Exercise 06.6
#
# *Open-ended.* Give the double track perfect rails, `worn=(0, 0)`, and only our own train. Then add a cross bond at km 7: a `network.CrossBond`, with a `network.ImpedanceBond` on the other track (`track=1`) for it to connect to. What happens to the current in our circuit, and to its asymmetry? Can a double track with perfect rails be perfectly symmetric?

# %%
# Your work here.

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# The cross bond hands part of our return current to the other track. Our rails carry less, and
# their nearest neighbours carry more, so I_a / I grows on both counts and the asymmetry with it.
# Even without the cross bond, induction puts a current in those rails. The cross-section is not
# symmetric about our track, so perfect rails do not make a perfect balance.
tie = [network.ImpedanceBond(at=7, track=1), network.CrossBond(at=7)]
apart, tied = (railway(section, [our_train(), *more], worn=(0, 0)) for more in ([], tie))
assert abs(tied.rail_currents(6).sum()) < abs(apart.rail_currents(6).sum())
assert abs(tied.asymmetry(6)) > abs(apart.asymmetry(6)) > 0.001

# %% [markdown]
# ## What to keep
#
# - On real track, asymmetry depends on where you measure it. A series fault makes the voltage between the rails jump, and a leak makes the difference current jump.
# - A ladder solved by mesh currents handles any unevenness. Put the coupling in its matrix and the faults on its grid, and its error falls as the square of the cell's length.
# - Equalising chokes do not remove a difference current. They keep it near its cause.
# - A neighbour acts like an extra impedance in one rail. Its side and its phase decide whether it helps or harms.
#
# Next: [07 · Hysteresis as a Bessel series](07-hysteresis-as-a-bessel-series.ipynb) looks inside the bond, which so far has been a fixed impedance.
