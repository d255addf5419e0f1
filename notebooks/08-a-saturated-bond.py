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
# # 08 · A saturated bond drops the relay
#
# A signal turns red with no train in sight. By the time a technician arrives it is green again, and nothing is broken. On lines with AC traction this happens near junctions with DC lines, when a locomotive closes its main breaker, and when ice on the contact wire makes the *pantograph*, the locomotive's current collector, arc. All three put *direct* current into the rails.
#
# This lesson follows that current link by link: from a few milliohms of difference between the rails, through the core of the impedance bond, to the relay.
#
# **You will be able to**
#
# - find the bias on a bond from the resistances of joints and leads;
# - solve a track circuit whose bonds depend on their own voltage, and predict the current that drops its relay;
# - follow a passing disturbance in time;
# - turn scattered joint resistances into a probability of failure, and weigh three remedies.
#
# **You need** the two-ports and modes of [lesson 02](02-five-modes.ipynb) and the impedance $Z_0$ of [lesson 07](07-hysteresis-as-a-bessel-series.ipynb). Allow two hours.
#
# **Source.** A. Yu. Zhuravlev, "About track circuit calculation method dependent on ferromagnet properties in conditions of traction current noise influence", 2016: eqs. 2 to 4, 11 and 15, Fig. 4 and Table 1. Our figures are recomputed, not traced.

# %%
from dataclasses import replace

import matplotlib.pyplot as plt
import numpy as np
import schemdraw
import schemdraw.elements as elm
import sympy as sp
from scipy.integrate import solve_ivp
from scipy.optimize import brentq
from scipy.stats import binomtest

from railemc import circuit_file
from railemc.bond import Bond, Core
from railemc.circuit import across, assess, chain, impedance_bond, reverse, series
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
    tabulated_impedance,
    use_style,
)

use_style()

# %% [markdown]
# ## The set-up
#
# Traction current enters a track circuit at the centre tap of one bond and leaves at that of the other. In between it has two paths. Each is made of half of each bond's winding, two *leads* (the cables from the bonds to the rail), the rail itself and its joints. A bond stands beside the track, so its lead to the far rail is longer than that to the near one. (Lesson 06 assumed equal leads of 1 mΩ. Here we have the paper's, which are several times that.)

# %% jupyter={"source_hidden": true}
sketch = schemdraw.Drawing(show=False, fontsize=11)
for level, rail, lead, side in (4, 1, "short", "top"), (0, 2, "long", "bottom"):
    sketch += elm.RBox().at((0, level)).right(3).label(f"{lead} lead", side)
    sketch += (wire := elm.Line().right(1.5))
    sketch += elm.CurrentLabelInline(direction="in").at(wire).label(f"$I_{rail}$")
    sketch += elm.RBox().at(wire.end).right(2.5).label(f"rail {rail} and its joints", side)
    sketch += elm.Line().right(1.5)
    sketch += elm.RBox().right(3).label(f"{lead} lead", side)
    for place in 0, 11.5:
        sketch += elm.Inductor2(loops=3).at((place, 2 + level / 2)).to((place, level / 2))
sketch += elm.Arrow().at((-2.5, 2)).right(2.4).label("$I$", "top")
sketch += elm.Dot().at((0, 2)).label("  feed-end bond", "right")
sketch += elm.Dot().at((11.5, 2)).label("relay-end bond  ", "left")
sketch += elm.Arrow().at((11.5, 2)).right(2.5).label("$I$", "top")
show(
    sketch,
    "08-two-paths",
    caption="The two paths of traction current through one track circuit (after the paper's Fig. 1). The signalling equipment hangs on second windings, which pass no direct current.",
    alt="Current splits at one bond's centre tap into two rails, one with short leads and one with long, and joins at the other bond.",
)

# %% [markdown]
# | Symbol | Meaning | Unit |
# |---|---|---|
# | $I$; $I_1$, $I_2$ | direct traction current; its parts in the two rails | A |
# | $k_I$ | current asymmetry, $(I_1 - I_2)/I$ (the paper's $K_a$) | – |
# | $I_b$ | bias current of each bond, $(I_1 - I_2)/2$ | A |
# | $R_p$ | resistance of both rails in series, without joints | Ω |
# | $R_{j1}$, $R_{j2}$ | all the joints of each rail | Ω |
# | $R_{l1}$, $R_{l2}$ | one lead to each rail | Ω |
# | $r$, $Z_0$ | resistance and magnetising impedance of a bond's main winding | Ω |
# | $W$, $S_c$, $b$ | its turns, the cross-section of its core, the flux density there | –, m², T |
# | $N$ | turns ratio of the bond ($n$ in the paper and in lesson 02) | – |
# | $M$ | regulation margin: the source voltage over the least that works (the normal mode's margin in lesson 02) | – |

# %%
origins("bond", "transformer", "return_path")
data = load("bond")
path, windings = data["return_path"], data["transformer"]
bond = Bond(core=Core(**data["core"]), **data["winding"])
omega = 2 * np.pi * 25

# %% [markdown]
# ## 1. From joints and leads to a bias
#
# The two paths are in parallel, so they have the same voltage drop. With $I_1 + I_2 = I$ that fixes both currents (eqs. 2 and 3).

# %%
I_1, I_2, total, R_p, r = sp.symbols("I_1 I_2 I R_p r", positive=True)
R_j1, R_j2, R_l1, R_l2 = sp.symbols("R_j1 R_j2 R_l1 R_l2", positive=True)
path_1 = R_p / 2 + R_j1 + 2 * R_l1 + r  # two half windings make one r
path_2 = R_p / 2 + R_j2 + 2 * R_l2 + r
currents = sp.solve([path_1 * I_1 - path_2 * I_2, I_1 + I_2 - total], [I_1, I_2])
equation("k_I", sp.simplify((currents[I_1] - currents[I_2]) / total))

# %% [markdown]
# It is the difference of the two paths over their sum. Milliohms matter here because the whole sum is only some tens of milliohms.
#
# The paper takes circuits of 250 and 500 m, made of 25 m rails, and counts two joints fewer than rails. A *connector* is the short cable that carries the current across a joint. We read the paper's bad case as follows: one rail has a steel connector of 770 µΩ at every joint, and the long leads too; the joints of the other are perfect. The package's `current_asymmetry`, from [lesson 05](05-asymmetry-as-feedback.ipynb), is the same law.

