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
# # 02 · Five modes and the longest circuit
#
# Every track circuit needs its own source, receiver and cables, so a railway wants few and long ones. But a longer circuit needs a stronger source to work in the rain, and a source that is too strong will hide a train or a broken rail. How long can a track circuit be?
#
# To answer, we put equipment at both ends of the line of lesson 01. Then we test the circuit in five situations, each in the weather that is worst for it.
#
# **You will be able to**
#
# - write the equipment and the rails as one chain of two-ports;
# - find the source voltage that each of the five modes needs or permits;
# - search for the worst ballast and the worst place for a train or a break;
# - draw up a regulation table, and find the longest circuit and what limits it;
# - judge how far a fit to a published table can be trusted.
#
# **You need** the two-ports, $\gamma$ and $Z_w$ of [lesson 01](01-the-rail-line.ipynb). Allow 90 minutes, and half an hour for the exercises.
#
# **Source.** An article on the longest rail line against carrier frequency, which lesson 00 lists as *max-length*. It gets its results from a program, RELS, and prints none of that program's formulas except its Table 1. We derive our own.

# %%
from dataclasses import replace

import matplotlib.pyplot as plt
import numpy as np
import schemdraw
import schemdraw.elements as elm
import sympy as sp
from scipy.optimize import brentq

from railemc import circuit_file
from railemc.course import (
    Choice,
    Slider,
    check,
    claim,
    data_path,
    equation,
    explore,
    load,
    origins,
    polar,
    quoted,
    show,
    table,
    tabulated_impedance,
    use_style,
)
from railemc.earth import mutual_impedance
from railemc.line import line_matrix
from railemc.rails import Rail

use_style()

# %% [markdown]
# ## The set-up
#
# A *mode* is a situation in which the circuit must do the right thing. Two modes **need** at least some source voltage. The other three **permit** at most some voltage. The circuit works if one setting of the source satisfies all five.
#
# | Mode | Situation | What must happen | The source voltage |
# |---|---|---|---|
# | normal | no train, rails whole | the receiver picks up | is high enough |
# | cab-signal | a train in the section | enough *code current*, the cab signal's pulses, reaches the train | is high enough |
# | shunt | a train in the section | the receiver drops | is low enough |
# | broken-rail | no train, one rail broken | the receiver drops | is low enough |
# | short-circuit | a train with a perfect shunt | the source is not overloaded | is low enough |
#
# The paper studies a tonal circuit of the type TRC3. Its source sends a *carrier*, a tone of a few hundred hertz. The source and the receiver stand in a building, and kilometres of cable join them to the track. There are no insulated joints: neighbouring circuits use other carriers, and the rails run on unbroken.

# %% jupyter={"source_hidden": true}
sketch = schemdraw.Drawing(show=False, fontsize=9.5)
for height in 0, 1.6:
    sketch += elm.Line(lw=4, color="#0072B2").at((-3.2, height)).to((13.2, height))
for place in -2.6, 12.6:
    sketch += elm.RBox(color="gray").at((place, 0)).to((place, 1.6))
    sketch += elm.Label().at((place, 2.1)).label("more track: $Z_w$")
sketch += elm.Label().at((5, 0.7)).label(r"5: rails, $\ell$ km")
parts = ["resistor and leads", "transformer", "cable", "capacitor"]
for left, numbers in (-0.8, (6, 7, 8, 9)), (9.2, (4, 3, 2, 1)):
    sketch += elm.Line().at((left, 0)).to((left, -0.6)).idot()
    sketch += elm.Line().at((left + 1.6, 1.6)).to((left + 1.6, -0.6)).idot()
    for k, (number, part) in enumerate(zip(numbers, parts, strict=True)):
        top = -0.6 - 1.1 * k
        sketch += elm.Rect((-1.2, -0.75), (2.8, 0)).at((left, top)).right()
        sketch += elm.Label().at((left + 0.7, top - 0.33)).label(f"{number}: {part}")
        for wire in left, left + 1.6:
            sketch += elm.Line().at((wire, top - 0.75)).to((wire, top - (1.5 if k == 3 else 1.1)))
sketch += elm.SourceSin().endpoints((-0.8, -5.4), (0.8, -5.4)).label("source $U_s$", "bottom")
sketch += elm.RBox().endpoints((9.2, -5.4), (10.8, -5.4)).label("receiver $Z_r$", "bottom")
sketch += elm.Label().at((3.3, -2.7)).label("feed end\n$\\mathbf{F}$")
sketch += elm.Label().at((6.6, -2.7)).label("relay end\n$\\mathbf{R}$")
show(
    sketch,
    "02-circuit",
    caption="A TRC3 circuit as nine two-ports, drawn from the paper's description of its Fig. 3 and numbered as there.",
    alt="A source feeds two rails through a capacitor, a cable, a transformer and a resistor. The same four parts in reverse lead to the receiver. The rails go on past both ends.",
)

# %% [markdown]
# The cable carries a small current at a high voltage, and the transformer turns that into the large current and low voltage that suit the rails. The resistor limits the current. The capacitor passes the carrier and holds back the low-frequency cab signal that shares the cable.
#
# | Symbol | Meaning | Unit |
# |---|---|---|
# | $\ell$, $x$ | length of the circuit; distance of a train or break from the feed end | km |
# | $z$, $z_m$, $r_b = 1/y$ | loop impedance, mutual impedance of the rails, ballast resistance | Ω/km, Ω/km, Ω·km |
# | $\gamma$, $Z_w$ | propagation constant, wave impedance | 1/km, Ω |
# | $\mathbf F$, $\mathbf L$, $\mathbf R$ | ABCD matrices of the feed end, the line and the relay end | |
# | $U_s$, $I_s$, $S = \lvert U_s I_s\rvert$ | the source's voltage, current and *apparent power* | V, A, VA |
# | $Z_r$, $I_r$ | the receiver's impedance and current | Ω, A |
# | $I_w$ | *working current*: the receiver is sure to pick up at this or more | A |
# | $k_r$ | *return factor*: it is sure to drop at $k_r I_w$ or less | |
# | $T = U_s/I_r$ | *transfer impedance*: source volts for each ampere in the receiver | Ω |
# | $R_{sh}$, $Z_\text{br}$ | train shunt, impedance of a break | Ω |
# | $n$ | a transformer's ratio (no harmonic order in this lesson) | |
#
# A source is rated by apparent power, since its voltage and its current strain it whatever the angle between them.
#
# The paper's equipment values were in figures that the copy we worked from lacks. So most of ours are **assumed**, and section 7 will fit two of them.

# %%
origins("modes", "study")
wanted = "pick_up receiver_impedance return_factor capacitor transformer_ratio resistor_and_leads"
wanted += " cable_resistance cable_capacitance"
origins("equipment", "train", *(f"tonal.{name}" for name in wanted.split()))
study, kit = load("modes")["study"], load("equipment")["tonal"]
shunt, Z_r = load("equipment")["train"]["shunt"], kit["receiver_impedance"]


# %% [markdown]
# ## 1. The equipment as two-ports
#
# Recall that a two-port gives the input from the output: $U_\text{in} = A U_\text{out} + B I_\text{out}$ and $I_\text{in} = C U_\text{out} + D I_\text{out}$. Three small ones describe nearly all equipment.
#
# - An impedance $Z$ **in series** passes the current unchanged, and adds $Z I_\text{out}$ to the voltage.
# - An impedance $Z$ **across** the wires passes the voltage unchanged, and adds $U_\text{out}/Z$ to the current.
# - An ideal **transformer** of ratio $n$ multiplies the voltage by $n$ and divides the current by $n$.


