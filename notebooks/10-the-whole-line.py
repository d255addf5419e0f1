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
# # 10 · The whole line
#
# You are responsible for 20 km of double track with 32 track circuits. Each was set up correctly, one at a time, as if it were alone. But they share their rails with the traction current, with each other and with the weather, and things wear out. Which circuits will stop a train for nothing? Could any of them miss one?
#
# Each of our five papers treats one effect alone. Here they meet in one model.
#
# | Paper | Lessons | What it brings |
# |---|---|---|
# | max-length | 02 | setting a circuit up, and judging it in its worst case |
# | monitoring | 03, 06 | the current under the cab coils; finding a fault from readings |
# | Antonov and Bakin | 04 | the train on the other track |
# | Shamanov | 01, 05, 06, 09 | asymmetry, and the harmonics that it lets in |
# | Zhuravlev | 07, 08 | the bond that saturates |
#
# **You will be able to**
#
# - describe a railway to the computer, and move a train along it without solving it afresh;
# - read the interference at every receiver, against the train's position and the harmonic;
# - predict what winter, four common faults and a direct current do to each circuit;
# - give a verdict on false occupancy and false clearance, and find a hidden fault.
#
# **You need** the networks of [lesson 06](06-uneven-rails-and-neighbours.ipynb), the saturating bond of [lesson 08](08-a-saturated-bond.ipynb) and the receivers of [lesson 09](09-harmonics-at-the-receiver.ipynb). Allow two hours.
#
# **Source.** None of the papers attempts this, so there is no printed number to compare with. The line is invented and **every result is simulated**.

# %%
from dataclasses import replace

import matplotlib.pyplot as plt
import numpy as np
import sympy as sp
from matplotlib.colors import LogNorm