# %%
from railemc.asymmetry import current_asymmetry


def joint_count(length):
    return np.rint(length / path["rail_length"]).astype(int) - 2


def two_paths(length, joints_1, joints_2):
    """The resistance of each path, given that of all the joints in each rail."""
    common = path["rails"] * length / 2 + windings["resistance"]
    return common + joints_1 + 2 * path["short_lead"], common + joints_2 + 2 * path["long_lead"]


def bad_case(length):
    return two_paths(length, 0, joint_count(length) * path["connector"])


def asymmetry(r1, r2):
    return current_asymmetry(z1=r1, z2=r2, zm=0).real


r1, r2 = bad_case(np.array([0.25, 0.5]))
assert np.allclose(asymmetry(r1, r2), (r2 - r1) / (r1 + r2))
claim("zhuravlev/dc-asymmetry", difference=r2 - r1, asymmetry=100 * asymmetry(r1, r2))

k_bad = asymmetry(*bad_case(0.5))
quoted("26", 100 * k_bad)
quoted("70", 2 * 9 / k_bad)
quoted("30", 100 * ((r2 - r1) / sum(two_paths(np.array([0.25, 0.5]), 0, 0))).mean())


# %% [markdown]
# Leaving the joints out of the sum, as eq. 2 does, would give 30 % at both lengths, which is the lower printed value. We keep them in. At the 26 % of the 500 m track, 70 A of direct current is enough for a bias of 9 A.
#
# ### Why direct current is worse
#
# At 50 Hz the loop's impedance is eight times larger than at DC. The joints' impedance grows less, so they count for less. Eq. 4 puts a number on this. It is damaged in the copy we worked from, so we rebuild it from the assumptions that the paper lists.
#
# The paper splits a slightly thicker connector into its steel cable (295 µΩ) and its welds and sleeves (437 µΩ). The cable's share, 2/5, does not change with frequency. (Lesson 05 took the whole joint to be like that.) The other 3/5 grow like the internal impedance of the two rails, $2z_\text{int}$ in lesson 01's terms: 0.35 Ω/km at 50 Hz, and we take it to grow as $\sqrt f$. At DC the two rails differ by $k_I(0)\,z(0)$ per km, where $z(0)$ = 0.1 Ω/km is the loop's resistance without joints; lesson 01's table has 0.15 Ω/km with them. Scale each share of that difference, and divide by the loop's impedance $z(f)$. In moduli,
#
# $$k_I(f) = k_I(0)\;\frac{\tfrac25\, z(0) + \tfrac35\,|2z_\text{int}(f)|}{|z(f)|}.$$
#
# The paper starts from $k_I(0)$ = 12 to 13 %; we take the middle.


# %%
def ac_over_dc(frequency):
    internal = 0.35 * np.sqrt(frequency / 50)
    return (0.4 * path["rails"] + 0.6 * internal) / abs(tabulated_impedance(frequency))


claim("zhuravlev/bond-resistance", printed=295 + 437, right=295 + 437, share=295 / (295 + 437))
claim(
    "zhuravlev/dc-over-ac",
    ratio=1 / ac_over_dc(50),
    tonal=12.5 * ac_over_dc(np.array([420, 780])),
)
quoted("8", abs(tabulated_impedance(50)) / path["rails"])
quoted("0.15", abs(tabulated_impedance(0)))

# %% [markdown]
# ## 2. The bond as a two-port
#
# The classical method takes a bond's four coefficients from a handbook, where they were measured with no bias. The paper's method builds them from three parts, so that $Z_0$ can change: an ideal transformer, the winding's resistance $r$, and $Z_0$ across the rails. We multiply the three matrices in that order, which is the order at the feed end, and compare with the printed eq. 15.

# %%
N, Z_0 = sp.symbols("N Z_0")
ideal, resistor = sp.diag(N, 1 / N), sp.Matrix([[1, r], [0, 1]])
matrix = sp.expand(ideal * resistor * sp.Matrix([[1, 0], [1 / Z_0, 1]]))
equation(r"\begin{bmatrix}A & B\\ C & D\end{bmatrix}", matrix)

eq_15 = sp.Matrix([[N * (1 + r / Z_0), N * r], [1 / (N * Z_0), 1 / N]])
claim(
    "zhuravlev/bond-matrix",
    product=sp.expand(matrix - eq_15).is_zero_matrix,
    reciprocal=sp.expand(eq_15.det()) == 1,
)


def bond_matrix(z0):
    return impedance_bond(
        ratio=windings["ratio"], winding_impedance=windings["resistance"], magnetising_impedance=z0
    )


numbers = {N: windings["ratio"], r: windings["resistance"], Z_0: 0.2j}
assert np.allclose(np.array(matrix.subs(numbers), complex), bond_matrix(0.2j))

# %% [markdown]
# ## 3. The circuit around the bonds
#
# The paper does not list its equipment, so we take the course's own 25 Hz phase-sensitive circuit and shorten it to 500 m:
#
# source → limiting resistor → **bond** → rails → **bond** → transformer → cable → relay.
#
# Across the relay stands a *protective block*, a coil and a capacitor that short-circuit 50 Hz; lesson 09 looks into it. A *phase-sensitive* relay responds only to the part of its voltage that has the right phase against the source. We call that part, over the 15 V at which the relay picks up, the **relay signal**. At 1 the relay is sure to pick up, and at 0.42, its return factor, it is sure to drop. In between it stays as it was.
#
# We keep two copies of the circuit. `classical` has the handbook's bonds. `bare` has eq. 15 with $Z_0$ left out (infinite), and `with_cores` puts any two values of $Z_0$ back across the rails.

# %%
from railemc.bond import with_cores

origins("equipment", "phase_sensitive")
design = circuit_file.read(data_path("circuits") / "phase-sensitive-25hz.toml").design
receiver, classical = design.receiver, replace(design.circuit, length=0.5)
parts, matrices = load("equipment")["phase_sensitive"], load("equipment")["matrices"]