# %%
def in_series(impedance):
    return sp.Matrix([[1, impedance], [0, 1]])


def in_parallel(impedance):
    return sp.Matrix([[1, 0], [1 / impedance, 1]])


Z, n, R, Z_C = sp.symbols("Z n R Z_C")
turns = sp.diag(n, 1 / n)
equation(r"\text{series}", in_series(Z))
equation(r"\text{across}", in_parallel(Z))
equation(r"\text{transformer}", turns)

# %% [markdown]
# A cable is a line, like the rails, with resistance for its $z$ and capacitance for its $y$. (The paper speaks only of its resistance. The capacitance is our addition, and section 8 shows what it changes.) Leave the cable out for a moment, and multiply the other three parts in the order in which the signal meets them. $Z_C$ is the capacitor's impedance, and $R$ the resistance of the resistor and leads. The relay end has the same parts in the opposite order, with the transformer stepping up.

# %%
feed_end = in_series(Z_C) * turns * in_series(R)
relay_end = in_series(R) * turns.inv() * in_series(Z_C)
equation(r"\mathbf F", feed_end)
equation(r"\mathbf R", relay_end)
equation("B/A", sp.expand(feed_end[0, 1] / feed_end[0, 0]))

# %% [markdown]
# Turning a two-port round only swaps $A$ and $D$. To see what $B/A$ means, solve the first equation for the output: $U_\text{out} = U_\text{in}/A - (B/A)\,I_\text{out}$. So to the rails the feed end is a source with the internal impedance $B/A$. In it, whatever stands behind the transformer appears $n^2$ times smaller.
#
# The package has these parts as NumPy arrays. `chain` multiplies them and `reverse` turns one round. We check them against our matrices with no cable, and then put the cable in.

# %%
from railemc.circuit import across, cable, capacitor, chain, reverse, series, transformer


def tonal_end(frequency, cable_length):
    wires = {"resistance": 2 * kit["cable_resistance"], "capacitance": kit["cable_capacitance"]}
    return chain(
        capacitor(capacitance=kit["capacitor"], frequency=frequency),
        cable(length=cable_length, frequency=frequency, **wires),
        transformer(ratio=kit["transformer_ratio"]),
        series(kit["resistor_and_leads"]),
    )


carrier = study["carrier"]
values = {n: kit["transformer_ratio"], R: kit["resistor_and_leads"]}
values[Z_C] = 1 / (2j * np.pi * carrier * kit["capacitor"])
assert np.allclose(tonal_end(carrier, 0), np.array(feed_end.subs(values), complex))
assert np.allclose(reverse(tonal_end(carrier, 0)), np.array(relay_end.subs(values), complex))

F = tonal_end(carrier, study["cable_length"])
table(["Feed end at 580 Hz", "A", "B, Ω", "C, S", "D"], [["with its cable", *F.ravel()]])

# %% [markdown]
# ## 2. The line, with and without insulated joints
#
# Between insulated joints, the line is the two-port of lesson 01. Where an end has no joints, the track goes on, and some of the signal runs off along it. An endless track has the input impedance $Z_w$. So such an *open end*, which is no open circuit, is simply $Z_w$ across the rails: before the line at the feed end, after it at the relay end. That gives the four rows of the paper's Table 1.

# %%
gamma, ell, Z_w = sp.symbols("gamma ell Z_w")
ch, sh = sp.cosh(gamma * ell), sp.sinh(gamma * ell)
plain, open_end = sp.Matrix([[ch, Z_w * sh], [sh / Z_w, ch]]), in_parallel(Z_w)

derived = {  # named by where the insulated joints are
    "both": plain,
    "relay": open_end * plain,
    "feed": plain * open_end,
    "none": open_end * plain * open_end,
}
for joints, matrix in derived.items():
    equation(rf"\mathbf L_\text{{{joints}}}", matrix.applyfunc(sp.factor))

# %% [markdown]
# Here are the four rows as the paper prints them, in the order $A$, $B$, $C$, $D$. We subtract them from ours.

# %%
printed = {
    "both": [ch, Z_w * sh, sh / Z_w, ch],
    "relay": [ch, Z_w * sh, (ch + sh) / Z_w, ch + sh],
    "feed": [ch + sh, Z_w * sh, (ch + sh) / Z_w, ch],
    "none": [ch + sh, Z_w * sh, 2 * (ch + sh) / Z_w, ch + sh],
}
gaps = {name: sp.expand(derived[name] - sp.Matrix(2, 2, row)) for name, row in printed.items()}
claim("max-length/table-1", **{name: np.array(gap, float) for name, gap in gaps.items()})

# %% [markdown]
# ## 3. The normal mode
#
# It is easiest to work backwards. Suppose that 1 A flows in the receiver, so that its voltage is $Z_r$. The chain then gives the source's voltage and current:
#
# $$\begin{pmatrix}U_s\\ I_s\end{pmatrix} = \mathbf F\,\mathbf L\,\mathbf R\begin{pmatrix}Z_r\\ 1\end{pmatrix}.$$
#
# This $U_s$, volts for one ampere, is the transfer impedance $T$. The circuit is linear, so any other current needs a voltage in proportion. To pick up, the receiver needs $I_w$, and so
#
# $$U_\text{needed} = \lvert T\rvert\, I_w.$$
#
# The package's `TrackCircuit` gives its currents *per volt of source*, so its receiver current is $1/T$. We check it against the chain for all four rows of Table 1, on 1 km of wet track.

# %%
from railemc.circuit import TrackCircuit


def tonal(frequency, cable_length, length=1.0, ballast=study["lowest_ballast"], joints="none"):
    """The circuit of the drawing. Any of the numbers may be an array, to try many at once."""
    end = tonal_end(frequency, cable_length)
    return TrackCircuit(
        length=length,
        rail_impedance=tabulated_impedance(frequency),
        ballast=ballast,
        feed=end,
        relay=reverse(end),
        receiver_impedance=Z_r,
        joints=joints,
    )


z_580, working = tabulated_impedance(carrier), kit["pick_up"] / Z_r
r_b = study["lowest_ballast"]
wet = {gamma: np.sqrt(z_580 / r_b), Z_w: np.sqrt(z_580 * r_b), ell: 1}
rows = []
for joints, matrix in derived.items():
    volts, amperes = F @ np.array(matrix.subs(wet), complex) @ reverse(F) @ [Z_r, 1]
    clear = tonal(carrier, study["cable_length"], joints=joints).normal()
    assert np.allclose([1 / volts, amperes / volts], [clear.receiver_current, clear.source_current])
    rows.append(
        [joints, abs(volts) / 1000, abs(volts) * working, abs(volts * amperes) * working**2]
    )
table(["Insulated joints", "|T|, kΩ", "Needed voltage, V", "Apparent power, VA"], rows)
quoted("27", 100 * (rows[3][2] / rows[0][2] - 1))
quoted("0.4", abs(F[0, 1] / F[0, 0]))
quoted("2.5", abs(wet[Z_w]))

# %% [markdown]
# Doing without joints costs 27 % more voltage. It costs no more than that because the equipment's own impedance, $\lvert B/A\rvert$ = 0.4 Ω at the feed end, is well below $\lvert Z_w\rvert$ = 2.5 Ω. Putting $Z_w$ in parallel with it changes little.
#
# ## 4. A train on the line: three more modes
#
# Cut the circuit at the train. Call everything before the cut one two-port, with the coefficients $A$, $B$, $C$, $D$. Everything after the cut is unchanged, so 1 A in the receiver still means some voltage $U_x$ and current $I_x$ just after it. Now put the shunt into the cut, multiply out, and read $T$ from the top row. For the next section, try a series impedance there too.