from railemc import circuit, network
from railemc.bond import Bond, ConvergenceError, Core, operating_point
from railemc.course import (
    Choice,
    Slider,
    check,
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
from railemc.line import chain_matrix

use_style()

# %% [markdown]
# ## The set-up
#
# Track A has 25 Hz phase-sensitive circuits, A1 to A16. Track B has tonal circuits, B1 to B16. No railway would mix them like this, but it lets us watch both kinds under the same train.
#
# Every circuit has its relay end on the left and its feed end on the right, with a bond at each. A *cross bond* joins the centre taps of the two tracks every 5 km, so that all four rails share the way back to the substation.

# %%
origins("whole_line", "line", "ballast")
given = load("whole_line")
layout, seasons = given["line"], given["ballast"]
count, length = layout["circuits"], layout["circuit_length"]
names = [f"{track}{k + 1}" for track in "AB" for k in range(count)]

# %% jupyter={"source_hidden": true}
fig, ax = plt.subplots(figsize=(7.5, 2.7))
for number, name in enumerate(names):
    left, level = number % count * length, 1.5 * (number < count)
    colour = "C0" if number < count else "C1"
    ax.hlines([level - 0.25, level + 0.25], left + 0.06, left + length - 0.06, colour, lw=2)
    ax.text(left + length / 2, level, name, ha="center", va="center_baseline", fontsize=8.5)
    mark = ("+−" if number < count else ["480", "580"])[number % 2]
    ax.text(left + length / 2, 2.05 if level else -0.55, mark, ha="center", va="center", fontsize=8)
for at in 0, *layout["cross_bonds"]:
    ax.plot([at, at], [0, 1.5], "ko-", lw=1.2, ms=3)
ax.text(5.15, 0.68, "cross bond")
ax.plot([0, -0.9, -0.9, 20], [0.75, 0.75, 2.9, 2.9], "k", lw=1.2)
ax.plot(-0.9, 1.8, "ws", mec="k", ms=15)
ax.text(-0.9, 1.8, "~", ha="center", va="center", fontsize=13)
ax.text(-1.7, 1.8, "substation", rotation=90, ha="center", va="center")
ax.text(2, 3.02, "contact wires, one above each track")
ax.annotate("", (11.3, 1.75), (11.3, 2.9), arrowprops={"arrowstyle": "->", "color": "C2", "lw": 2})
ax.text(11.5, 2.45, "locomotive", color="C2")
ax.text(20.3, 1.5, "25 Hz", va="center")
ax.text(20.3, 0, "tonal", va="center")
ax.set(xlabel="Distance from the substation, km", xlim=(-2.1, 21.8), ylim=(-0.9, 3.4), yticks=[])
ax.set_xticks(range(0, 21, 5))
ax.spines["left"].set_visible(False)
ax.grid(False)
show(
    fig,
    "10-the-line",
    caption="The line. Each gap is a pair of insulated joints with two bonds. Neighbours on track A are fed in opposite phase (+ and −), and on track B at different carriers (Hz).",
    alt="Two tracks of sixteen circuits each, tied together every five kilometres, with a substation at the left end and a locomotive on track A.",
)

# %% [markdown]
# | Symbol | Meaning | Unit |
# |---|---|---|
# | $x$ | distance from the substation | km |
# | $\mathbf U$, $\mathbf I$; $\mathbf Z$, $\mathbf Y$ | voltages and currents of all six conductors; their matrices | V, A; Ω/km, S/km |
# | $\mathbf T$ | chain matrix of a piece of the line, 12 × 12 | |
# | $U_t$, $U_r$ | voltage between the rails at the train; voltage at a receiver | V |
# | $Z_t$, $Z_{rt}$ | what each of those gains for 1 A pushed between the rails at the train | Ω |
# | $R_{sh}$, $I_{sh}$ | train shunt, and the current through it | Ω, A |
# | $Z_0$, $I_b$ | a bond's magnetising impedance, and its bias current | Ω, A |
# | signal, interference | what a receiver makes of its own frequency, and of all others; it picks up at 1 | 1 |
#
# ## 1. Six conductors
#
# Four rails and two contact wires obey the same equations as the single line of lesson 01, with matrices in place of numbers:
#
# $$\frac{d\mathbf U}{dx} = -\mathbf Z\,\mathbf I, \qquad \frac{d\mathbf I}{dx} = -\mathbf Y\,\mathbf U.$$
#
# So a piece of line again has an exact chain matrix $\mathbf T$, which gives the six voltages and six currents at its start from those at its end. Why not use one matrix for all 20 km?

# %%
section = network.CrossSection(tracks=2, loop_impedance=tabulated_impedance)
z, y = section.impedance(450), section.admittance(450, ballast=seasons["summer"])
decay_rates = np.sqrt(np.linalg.eigvals(z @ y)).real  # the real part of γ for each of six waves
quoted("80", 20 * decay_rates.max())
assert 20 * decay_rates.min() < 0.1


# %% [markdown]
# Lesson 04's two rails carried two waves, its *modes*; six conductors carry six. At 450 Hz one of them falls by $e^{80}$ over the line, while another hardly falls at all. A computer keeps 16 digits, which is about $e^{37}$. In one matrix the large terms would wipe out the small ones.
#
# The cure is to cut the line into pieces and *not* multiply their matrices. We keep the voltages and currents at every cut as unknowns, write $[\mathbf U; \mathbf I]_k = \mathbf T\,[\mathbf U; \mathbf I]_{k+1}$ for each piece, add the currents at the two ends, and solve everything at once. Here it is for bare rails, with 1 A pushed into one of them at $x = 0$.


# %%
def by_pieces(pieces):
    """Six voltages and six currents at each cut, (pieces + 1, 12)."""
    step, size = chain_matrix(z, y, 20 / pieces), 12 * (pieces + 1)
    matrix, known = np.zeros((size, size), complex), np.zeros(size)
    for k in range(0, 12 * pieces, 12):  # this cut, minus T times the next, is zero
        matrix[k : k + 12, k : k + 24] = np.hstack([np.eye(12), -step])
    matrix[-12:-6, 6:12] = np.eye(6)  # the currents at km 0 are known,
    matrix[-6:, -6:] = np.eye(6)  # and so are those at km 20:
    known[-12] = 1  # all are zero but the first
    return np.linalg.solve(matrix, known).reshape(-1, 12)


bare = network.Line(z=z, y=y, length=20, elements=[network.Source(at=0, a=0, current=1)]).solve()
assert np.allclose(by_pieces(20)[:, :6], bare.voltage(np.arange(21)), rtol=1e-6, atol=0)

# %% [markdown]
# That is what `network.Line` does. It also cuts at every piece of equipment, and writes Kirchhoff's laws there. Unlike the cells of lesson 06, the pieces are exact, so there is no error to shrink.
#
# ## 2. Building the railway
#
# ### The ends of the circuits
#
# The 25 Hz equipment is that of lessons 08 and 09. The tonal equipment is lesson 02's, with the values assumed before its fit, but here between insulated joints and bonds. Those lessons give the origin of each value. But now it must be known at every frequency. The handbook gives it at 25 Hz, so we let each reactance grow in proportion to frequency. We leave the bonds' main windings out of these chains, since the railway has them as items of their own.
#
# - **25 Hz:** source → resistor → bond → rails → bond → leads → step-up transformer → cable → relay coil, with the 50 Hz block across it.
# - **Tonal:** source → capacitor → cable → transformer → resistor → rails, and the same in reverse to the receiver.

# %%
equipment, inside = load("equipment"), load("signals")["receivers"]
dssh, tonal, bond_data = equipment["phase_sensitive"], equipment["tonal"], load("bond")
ratio, nominal = bond_data["transformer"]["ratio"], bond_data["transformer"]["nominal"]


def scaled(impedance, f):
    """An impedance given at 25 Hz, at the frequency f."""
    return impedance.real + 1j * impedance.imag * f / 25


def core(f):
    """A bond's Z0. It keeps its angle, and is zero at DC."""
    return nominal * f / 25


def coil(f):
    return scaled(dssh["coil"], f)


def feed_25(f):
    resistor = circuit.series(dssh["limiting_resistor"] + dssh["leads"])
    return circuit.chain(resistor, circuit.transformer(ratio=ratio))


def relay_25(f):
    (a, b), (c, d) = equipment["matrices"]["transformer_18"]  # the step-up transformer
    s = 2j * np.pi * f
    block = s * dssh["block_inductance"] + 1 / (s * dssh["block_capacitance"])
    return circuit.chain(
        circuit.transformer(ratio=1 / ratio),  # the bond's second winding
        circuit.series(dssh["leads"]),
        circuit.two_port(a=a, b=scaled(b, f), c=1 / scaled(1 / c, f), d=d),
        circuit.series(dssh["cable"]),
        circuit.across(block + inside["block_resistance"]),
    )


# %%
def feed_tonal(f):
    pair = {"resistance": 2 * tonal["cable_resistance"], "capacitance": tonal["cable_capacitance"]}
    return circuit.chain(
        circuit.capacitor(capacitance=tonal["capacitor"], frequency=f),
        circuit.cable(length=layout["cable_length"], frequency=f, **pair),
        circuit.transformer(ratio=tonal["transformer_ratio"]),
        circuit.series(tonal["resistor_and_leads"]),
    )


def relay_tonal(f):
    return circuit.reverse(feed_tonal(f))


def crossed(end):
    """The same equipment with its two wires to the rails swapped."""
    return lambda f: -end(f)


def tonal_input(f):
    return tonal["receiver_impedance"]


plans = {  # carrier, feed end, relay end and receiver, for circuits with odd and with even numbers
    "A": [(25, feed_25, relay_25, coil), (25, crossed(feed_25), crossed(relay_25), coil)],
    "B": [(carrier, feed_tonal, relay_tonal, tonal_input) for carrier in (480, 580)],
}
plan = {name: plans[name[0]][k % 2] for k, name in enumerate(names)}
carriers = [25, 480, 580]


# %% [markdown]
# ### What a receiver makes of its input
#
# We cannot simulate 32 receivers in time for every position of the train. So we boil lesson 09 down to two numbers, both scaled so that the receiver picks up at 1.
#
# - The **signal** comes from the receiver's own frequency. The tonal receiver takes its modulus, the height of the keyed pulses. The relay takes the part in phase with the source: its ideal angle, 72°, is just the angle by which its coil's current lags its voltage.
# - The **interference** is the sum of all other frequencies, each times a *weight*. For the tonal receiver that is the gain of its filter. For the relay it is how much that frequency shakes the vane: the coil's current per volt, times the vane's lag at $f - 25$ and $f + 25$ Hz.
#
# The reading then swings between signal − interference and signal + interference at worst.


# %%
def signal_of(name, volts):
    return volts.real / dssh["pick_up"] if name[0] == "A" else abs(volts) / tonal["pick_up"]


def weight(name, f):
    """How far 1 V at the frequency f can move the reading of this receiver."""
    own = plan[name][0]
    if name[0] == "B":  # a Butterworth band-pass filter of the third order
        off_tune = (f**2 - own**2) / (f * tonal["bandwidth"])  # ±1 at the edges of the band
        return 1 / np.sqrt(1 + off_tune**6) / tonal["pick_up"]
    shake = sum(1 / np.hypot(1, 2 * np.pi * (f + k) * inside["vane_lag"]) for k in (-own, own))
    return shake * abs(coil(own) / coil(f)) / dssh["pick_up"]


def readings(receivers, f):
    """Signal and interference, each (32, ...), from every receiver's volts at the frequencies f."""
    signal, interference = [], []
    for name, volts in receivers.items():
        own = f == plan[name][0]
        signal.append(signal_of(name, volts[own][0]))
        interference.append(weight(name, f[~own]) @ abs(volts[~own]))
    return np.array(signal), np.array(interference)


release = np.repeat([dssh["return_factor"], tonal["return_factor"]], count)
margin = inside["working_level"]
quoted("2.4", (margin - tonal["return_factor"]) / weight("B1", 450))
quoted("3.1", (margin - dssh["return_factor"]) / weight("A1", 150) / 1000)

# %% [markdown]
# Two checks. By this rule 3.1 kV at 150 Hz drops a relay, where lesson 09 found 3.2 kV at the far end of its cable. And 2.4 V at 450 Hz drops a 480 Hz receiver, where the full simulation needed 3 V: the rule errs on the cautious side.
#
# Lesson 04 subtracted the interference *twice*. That was for a tone inside the band, which fills the pauses and also beats slowly enough to cancel whole pulses. Our harmonics stay outside the band. Their beat is too fast for the receiver to follow, so only the filling is left.
#
# ### Setting the sources
#
# Each circuit is regulated alone, on wet ballast, as in lesson 02, but to lesson 09's signal of 1.2.
#
# Even a sound track is not quite symmetric. As in lesson 08, the bonds stand on the outer side, so their leads to the inner rail are longer. We spread each circuit's leads along its rails.

# %%
path, winding = bond_data["return_path"], bond_data["transformer"]["resistance"]
leads = 2 * np.array([path["short_lead"], path["long_lead"]]) / length  # outer and inner rail, Ω/km


def alone(name, ballast, with_cores=True):
    """One circuit by the two-ports of lesson 02."""
    f, feed, relay, receiver = plan[name]
    bond = circuit.across(core(f) + winding if with_cores else np.inf)
    return circuit.TrackCircuit(
        length=length,
        rail_impedance=tabulated_impedance(f) + leads.sum(),
        ballast=ballast,
        feed=circuit.chain(feed(f), bond),
        relay=circuit.chain(bond, relay(f)),
        receiver_impedance=receiver(f),
    )


sources = {}
for name in "A1", "B1", "B2":
    wet = alone(name, seasons["summer"])
    per_volt = signal_of(name, wet.normal().receiver_current * wet.receiver_impedance)
    sources[plan[name][0]] = margin / per_volt
table(["Carrier, Hz", "Source, V"], sources.items())


# %% [markdown]
# ### The parts list
#
# We keep the equipment in a dictionary, so that later we can swap any one item for a faulty one. The package numbers tracks and rails from 0, across the railway. So the outer rail is rail 0 on track 0 (our A), and rail 1 on track 1 (our B). In Python, `parts | changes` is a copy of a dictionary with some entries added or replaced.


# %%
def place(name):
    """A circuit's track, and the km of its relay end."""
    track, k = divmod(names.index(name), count)
    return track, k * length


sound = {"substation": network.Substation(at=0)}
sound |= {("cross bond", at): network.CrossBond(at=at) for at in layout["cross_bonds"]}
for name, (f, feed, relay, receiver) in plan.items():
    track, start = place(name)
    left = {"track": track, "at": start, "side": "right"}  # just right of the insulated joints
    right = {"track": track, "at": start + length, "side": "left"}
    sound[name, "relay"] = network.RelayEnd(**left, name=name, chain=relay, impedance=receiver)
    sound[name, "feed"] = network.FeedEnd(**right, chain=feed, voltage={f: sources[f]})
    sound[name, "relay bond"] = network.ImpedanceBond(**left, magnetising_impedance=core)
    sound[name, "feed bond"] = network.ImpedanceBond(**right, magnetising_impedance=core)
    if start > 0:
        sound[name, "joints"] = network.InsulatedJoints(track=track, at=start)


def railway(season, parts):
    return network.Railway(
        length=count * length,
        cross_section=section,
        ballast=seasons[season],
        equipment=parts.values(),
        stretches=[
            network.Stretch(track=0, start=0, end=count * length, extra_impedance=leads),
            network.Stretch(track=1, start=0, end=count * length, extra_impedance=leads[::-1]),
        ],
    )


empty = railway("summer", sound).solve(carriers)
quoted("1.20", readings(empty.receivers, np.array(carriers))[0])

# %% [markdown]
# With no train, all 32 signals are 1.20. The six-conductor network agrees with the two-ports of lesson 02, which knew nothing of the earth or the other track.
#
# ## 3. A train
#
# Our locomotive is the rectifier type of lesson 09, whose harmonic $n$ is proportional to $\sin(n\mu/2)/n^2$ for an overlap $\mu$. We keep the odd orders up to 19. First let it stand on track A at km 12, and follow its 50 Hz current home.

# %%
orders, overlap = np.arange(1, 20, 2), np.radians(load("signals")["sources"]["overlap"])
shape = np.sin(orders * overlap / 2) / orders**2
amperes = layout["locomotive"] * shape / shape[0]


def locomotive(track=0, at=0, mains=50):
    spectrum = dict(zip(mains * orders, amperes, strict=True))
    return network.Locomotive(track=track, at=at, current=spectrum)


x = np.linspace(0.01, 19.99, 400)
fig, (top, middle, bottom) = plt.subplots(3, 1, sharex=True, figsize=(7.5, 5.4))
standing = {}
for season, style in zip(seasons, ["-", "--"], strict=True):
    solution = standing[season] = railway(season, sound | {"train": locomotive(at=12)}).solve(50)
    for track in 0, 1:
        look = {"color": f"C{track}", "ls": style, "lw": 1.4, "label": f"{'AB'[track]}, {season}"}
        top.plot(x, abs(solution.rail_currents(x, track=track).sum(axis=-1)), **look)
        middle.plot(x, abs(solution.rail_potentials(x, track=track).mean(axis=-1)), **look)
        bottom.plot(x[x < 12], 100 * abs(solution.asymmetry(x[x < 12], track=track)), **look)
top.set(ylabel="Current in both\nrails, A")
middle.set(ylabel="Rail potential, V")
bottom.set(ylabel="Asymmetry, %", xlabel="Distance from the substation, km", ylim=(0, None))
top.legend(ncols=2)
show(
    fig,
    "10-return-current",
    caption="A locomotive on track A at km 12 draws 300 A at 50 Hz. The asymmetry is drawn only between it and the substation.",
    alt="The rail current peaks at the locomotive and at the substation. In winter more of it stays in the rails, and their potential is several times higher.",
)
for season, potential in ("summer", "31"), ("winter", "115"):
    quoted(potential, abs(standing[season].rail_potentials(12).mean()))
    quoted("5", 100 * abs(standing[season].asymmetry(5.5)))
no_leads = replace(railway("winter", sound | {"train": locomotive(at=12)}), stretches=[]).solve(50)
assert abs(no_leads.asymmetry(5.5)) > 0.04

# %% [markdown]
# The current leaves the locomotive in both directions, and much of it soon leaks to earth. It does not all go: the contact wire *induces* a current in the rails all the way to the substation, and in track B's too. The cross bonds on each side of the locomotive make steps, as one track hands current to the other.
#
# Frozen ballast keeps the current in the rails. Their *potential*, the voltage to distant earth, rises under the locomotive from 31 V to 115 V. It has a second peak at the substation, where current comes back out of the earth, and passes through zero between the two.
#
# Nothing is broken, yet track A has an asymmetry of about 5 %, above the 4 % that lesson 06 allowed. Most of it comes from the current in track B, which is nearer to one of A's rails than to the other (lesson 06). Track B feels A's rails and A's contact wire, whose currents are opposite and partly cancel. Its tall winter peak is a ratio to a small current, and does little harm.
#
# ### Moving it cheaply
#
# We want over a hundred positions at a dozen frequencies. Solving the whole line each time would be wasteful, because only one resistor and one source have moved.
#
# Leave the train's shunt out at first, and call the voltages $U_{t0}$ at the train and $U_{r0}$ at some receiver. Putting the shunt in draws a current $I_{sh}$ from one rail to the other. The line is linear, so every voltage changes in proportion to that current. Ohm's law for the shunt closes the circle.

# %%
U_t, U_r, I_sh, U_t0, U_r0, Z_t, Z_rt, R_sh = sp.symbols("U_t U_r I_sh U_t0 U_r0 Z_t Z_rt R_sh")
laws = [sp.Eq(U_t, U_t0 - Z_t * I_sh), sp.Eq(U_r, U_r0 - Z_rt * I_sh), sp.Eq(U_t, R_sh * I_sh)]
solved = sp.solve(laws, [U_t, U_r, I_sh])
equation("I_{sh}", solved[I_sh])

with_train = U_r0 - Z_rt * solved[I_sh]
assert sp.simplify(with_train - solved[U_r]) == 0
equation("U_r", with_train)

# %% [markdown]
# This is Thévenin's theorem, and all four quantities in it belong to the line *without* the shunt. Let us try it on the ninth harmonic at receiver B10, with the train on the other track at km 12. To measure $Z_t$ and $Z_{rt}$ we need 1 A between the rails. A source of 1 MV behind 1 MΩ will do.

# %%
unshunted = {"train": replace(locomotive(at=12), shunt=np.inf)}
one_ampere = {"test": network.FeedEnd(at=12, voltage={450: 1e6}, chain=circuit.series(1e6))}
before, test = (railway("winter", sound | extra).solve(450) for extra in (unshunted, one_ampere))
numbers = {
    U_t0: before.rail_potentials(12) @ [1, -1],
    U_r0: before.receivers["B10"],
    Z_t: test.rail_potentials(12) @ [1, -1],
    Z_rt: test.receivers["B10"],
    R_sh: equipment["train"]["shunt"],
}
moved = railway("winter", sound).run(locomotive(), positions=[12], frequency=450)
assert np.isclose(complex(with_train.subs(numbers)), moved.receivers["B10"][0], rtol=1e-5)

# %% [markdown]
# The package's `run` agrees. It works through the line once for each frequency, and is then left with this small formula at each position. (For a far bigger study it takes an `executor` and reports its `progress`; see `docs/network.md`.)
#
# Now drive a train along each track in each season, with nine stops in every circuit.

# %%
stops = np.linspace(0.001, length - 0.001, 9)
positions = (length * np.arange(count)[:, None] + stops).ravel()


def frequencies(mains=50):
    return np.concatenate([carriers, mains * orders])


def journeys(parts, mains=50):
    """A train's journey along each track in each season, under the keys (season, track)."""
    return {
        (season, track): railway(season, parts).run(
            locomotive(track, mains=mains), positions=positions, frequency=frequencies(mains)
        )
        for season in seasons
        for track in (0, 1)
    }


def harmonic_volts(journey):
    """The modulus of each harmonic at each receiver, (32, orders, positions)."""
    return abs(np.array(list(journey.receivers.values())))[:, len(carriers) :]


healthy = journeys(sound)


# %% [markdown]
# ## 4. Interference at every receiver
#
# ### Against position
#
# In this map each row is a receiver and each column a position of the train. Read along a row to follow one receiver as the train goes by.


# %%
def paint(ax, columns, values, low, high):
    """Colour one row for each receiver, on a logarithmic scale."""
    colours = LogNorm(low, high, clip=True)
    picture = ax.pcolormesh(columns, range(len(names)), values, norm=colours, shading="nearest")
    ax.axhline(count - 0.5, color="w", lw=2)
    ticks = [0, 4, 8, 12, 16, 20, 24, 28]
    ax.set_yticks(ticks, [names[k] for k in ticks])
    return picture


fig, panels = plt.subplots(1, 2, sharey=True, figsize=(7.5, 4))
ninth = {key: harmonic_volts(journey)[:, orders == 9][:, 0] for key, journey in healthy.items()}
for ax, season in zip(panels, seasons, strict=True):
    picture = paint(ax, positions, ninth[season, 0], 0.003, 10)
    ax.set(title=season.capitalize(), xlabel="Position of the train on track A, km")
panels[0].set(ylabel="Receiver")
fig.colorbar(picture, ax=panels, label="450 Hz at the receiver, V", extend="min")
show(
    fig,
    "10-against-position",
    caption="The ninth harmonic at all 32 receivers of the sound line, as a train runs along track A. The lower half of each map is the train's own track.",
    alt="Each half of each map has a bright diagonal where the train is passing, a lit triangle of receivers between train and substation, and darkness beyond the train.",
)
for season, volts in ("summer", "0.26"), ("winter", "0.75"):
    quoted(volts, ninth[season, 0][count:].max())

# %% [markdown]
# - **The diagonal** is the train passing each receiver.
# - **Below the diagonal** the receiver lies between train and substation, with the full current in the wire above it. It is disturbed however far away the train is.
# - **Above the diagonal** the receiver lies beyond the train, and is soon left in peace. In winter the current reaches further, above all to the next cross bond.
# - **The other track is not spared.** With no train of its own, track B gets up to 0.26 V in summer and 0.75 V in winter. This is the effect of lesson 04. Its receivers pick up at 0.35 V, so only their filters save them.
#
# ### Against harmonic
#
# Now take the worst position, on either track, for each harmonic. We show it before and after the receiver's weight.

# %%
worst = np.max([harmonic_volts(healthy["winter", track]) for track in (0, 1)], axis=(0, 3))
weighted = worst * [weight(name, 50.0 * orders) for name in names]

fig, (left, right) = plt.subplots(1, 2, sharey=True, figsize=(7.5, 4.2))
for ax, values, limits, label in (
    (left, worst, (0.03, 30), "At the receiver's terminals, V"),
    (right, weighted, (1e-5, 0.3), "Interference, pick-up = 1"),
):
    fig.colorbar(paint(ax, 50 * orders, values, *limits), label=label, location="top", extend="min")
    ax.set(xlabel="Frequency, Hz", xticks=50 * orders[::2])
left.set(ylabel="Receiver")
show(
    fig,
    "10-against-harmonic",
    caption="The worst that each harmonic does to each receiver in winter: the voltage (left), and its effect on the reading (right).",
    alt="The voltage is greatest at the low harmonics. After weighting, only 450 Hz at the odd tonal circuits and 550 Hz at the even ones stand out.",
)
quoted("17", [worst[:count].max(), worst[:count, orders == 3].max()])
quoted("0.01", weighted[:count].sum(axis=1).max())
quoted("0.12", weighted[count::2].max())
assert np.all(50 * orders[weighted[count:].argmax(axis=1)] == [450, 550] * 8)


# %% [markdown]
# The two maps hardly resemble each other. The relays of track A, whose block removes most of the 50 Hz, get up to 17 V at 150 Hz. That is more than their pick-up voltage, and it moves their reading by 0.01. A tonal receiver cares about one harmonic only, the one 30 Hz from its carrier. That is 450 Hz for the odd circuits, where it moves the reading by up to 0.12, and the weaker 550 Hz for the even ones.
#
# ### Summer, winter and a drifting mains
#
# To judge a circuit we need two numbers from each journey.
#
# - Its **lowest reading while it is empty**. This should stay above 1.
# - Its **highest reading while the train is in it**. This must stay below the release level: 0.42 for the relay, and 0.8 for the tonal receiver.


# %%
def extremes(trips, season, mains=50):
    """Each circuit's lowest reading while empty and its highest while occupied, (2, 32)."""
    lowest, highest = [], []
    for track in 0, 1:
        signal, interference = readings(trips[season, track].receivers, frequencies(mains))
        occupied = np.arange(len(names))[:, None] == count * track + positions // length
        lowest.append(np.where(occupied, np.inf, signal - interference))
        highest.append(np.where(occupied, signal + interference, -np.inf))
    return np.array([np.min(lowest, axis=(0, 2)), np.max(highest, axis=(0, 2))])


groups = {
    "25 Hz": slice(count),
    "480 Hz": slice(count, None, 2),
    "580 Hz": slice(count + 1, None, 2),
}
found = {}
for mains, trips in (50, healthy), (51, journeys(sound, mains=51)):
    for season in seasons:
        low, high = extremes(trips, season, mains)
        found[season, mains] = [(low[group].min(), high[group].max()) for group in groups.values()]
table(
    ["Season", "Mains, Hz", *(f"{group}: empty; occupied" for group in groups)],
    [[*key, *(f"{low:.2f}; {high:.2f}" for low, high in row)] for key, row in found.items()],
)
quoted("1.12", found["summer", 50][1][0])
quoted("0.97", found["summer", 51][1][0])
quoted("0.38", found["winter", 50][0][1])
assert all(low > 1 for season in seasons for low, _ in found[season, 50])

# %% [markdown]
# At 50 Hz the sound line works, and the table holds a surprise. Winter has the most interference, yet **summer comes closer to false occupancy**: 1.12 at 480 Hz. Frozen ballast strengthens the signal by more than it adds interference. That same strong signal makes **winter the season for false clearance**: the relays read 0.38 under a train, against their limit of 0.42.
#
# Let the mains drift to 51 Hz, and the ninth harmonic moves to 459 Hz, up the side of the filter. The 480 Hz circuits fall to 0.97, so one that has dropped may not pick up again.
#
# ## 5. Things break
#
# Here are four common faults. Each is one more entry in the parts list, or replaces one. The spark gap and the insulated joint have failed more badly than those of lesson 06.
#
# - A **spark gap** fails, and a mast earths the outer rail (lesson 06).
# - A **connector**, the short cable across a bolted joint, corrodes and adds resistance to one rail.
# - An **insulated joint** is bridged, by metal dust for example.
# - A **bond** gets a shorted turn, which acts like a low resistance across the rails.

# %%
origins("whole_line", "faults")


def fault(name, kind, ohms=None):
    """The change to the parts list that puts one kind of fault into a circuit."""
    ohms = given["faults"][kind] if ohms is None else ohms
    track, start = place(name)
    outer, inner = track, 1 - track
    middle = {"track": track, "at": start + length / 2}
    if kind == "spark gap":
        return {(name, kind): network.MastEarth(**middle, rail=outer, resistance=ohms, spark_gap=0)}
    if kind == "connector":
        return {(name, kind): network.PoorJoint(**middle, rail=inner, resistance=ohms)}
    if kind == "bond":  # a choke with no inductance is just a resistor across the rails
        across = network.Choke(track=track, at=start, side="right", inductance=0, resistance=ohms)
        return {(name, kind): across}
    if kind != "insulated joint":
        raise ValueError(f"kind must be one of {list(given['faults'])}, got {kind!r}")
    pair = (ohms, np.inf) if outer == 0 else (np.inf, ohms)
    return {(name, "joints"): replace(sound[name, "joints"], resistances=pair)}


faults = {"A4": "connector", "A10": "insulated joint", "B7": "bond", "B15": "spark gap"}
worn = sound.copy()
for name, kind in faults.items():
    worn |= fault(name, kind)
ailing = journeys(worn)


# %%
def label_receivers(ax):
    ax.set_xticks(range(len(names)), names, rotation=90, fontsize=8)
    ax.set(xlim=(-0.7, len(names) - 0.3))
    ax.grid(axis="x", visible=False)


def levels(ax):
    ax.axhline(1, color="k", lw=1, label="picks up")
    ax.stairs(release, np.arange(33) - 0.5, baseline=None, color="k", ls=":", label="releases")


def loudest(trips, season):
    """The greatest 50 Hz voltage at each receiver."""
    return np.max([harmonic_volts(trips[season, track])[:, 0] for track in (0, 1)], axis=(0, 2))


fig, (top, bottom) = plt.subplots(2, 1, sharex=True, figsize=(7.5, 5))
growth, lowest = {}, {}
for season, marker in zip(seasons, ["C2o", "C3s"], strict=True):
    growth[season] = dict(
        zip(names, loudest(ailing, season) / loudest(healthy, season), strict=True)
    )
    lowest[season] = dict(zip(names, extremes(ailing, season)[0], strict=True))
    top.plot(list(growth[season].values()), marker, ms=4.5, label=season)
    bottom.plot(list(lowest[season].values()), marker, ms=4.5)
for name, kind in faults.items():
    top.text(names.index(name), 1.03, kind, ha="center", transform=top.get_xaxis_transform())
    for ax in top, bottom:
        ax.axvspan(names.index(name) - 0.5, names.index(name) + 0.5, color="0.92", zorder=0)
        label_receivers(ax)
levels(bottom)
top.set(ylabel="Greatest 50 Hz voltage,\nover that of the sound line")
bottom.set(ylabel="Lowest reading while empty", xlabel="Receiver")
fig.legend(loc="outside lower center", ncols=4)
show(
    fig,
    "10-four-faults",
    caption="Four faults, far apart. Above: how each changes the traction voltage at the receivers. Below: what is left of the reading.",
    alt="The connector and the spark gap raise the 50 Hz voltage in their own circuits. The insulated joint and the bond lower the reading far below pick-up.",
)
quoted("1.10", lowest["summer"]["A4"])
quoted("0.46", lowest["summer"]["B7"])
quoted("0.85", lowest["summer"]["A9"])
assert lowest["summer"]["A10"] < 0.1 and lowest["winter"]["A10"] < 0.1
quoted("1.02", lowest["summer"]["B15"])
assert growth["winter"]["B15"] > growth["summer"]["B15"] > 1

# %% [markdown]
# Each fault stays almost entirely in its own circuit, because the centre taps pass on only the *sum* of the rail currents. And each has its own signature.
#
# - **The connector** makes the rails unequal, as in lesson 05, and multiplies the traction voltage. The relay ignores that, and still reads 1.10.
# - **The spark gap** leaks in proportion to the rail's potential, so it is loudest in winter. It leaks signal as well. B15 still works, but in summer it reads only 1.02.
# - **The bond** short-circuits signal and interference alike. B7 reads 0.46 in summer, and is *quieter* than a sound circuit.
# - **The insulated joint** is the one fault that touches two circuits. With one rail bridged and the centre taps joined, the two bonds act as a transformer. A9's source reaches A10's relay, in opposite phase, and presses it down. A9 loses signal too, and reads 0.85.
#
# That last failure is on the safe side by design: it is why neighbours are fed in opposite phase.
#
# ### A mistake that waits for a fault
#
# Suppose that A9 was once rewired, with the wires crossed at *both* its ends. The two crossings cancel, so the circuit passes every test. But its rails are now in phase with A10's.

# %%
rewired = {("A9", end): sound["A9", end] for end in ("feed", "relay")}
rewired = {key: replace(end, chain=crossed(end.chain)) for key, end in rewired.items()}

in_a10 = place("A10")[1] + np.linspace(0.001, length - 0.001, 50)
cases = {
    "sound": sound,
    "A9 rewired": sound | rewired,
    "insulated joint bridged": sound | fault("A10", "insulated joint"),
    "both": sound | rewired | fault("A10", "insulated joint"),
}
fig, ax = plt.subplots()
under_train = {}
for (label, parts), style in zip(cases.items(), ["C0-", "C5--", "C2-.", "C1-"], strict=True):
    journey = railway("winter", parts).run(locomotive(), positions=in_a10, frequency=25)
    under_train[label] = signal_of("A10", journey.receivers["A10"])
    ax.plot(in_a10, under_train[label], style, label=label)
ax.axhline(1, color="k", lw=1, label="picks up")
ax.axhline(dssh["return_factor"], color="k", lw=1, ls=":", label="releases")
ax.set(xlabel="Position of the train, km", ylabel="Signal at relay A10")
fig.legend(loc="outside right center")
show(
    fig,
    "10-false-clearance",
    caption="Relay A10 in winter, with a train inside its circuit. The relay is at the left end. Anything above the dotted line is dangerous.",
    alt="Three curves stay below the release level. With both the rewiring and the bridged joint, the signal climbs above pick-up as the train moves away from the relay.",
)
assert np.allclose(under_train["sound"], under_train["A9 rewired"], atol=1e-3)
assert under_train["both"].min() > dssh["return_factor"]
quoted("0.7", in_a10[np.argmax(under_train["both"] > 1)] - in_a10[0])

# %% [markdown]
# Either alone is safe. Together they let A9's source feed A10's relay *behind the train*. The signal never falls to the release level, so the relay may not drop at all. If it does, it picks up again once the train is 0.7 km past it. No calculation of one circuit alone could have found this.
#
# ### Under the cab coils
#
# A train on track A runs towards each feed end, so it can take its cab signal from there, as in lesson 03. We let the same 25 Hz source send the code. The coils cannot tell the code from the traction current's difference, except by frequency. We take each in its worse season: the code is weakest on wet ballast, and the interference strongest in frost.

# %%
fig, (top, bottom) = plt.subplots(2, 1, sharex=True, figsize=(7.5, 4.2))
code, hum = {}, {}
for label, trips, style in ("four faults", ailing, "C1"), ("sound", healthy, "C0--"):
    code[label] = abs(trips["summer", 0].cab_current[frequencies() == 25][0])
    hum[label] = abs(trips["winter", 0].cab_current[frequencies() == 50][0])
    top.plot(positions, code[label], style, lw=1.2, label=label)
    bottom.plot(positions, hum[label], style, lw=1.2)
least_code = equipment["least_code_current"]["ac_traction"]
top.axhline(least_code, color="k", lw=1, ls=":", label="least code current")
top.set(ylabel="Code at 25 Hz\nin summer, A", ylim=(0, None))
bottom.set(ylabel="50 Hz in winter, A", xlabel="Position of the train on track A, km")
fig.legend(loc="outside lower center", ncols=3)
show(
    fig,
    "10-cab-coils",
    caption="Half the difference of the rail currents just ahead of the train: the code above, the interference below.",
    alt="The code current is a saw-tooth that rises towards each feed end, and dips to its limit in circuit A9. The 50 Hz current is a few amperes, with a tall peak in circuit A4.",
)
quoted("1.4", least_code)
quoted("1.35", code["four faults"].min())
quoted("2.9", hum["sound"].max())
quoted("10", hum["four faults"].max())
assert code["sound"].min() > least_code
assert names[int(positions[code["four faults"].argmin()] // length)] == "A9"
assert names[int(positions[hum["four faults"].argmax()] // length)] == "A4"

# %% [markdown]
# The code current is a saw-tooth, and on the sound line it is always strong enough. But the bridged joint drains it: a train entering A9 gets 1.35 A, where it needs 1.4 A.
#
# The 50 Hz current is at most 2.9 A on the sound line, but reaches 10 A at the poor connector. Lesson 09's decoder stood 17 A at that frequency. So the fault that the relay ignored has used up over half of the cab signal's allowance.
#
# ## 6. Direct current
#
# A locomotive at the far end of track A closes its breaker, and for a moment draws direct current as well (lesson 08). Now the line is no longer linear, and we go in two steps.
#
# 1. Solve the line at 0 Hz to find each bond's bias. The equipment behind the bonds' second windings takes no direct current, so we leave it out.
# 2. Give each biased bond the $Z_0$ of lesson 07, and solve at 25 Hz. $Z_0$ depends on the bond's voltage, so repeat until the voltages settle.
#
# Lesson 08 found that the steel's law makes an *unbiased* bond far too good. So we never let it be better than nominal: each part of the admittance $1/Z_0$, the loss and the magnetising part, keeps its nominal size until the law gives more. We treat track A only. At a tonal carrier $Z_0$ is some twenty times higher, so it can fall a long way before it rivals the equipment beside it.

# %%
steel = Bond(core=Core(**bond_data["core"]), **bond_data["winding"])
bond_keys = [(name, end) for name in names[:count] for end in ("relay bond", "feed bond")]
far_end = 19.4


def biased_core(bias, volts):
    law = 1 / steel.magnetising_impedance(bias_current=bias, voltage=volts, frequency=25)
    least = 1 / nominal  # an inductive admittance has a negative imaginary part
    return 1 / (np.maximum(law.real, least.real) + 1j * np.minimum(law.imag, least.imag))


def biases(season, parts, direct):
    """The bias of each bond of track A, (32, currents), under each direct current."""
    ends = network.FeedEnd | network.RelayEnd
    passing = {key: part for key, part in parts.items() if not isinstance(part, ends)}
    passing["train"] = network.Locomotive(at=far_end, current={0: 1})
    per_ampere = railway(season, passing).solve(0)
    return np.outer([abs(per_ampere.bond_current(parts[key])) for key in bond_keys], direct)


# %%
def bond_volts(solution):
    """The voltage across each bond of track A, in the order of `bond_keys`."""
    starts = length * np.arange(count)[:, None]
    ends = solution.rail_potentials(starts), solution.rail_potentials(starts + length, side="left")
    return abs(np.stack(ends, axis=1) @ [1, -1]).reshape(len(bond_keys), -1)


def saturated(season, parts, direct):
    """The signal of each relay of track A, (16, currents), under each direct current."""
    bias, volts = biases(season, parts, direct), 0  # step 1, and a first guess for step 2
    parts = parts | {"train": locomotive(at=far_end)}
    for _ in range(30):
        for key, z0 in zip(bond_keys, biased_core(bias, volts), strict=True):
            parts[key] = replace(parts[key], magnetising_impedance=z0)
        solution = railway(season, parts).solve(25)
        volts, previous = bond_volts(solution), volts
        if np.allclose(volts, previous, rtol=1e-3):
            return np.array([signal_of(name, solution.receivers[name]) for name in names[:count]])
    raise ConvergenceError("the bonds' voltages did not settle")


# %%
offset = bond_data["disturbance"]["offset"]
direct = np.linspace(0, 400, 21)
a4, a3 = names.index("A4"), names.index("A3")

fig, (left, right) = plt.subplots(1, 2)
bias, signal = {}, {}
for season, marker, colour in zip(seasons, "os", ["C2", "C3"], strict=True):
    bias[season] = biases(season, worn, offset)[::2, 0]
    signal[season] = saturated(season, worn, direct)
    left.plot(bias[season], colour + marker, ms=4.5, label=season)
    right.plot(direct, signal[season][a4], colour, label=f"A4, {season}")
right.plot(direct, signal["winter"][a3], "C3--", label="A3, winter")
right.axhline(1, color="k", lw=1)
right.axhline(dssh["return_factor"], color="k", lw=1, ls=":")
left.set_xticks(range(count), names[:count], rotation=90, fontsize=8)
left.set(xlabel="Circuit", ylabel=f"Bias of its relay-end bond at {offset} A, A", ylim=(0, None))
right.set(xlabel="Direct current of the locomotive, A", ylabel="Signal", ylim=(0, None))
left.legend()
right.legend(loc=(0.52, 0.29))
show(
    fig,
    "10-direct-current",
    caption="A locomotive at km 19.4 draws direct current through the line with four faults. Relays pick up at the solid line and release at the dotted one.",
    alt="The bias is small everywhere except in circuit A4 in winter. That circuit's signal falls below release as the direct current rises.",
)
quoted("11", bias["winter"][a4])
quoted("2.3", bias["summer"][a4])
quoted("8", bias["winter"][a4] * 140 / offset)
quoted("140", direct[np.argmax(signal["winter"][a4] < dssh["return_factor"])])

# %% [markdown]
# Direct current induces nothing, so in summer it leaves the rails and travels through the earth. Little reaches A4, and 200 A at the locomotive gives its bonds only 2.3 A of bias. In winter it stays in the rails, and the poor connector turns it into 11 A of bias. By 140 A the relay has dropped, 15 km from the train that caused it. The bias is then 8 A, in the range that dropped lesson 08's relay.
#
# It took three things together: a connector, a frost and a breaker. As a check, we give A4's bias to the single circuit of lesson 08, with the connector spread along its rails. The two should be close but not equal, since our bonds keep their nominal loss.

# %%
single = alone("A4", seasons["winter"], with_cores=False)
single = replace(
    single, rail_impedance=single.rail_impedance + given["faults"]["connector"] / length
)
relay_bias, feed_bias = biases("winter", worn, offset)[2 * a4 : 2 * a4 + 2, 0]
point = operating_point(
    single,
    bond=steel,
    frequency=25,
    source_voltage=sources[25],
    feed_bias=feed_bias,
    relay_bias=relay_bias,
)
by_lesson_08 = signal_of("A4", point.receiver_current * coil(25))
in_the_line = signal["winter"][a4, direct == offset].item()
print(f"Signal of A4: {in_the_line:.2f} in the whole line, {by_lesson_08:.2f} alone.")
assert abs(in_the_line - by_lesson_08) < 0.05


# %% [markdown]
# ## 7. The verdict
#
# Now everything at once: the four faults and the rewired A9, both seasons, a train on either track at every position, and 200 A of direct current from the far end. Between its two levels a receiver stays as it was, so each question has three answers.
#
# | | no | possible | yes |
# |---|---|---|---|
# | **False occupancy**: lowest reading while empty | above 1 | between: it may stay down after a train | below release |
# | **False clearance**: highest reading while occupied | below release | between: it may stay up as a train enters | above 1 |


# %%
def judge(parts):
    """Each circuit's lowest reading while empty and highest while occupied, in any of our cases."""
    trips = journeys(parts)
    low, high = np.swapaxes([extremes(trips, season) for season in seasons], 0, 1)
    for row, season in zip(low, seasons, strict=True):
        beside_train = saturated(season, parts, offset)[:-1, 0]  # A16 holds the train
        row[: count - 1] = np.minimum(row[: count - 1], beside_train)
    return low.min(axis=0), high.max(axis=0)


low, high = judge(worn | rewired)
occupancy = np.select([low >= 1, low > release], ["no", "possible"], "yes")
clearance = np.select([high <= release, high < 1], ["no", "possible"], "YES")

fig, ax = plt.subplots(figsize=(7.5, 3.6))
ax.plot(low, "C0o", ms=5, label="lowest while empty")
ax.plot(high, "C1v", ms=5, label="highest while occupied")
failing = (occupancy != "no") | (clearance != "no")
for k in np.flatnonzero(failing):
    ax.axvspan(k - 0.5, k + 0.5, color="0.9", zorder=0)
levels(ax)
label_receivers(ax)
ax.set(xlabel="Receiver", ylabel="Reading", ylim=(0, None))
fig.legend(loc="outside lower center", ncols=4)
show(
    fig,
    "10-verdict",
    caption="A circuit works if its dot is above the solid line and its triangle is below the dotted one. Those that do not are shaded.",
    alt="Most circuits pass. A4 and B7 read too low while empty, and A10 reads above pick-up while occupied.",
)

notes = faults | {"A9": "rewired"}
table(
    ["Circuit", "Empty", "False occupancy", "Occupied", "False clearance", "What is wrong"],
    [
        [name, f"{low[k]:.2f}", occupancy[k], f"{high[k]:.2f}", clearance[k], notes.get(name, "")]
        for k, name in enumerate(names)
    ],
)
assert [names[k] for k in np.flatnonzero(failing)] == ["A4", "A9", "A10", "B7"]
assert [names[k] for k in np.flatnonzero(clearance != "no")] == ["A10"]
assert occupancy[names.index("A10")] == "no"

# %% [markdown]
# One entry is too kind. The poorest shunt is the worst case for *missing* a train. But a train in A9 also loads A10 through the bridged joint, and for that the worst case is a heavy train with a very good shunt.

# %%
heavy = network.Locomotive(shunt=0.001)
next_door = railway("summer", worn | rewired).run(heavy, positions=in_a10 - length, frequency=25)
dip = signal_of("A10", next_door.receivers["A10"]).min()
quoted("0.81", dip)
assert dip > dssh["return_factor"]


# %% [markdown]
# A10 then dips to 0.81 as the train approaches. That is below pick-up, but still far from release.
#
# Twenty-eight circuits work. In which order would you visit the other four?
#
# 1. **A10 can miss a train.** It is hardly likely to drop for nothing, so nobody has complained of it. The only symptom is next door: **A9** may fail to pick up in wet weather. Close the track until both the joint and A9's wiring are put right.
# 2. **B7** reads occupied whenever the ballast is wet. That is safe, costly, and easy to find.
# 3. **A4** drops for a moment when a distant breaker closes in frost, and works again afterwards. Measuring the asymmetry would show its connector on any day.
#
# B15 passes, but its spark gap has left it nothing to spare for a drifting mains.
#
# ## Try it
#
# Stand a train anywhere, add one fault, and see all 32 readings. Each bar reaches from signal − interference to signal + interference.


# %%
def snapshot(season, track, position, mains, kind, number, ohms):
    parts = sound | {"train": locomotive("AB".index(track), position, mains)}
    if kind != "none":
        parts |= fault(f"{track}{number}", kind, ohms)
    f = frequencies(mains)
    occupied = f"{track}{np.ceil(round(position, 6) / length):.0f}"
    return occupied, *readings(railway(season, parts).solve(f).receivers, f)


def draw_snapshot(result):
    occupied, signal, interference = result
    has_train = np.array(names) == occupied
    right = np.where(has_train, signal + interference <= release, signal - interference >= 1)
    fig, ax = plt.subplots(figsize=(7.5, 3.4))
    ax.axvspan(names.index(occupied) - 0.5, names.index(occupied) + 0.5, color="0.9", label="train")
    for chosen, style, label in (right, "C0o", "sure to be right"), (~right, "C1X", "not sure"):
        where = np.flatnonzero(chosen)
        ax.errorbar(where, signal[where], interference[where], fmt=style, ms=4.5, label=label)
    levels(ax)
    label_receivers(ax)
    ax.set(xlabel="Receiver", ylabel="Reading")
    fig.legend(loc="outside lower center", ncols=5)
    return fig


show(
    draw_snapshot(snapshot("summer", "B", 19.4, mains=51, kind="spark gap", number=15, ohms=2)),
    "10-snapshot",
    caption="Summer, the mains at 51 Hz, a failed spark gap in B15 and a train in B16.",
    alt="Thirty-two readings near 1.2, with bars on the 480 Hz receivers. The occupied circuit reads near zero.",
)

# %% [markdown]
# **Predict, then try.** Will the bars grow or shrink at 49 Hz, and on which circuits? Choose winter, and then move the spark gap to circuit 9: why does it become quiet? Can a poor connector ever *lower* the interference? Does a bridged insulated joint harm track B as it did track A?

# %%
explore(
    snapshot,
    draw_snapshot,
    alt="The signal and interference of all 32 receivers, for the chosen train and fault.",
    season=Choice("Season", list(seasons)),
    track=Choice("Track of the train and the fault", ["B", "A"]),
    position=Slider("Position of the train, km", 0.1, 19.9, 19.4, step=0.1),
    mains=Slider("Mains frequency, Hz", 49, 51, 51, step=0.1),
    kind=Choice("Fault", [*given["faults"], "none"]),
    number=Slider("In circuit number", 2, 16, 15, step=1),
    ohms=Slider("Its resistance, Ω", 0.01, 100, 2, log=True),
)


# %% [markdown]
# The maps of section 4 can be redrawn too. **Predict, then try.** Which rows light up on the line with four faults? Do the same ones stand out at 50 Hz and at 950 Hz?


# %%
def one_map(line, season, track, order):
    journey = (healthy if line == "sound" else ailing)[season, "AB".index(track)]
    return harmonic_volts(journey)[:, order // 2]


def draw_map(volts):
    fig, ax = plt.subplots(figsize=(6.5, 3.8))
    picture = paint(ax, positions, volts, volts.max() / 1000, volts.max())
    fig.colorbar(picture, label="At the receiver, V", extend="min")
    ax.set(xlabel="Position of the train, km", ylabel="Receiver")
    return fig


explore(
    one_map,
    draw_map,
    alt="Map of one harmonic at every receiver against the position of the train.",
    line=Choice("The line", ["four faults", "sound"]),
    season=Choice("Season", ["winter", "summer"]),
    track=Choice("Track of the train", ["A", "B"]),
    order=Slider("Order of the harmonic", 1, 19, 1, step=2),
)

# %% [markdown]
# ## Where the model stops
#
# - **The verdict covers only the cases that we tried.** It has one train, a steady supply at 50 Hz and a shunt of 0.06 Ω. The direct current comes from one place, and is tried only on empty circuits. It leaves out the broken rail (exercise 10.5). It is no safety case.
# - **A train is a point.** A real one has hundreds of axles, which shunt better and even out the rails beneath it. A lone locomotive is the harder case to detect.
# - **The receivers are two numbers.** Lesson 09 found that no single steady tone lifts a tonal receiver, so adding the interference is cautious. But two tones 8 Hz apart can lift it, and a tone *inside* the band drops it sooner than our rule says. The linear relay is too good as well, though even the saturating one of exercise 09.6 stood hundreds of volts.
# - **Only direct current saturates a bond here**, and it is steady. A few volts at 50 Hz swing the core too, and a real offset dies away within a second.
# - **The locomotive is a current source**, and the substation an impedance (the package's assumed 1 Ω and 20 mH, earthed through 0.5 Ω). Harmonics above ours would meet a resonance between that inductance and the contact wire's capacitance, and would need better data for both.
# - **The line ends at km 0 and km 20**, and its ballast and earth are the same everywhere. `network.Stretch` can vary the ballast.
#
# ## Exercises
#
# ### Exercise 10.1
#
# Rust has made the trains' shunt poorer. In which season will a circuit first miss a train, `"summer"` or `"winter"`?

# %%
answer = None
check("10.1", answer)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# The source is set for wet ballast. In frost none of that surplus leaks away, so more is left
# under the train.
check("10.1", "winter")

# %% [markdown]
# ### Exercise 10.2
#
# At some point of an empty circuit there is 0.9 V between the rails, and $Z_t$ = 0.4∠50° Ω. A train with a shunt of 0.06 Ω arrives there. What voltage is left between the rails, in volts?

# %%
answer = None
check("10.2", answer)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# The shunt's current is U_t0 / (R_sh + Z_t), and the voltage is R_sh times that.
check("10.2", abs(0.06 * 0.9 / (0.06 + 0.4 * np.exp(1j * np.radians(50)))))

# %% [markdown]
# ### Exercise 10.3
#
# The mains is at 51 Hz, and receiver B1 has a signal of 1.2. By this lesson's rule, how many volts of the ninth harmonic at its terminals bring its reading down to the release level?

# %%
answer = None
check("10.3", answer)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# The reading may fall from 1.2 to 0.8, and the ninth harmonic is at 459 Hz.
check("10.3", (1.2 - 0.8) / weight("B1", 9 * 51))

# %% [markdown]
# ### Exercise 10.4
#
# Exercise 02.4 took a circuit alone; now take one inside the line. What is the poorest shunt that the sound circuit A8 is sure to detect anywhere along its length in winter? Answer in ohms, to 3 %, and neglect interference. A `network.Locomotive` takes a `shunt`, which may be an array.

# %%
answer = None
check("10.4", answer)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# One run does all the shunts and positions. The highest signal rises with the shunt, so we can
# interpolate to the release level. There is little to spare over the standard 0.06 Ω.
shunts = np.linspace(0.05, 0.12, 8)
rusty = railway("winter", sound).run(
    network.Locomotive(shunt=shunts), positions=place("A8")[1] + stops, frequency=25
)
left_over = signal_of("A8", rusty.receivers["A8"]).max(axis=1)
check("10.4", np.interp(dssh["return_factor"], left_over, shunts))

# %% [markdown]
# ### Exercise 10.5
#
# *Open-ended.* A track circuit should also drop when a rail breaks. Put a `network.BrokenRail` in the middle of A6 and find its signal in winter. Then add cross bonds at every pair of insulated joints, which would share the traction current better. Why do railways limit the number of cross bonds?

# %%
# Your work here.

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# The signal can go round a break: out through one bond's centre tap, along the neighbouring
# circuits and the other track, and back through the other bond's tap. Cross bonds close together
# make that way so short that the relay is no longer sure to drop.
broken = sound | {"break": network.BrokenRail(at=place("A6")[1] + length / 2)}
many = {("cross bond", at): network.CrossBond(at=at) for at in length * np.arange(1, count + 1)}
few_bonds, many_bonds = (
    signal_of("A6", railway("winter", parts).solve(25).receivers["A6"])
    for parts in (broken, broken | many)
)
assert few_bonds < dssh["return_factor"] < many_bonds


# %% [markdown]
# ### Exercise 10.6
#
# **Find the fault.** The line has been repaired, and since then one new fault has appeared. It is one of the four kinds of section 5, as `fault` makes them, but its resistance may be different.
#
# On a winter night our locomotive stood on track A at km 19.4, and a technician read three voltages at every receiver: at its own carrier, at 50 Hz and at 450 Hz. The readings below are simulated, with a random error of 2 %. `survey(parts)` gives what the technician would read, without error, on any line that you describe.
#
# Name the circuit and the kind of fault, like `"B2 bond"`. Do not judge by the size of a reading, since a sound line is not even either. Start from `measured / survey(sound)`, and then test your suspects with `survey(sound | fault(name, kind, ohms))`.


# %%
def survey(parts):
    """Volts at each receiver at its own carrier, at 50 Hz and at 450 Hz, (32, ..., 3)."""
    f = [*carriers, 50, 450]
    receivers = railway("winter", parts | {"train": locomotive(at=far_end)}).solve(f).receivers
    return abs(np.array([receivers[name][..., [f.index(plan[name][0]), 3, 4]] for name in names]))


measured = np.transpose(list(given["survey"].values()))
table(["Receiver", "Own carrier, V", "50 Hz, V", "450 Hz, V"], zip(names, *measured.T, strict=True))

# %%
answer = None
check("10.6", answer)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# First where: the receiver that differs most from the sound line. Logarithms make a reading that
# has doubled count the same as one that has halved.
change = measured / survey(sound)
suspect = names[abs(np.log(change)).max(axis=1).argmax()]
carrier, fundamental, harmonic = change[names.index(suspect)]
assert abs(carrier - 1) < 0.04 and min(fundamental, harmonic) > 1.1

# Then what. Its carrier is normal, and both traction voltages are up by over 10 %. A bad bond or
# insulated joint would have taken the carrier down. A connector mild enough to spare the carrier
# shows at 50 Hz but not at 450 Hz, where the rails' own impedance swamps it. That leaves one kind.
# To be sure, try each over a range of resistances, and add up the squared errors in units of 2 %.
ohms = np.geomspace(0.01, 100, 25)[:, None]
misfit = {}
for kind in given["faults"]:
    errors = np.log(survey(sound | fault(suspect, kind, ohms)) / measured[:, None]) / 0.02
    misfit[kind] = (errors**2).sum(axis=(0, 2)).min()

# With the right kind, each of the 96 readings adds about 1 to the misfit. The others fit far worse.
best, second = sorted(misfit, key=misfit.get)[:2]
assert misfit[best] < 130 and misfit[second] > misfit[best] + 100
check("10.6", f"{suspect} {best}")

# %% [markdown]
# ## What to keep
#
# - A whole railway is one linear network at each frequency. Exact pieces solve it, and Thévenin's theorem moves a train through it.
# - A train disturbs every receiver between itself and the substation, on both tracks. What counts is the harmonic nearest the carrier, not the largest.
# - Wet ballast brings false occupancy closer, and frost brings false clearance closer. Frost also keeps direct current in the rails.
# - The worst failures need two or three causes together, each harmless alone. The dangerous one may be the one that nobody complains of.
#
# Next: [11 · Your own circuit](11-your-own-circuit.ipynb) leaves our examples behind, and judges a circuit that you describe.