block = 1j * omega * parts["block_inductance"] + 1 / (1j * omega * parts["block_capacitance"])
# These `leads` are the wires on the equipment's side of each bond.
before_bond = series(parts["limiting_resistor"] + parts["leads"])
after_bond = chain(
    series(parts["leads"]), matrices["transformer_18"], series(parts["cable"]), across(block)
)
assert np.allclose(chain(before_bond, matrices["bond_feed_end"]), classical.feed)
assert np.allclose(chain(matrices["bond_relay_end"], after_bond), classical.relay, rtol=1e-3)

coreless = bond_matrix(np.inf)
bare = replace(
    classical, feed=chain(before_bond, coreless), relay=chain(reverse(coreless), after_bond)
)


def relay_signal(current):
    return receiver.signal(current) / receiver.working_current


def least_voltage(circuit):
    """The source voltage that just picks the relay up."""
    return 1 / relay_signal(circuit.normal().receiver_current)


source = least_voltage(classical)
quoted("2.95", source)

# %% [markdown]
# To *regulate* a circuit is to set its source. We do it as a railway would, by the classical method on the wettest ballast (1 Ω·km). That takes 2.95 V, and we call it a margin of $M = 1$.
#
# ### The relay against $Z_0$
#
# First treat $Z_0$ as a dial, as the paper's Fig. 4 does. We turn its modulus down from the nominal 0.7 Ω, in one bond or in both, and keep its angle of 70°. (Lessons 05 and 06 neglected the core's loss, and took 90°.) The paper plots the relay's whole voltage; we plot the relay signal, which is the part that holds it up.

# %%
nominal = windings["nominal"]


def with_moduli(feed, relay):
    turn = nominal / abs(nominal)
    circuit = with_cores(bare, feed=feed * turn, relay=relay * turn)
    return relay_signal(source * circuit.normal().receiver_current)


moduli = np.linspace(0.02, 0.7, 100)
fig, ax = plt.subplots()
ax.plot(moduli, with_moduli(moduli, 0.7), label="feed-end bond")
ax.plot(moduli, with_moduli(0.7, moduli), "--", label="relay-end bond")
ax.plot(moduli, with_moduli(moduli, moduli), label="both bonds")
one, both = with_moduli(0.7, 0.2), with_moduli(0.44, 0.44)
ax.plot([0.2, 0.44], [one, both], "k*", ms=11, label="where the paper's relay drops")
ax.axhline(receiver.return_factor, color="0.4", lw=1)
ax.text(0.7, 0.44, "our relay is sure to drop", ha="right", color="0.3")
ax.set(xlabel="Modulus of $Z_0$, Ω", ylabel="Relay signal, pick-up = 1", ylim=(0, 1.05))
ax.legend(loc="lower right", ncols=2)
show(
    fig,
    "08-relay-against-impedance",
    caption="The relay signal as one bond or both lose their impedance: our version of Fig. 4.",
    alt="The signal falls with the impedance, fastest when both bonds saturate. The paper's two drop-out points lie at different heights.",
)


def core_of(matrix):
    """The Z0 inside a handbook's matrix, from C = 1/(N Z0)."""
    return 1 / (windings["ratio"] * matrix[1, 0])


at_the_limit = bond.magnetising_impedance(bias_current=[8.5, 9.5], voltage=1.45, frequency=25)
claim(
    "zhuravlev/dropout-impedance",
    below_nominal=abs(core_of(matrices["bond_relay_end"])) / 0.44,
    model=abs(at_the_limit),
    both=brentq(lambda z: with_moduli(z, z) - one, 0.02, 0.7),
)
quoted("0.57", one)
quoted("0.76", both)

# %% [markdown]
# The paper's two points cannot both be the drop-out of one relay in our circuit: they leave signals of 0.57 and 0.76. Both are too low to pick our relay up, but neither is sure to drop it.
#
# ## 4. Each bond sets its own voltage
#
# In truth $Z_0$ is no dial. It depends on the bias *and on the voltage across the bond*, and that voltage depends on $Z_0$ at both ends. We need a *self-consistent* solution: two voltages which give two impedances which give the same two voltages.
#
# The plain way is to go round in a circle until nothing changes. If that never happens, the last value is not an answer, and the code must say so.

# %%
from railemc.bond import ConvergenceError, operating_point


def by_substitution(source, bias):
    voltages = np.zeros(2)
    for _ in range(100):
        z0 = bond.magnetising_impedance(bias_current=bias, voltage=voltages, frequency=25)
        response = with_cores(bare, feed=z0[0], relay=z0[1]).normal()
        new = source * np.abs([response.feed_voltage, response.relay_voltage])
        if np.allclose(new, voltages, rtol=1e-9, atol=0):
            return source * response.receiver_current
        voltages = new
    raise ConvergenceError("the voltages did not settle")


def solve(feed_bias, relay_bias, source=source, circuit=bare, bond=bond):
    return operating_point(
        circuit,
        bond=bond,
        frequency=25,
        source_voltage=source,
        feed_bias=feed_bias,
        relay_bias=relay_bias,
    )


assert np.isclose(by_substitution(source, bias=9), solve(9, 9).receiver_current, rtol=1e-7)

try:
    by_substitution(source=100, bias=0)
except ConvergenceError as error:
    print(f"At 100 V by substitution: {error}.")
overdriven = solve(0, 0, source=100)
print(f"At 100 V by the package: {abs(overdriven.feed_voltage):.1f} V on the first bond.")


# %% [markdown]
# At working voltages the circle closes. At 100 V the signal alone saturates the core, each guess overshoots the last, and it does not. The package's `operating_point` uses Newton's method, which also uses the slope and copes with both. It solves whole arrays of cases at once, and raises the same error if even one fails to settle.
#
# ### The two methods side by side
#
# The paper's Table 1 sets up one circuit by both methods and finds them within 10 %. We do the same on our circuit: find the source that just picks the relay up, and read the voltage and current at the feed-end bond's second winding. The paper does not say what $Z_0$ it used, so we try three: that inside each handbook matrix, the nominal one, and the steel's law with no bias.