# %%
A, B, C, D, U_x, I_x, R_sh = sp.symbols("A B C D U_x I_x R_sh")
Z_br = sp.Symbol(r"Z_\text{br}")


def transfer(inserted):
    return sp.expand((sp.Matrix([[A, B], [C, D]]) * inserted * sp.Matrix([U_x, I_x]))[0])


nothing = transfer(sp.eye(2))
equation("T", nothing)
equation(r"T_\text{shunt} - T", transfer(in_parallel(R_sh)) - nothing)
equation(r"T_\text{break} - T", transfer(in_series(Z_br)) - nothing)


# %% [markdown]
# A train adds one term to $T$, and a small $R_{sh}$ makes that term large. Three modes follow.
#
# **Shunt mode.** The receiver must get no more than $k_r I_w$, so $U_\text{permitted} = \lvert T_\text{shunt}\rvert\, k_r I_w$.
#
# **Cab-signal mode.** The current through the train's axle is $U_x/R_{sh}$ for $T_\text{shunt}$ volts at the source. If the locomotive needs $I_\text{code}$, then $U_\text{needed} = \lvert T_\text{shunt} R_{sh}/U_x\rvert\, I_\text{code}$.
#
# **Short-circuit mode.** Let $R_{sh}$ go to zero. The voltage at the cut is then zero, so $U_s = B I$ and $I_s = D I$, where $I$ is now the current in the short. The source gives $S = \lvert U_s\rvert^2\,\lvert D/B\rvert$, and that must stay within its rating.


# %%
def cut(x):
    """For the 1 km circuit on wet ballast: the matrix before x, and (U_x, I_x) after it."""
    beyond = across(wet[Z_w])
    before = F @ beyond @ line_matrix(z=z_580, y=1 / r_b, length=x)
    after = line_matrix(z=z_580, y=1 / r_b, length=1 - x) @ beyond @ reverse(F) @ [Z_r, 1]
    return before, after


((a, b), (c, d)), (u_x, i_x) = cut(0.3)
t_clear = a * u_x + b * i_x
t_shunt = t_clear + b * u_x / shunt

circuit = tonal(carrier, study["cable_length"])
train = circuit.shunted(at=0.3, resistance=shunt)
assert np.isclose(1 / train.receiver_current, t_shunt)
assert np.isclose(train.shunt_current, u_x / shunt / t_shunt)
assert np.isclose(circuit.shunted(at=0.3, resistance=0).source_current, d / b)
print(f"A train 0.3 km from the feed end makes |T| {abs(t_shunt / t_clear):.0f} times larger.")

# %% [markdown]
# ## 5. A broken rail
#
# A break is not an open circuit. Current leaks out of the rail before the gap, passes through the earth and leaks back in after it. To find the impedance of that detour we must treat the two rails separately.
#
# Give them the currents $I_1$, $I_2$ and the voltages to earth $U_1$, $U_2$. Any such state is the sum of two simple ones, and on equal rails the two travel without disturbing each other:
#
# | | Current | Voltage | Impedance per km | Leakage per km |
# |---|---|---|---|---|
# | the **loop**: out along one rail, back along the other | $I = (I_1 - I_2)/2$ | $U = U_1 - U_2$ | $z$ | $y$ |
# | the **earth path**: out along both, back through the earth | $I_e = I_1 + I_2$ | $U_e = (U_1 + U_2)/2$ | $z_e$ | $y_e$ |
#
# We met the earth path in lesson 01, carrying traction current. It has $z_e = (z_1 + z_m)/2$, where $z_1 = z/2 + z_m$ is one rail's own impedance.
#
# For the leakage, let each rail leak $g_1$ to earth, and let $p\,g_1$ pass straight from rail to rail over the sleepers. We call $p$ the *surface leakage*. The loop sees the two leaks to earth in series, so $y = g_1/2 + p\,g_1$. The earth path sees them in parallel, so $y_e = 2g_1$. Like any line, it has a wave impedance $Z_e = \sqrt{z_e/y_e}$.

# %%
z, z_m, y, p, g_1 = sp.symbols("z z_m y p g_1", positive=True)
(to_earth,) = sp.solve(sp.Eq(y, g_1 / 2 + p * g_1), g_1)
z_e, y_e = (z / 2 + z_m + z_m) / 2, 2 * to_earth
earth_wave = sp.sqrt(sp.factor(z_e / y_e))
equation("z_e", z_e)
equation("y_e", y_e)
equation("Z_e", earth_wave)

# %% [markdown]
# Now break rail 1, and let $V$ be the voltage across the gap. Three facts fix it.
#
# 1. No current crosses the gap. The table gives $I_1 = I + I_e/2$, so that is zero.
# 2. Only $U_1$ falls by $V$ at the gap. So the loop voltage $U$ falls by $V$, and $U_e$ by $V/2$.
# 3. The earth path runs on for ever both ways; impedance bonds carry it past any insulated joints. After the gap $U_e = Z_e I_e$. Before it, $I_e$ flows *out of* an endless line, so $U_e = -Z_e I_e$.

# %%
V, I_loop, I_e, Z_e = sp.symbols("V I I_e Z_e")
no_current = sp.Eq(I_loop + I_e / 2, 0)
earth_step = sp.Eq(-Z_e * I_e - Z_e * I_e, V / 2)  # U_e before the gap, less U_e after it
of_break = sp.solve([no_current, earth_step], [V, I_e])[V] / I_loop
equation(r"Z_\text{br} = V/I", of_break)
equation(r"Z_\text{br}", of_break.subs(Z_e, earth_wave))


# %% [markdown]
# So the loop sees a break as a series impedance, and section 4 has told us what that adds to $T$. As with a train, $U_\text{permitted} = \lvert T_\text{break}\rvert\, k_r I_w$. Surface leakage raises $Z_\text{br}$, so our $p = 0$ is the hardest case. We take $z_m$ from Carson's integral.


# %%
def rail_to_rail(frequency):
    site = load("rails")["geometry"]
    level = {"height_a": site["rail_height"], "height_b": site["rail_height"]}
    soil = site["earth_conductivity"]
    return mutual_impedance(
        frequency=frequency, offset=site["rail_spacing"], conductivity=soil, **level
    )


zm_580 = rail_to_rail(carrier)
z_break = complex(of_break.subs(Z_e, earth_wave).subs({z: z_580, z_m: zm_580, y: 1, p: 0}))
t_break = t_clear + a * i_x * z_break
assert np.isclose(1 / circuit.broken(at=0.3, mutual_impedance=zm_580).receiver_current, t_break)
print(f"A break is {polar(z_break)} Ω, and makes |T| {abs(t_break / t_clear):.1f} times larger.")

# %% [markdown]
# A break weakens the signal far less than a train does. That will matter.
#
# ## 6. The worst case, and the regulation table
#
# A mode must hold on any ballast, from the wettest allowed to frozen solid, and wherever the train or the break may be. So we must find each mode's *worst case*.
#
# For this section we change to a circuit whose values are published: a 25 Hz *code circuit*, 1.9 km long, with insulated joints. Its source sends pulses that serve both the receiver and the cab signal, so all five modes bear on one voltage. The course ships it as a file, which marks the origin of each value. Reading the file gives a `Design`: the circuit, its receiver and the conditions it must meet.
#
# | Part | Values | Origin |
# |---|---|---|
# | Ends | one matrix each, for all the equipment | published |
# | Receiver | 200 Ω, $I_w$ = 0.033 A, $k_r$ = 0.714 | published |
# | Source | set to 115 V | published |
# | Its limits | rated 100 VA, highest setting 175 V | assumed |
# | Code current needed | 1.4 A | assumed |
#
# We compute the permitted voltage on a grid. NumPy *broadcasts*: a column of ballasts (`[:, None]` makes one) with a row of places gives every pair at once.

# %%
code = circuit_file.read(data_path("circuits") / "code-25hz.toml").design
release = code.receiver.return_factor * code.receiver.working_current
quoted("200", abs(code.circuit.receiver_impedance))
quoted("0.033", code.receiver.working_current)
quoted("0.714", code.receiver.return_factor)
quoted("1.4", code.cab_signal.current)
assert (code.voltage, code.rated_power, code.highest_voltage) == (115, 100, 175)

places, ballasts = np.linspace(0, code.circuit.length, 77), np.geomspace(1, 100, 81)
grid = replace(code.circuit, ballast=ballasts[:, None])  # a copy, with a column of ballasts
with_train = grid.shunted(at=places, resistance=code.shunt)
with_break = grid.broken(at=places, mutual_impedance=code.mutual_impedance)
permitted = {
    "Shunt mode": release / abs(with_train.receiver_current),
    "Broken-rail mode": release / abs(with_break.receiver_current),
}

levels = [180, 195, 210, 240, 280, 340, 420]
fig, axes = plt.subplots(1, 2, sharey=True)
for ax, (name, volts) in zip(axes, permitted.items(), strict=True):
    bands = ax.contourf(places, ballasts, volts, levels, extend="max")
    row, column = np.unravel_index(volts.argmin(), volts.shape)
    ax.plot(places[column], ballasts[row], "*C1", ms=14, clip_on=False)
    ax.set(yscale="log", xlabel="Distance from the feed end, km", title=name)
axes[0].set(ylabel="Ballast resistance, Ω·km")
fig.colorbar(bands, label="Permitted source voltage, V")
show(
    fig,
    "02-worst-case",
    caption="The source voltage that the code circuit permits, against the place of the train or break and the ballast. The star marks the least.",
    alt="Two contour maps. For a train the least voltage is at the relay end on the driest ballast. For a break it is near the middle, on damp ballast.",
)

# %% [markdown]
# The less voltage a mode permits, the harder the detection. In this circuit a train is hardest to detect at an end, and on the driest ballast, where no leakage helps it. A break is different. Very dry ballast blocks the detour, and very wet ballast swallows the signal anyway. The worst lies between, at the *critical ballast*. Handbooks put it where $\lvert\gamma\ell\rvert = 1.13$, with the break in the middle. Since $\gamma^2 = z/r_b$, that is at $r_b = \lvert z\rvert\,(\ell/1.13)^2$.
#
# The package's `assess` trusts no such rule. It lays a grid like ours, out to perfect insulation, and then refines it around the worst points. For each mode it gives the limit, the worst case and a *margin*: the set voltage over the needed one, or the permitted voltage over the set one. A margin of 1 or more passes.

# %%
from railemc.circuit import assess, longest_length, regulation_table

modes = assess(code).modes
rows = []
for name, m in modes.items():
    weather = "any" if name == "short-circuit" else m.ballast  # a short at the feed end hides it
    place = "" if np.isnan(m.position) else m.position
    rows.append([name, "needs" if m.needs else "permits", m.voltage, weather, place, m.margin])
table(["Mode", "Limit", "Source, V", "Worst ballast, Ω·km", "Worst place, km", "Margin"], rows)
assert np.isclose(modes["broken-rail"].voltage, permitted["Broken-rail mode"].min(), rtol=1e-3)
assert modes["short-circuit"].position == 0
quoted("100", modes["cab-signal"].voltage)
quoted("157", modes["short-circuit"].voltage)

# %% [markdown]
# Any setting from 100 to 157 V satisfies all five modes, and the circuit is set to 115 V. (Both ends of that range rest on assumed values. In the table, "inf" is perfect insulation.) The course work from which the circuit comes prints three permitted voltages, so we can check ourselves.

# %%
rule_of_thumb = abs(code.circuit.rail_impedance) * (code.circuit.length / 1.13) ** 2
frozen, critical = (replace(code.circuit, ballast=each) for each in (np.inf, rule_of_thumb))
states = [
    frozen.shunted(at=0),
    frozen.shunted(at=1.9),
    critical.broken(at=0.95, mutual_impedance=code.mutual_impedance),
]
ours = [release / abs(state.receiver_current) for state in states]
theirs = load("modes")["worked_example"]
table(
    ["Case", "Printed, V", "Computed, V"],
    [
        [name.replace("_", " "), f"{volts:.1f}", f"{mine:.1f}"]
        for (name, volts), mine in zip(theirs.items(), ours, strict=True)
    ],
)
assert np.allclose(ours, list(theirs.values()), rtol=0.003)
quoted("1.4", rule_of_thumb)
quoted("1.7", modes["broken-rail"].ballast)

# %% [markdown]
# All three agree within 0.3 %. The third is a weaker test, because the file's $z_m$ was fitted to it. The rule of thumb gives 1.4 Ω·km where the search finds 1.7, and on so flat a minimum that hardly matters.
#
# **Regulation.** The same equipment serves sections of many lengths. On site, a maintainer sets the source from a *regulation table*: for each length, the least voltage that the normal and cab-signal modes need, and the readings to expect afterwards.

# %%
columns = regulation_table(code, [0.5, 1.0, 1.5, 2.0, 2.5, 3.0])
headings = {
    "length_km": "Length, km",
    "source_v": "Set the source to, V",
    "receiver_wet_v": "Receiver when wet, V",
    "receiver_dry_v": "Receiver when frozen, V",
    "short_circuit_va": "Short circuit, VA",
    "shunt_margin": "Shunt margin",
    "broken_rail_margin": "Broken-rail margin",
    "works": "Works",
}
table(list(headings.values()), zip(*(columns[key] for key in headings), strict=True))

# %% [markdown]
# The margins shrink as the circuit grows. At 3 km the source has reached its highest setting, 175 V. That is too little for the receiver, which needs 200 Ω × 0.033 A = 6.6 V, and yet a short circuit draws more than the rated 100 VA. Plot all five limits against length, and the reason is plain.

# %%
COLOURS = {"normal": "C0", "cab-signal": "C5", "shunt": "C1", "broken-rail": "C2"}
COLOURS["short-circuit"] = "C3"
km = np.linspace(0.2, 3.4, 33)
limits = assess(replace(code, circuit=replace(code.circuit, length=km))).modes
floor = np.max([m.voltage for m in limits.values() if m.needs], axis=0)
ceiling = np.min([m.voltage for m in limits.values() if not m.needs], axis=0)
longest = longest_length(code)

fig, ax = plt.subplots()
for name, colour in COLOURS.items():
    verb, style = ("needs", "-") if limits[name].needs else ("permits", "--")
    ax.plot(km, limits[name].voltage, style, color=colour, label=f"{name} {verb}")
ax.fill_between(km, floor, ceiling, where=floor < ceiling, interpolate=True, color="0.9")
ax.axvline(longest.length, color="0.3", lw=1)
ax.set(xlabel="Length, km", ylabel="Source voltage, V", ylim=(0, None))
fig.legend(loc="outside right center")
show(
    fig,
    "02-window",
    caption="The five limits of the code circuit, each in its worst case. A voltage in the grey window satisfies them all. The vertical line is the longest circuit.",
    alt="Two needed voltages rise with length and cross three permitted ones. The window between them closes near 2.6 km.",
)
quoted("2.58", longest.length)
assert longest.mode == "short-circuit"