# %%
def settings(circuit):
    """One row of Table 1, for the source that just picks the relay up."""
    volts, response = least_voltage(circuit), circuit.normal()
    amperes = volts * response.source_current
    at_bond = volts - amperes * before_bond[0, 1]  # less the drop in the resistor
    off_ideal = np.angle(response.receiver_current, deg=True) + receiver.ideal_angle
    return np.array([abs(at_bond), abs(amperes), volts, volts * abs(amperes), off_ideal])


def regulated(bond, circuit=bare):
    """The linear circuit that an unbiased `bond` makes when the relay just picks up."""

    def surplus(volts):
        return relay_signal(solve(0, 0, volts, circuit, bond).receiver_current) - 1

    return solve(0, 0, brentq(surplus, 1, 25, xtol=1e-4), circuit, bond).circuit


by_handbook = settings(classical)
own_feed, own_relay = core_of(matrices["bond_feed_end"]), core_of(matrices["bond_relay_end"])
by_own = settings(with_cores(bare, feed=own_feed, relay=own_relay))
by_nominal = settings(with_cores(bare, feed=nominal, relay=nominal))
by_steel = settings(regulated(bond))
printed_classical, printed_new = np.array([3.75, 0.82, 5.1, 4.58]), np.array([4.1, 0.77, 5.5, 4.23])
table(
    ["Method", "Bond, V", "Bond, A", "Source, V", "Source, VA", "Relay's phase from ideal, °"],
    [
        ["Printed: classical", *printed_classical, 6.53],
        ["Printed: new", *printed_new, 6.0],
        ["Ours: classical", *by_handbook],
        ["Ours: eq. 15, handbook's Z0", *by_own],
        ["Ours: eq. 15, nominal Z0", *by_nominal],
        ["Ours: eq. 15, steel's Z0", *by_steel],
    ],
)

printed_gaps = 100 * abs(printed_new / printed_classical - 1)
claim(
    "zhuravlev/table-1",
    others=printed_gaps[[0, 2, 3]],
    current=printed_gaps[1],
    classical_power=printed_classical[1] * printed_classical[2],
    new_power=printed_new[1] * printed_new[2],
)
claim(
    "zhuravlev/methods-agree",
    own=100 * abs(by_own / by_handbook - 1)[:4],
    nominal=100 * abs(by_nominal / by_handbook - 1)[:4],
    steel=100 * abs(by_steel / by_handbook - 1)[:4],
)
quoted("1.1", abs(own_feed))
quoted("7", abs(solve(0, 0).feed_impedance / nominal))

# %% [markdown]
# Our circuit is not the paper's, so only the gaps between methods can be compared. Eq. 15 does stay within 10 % if it is given the handbook's own $Z_0$. With the nominal one it draws more current, because our feed-end matrix holds 1.1 Ω. The steel's law is further off, because with no bias it makes the bond almost seven times too good. Once there are a few amperes of bias that fault no longer matters, and that is where we need the model.
#
# ## 5. The current that drops the relay
#
# Now the chain is whole. We raise the bias, solve the circuit, and see where the relay signal crosses 0.42. Traction current biases both bonds alike; one bond alone is biased if, say, current enters the rails between them.
#
# We also try higher margins. They have a ceiling, which we call the *headroom*: above it the relay would stay up under a train or with a broken rail. `assess`, from lesson 02, finds it.

# %%
biases = np.geomspace(0.1, 600, 240)


def crossing(signal, level=receiver.return_factor):
    """The bias at which a signal, computed at `biases`, first falls to `level`."""
    k = np.argmax(signal <= level)
    if k == 0:
        raise ValueError("the relay signal does not cross this level")
    return np.interp(level, signal[[k, k - 1]], biases[[k, k - 1]])


def dropout(source=source, circuit=bare, bond=bond):
    return crossing(relay_signal(solve(biases, biases, source, circuit, bond).receiver_current))


def headroom(circuit):
    """The highest margin at which a linear circuit still detects a train and a broken rail."""
    modes = assess(replace(design, circuit=circuit, voltage=least_voltage(circuit))).modes
    return float(min(modes["shunt"].margin, modes["broken-rail"].margin))


in_both, in_one = (solve(feed_bias, biases).receiver_current for feed_bias in (biases, 0))
size_only = abs(in_both) / receiver.working_current
margins, ceiling = np.linspace(1, 2, 11), headroom(classical)
wet = np.array([dropout(margin * source) for margin in margins])
dry = np.array([dropout(margin * source, replace(bare, ballast=np.inf)) for margin in margins])

# %%
fig, (left, right) = plt.subplots(1, 2)
left.plot(biases, relay_signal(in_both), label="both bonds")
left.plot(biases, size_only, ":C0", label="both, phase ignored")
left.plot(biases, relay_signal(in_one), "--C2", label="relay-end bond only")
left.axhline(receiver.return_factor, color="0.4", lw=1)
left.axvspan(8.4, 9.25, color="0.85", zorder=0, label="bench")
left.set(xlim=(0, 25), ylim=(0, 1.4), xlabel="Bias current $I_b$, A", title="$M$ = 1, wet ballast")
left.set(ylabel="Relay signal, pick-up = 1")
right.plot(margins, wet, label="wet ballast")
right.plot(margins, dry, "--C1", label="no leakage")
right.axhspan(8.4, 9.25, color="0.85", zorder=0)
right.axvline(ceiling, color="0.4", lw=1)
right.text(ceiling + 0.02, 6.6, "unsafe beyond here", color="0.3")
right.set(xlabel="Regulation margin $M$", ylabel="Bias that drops the relay, A", title="Both bonds")
left.legend()
right.legend(loc="upper left")
show(
    fig,
    "08-dropout",
    caption="The relay signal against bias, and the drop-out current against the margin. Nothing is fitted to the bench's 8.4 to 9.25 A.",
    alt="With both bonds biased the signal crosses the release level near 7 A. The drop-out current rises slowly with the margin, and comes to the edge of the bench's range at the highest safe one.",
)

claim("zhuravlev/bench-dropout", bias=[wet[0], dropout(ceiling * source)])
quoted("6.6", wet[0])
quoted("15", crossing(relay_signal(in_one)))
quoted("2.5", crossing(relay_signal(in_both), level=1))
quoted("1.5", ceiling)
quoted("8.4", dropout(ceiling * source))
quoted("47", np.angle(solve(wet[0], wet[0]).receiver_current, deg=True) + receiver.ideal_angle)
quoted("9.8", crossing(size_only))