# %% [markdown]
# The window closes at 2.58 km, where the voltage that is needed would overload the source under a train. `longest_length` finds that point and names the mode.
#
# **Phase-sensitive receivers.** So far a receiver has felt the modulus of its current. A *phase-sensitive* relay compares the current with a second supply from the same source, and feels only $\lvert I_r\rvert\cos\beta$. Here $\beta$ is how far the current's phase is from the relay's *ideal angle*. The modes stay the same, with that product in place of $\lvert I_r\rvert$: give `Receiver` an `ideal_angle`. Lessons 03 and 08 use such a relay.
#
# ## 7. The paper's circuit
#
# Back to the tonal circuit. The paper speaks of powers where we spoke of voltages. Its source is rated 20 VA, and it works in two steps:
#
# 1. Set the source to the voltage that the normal mode needs. Find the power it gives on a clear track, and under a short circuit.
# 2. Lengthen the line until a power reaches 20 VA.
#
# The paper does not say where the short is, nor which of the two powers decides. We put the short at the feed end, and ask *both* powers to stay within the rating. They rise with length, so halving an interval again and again finds the limit.


# %%
def powers(circuit, pick_up):
    """Apparent power, VA, on a clear track and under a short, with the source just high enough."""
    clear, short = circuit.normal(), circuit.shunted(at=0, resistance=0)
    volts = pick_up / Z_r / abs(clear.receiver_current)
    return volts**2 * abs(np.array([clear.source_current, short.source_current]))


def longest_by_power(circuit, pick_up, which=(0, 1)):
    """The length, km, at which the rating is reached. `which`: 0 is clear track, 1 a short."""
    works, fails = 0.0, 10.0  # the answer always lies between these two lengths
    for _ in range(22):
        middle = (works + fails) / 2
        drawn = powers(replace(circuit, length=middle), pick_up)[list(which)].max(axis=0)
        within = drawn <= study["rated_power"]
        works, fails = np.where(within, middle, works), np.where(within, fails, middle)
    return works


unfitted = longest_by_power(tonal(carrier, study["cable_length"]), kit["pick_up"])
quoted("1.32", unfitted)


# %% [markdown]
# With nothing fitted we get 1.32 km at 580 Hz. The paper has 1.48 km. It also gives the length for sixteen other carriers, in its Table 2, and those are what we want to test.
#
# We allow ourselves **two fitted constants, on two printed lengths**:
#
# - The receiver's *working voltage* $Z_r I_w$, listed above as "pick up". Every power goes as its square, so it sets the scale. We fit it to 1.48 km at 580 Hz.
# - The *cable's length*. Its capacitance draws more current at high frequency, so it sets the tilt. We fit it to the table's last row, 1.0 km at 975 Hz.
#
# The first fit needs no search: find the power for a working voltage of 1 V, and scale. The second does. `brentq` tries one cable after another, each with its own first fit, until the power at 975 Hz is 20 VA too.


# %%
def fit_pick_up(cable_length, rails=tabulated_impedance):
    """The working voltage at which 1.48 km takes the rated power. `rails` gives z against f."""
    circuit = replace(tonal(carrier, cable_length, 1.48), rail_impedance=rails(carrier))
    return np.sqrt(study["rated_power"] / powers(circuit, 1.0).max())


def fit_both(rails=tabulated_impedance):
    def excess(cable_length):
        """The power of 1.0 km at 975 Hz, less the rating."""
        circuit = replace(tonal(975, cable_length, 1.0), rail_impedance=rails(975))
        return powers(circuit, fit_pick_up(cable_length, rails)).max() - study["rated_power"]

    cable_length = brentq(excess, 0, 10, xtol=1e-6)
    return cable_length, fit_pick_up(cable_length, rails)


cable_length, pick_up = fit_both()
quoted("1.8", [kit["pick_up"] / pick_up, cable_length / study["cable_length"]])
print(f"Fitted: working voltage {pick_up:.2f} V, cable {cable_length:.1f} km at each end")

# %% [markdown]
# We had guessed 0.35 V and 3 km, so each has moved by a factor of 1.8. They need not be the paper's values: they also absorb the errors of everything we assumed.
#
# ### Fig. 7: the power in four modes
#
# For the shunt and broken-rail modes the paper plots the power at the permitted voltage, at which the receiver only just drops. It names no ballast for the train and no place for the break. We take perfect insulation for the one and the middle for the other.

# %%
lengths, ballasts = study["lengths"], np.geomspace(0.1, 100, 61)
shares = np.linspace(0, 1, 51)


def permitted_power(response):
    volts = kit["return_factor"] * pick_up / Z_r / abs(response.receiver_current)
    return volts**2 * abs(response.source_current)


family = tonal(carrier, cable_length, lengths, ballasts[:, None])
s_normal, s_short = powers(family, pick_up)
s_break = permitted_power(family.broken(at=lengths / 2, mutual_impedance=zm_580))
s_shunt = permitted_power(replace(family, ballast=np.inf).shunted(at=shares[:, None] * lengths))

fig, axes = plt.subplots(2, 2, figsize=(7.5, 5.4), sharey=True)
panels = {
    "(a) Normal: needed": (ballasts, s_normal),
    "(b) Shunt: permitted": (shares, s_shunt),
    "(c) Broken rail: permitted": (ballasts, s_break),
    "(d) Short circuit: drawn": (ballasts, s_short),
}
for ax, (title, (along, power)) in zip(axes.flat, panels.items(), strict=True):
    ax.set_prop_cycle(color=plt.cm.cividis(np.linspace(0.9, 0, 8)))
    ax.semilogy(along, power, label=[f"{length} km" for length in lengths])
    ax.axhline(study["rated_power"], color="C1", ls="--", lw=1, label="20 VA")
    ax.set(title=title, ylim=(0.005, 2000), xlabel=r"Place of the train, $x/\ell$")
    if along is ballasts:
        ax.set(xscale="log", xlabel="Ballast resistance, Ω·km")
for ax in axes[:, 0]:
    ax.set(ylabel="Apparent power, VA")
fig.legend(*ax.get_legend_handles_labels(), loc="outside right center")
show(
    fig,
    "02-fig-7",
    caption="The paper's Fig. 7, recomputed for our fitted circuit at 580 Hz. We have not seen the original.",
    alt="Four panels with a curve for each length. Normal and short-circuit power fall as the ballast dries. On long lines, shunt power is least near the ends. Broken-rail power has a minimum at a middling ballast.",
)

# %% [markdown]
# Each curve is one length, and darker is longer. In (a) and (d) the power soars on wet ballast. In (c) each length has its own critical ballast. In (b) the worst place is a little way in from the end, and near the middle on the shortest line: the rule of section 6 does not hold for every circuit.
#
# The paper's test of a circuit is that the powers in (a) and (d) lie below those in (b) and (c):
#
# $$S_\text{normal},\ S_\text{short circuit} \;<\; S_\text{shunt},\ S_\text{broken rail}.$$
#
# It makes this comparison at 1 Ω·km. We do the same, and then again with each curve of (c) at its lowest point above 1 Ω·km. The table divides the smaller power on the right by the larger on the left, so above 1 passes.

# %%
at_one = np.argmin(abs(ballasts - 1))
drawn = np.maximum(s_normal, s_short)[at_one]
as_printed = np.minimum(s_shunt.min(axis=0), s_break[at_one]) / drawn
at_worst = np.minimum(s_shunt.min(axis=0), s_break[at_one:].min(axis=0)) / drawn
table(
    ["Length, km", *map(str, lengths)],
    [["Right side over left, break at 1 Ω·km", *as_printed], ["Break at its worst", *at_worst]],
)
claim("max-length/mode-inequality", ratio=as_printed.min())
worst_places = shares[s_shunt.argmin(axis=0)]
assert 0.4 < worst_places[0] < 0.6 and np.all((worst_places[1:] > 0) & (worst_places[1:] < 0.2))
assert list(at_worst > 1) == [True] * 7 + [False]
quoted("5", ballasts[s_break[:, -1].argmin()])

# %% [markdown]
# As stated, the inequality holds. But the source is set once, for wet weather, and the rail may break on a dry day. Near 5 Ω·km the longest of the eight circuits fails.
#
# Powers are also a slippery thing to compare, since the same voltage gives a different power in each mode. The source is set to a voltage, so `assess` compares voltages.
#
# ### Fig. 8: length against ballast

# %%
ballasts = np.geomspace(0.1, 10, 41)
family = tonal(carrier, cable_length, ballast=ballasts)
by_normal, by_short = (longest_by_power(family, pick_up, [k]) for k in (0, 1))

fig, ax = plt.subplots()
ax.semilogx(ballasts, by_normal, label="1: normal mode reaches 20 VA")
ax.semilogx(ballasts, by_short, "--", label="2: short-circuit mode reaches 20 VA")
ax.plot(1, 1.48, "k*", ms=11, label="printed, and fitted to")
ax.set(xlabel="Lowest ballast resistance, Ω·km", ylabel="Longest line, km", ylim=(0, None))
ax.legend()
show(
    fig,
    "02-fig-8",
    caption="The paper's Fig. 8, recomputed at 580 Hz: the length at which the source reaches its rating.",
    alt="Two close curves rise from about half a kilometre to over three as ballast resistance grows a hundredfold.",
)
claim("max-length/length-580hz", length=longest_by_power(tonal(carrier, cable_length), pick_up))
quoted("6.7", by_short[-1] / by_short[0])

# %% [markdown]
# The signal dies as $e^{-\gamma\ell}$, so a given source can afford only so much $\gamma\ell$. Since $\gamma = \sqrt{z/r_b}$, the length should go roughly as $\sqrt{r_b/z}$. By this *root law* a hundred times the ballast resistance gives ten times the length. We find 6.7 times, because the ballast also changes $Z_w$, and with it the loss at the ends. And as $z$ is mostly inductive, the length should fall roughly as the root of frequency.
#
# ## 8. Length against frequency
#
# Traction current has harmonics at multiples of 50 Hz. So the paper puts its sixteen carriers between them, each in a band 24 Hz wide. We test the carriers of its Table 2. Its text lists them too, with one difference.

# %%
carriers, table_2 = (load("modes")["table_2"][key] for key in ("carriers", "lengths"))
harmonics = 50 * np.arange(4, 21)
midway = (harmonics[:-1] + harmonics[1:]) / 2
assert np.array_equal(carriers, midway)
gap = abs(carriers[:, None] - harmonics).min() - kit["bandwidth"] / 2
claim("max-length/carrier-bands", gap=gap)
claim("max-length/carrier-list", listed=midway[11], tabled=midway[11])

# %% [markdown]
# Now the test. The 975 Hz row was fitted, and the 575 Hz row is too near 580 Hz to count. The other fourteen are predictions. We aim for a root-mean-square (rms) error of 5 %, and 10 % in the worst row.

# %%
predicted = ~np.isin(carriers, [575, 975])


def predict(cable_length, pick_up, rails=tabulated_impedance):
    circuits = replace(tonal(carriers, cable_length), rail_impedance=rails(carriers))
    return longest_by_power(circuits, pick_up)


def score(lengths):
    """The rms and the worst error of the predicted rows, in per cent."""
    errors = 100 * (lengths / table_2 - 1)[predicted]
    return np.sqrt(np.mean(errors**2)), abs(errors).max()


two_fitted = predict(cable_length, pick_up)
one_fitted = predict(study["cable_length"], fit_pick_up(study["cable_length"]))

fig, (left, right) = plt.subplots(1, 2, sharex=True)
left.plot(carriers, table_2, "ok", ms=4, label="printed")
for found, style, name in (two_fitted, "-", "two constants"), (one_fitted, "--", "one constant"):
    left.plot(carriers, found, style, label=f"{name} fitted")
    right.plot(carriers, 100 * (found / table_2 - 1), style, marker=".")
left.plot([580, 975], [1.48, 1.0], "ok", ms=10, mfc="none", label="fitted to")
left.set(xlabel="Carrier, Hz", ylabel="Longest line, km")
right.set(xlabel="Carrier, Hz", ylabel="Computed less printed, %", ylim=(-10, 10))
left.legend()
show(
    fig,
    "02-table-2",
    caption="The paper's Table 2 beside our lengths. With one constant, the cable stays at the assumed 3 km.",
    alt="Computed lengths follow the printed ones from 2.35 km down to 1 km. Errors zigzag below 450 Hz and are smooth above.",
)
claim("max-length/table-2", lengths=two_fitted, rms=score(two_fitted)[0])

# %%
smooth = np.exp(np.polyval(np.polyfit(np.log(carriers), np.log(table_2), 2), np.log(carriers)))
for text, value in zip(["3", "6"], score(two_fitted), strict=True):
    quoted(text, value)
for text, value in zip(["5.1", "8.2"], score(one_fitted), strict=True):
    quoted(text, value)
quoted("5", 100 * (1 - smooth / table_2)[carriers == 325])
quoted("0.29", table_2[2] - table_2[3])
quoted("0.05", table_2[3] - table_2[4])

# %% [markdown]
# With two constants the error is 3 % rms and 6 % at worst. With the working voltage alone it is 5.1 % and 8.2 %, just outside our aim, and the errors lean upwards with frequency. We chose the cable as the second constant after seeing that lean, so the better figure flatters us a little.
#
# The zigzag is in the printed table. From 325 to 375 Hz its length falls by 0.29 km, and in the next step by 0.05 km. Even a parabola through all sixteen rows, on logarithmic axes, misses the 325 Hz row by 5 %. Perhaps the paper's rail impedances were not smooth, or its lengths were read from graphs.
#
# ### How much rests on our assumptions?
#
# The rail impedance above 50 Hz is assumed, and above 780 Hz it is extrapolated too. We try four other versions of it. For each we first keep our constants, and then fit them afresh.

# %%
r65, spacing = Rail(**load("rails")["R65"]), load("rails")["geometry"]["rail_spacing"]
versions = {
    "the course's table": tabulated_impedance,
    "20 % lower": lambda f: 0.8 * tabulated_impedance(f),
    "20 % higher": lambda f: 1.2 * tabulated_impedance(f),
    "lesson 01's model of R65": lambda f: r65.loop_impedance(f, spacing=spacing),
    "in proportion to f, equal at 580 Hz": lambda f: z_580 * f / 580,
}
rows = []
for name, rails in versions.items():
    kept, refitted = predict(cable_length, pick_up, rails), fit_both(rails)
    rows.append([name, score(kept)[0], *refitted, *score(predict(*refitted, rails))])
header = ["Rail impedance", "Constants kept: rms, %", "Refitted: cable, km", "Working voltage, V"]
table([*header, "Rms, %", "Worst, %"], rows)