# %% [markdown]
# The curves start above 1 because the model's unbiased bonds are too good. At $M$ = 1 the relay drops at 6.6 A in both bonds, or 15 A in one. Once down, it is not sure to pick up again until the bias in both is below 2.5 A.
#
# Turning the source up buys little. The headroom is $M$ = 1.5, and there the limit is 8.4 A. Going further would trade false occupancy for false clearance.
#
# So we predict 6.6 to 8.4 A where the bench found 8.4 to 9.25 A. That is a little low, but close for a circuit that is not the paper's. Phase could explain the gap. A saturated bond is nearly a pure inductance, so it turns the signal as well as shrinking it: at drop-out our relay is 47° from its ideal angle. If only the size counted, it would hold until 9.8 A. The paper does not say how the phase was set on its bench.
#
# ## 6. In time
#
# So far the bias was steady and the voltage a sinusoid. The paper's eq. 11 assumes neither. It is Kirchhoff's law for a winding fed through a resistance:
#
# $$r\,i + W S_c\frac{db}{dt} = u(t), \qquad i = \frac{l_c}{W}\left[\alpha_1\sinh\beta_1 b + \alpha_2\cosh(\beta_2 b)\frac{db}{dt}\right].$$
#
# The second equation is the steel's law from lesson 07, with $l_c$ the length of the core. Both are linear in $db/dt$, so we can solve for it and let the computer step forward in time. A steady part $r I_b$ in $u$ supplies the bias.

# %%
from railemc.bond import transient

SAMPLES = 32  # in each cycle


def instants(seconds):
    return np.arange(round(25 * seconds) * SAMPLES) / (25 * SAMPLES)


def phasors(wave):
    """The rms phasor at 25 Hz of each whole cycle."""
    return np.sqrt(2) * np.fft.rfft(wave.reshape(-1, SAMPLES))[:, 1] / SAMPLES


def drive(t):
    return windings["resistance"] * 9 + np.sqrt(2) * 1.45 * np.cos(omega * t)


def flux_rate(t, b):
    core, per_field = bond.core, bond.path_length / bond.turns
    main = per_field * core.alpha1 * np.sinh(core.beta1 * b)
    loss = per_field * core.alpha2 * np.cosh(core.beta2 * b)
    ohms = windings["resistance"]
    return (drive(t) - ohms * main) / (bond.turns * bond.area + ohms * loss)


time = instants(5)
by_hand = solve_ivp(flux_rate, (0, 5), [0], t_eval=time, rtol=1e-8, atol=1e-8).y[0]
run = transient(bond=bond, time=time, emf=drive, resistance=windings["resistance"])
assert np.allclose(by_hand, run.flux_density[0], atol=1e-3)

harmonic = bond.magnetising_impedance(bias_current=9, voltage=1.45, frequency=25)
in_time = phasors(run.voltage[0]) / phasors(run.current[0])
fig, (left, right) = plt.subplots(1, 2, figsize=(7.5, 3))
left.plot(time, run.flux_density[0], lw=0.6)
left.set(xlabel="Time, s", ylabel="Flux density $b$, T")
right.semilogy(time[::SAMPLES], abs(in_time), label="eq. 11, cycle by cycle")
right.axhline(abs(harmonic), color="C1", ls="--", label="Bessel series")
right.set(xlabel="Time, s", ylabel="Modulus of $Z_0$, Ω")
right.legend()
show(
    fig,
    "08-settling",
    caption="Simulated: 27 mV of direct voltage under a 1.45 V signal walks the core up to a bias of 9 A.",
    alt="The flux density climbs steadily for two seconds and levels off; the impedance falls to the value of the Bessel series.",
)
assert abs(in_time[-1] / harmonic - 1) < 0.005

# %% [markdown]
# The impedance settles within 0.5 % of the Bessel series, which confirms lesson 07 by another road. The picture shows something new, too: **saturation takes time**. The flux climbs at $u/WS_c$, so it takes a certain area of volts times seconds to reach the knee.
#
# ### The whole circuit in time
#
# We write eq. 11 for three meshes: the source and the first bond; the two bonds and the rails; the second bond and the relay equipment. Each end becomes a resistance and an inductance, which match it at 25 Hz as seen from the rails. By Thévenin's theorem, a feed end with coefficients $A$ and $B$ is the source over $A$, behind an impedance $B/A$. The ballast is frozen, as it would be in icy weather, so nothing leaks.
#
# The traction current enters as a voltage round the middle mesh. Write $I_{1,2} = I/2 \pm I_b$: the two halves $I/2$ drop unequal voltages along the two paths, of resistance $R_1$ and $R_2$, and the difference $(R_2 - R_1)I/2$ drives $I_b$ round the loop. We give that loop its DC resistance, so that the bias comes out right.

# %%
r1, r2 = bad_case(0.5)
loop = r1 + r2 + 0.5j * tabulated_impedance(25).imag
frozen = replace(bare, ballast=np.inf, rail_impedance=loop / 0.5)
(feed_a, feed_b), response = frozen.feed[0], frozen.normal()
meshes = np.array([feed_b / feed_a, loop, response.relay_voltage / response.relay_current])
to_relay = response.receiver_current / response.relay_current


def simulate(traction, seconds):
    """The relay signal of each cycle, and the waveforms, under a traction current I(t)."""

    def emf(t):
        signal = np.sqrt(2) * source / feed_a.real * np.cos(omega * t)
        return [signal, (r2 - r1) * traction(t) / 2, 0]

    run = transient(
        bond=bond,
        time=instants(seconds),
        emf=emf,
        resistance=meshes.real,
        inductance=meshes.imag / omega,
        windings=[[1, 0], [-1, 1], [0, -1]],  # which mesh runs through which bond, and which way
    )
    return relay_signal(to_relay * phasors(run.mesh_current[2])), run


steady = simulate(lambda t: 2 * 9 / k_bad, seconds=1)[0][-1]
by_phasors = relay_signal(solve(9, 9, circuit=frozen).receiver_current)
print(f"Relay signal at 9 A of bias: {steady:.3f} in time, {by_phasors:.3f} by phasors.")
assert abs(steady / by_phasors - 1) < 0.02