quoted("15", rows[1][1])
quoted("10", rows[2][1])
quoted("20", rows[3][1])
quoted("14", rows[4][5])
assert max(row[4] for row in rows[:4]) < 3

# %% [markdown]
# With the constants kept, the rail impedance matters a great deal: a change of 20 % raises the error to 10 or 15 %, and lesson 01's model to 20 %. Refitting hides nearly all of that, by moving the working voltage. So Table 2 cannot tell us the *size* of $z$, and our fitted voltage is no measurement. It does test the *shape* of $z$: the last version, which rises too steeply, misses a row by 14 % even after refitting.
#
# Was 975 Hz a lucky choice of row? Another row would give another cable. So we try every cable from 0 to 10 km, each with its own fitted working voltage.

# %%
cables = np.arange(0, 10.1, 0.5)
pick_ups = np.array([fit_pick_up(each) for each in cables])
by_cable = np.array([score(row) for row in predict(cables[:, None], pick_ups[:, None])])
good = cables[(by_cable <= [5, 10]).all(axis=1)]
quoted("3.5", good.min())
quoted("7.0", good.max())
quoted("9.4", by_cable[:, 0].max())

# %% [markdown]
# Any cable from 3.5 to 7 km meets the aim, and none is worse than 9.4 % rms. So the line itself gives the trend, and the fit gives the last few per cent.
#
# Those few per cent need the cable's capacitance, which the paper does not mention. Take it out, and leave a plain resistance.

# %%
capacitance, kit["cable_capacitance"] = kit["cable_capacitance"], 0
resistive = predict(cables[:, None], np.array([[fit_pick_up(each)] for each in cables]))
kit["cable_capacitance"] = capacitance  # put it back

quoted("1.12", resistive[:, -1].min())
(three_km,) = resistive[cables == 3]
quoted("7", score(three_km)[0])
quoted("12", score(three_km)[1])

# %% [markdown]
# Now none of these cables brings the 975 Hz row under 1.12 km, so the second fit has no solution. With the assumed 3 km the error is 7 % rms and 12 % at worst, outside our aim. Something in the paper's circuit costs more at high frequency than our other parts do. Our capacitance stands in for it, and need not be the true cause.
#
# ### Are those lengths safe?
#
# Table 2 comes from the source's rating alone. The paper shows the shunt and broken-rail modes only at 580 Hz. We can ask them at every carrier, in their worst cases. (A tonal circuit's cab signal has a transmitter of its own, which we leave out.)

# %%
from railemc.circuit import Design, Receiver


def tonal_design(frequency, length=1.0, surface_leakage=study["surface_leakage"], **track):
    return Design(
        circuit=tonal(frequency, cable_length, length, **track),
        receiver=Receiver(working_current=pick_up / Z_r, return_factor=kit["return_factor"]),
        mutual_impedance=rail_to_rail(frequency),
        surface_leakage=surface_leakage,
        rated_power=study["rated_power"],
    )


safe = longest_length(tonal_design(carriers), up_to=3)
fig, ax = plt.subplots()
ax.plot(carriers, table_2, "ok", ms=4, label="printed")
ax.plot(carriers, two_fitted, color="0.6", label="by power alone")
for name, marker in ("broken-rail", "s"), ("short-circuit", "^"):
    here = safe.mode == name
    label = f"all modes: {name} mode is the limit"
    ax.plot(carriers[here], safe.length[here], marker, color=COLOURS[name], label=label)
ax.set(xlabel="Carrier, Hz", ylabel="Longest line, km")
ax.legend()
show(
    fig,
    "02-all-modes",
    caption="The longest fitted circuit that passes every mode in its worst case, with no surface leakage.",
    alt="Above 600 Hz the lengths follow the printed ones. Below it the broken-rail mode holds them lower, to 2 km at 225 Hz.",
)
assert list(safe.mode) == ["broken-rail"] * 8 + ["short-circuit"] * 8
quoted("2.01", safe.length[0])

# %%
as_built = assess(tonal_design(carriers, table_2)).modes
leakages = np.array([[1.0], [1.1]])
leaky = assess(tonal_design(carriers, table_2, surface_leakage=leakages)).modes
assert list(as_built["broken-rail"].passes) == list(carriers > 575)
assert list(leaky["broken-rail"].passes.all(axis=1)) == [False, True]
assert list(as_built["short-circuit"].position > 0) == list(carriers >= 725)
claim(
    "max-length/reliable-at-longest",
    shunt=as_built["shunt"].margin.min(),
    broken=as_built["broken-rail"].margin.min(),
)


# %% [markdown]
# From 625 Hz up, the source's rating is the limit, as in the paper. (From 725 Hz the triangles lie just under the grey curve, because the search finds that a short at the relay end draws more than ours at the feed end.) But up to 575 Hz our circuit stops detecting a broken rail before its source runs out of power. At 225 Hz the limit is 2.01 km, against the printed 2.35. This does not prove the paper wrong: with a surface leakage of $p = 1.1$ or more, a break is detected at all sixteen printed lengths. It does show that the table cannot be used without checking that mode.
#
# Last, the paper remarks that a track circuit's efficiency is below 1 %. We divide the real power in the receiver by the real power from the source.


# %%
def efficiency(circuit):
    clear = circuit.normal()  # for 1 V, so the source's real power is the real part of its current
    received = abs(clear.receiver_current) ** 2 * circuit.receiver_impedance.real
    return 100 * received / clear.source_current.real


per_cent = efficiency(tonal(carrier, cable_length, lengths))
claim("max-length/efficiency", longer=per_cent[1:].max(), shortest=per_cent[0])
quoted("1.3", efficiency(code.circuit))


# %% [markdown]
# Nearly all the power heats the cable, the resistors and the ballast. The receiver needs only to hear the signal.
#
# ## Try it
#
# Here are the limits of the fitted tonal circuit against the weather. At each ballast we take the worst place for the train or the break. One setting of the source must lie above the solid curve and below the dashed ones, all the way across.


# %%
def limits_by_weather(frequency, length, lowest_ballast, shunt, joints):
    ballast, x = np.geomspace(lowest_ballast, 1000, 60), np.linspace(0, length, 41)[:, None]
    track = tonal(frequency, cable_length, length, ballast, joints)
    working = pick_up / Z_r
    release = kit["return_factor"] * working
    train, short = (track.shunted(at=x, resistance=ohms) for ohms in (shunt, 0))
    gap = track.broken(at=x, mutual_impedance=rail_to_rail(frequency))
    return ballast, {
        "normal": working / abs(track.normal().receiver_current),
        "shunt": release / abs(train.receiver_current).max(axis=0),
        "broken-rail": release / abs(gap.receiver_current).max(axis=0),
        "short-circuit": np.sqrt(study["rated_power"] / abs(short.source_current).max(axis=0)),
    }


def draw_limits(result):
    ballast, volts = result
    tightest = min(list(volts)[1:], key=lambda name: volts[name].min())
    floor, ceiling = volts["normal"].max(), volts[tightest].min()
    fig, ax = plt.subplots(figsize=(7.5, 3.2))
    for name, curve in volts.items():
        verb, style = ("needs", "-") if name == "normal" else ("permits", "--")
        ax.loglog(ballast, curve, style, color=COLOURS[name], label=f"{name} {verb}")
    if floor <= ceiling:
        ax.axhspan(floor, ceiling, color="0.9", zorder=0)
    verdict = "Works" if floor <= ceiling else "Fails"
    ax.set(title=f"{verdict}: needs {floor:.3g} V; the {tightest} mode permits {ceiling:.3g} V")
    ax.set(xlabel="Ballast resistance, Ω·km", ylabel="Source voltage, V")
    fig.legend(loc="outside right center")
    return fig