# %% [markdown]
# The two agree within 2 %, although the bonds' voltages are now free to distort. So we can trust the simulation with a disturbance.
#
# When a locomotive closes its breaker, its transformer draws a current with a direct part that dies away. Each arc on an iced wire restarts such a transient. The paper describes both but gives no sizes, so ours are assumed.

# %%
origins("bond", "disturbance")
event = data["disturbance"]


def offsets(starts, decay, size=event["offset"]):
    """A traction current that jumps to `size` at each start, and then dies away."""
    return lambda t: size * max((np.exp((s - t) / decay) for s in starts if s <= t), default=0)


def relay_is_down(signal):
    down, states = False, []
    for value in signal:
        down = value <= receiver.return_factor or (down and value < 1)
        states.append(down)
    return np.array(states)


cases = {
    "Breaker closing": offsets([0.2], event["decay"]),
    "Arcs on an iced wire": offsets(event["arcs"], event["arc_decay"]),
}
time, seconds_down = instants(2), []
cycles = time[::SAMPLES] + 0.02
fig, axes = plt.subplots(3, 2, sharex=True, sharey="row", figsize=(7.5, 5))
for (name, traction), (top, middle, bottom) in zip(cases.items(), axes.T, strict=True):
    signal, run = simulate(traction, seconds=2)
    down = relay_is_down(signal)
    assert not down[-1]
    seconds_down.append(down.sum() / 25)
    top.plot(time, [traction(t) for t in time], "C1")
    top.set(title=name)
    middle.plot(time, run.flux_density[1], "C2", lw=1)
    bottom.plot(cycles, signal)
    bottom.fill_between(cycles, 1.7 * down, step="mid", color="0.88", lw=0)
    bottom.hlines([receiver.return_factor, 1], 0, 2, color="0.4", lw=1)
    bottom.set(xlabel="Time, s")
for ax, label in zip(
    axes[:, 0], ["Direct current, A", "Flux density, T", "Relay signal"], strict=True
):
    ax.set(ylabel=label)
show(
    fig,
    "08-transients",
    caption="Simulated disturbances, the flux in the relay-end bond, and the relay signal. The relay is down in the grey spans; the lines mark release and pick-up.",
    alt="Each jump of direct current lifts the flux into saturation and pulls the relay signal down; it recovers as the current dies away.",
)
quoted("0.8", seconds_down[0])
quoted("0.9", seconds_down[1])
knee = 2 * bond.turns * bond.area * 1.1  # volt-seconds that take two cores to 1.1 T
quoted("9", knee / ((r2 - r1) / 2))
pulse = simulate(lambda t: 120 * (0.1 < t < 0.15), seconds=0.4)[0]
assert not relay_is_down(pulse).any()
assert 2 * dropout(circuit=frozen) / k_bad < 120 / 2

# %% [markdown]
# The breaker holds the relay down for 0.8 s, and the arcs for 0.9 s in all. Then everything is normal again, which is why the technician finds nothing.
#
# A short enough pulse is harmless. Taking both cores to 1.1 T needs $2WS_c \times 1.1$ T of volt-seconds, so on this track the current times its duration must exceed about 9 A·s. A pulse of 120 A for 50 ms leaves the relay up, although half that current would drop it if it lasted.
#
# ## 7. How likely is it?
#
# The bad case of section 1 was made up. Real joints scatter: the paper reports from 1.8 to 15 metres of rail for one joint (a joint's resistance is quoted as the length of rail that has the same). It says that they follow a *Weibull law*, under which the share of joints below $R$ is
#
# $$F(R) = 1 - \exp\left[-(R/\lambda)^\kappa\right].$$
#
# It does not give the shape $\kappa$ or the scale $\lambda$. We assume that its range runs from $F$ = 5 % to 95 %. Since $\ln[-\ln(1 - F)] = \kappa\ln(R/\lambda)$ is a straight line in $\ln R$, two points fix both.
#
# A *Monte Carlo* study then builds many tracks with random joints, solves each, and counts the failures. The count is itself random, so we give a *confidence interval*: the range of true probabilities that could well have produced it.

# %%
spread = path["joint_spread"] * path["rails"] / 2 / 1000  # metres of one rail to ohms
shape, intercept = np.polyfit(np.log(spread), np.log(-np.log(1 - path["spread_quantiles"])), 1)
scale = np.exp(-intercept / shape)
TRACKS = 10_000


def random_joints(length, seed=8):
    """The resistance of all the joints in each of two rails, for TRACKS tracks."""
    each = scale * np.random.default_rng(seed).weibull(shape, (2, TRACKS, joint_count(length)))
    return each.sum(axis=-1)


def percent_and_interval(failed):
    """The share that failed, and Wilson's 95 % interval for it, in per cent."""
    interval = binomtest(int(failed.sum()), failed.size).proportion_ci(method="wilson")
    return 100 * np.array([failed.mean(), *interval])


k_random = asymmetry(*two_paths(0.5, *random_joints(0.5)))
bias = k_random * 120 / 2
failed = relay_signal(solve(bias, bias).receiver_current) <= receiver.return_factor
print(f"Weibull shape {shape:.2f}, scale {1e6 * scale:.0f} µΩ.")
print(
    "500 m at 120 A: {:.1f} % drop out ({:.1f} to {:.1f} %).".format(*percent_and_interval(failed))
)

assert np.mean(failed != (abs(bias) >= wet[0])) < 0.002
k_short = asymmetry(*two_paths(0.25, *random_joints(0.25)))
claim("zhuravlev/measured-asymmetry", mean=[100 * k_short.mean(), 100 * k_random.mean()])

# %% [markdown]
# That was 10,000 self-consistent circuits in one call. The assertion shows a short cut: a track fails just when its bias passes the drop-out current. So for a whole map we need only one drop-out current for each length, with the source regulated afresh for that length.

# %%
direct_currents = np.linspace(40, 280, 61)
fig, (left, right) = plt.subplots(1, 2)
one_in_a_hundred = []
for length in 0.25, 0.5, 1.0:
    k = abs(asymmetry(*two_paths(length, *random_joints(length))))
    limit = dropout(least_voltage(replace(classical, length=length)), replace(bare, length=length))
    share, low, high = np.transpose(
        [percent_and_interval(k * current / 2 >= limit) for current in direct_currents]
    )
    one_in_a_hundred.append(2 * limit / np.quantile(k, 0.99))
    left.hist(100 * k, bins=np.arange(0, 22, 0.25), alpha=0.8, label=f"{1000 * length:.0f} m")
    right.semilogy(direct_currents, np.where(share > 0, share, np.nan))
    right.fill_between(direct_currents, low, high, where=share > 0, alpha=0.3, lw=0)
left.set(xlabel="Asymmetry $k_I$, %", ylabel="Tracks out of 10,000", ylim=(0, 1100))
right.set(xlabel="Direct current in the track, A", ylabel="Probability of drop-out, %")
right.set(ylim=(0.01, 130))
left.legend(loc="upper center", ncols=3, columnspacing=0.8, handlelength=1)
show(
    fig,
    "08-probability",
    caption="Simulated tracks with Weibull joints, at M = 1 on wet ballast. The bands are 95 % confidence intervals.",
    alt="Shorter circuits have more asymmetry, and their probability of drop-out rises at a lower current.",
)
for text, current in zip(["67", "96", "155"], one_in_a_hundred, strict=True):
    quoted(text, current)

# %% [markdown]
# One track in a hundred fails at 67 A if it is 250 m long, at 96 A if 500 m, and at 155 A if 1 km. Short sections suffer most, as the paper reports. The cause is the leads: their fixed difference sets the middle of each histogram, and a long rail dilutes it. The joints only add the scatter.
#
# ## 8. Three remedies
#
# The paper proposes three cures and gives no numbers. Each attacks a different link of the chain. We judge them on the bad 500 m track, by the direct current $2I_b/k_I$ that it can bear, with the source regulated afresh each time. The headroom must stay above 1, or the circuit can no longer be set safely.
#
# **An air gap** in the core takes most of the ampere-turns, so the steel saturates later. It also lowers $Z_0$ for good, and the source must make that up. (The paper means a larger type of bond, with a gap; we cut one into this core.)
#
# **Balancing resistors**, one in each lead of one bond, add to the sum of the two paths and not to their difference. But all the traction current flows through them, and so does the signal. We add them to the loop's impedance.
#
# **Blocking the path** of stray current where the DC line meets the AC one. The paper's unit is a switching device that it does not describe. We stand a leaky capacitor in its place: it adds resistance to the direct current's way, and must still pass the 50 Hz current.

# %%
origins("bond", "remedies")
given = data["remedies"]
plain_limit, rows = 2 * wet[0] / k_bad, {}


def add_row(name, limit, circuit, cost):
    rows[name] = [limit, limit / plain_limit, settings(circuit)[3], headroom(circuit), cost]


add_row("None", plain_limit, classical, "")

for gap in 0.2, 0.3, 0.5:
    gapped = replace(bond, air_gap=gap / 1000)
    working = regulated(gapped)
    limit = 2 * dropout(least_voltage(working), bond=gapped) / k_bad
    add_row(f"Gap of {gap} mm", limit, working, "new bonds")

for ohms in 0.05, 0.15:
    longer = {"rail_impedance": classical.rail_impedance + 2 * ohms / classical.length}
    working = replace(classical, **longer)
    limit = 2 * dropout(least_voltage(working), replace(bare, **longer))
    limit /= asymmetry(r1 + ohms, r2 + ohms)
    heat = 2 * ohms * (given["traction"] / 2) ** 2  # half of the current in each of two
    add_row(f"Resistors of {ohms} Ω", limit, working, f"{heat / 1000:.2f} kW of heat")
claim("zhuravlev/remedies", gains=[row[1] for name, row in rows.items() if name != "None"])

gain = 1 + given["blocker_leak"] / given["stray_path"]  # Ohm's law, for the same stray voltage
farads = given["traction"] / (2 * np.pi * 50 * given["blocker_drop"])
cost = f"{1000 * farads:.0f} mF, rated for {given['traction']} A"
add_row("Blocking unit", gain * plain_limit, classical, cost)

table(
    ["Remedy", "Direct current borne, A", "Gain", "Source power, VA", "Headroom", "Other cost"],
    [[name, *row] for name, row in rows.items()],
)
assert rows["Gap of 0.5 mm"][3] < 1 < rows["Gap of 0.3 mm"][3]
quoted("14", rows["Gap of 0.2 mm"][0] * k_bad / 2)
quoted("0.7", abs(solve(0, 0, bond=replace(bond, air_gap=0.2e-3)).relay_impedance))


# %% [markdown]
# The gap is paid for in signal power and in headroom. At 0.5 mm no setting of this circuit is safe, so a wide gap needs other equipment round it. The resistors are paid for in heat.
#
# The blocking unit's row is the current that would have flowed without it, and its gain is only as good as the two resistances that we assumed. It protects a whole line at once, but only from current that strays in from the DC side. A locomotive's own offset never passes through it.
#
# ## Try it
#
# Here is the whole chain, from the direct current in the track to the relay. The source is always regulated for the bond that you choose, with the margin that you choose.


# %%
def whole_chain(length, joints, margin, ballast, gap):
    k = asymmetry(*two_paths(length, 0, joints / 1000))
    chosen, track = replace(bond, air_gap=gap / 1000), replace(bare, length=length)
    z0 = chosen.magnetising_impedance(bias_current=0, voltage=0.5, frequency=25)
    planned = with_cores(track, feed=z0, relay=z0) if gap else replace(classical, length=length)
    current = np.geomspace(1, 3000, 80)
    bias = k * current / 2
    point = solve(
        bias, bias, margin * least_voltage(planned), replace(track, ballast=ballast), chosen
    )
    return current, k, abs(point.relay_impedance), relay_signal(point.receiver_current)