show(
    draw_limits(limits_by_weather(580, length=1, lowest_ballast=1, shunt=0.06, joints="none")),
    "02-weather",
    caption="The fitted circuit, 1 km long at 580 Hz. Any voltage in the grey band works in all weather.",
    alt="The needed voltage is highest on wet ballast. A band lies between that value and the lowest point of the broken-rail curve.",
)

# %% [markdown]
# **Predict, then try.** Lengthen the circuit to 1.6 km: which modes fail? Will a lower carrier rescue it? Go back to 1 km and let the rails rust, so that the shunt rises to 0.5 Ω: which curve moves, and is the failure a safe one?

# %%
explore(
    limits_by_weather,
    draw_limits,
    alt="Needed and permitted source voltages against ballast resistance for the chosen settings.",
    frequency=Slider("Carrier, Hz", 225, 975, 580, step=5),
    length=Slider("Length, km", 0.1, 3, 1, step=0.05),
    lowest_ballast=Slider("Lowest ballast, Ω·km", 0.1, 10, 1, log=True),
    shunt=Slider("Train shunt, Ω", 0.01, 1, 0.06, log=True),
    joints=Choice("Insulated joints", ["none", "both", "feed", "relay"]),
)

# %% [markdown]
# ## Where the model stops
#
# - **There is no interference.** Traction harmonics add to the signal, and can hold up a receiver that ought to drop. [Lesson 09](09-harmonics-at-the-receiver.ipynb) adds them.
# - **The equipment is linear.** An impedance bond's iron can saturate: see [lesson 08](08-a-saturated-bond.ipynb).
# - **The supply is steady.** A real one drifts, so the needs must be met at its lowest and the permits at its highest. `Design` takes a `supply_factor` for that.
# - **The track past an open end is bare and endless.** In truth the next circuit's equipment stands there. On perfect insulation our open end draws nothing, and a real one still would.
# - **A train near an open end is not always inside.** It shunts the circuit before it arrives, so a jointless section has blurred edges.
# - **The earth is the only way round a break.** Cables to a second track give an easier one, which can hide a break altogether. [Lesson 10](10-the-whole-line.ipynb) has a model that can hold them.
# - **A train is one resistor.** A real one has many axles, and a film of rust does not obey Ohm's law.
#
# ## Exercises
#
# ### Exercise 02.1
#
# Which mode has its worst case on ballast that is neither the wettest nor the driest? Answer with its name as the first table gives it, such as `"cab-signal"`.

# %%
answer = None
check("02.1", answer)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# Round a break the ballast is both the signal's path and its drain. Too dry, and nothing gets
# round. Too wet, and nothing gets along the line.
check("02.1", "broken-rail")

# %% [markdown]
# ### Exercise 02.2
#
# A train stands right at the feed end with a perfect shunt, so that the transformer's low-voltage side sees only the 0.3 Ω of the resistor and leads. The ratio is 38. What resistance does the cable see, in ohms?

# %%
answer = None
check("02.2", answer)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# With the output shorted, U_in = B I and I_in = D I. So the input impedance is B/D, which is n² R.
shorted = chain(transformer(ratio=38), series(0.3))
check("02.2", shorted[0, 1] / shorted[1, 1])

# %% [markdown]
# ### Exercise 02.3
#
# A receiver works at 0.033 A and has a return factor of 0.714. With a train in the worst place, $\lvert T_\text{shunt}\rvert$ is 6800 Ω. The source is set to 110 V. What is the margin of the shunt mode?

# %%
answer = None
check("02.3", answer)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# The permitted voltage is |T| k_r I_w. The margin is that over the voltage set.
check("02.3", 6800 * 0.714 * 0.033 / 110)

# %% [markdown]
# ### Exercise 02.4
#
# Rust raises a train's shunt. What is the highest shunt, in ohms, that the code circuit of section 6 is sure to detect at its 115 V? `replace(code, shunt=...)` makes a changed design, and `brentq` finds a root.

# %%
answer = None
check("02.4", answer)


# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# Find where the margin is 1. Much of T_shunt is the term in 1/R_sh, so the margin at 0.06 Ω
# times 0.06 Ω is a first estimate. It is low, because the clear track's T adds to that term.
def spare_margin(ohms):
    return assess(replace(code, shunt=ohms)).modes["shunt"].margin - 1


check("02.4", brentq(spare_margin, 0.06, 0.2, rtol=1e-3))

# %% [markdown]
# ### Exercise 02.5
#
# Years of dirt bring the lowest ballast resistance down to 0.5 Ω·km. By the paper's method, how long can the fitted 580 Hz circuit be now, in kilometres? Estimate it from the root law first. Then use `tonal` and `longest_by_power`, with `cable_length` and `pick_up`.

# %%
answer = None
check("02.5", answer)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# The root law says 1.48 / √2. The full answer is near that, but the ballast also changes Z_w,
# and with it how well the ends suit the line.
check("02.5", longest_by_power(tonal(carrier, cable_length, ballast=0.5), pick_up))

# %% [markdown]
# ### Exercise 02.6
#
# *Open-ended.* Some railways fight the rails' inductance with *compensation capacitors* across the track. The fitted circuit at 975 Hz and 1.2 km, `tonal_design(975, 1.2)`, is too long to work. Put a capacitor every 100 m. For a design's `circuit`, that is
#
# ```python
# capacitors = Compensation(spacing=0.1, impedance=1 / (2j * np.pi * 975 * farads))
# replace(circuit, compensation=capacitors)
# ```
#
# How does the needed voltage change with the capacitance, from 10 to 1000 µF? Why is there a best value? Does the circuit now pass every mode?

# %%
from railemc.circuit import Compensation

# Your work here.

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# The capacitors make y capacitive while z is inductive. Then γ = sqrt(z y) turns towards the
# imaginary axis, and the wave is delayed more and weakened less. But coils and capacitors in a
# ladder are a low-pass filter: with too much capacitance its cut-off falls below the carrier.
# Near the best value the needed voltage is about a seventh of what it was, and every mode passes.
too_long = tonal_design(975, 1.2)
farads = np.geomspace(10e-6, 1000e-6, 41)
capacitors = Compensation(spacing=0.1, impedance=1 / (2j * np.pi * 975 * farads))
gain = abs(replace(too_long.circuit, compensation=capacitors).normal().receiver_current)
gain /= abs(too_long.circuit.normal().receiver_current)
quoted("7", gain.max())
assert gain[-1] < 1

best = replace(capacitors, impedance=capacitors.impedance[gain.argmax()])
mended = replace(too_long, circuit=replace(too_long.circuit, compensation=best))
assert assess(mended).works and not assess(too_long).works

# %% [markdown]
# ## What to keep
#
# - A track circuit is one chain of two-ports, and one number, the transfer impedance $T$, links its source to its receiver.
# - An open end is $Z_w$ across the rails. A train is a small resistance across them. A break is a modest impedance in series.
# - Two modes need voltage and three limit it, each in its own worst weather. The longest circuit is where that window closes.
# - Length goes roughly as $\sqrt{r_b/f}$. A fit can match that trend without finding the true equipment.
#
# [Lesson 11](11-your-own-circuit.ipynb) runs these five modes on a circuit of your own.
#
# Next: [03 · Watching the cab signal](03-watching-the-cab-signal.ipynb) asks what the two ends of a working circuit can tell us.