def draw_chain(result):
    current, k, z0, signal = result
    fig, (left, right) = plt.subplots(1, 2, figsize=(7.5, 2.8), sharex=True)
    left.loglog(current, z0, "C2")
    left.set(ylabel="Modulus of $Z_0$, Ω", title=f"Asymmetry {100 * k:.0f} %")
    right.plot(current, signal)
    right.axhline(receiver.return_factor, color="0.4", lw=1)
    dropped = current[signal <= receiver.return_factor]
    verdict = f"Drops at about {dropped[0]:.0f} A" if dropped.size else "Holds throughout"
    right.set(ylabel="Relay signal, pick-up = 1", title=verdict)
    for ax in left, right:
        ax.set(xlabel="Direct current in the track, A")
    return fig


show(
    draw_chain(whole_chain(length=0.5, joints=14, margin=1, ballast=1, gap=0)),
    "08-whole-chain",
    caption="The bad 500 m track: the relay-end bond and the relay signal against the direct current.",
    alt="Impedance and relay signal both fall as the direct current rises.",
)

# %% [markdown]
# **Predict, then try.** Which helps more: repairing every joint, or raising the margin to 1.5? Does frozen ballast (try 50 Ω·km) make much difference? How small a gap doubles the current?

# %%
explore(
    whole_chain,
    draw_chain,
    alt="The bond's impedance and the relay signal against direct current, for the chosen settings.",
    length=Slider("Length, km", 0.1, 1.2, 0.5, step=0.05),
    joints=Slider("Extra in the joints of rail 2, mΩ", 0, 50, 14, step=1),
    margin=Slider("Regulation margin", 1, 1.5, 1, step=0.05),
    ballast=Slider("Ballast resistance, Ω·km", 1, 100, 1, log=True),
    gap=Slider("Air gap, mm", 0, 0.5, 0, step=0.05),
)

# %% [markdown]
# ## Where the model stops
#
# - **No traction current leaks to earth.** In summer some does, which evens out the rails; the paper measures more asymmetry in winter. [Lesson 10](10-the-whole-line.ipynb) includes leakage.
# - **There is no 50 Hz current.** Its own asymmetry swings the core too.
# - **Only the bonds saturate.** A changing bias also passes into the equipment's transformers, which we keep linear and match only at 25 Hz.
# - **The relay has no inertia.** A real one, and the relays that repeat it, ride through a short dip.
# - **The unbiased bond is too good**, as section 4 showed. A gap of 0.2 mm would give it the nominal 0.7 Ω, but the relay would then hold up to 14 A of bias, well above what the bench found. No one setting of this model fits both facts.
# - **Joints are drawn independently**, from a law whose parameters we assumed. A broken connector lies far outside it.
#
# ## Exercises
#
# ### Exercise 08.1
#
# Our circuit is empty, at $M$ = 1 on wet ballast. The bias in both bonds rises from 0 to 8 A, and then falls to 4 A and stays there. By the rule of section 3, what does the section read now? Answer `"clear"` or `"occupied"`.

# %%
answer = None
check("08.1", answer)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# At 8 A the relay drops. At 4 A its signal lies between the two levels, so it stays down, although
# 4 A would never have dropped it.
history = relay_signal(solve([0, 8, 4], [0, 8, 4]).receiver_current)
assert receiver.return_factor < history[-1] < 1
check("08.1", "occupied" if relay_is_down(history)[-1] else "clear")

# %% [markdown]
# ### Exercise 08.2
#
# A 250 m circuit has perfect joints, and both long leads on the same rail. What is its asymmetry, in per cent?

# %%
answer = None
check("08.2", answer)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# Only the leads differ. Each rail has two, one at each end.
check("08.2", 100 * asymmetry(*two_paths(0.25, 0, 0)))

# %% [markdown]
# ### Exercise 08.3
#
# A direct voltage of 0.1 V appears across one unmagnetised bond. Neglecting its resistance, how long does the core take to reach 1.1 T, in seconds?

# %%
answer = None
check("08.3", answer)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# With r = 0, eq. 11 says that the flux density climbs at u / (W S).
check("08.3", 1.1 * bond.turns * bond.area / 0.1)

# %% [markdown]
# ### Exercise 08.4
#
# The bad 500 m track, whose asymmetry is `k_bad`, is set to a margin of 1.3 on wet ballast. What direct current in the track drops the relay, in amperes? Use `dropout`.

# %%
answer = None
check("08.4", answer)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# `dropout` gives the bias, which is k I / 2.
check("08.4", 2 * dropout(1.3 * source) / k_bad)

# %% [markdown]
# ### Exercise 08.5
#
# What resistor in each lead of one bond brings the bad 500 m track down to 6 % of asymmetry? Answer in ohms. Its two paths are `r1` and `r2`.

# %%
answer = None
check("08.5", answer)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# The difference stays the same and the sum grows by two resistors.
check("08.5", ((r2 - r1) / 0.06 - (r1 + r2)) / 2)

# %% [markdown]
# ### Exercise 08.6
#
# *Open-ended.* Here is a fourth remedy: stand the two bonds on opposite sides of the track, so that each rail gets one long lead and one short. Repeat the study of section 7 for 250 m and 1 km. How much more current does the worst track in a hundred bear? What would undo the gain?

# %%
# Your work here.

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# The leads now cancel and only the scatter of the joints is left. The gain is larger for the short
# section, where the leads weighed most, and it costs no power. One broken connector would undo it.
gains = []
for km in 0.25, 1.0:
    near, far = two_paths(km, *random_joints(km))
    swap = path["long_lead"] - path["short_lead"]
    before, after = abs(asymmetry(near, far)), abs(asymmetry(near + swap, far - swap))
    gains.append(np.quantile(before, 0.99) / np.quantile(after, 0.99))
assert gains[0] > gains[1] > 2.5

# %% [markdown]
# ## What to keep
#
# - A few milliohms in leads and joints split a direct current unevenly, and short sections suffer most.
# - Half the difference current biases both bonds. From 6.6 to 8.4 A of bias drops our relay, depending on the margin.
# - A bond's impedance depends on its own voltage, so the circuit must be solved self-consistently.
# - Saturation needs volt-seconds, and ends when the current does: the fault leaves no trace.
# - Every remedy has a price, and must be checked against the modes that keep trains safe.
#
# Next: [09 · Harmonics at the receiver](09-harmonics-at-the-receiver.ipynb) turns from direct current to the harmonics of the traction current.
