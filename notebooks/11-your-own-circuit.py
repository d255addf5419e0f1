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
# # 11 · Your own circuit
#
# A new section of track needs a track circuit, and the design has come to you. Will it see every train, in every weather? How should its source be set? If it fails, which part should you change?
#
# This lesson gives you a workbench for those questions. You describe a circuit in a short text file or in a form. You get back its schematic, a verdict for each mode, the plots, and a table for the maintainer. We first take one design from a failing draft to a working circuit. If you already have a circuit to try, run all cells and go to [the form](#The-workbench).
#
# **You will be able to**
#
# - write a track circuit down as a file, and understand what is wrong when it is refused;
# - check a computed verdict by hand;
# - read the margins and the plots, and mend a circuit that fails;
# - produce a regulation table, and save your work.
#
# **You need** the two-ports of [lesson 01](01-the-rail-line.ipynb) and the five modes of [lesson 02](02-five-modes.ipynb). Allow 90 minutes.
#
# > The workbench is for learning and research. It is no tool for designing or certifying real signalling.

# %%
import csv
import tempfile
from dataclasses import replace
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import sympy as sp
from scipy.optimize import brentq

from railemc import circuit_file
from railemc.circuit import assess, series
from railemc.course import Slider, check, equation, explore, quoted, show, table, use_style
from railemc.course.workbench import Form, Report, example

use_style()

# %% [markdown]
# ## The set-up
#
# Our section is 1.2 km long, between insulated joints. The line has no electric traction, so there are no impedance bonds and we may use 50 Hz. In the first draft the source is wired straight to the rails. At the other end a transformer steps the voltage up for the receiver.
#
# | Symbol | Meaning | Value | Origin |
# |---|---|---|---|
# | $\ell$ | length | 1.2 km | assumed |
# | $z$ | rail impedance at 50 Hz | 0.8∠65° Ω/km | published [zhuravlev] |
# | $r_b$ | ballast resistance, wettest to driest | 1 Ω·km to ∞ | published [max-length]; ∞ assumed |
# | $R_{sh}$ | the poorest train shunt | 0.06 Ω | published [max-length] |
# | $U_s$ | the source's setting; it is rated for 65 VA | up to 17 V | assumed |
# | $k_s$ | supply factor: the mains may lift the source this far above its setting | 1.1 | assumed |
# | $R_s$ | resistance between source and rails | 0.05 Ω | assumed |
# | $N$ | the transformer's ratio of turns ($n$ in lesson 02) | 15 | assumed |
# | $Z_r$ | the receiver's impedance | 200∠40° Ω | assumed |
# | $U_w$ | working voltage: the receiver is sure to pick up | 8 V | assumed |
# | $k_r$ | return factor: it is sure to drop at $k_r U_w$ | 0.6 | assumed |
#
# ## 1. Writing the circuit down
#
# A circuit file is plain text in a format called TOML. Three rules are enough to read it.
#
# - A line `key = value` gives one value. The unit is part of the key. Anything but a plain number, `true` or `false` goes in quotes.
# - A heading such as `[line]` starts a *table*, a group of keys.
# - A heading in double brackets may be repeated. Each `[[feed]]` or `[[relay]]` adds one *element* to that end, in the order in which the signal meets them.

# %%
text = """
format = 1                      # the version of the file format
name = "A 50 Hz section"

[source]                        # no voltage_v: the workbench finds the setting
frequency_hz = 50
highest_voltage_v = 17
supply_factor = 1.1
rated_power_va = 65

[[feed]]
type = "resistor"
name = "Leads"
resistance_ohm = 0.05

[line]
length_km = 1.2
rail_impedance_ohm_per_km = "0.8∠65"
lowest_ballast_ohm_km = 1       # the wettest; the driest is infinite unless given
shunt_ohm = 0.06
joints = "both"                 # insulated joints at both ends
bonds = false                   # no impedance bonds lead round them

[[relay]]
type = "transformer"
ratio = 15                      # turns away from the rails over turns at the rails

[receiver]
impedance_ohm = "200@40"        # @ is easier to type than ∠
working_voltage_v = 8
return_factor = 0.6
"""
draft = circuit_file.parse(text, filename="section.toml")
show(
    Report(draft).schematic(),
    "11-schematic",
    caption="The first draft, drawn from its file. The feed end joins the rails at the left pair of dots, and the relay end at the right pair.",
    alt="A source and a resistor, then 1.2 km of track between insulated joints, then a transformer and the receiver.",
)

# %% [markdown]
# Always look at the schematic first: it shows what you wrote, which may not be what you meant. The elements are numbered from 1, as `feed.1` and `relay.1`. There are eight types.
#
# | `type` | What it is |
# |---|---|
# | `resistor`, `capacitor`, `inductor`, `impedance` | One part in series, or from wire to wire with `across = true` |
# | `cable` | A pair of wires, with resistance and capacitance per kilometre |
# | `transformer` | An ideal transformer. A negative ratio crosses the leads over |
# | `bond` | An impedance bond: a transformer whose core and winding take their share |
# | `matrix` | Any two-port, by its $A$, $B$, $C$ and $D$ from a handbook or a measurement |
#
# The form below shows every key, and so does the page `docs/circuit-file.md` of the project.
#
# Type a complex number as you would on paper, with angles in degrees. A decimal comma is fine inside quotes. To try this we use `changed`, which returns a copy of a circuit with some keys altered. It names a key by its table and a dot.

# %%
rows = []
for typed in "0.8∠65", "0.8@65", "0,8 < 65°", "0.338+0.725j", "0,338 + j0,725":
    altered = draft.changed({"line.rail_impedance_ohm_per_km": typed})
    rows.append([typed, altered.design.circuit.rail_impedance])
table(["Typed", "Read as, Ω/km"], rows)

# %% [markdown]
# A file with a fault is refused, and the message names the file, the key and the likely fix. Here are a misspelt key, a length in metres and a percentage where a fraction belongs.

# %%
for right, wrong in ("length_km", "lenght_km"), ("= 1.2", "= 1200"), ("= 0.6", "= 60"):
    try:
        circuit_file.parse(text.replace(right, wrong), filename="section.toml")
    except circuit_file.CircuitFileError as error:
        print(error)

# %% [markdown]
# ## 2. The verdict
#
# A *mode* is one thing that the circuit must do. Each mode puts a limit on the source's setting.
#
# | Mode | What must happen | So the setting must be |
# |---|---|---|
# | normal | The receiver picks up on a clear track | high enough |
# | shunt | It drops under a train | low enough |
# | broken-rail | It drops when a rail breaks | low enough |
# | short-circuit | The source stays within its rated power, even under a perfect shunt | low enough |
# | cab-signal | Enough code current reaches a train; our circuit sends none | high enough |
#
# The workbench searches every ballast resistance, and every place for the train or the break, for the worst case of each mode. The *margin* compares the limit there with the setting: setting over limit where the setting must be high enough, limit over setting where it must be low enough. **A margin of 1 or more passes.**
#
# Our file gives no voltage. The source is then *regulated*: set to the least voltage that is high enough. The normal mode's margin is therefore exactly 1, unless the source cannot go that high. To keep something in hand, give a higher `voltage_v`: every other margin here then falls in proportion.

# %%
first = Report(draft)
first.show_verdict()
modes = first.assessment.modes
quoted("0.78", modes["shunt"].margin)

# %% [markdown]
# The draft fails, and in the dangerous way. The shunt mode's margin is only 0.78: on a dry day, a train at the feed end may leave the receiver up. The column *Source* holds the limits, and *Power* is what the source gives in each worst case. Places are measured from the feed end. Limits and margins are rounded to their safe side.
#
# ## 3. Checking it by hand
#
# Do not trust a program that you have not checked once. Our circuit is simple enough to redo.
#
# Seen from the rails, the transformer and the receiver are one load, $Z_L = Z_r/N^2$. Let 1 A flow in it. The voltage there is $Z_L$, and the receiver gets $N Z_L$. Now work back to the source, multiplying by each two-port in turn. On a clear track these are the line, with its $A$, $B$, $C$ and $D$, and then $R_s$. The receiver's voltage over the source's is the *gain* $G$; with lesson 02's transfer impedance, $G = Z_r/T$.

# %%
A, B, C, D, Z_L, N, R_s, R_sh, z, ell = sp.symbols("A B C D Z_L N R_s R_sh z ell")
at_the_relay_end = sp.Matrix([Z_L, 1])  # voltage and current
resistor, track = sp.Matrix([[1, R_s], [0, 1]]), sp.Matrix([[A, B], [C, D]])

clear_gain = N * Z_L / (resistor * (track * at_the_relay_end))[0]
equation(r"G_\text{clear}", clear_gain)

# %% [markdown]
# The verdict says that the worst train stands at the feed end, on perfectly dry ballast. With no leakage the line is only a series impedance $z\ell$. The train is a two-port that takes the current $U/R_{sh}$, and it comes between $R_s$ and the line.

# %%
dry_track, train = sp.Matrix([[1, z * ell], [0, 1]]), sp.Matrix([[1, 0], [1 / R_sh, 1]])

shunted_gain = N * Z_L / ((resistor * train) * (dry_track * at_the_relay_end))[0]
equation(r"G_\text{shunted}", shunted_gain)

# %% [markdown]
# The receiver must reach $U_w$ at the lowest supply. It must fall to $k_r U_w$ at the highest, which is $k_s$ times more. So
#
# $$\frac{U_w}{|G_\text{clear}|} \le U_s \le \frac{k_r U_w}{k_s\,|G_\text{shunted}|}.$$
#
# Put in the numbers, with the line's coefficients from lesson 01 for the wettest ballast.

# %%
rail = 0.8 * np.exp(1j * np.radians(65))
gamma, wave = np.sqrt(rail / 1), np.sqrt(rail * 1)  # γ = √(z / r_b) and Z_w = √(z r_b), at 1 Ω·km
cosh, sinh = np.cosh(gamma * 1.2), np.sinh(gamma * 1.2)
numbers = {A: cosh, B: wave * sinh, C: sinh / wave, D: cosh, z: rail, ell: 1.2}
numbers |= {Z_L: 200 * np.exp(1j * np.radians(40)) / 15**2, N: 15, R_s: 0.05, R_sh: 0.06}

needed = 8 / abs(complex(clear_gain.subs(numbers)))
permitted = 0.6 * 8 / (1.1 * abs(complex(shunted_gain.subs(numbers))))
print(f"The source needs at least {needed:.3f} V, and may have at most {permitted:.3f} V.")
assert np.allclose([needed, permitted], [modes["normal"].voltage, modes["shunt"].voltage])

# %% [markdown]
# These are the workbench's two limits, and no setting meets both. Turning the source up or down cannot help.
#
# ## 4. Mending it
#
# The formula also shows the cure. A train changes the gain through the factor $1 + R_s/R_{sh}$. With $R_s$ as small as the shunt itself, that factor is small: the source simply holds the rails' voltage up under the train. It needs a *limiting resistor*, across which to lose its voltage.
#
# How large? Every number in a design may be an array, so we can judge many resistors in one call. `draft.design` is a `Design` like those of lesson 02, and `replace` copies it with another feed end: `series(resistances)`, one two-port for each resistor.

# %%
resistances = np.geomspace(0.03, 30, 19)


def margins_against_resistor(length, ballast, return_factor):
    changes = {
        "line.length_km": length,
        "line.lowest_ballast_ohm_km": ballast,
        "receiver.return_factor": return_factor,
    }
    design = draft.changed(changes).design
    design = replace(design, circuit=replace(design.circuit, feed=series(resistances)))
    return {name: mode.margin for name, mode in assess(design).modes.items()}


def draw_margins(margins):
    fig, ax = plt.subplots()
    for (name, margin), style in zip(margins.items(), ["-", "--", "-.", ":"], strict=True):
        ax.loglog(resistances, margin, style, label=name)
    ax.axhspan(0.2, 1, color="0.9", label="fails")
    ax.set(xlabel="Resistance $R_s$ at the feed end, Ω", ylabel="Margin", ylim=(0.2, 10))
    ax.set_yticks([0.2, 0.5, 1, 2, 5, 10], ["0.2", "0.5", "1", "2", "5", "10"])
    fig.legend(loc="outside right upper")
    return fig


show(
    draw_margins(margins_against_resistor(length=1.2, ballast=1, return_factor=0.6)),
    "11-limiting-resistor",
    caption="The margins against the feed end's resistance, with the source regulated for each. The circuit works where no curve is below 1; the normal mode's runs along that edge.",
    alt="The shunt margin rises through 1 near 0.08 ohm. The broken-rail margin falls to 1 near 11 ohm, where the normal margin also starts to fall.",
)


def margin_with(ohms, mode):
    return assess(draft.changed({"feed.1.resistance_ohm": ohms}).design).modes[mode].margin


assert margin_with(0.08, "shunt") < 1 < margin_with(0.09, "shunt")
assert assess(draft.changed({"feed.1.resistance_ohm": 1}).design).modes["shunt"].position == 1.2
assert margin_with(10, "broken-rail") > 1 and margin_with(11, "normal") < 1

# %% [markdown]
# The shunt mode passes from about 0.09 Ω. Its margin then levels off, because the worst place for the train moves to the relay end. And more is not always better. A large resistor makes the source act as a source of current, which pushes on through the earth round a broken rail, so that margin falls. Above 10 Ω or so the source is stuck at its highest 17 V, and the normal mode fails. The other margins rise there only because the signal is too weak.
#
# We add 0.5 Ω, well inside the range. To insert an element, give its keys to the number that it is to have.

# %%
limiter = {"type": "resistor", "name": "Limiting resistor", "resistance_ohm": 0.5}
mended = draft.changed({"feed.1": limiter})
report = Report(mended)
report.show_verdict()
assert report.assessment.works and report.assessment.weakest == "normal"

# %% [markdown]
# Now every mode passes. The plots show the same verdict in the volts and volt-amperes that you would measure. Each panel is at the end of the supply's range that is worse for its mode.

# %%
show(
    report.mode_plots(),
    "11-modes",
    caption="The mended circuit in each mode. The three panels against position move the train, the break or the short circuit along the track.",
    alt="The receiver's voltage rises with ballast resistance and meets its limit at 1 ohm kilometre. With a train or a break it stays well under its limit everywhere, and so does the source's power.",
)
broken = report.assessment.modes["broken-rail"]
assert 0.3 < broken.position < 0.9 and 1 < broken.ballast < 1.1
assert report.assessment.modes["shunt"].position == 0

# %% [markdown]
# A train is hardest to see at an end of the section, on dry ballast. A break is hardest to see near the middle, on wet ballast: current can get round it only by leaking to the earth on one side and back on the other. On perfectly dry ballast none does. The worst ballast for a break can lie between the extremes; here it is almost the wettest, so those two curves overlap.
#
# ## 5. The regulation table
#
# One design serves many sections of different lengths. The *regulation table* tells the maintainer how to set the source for each, and what the meters should then read.

# %%
show(
    report.length_plots(),
    "11-lengths",
    caption="The regulation table as a picture: the source's setting, and the margins that are left at that setting.",
    alt="The setting rises with length. The margins fall, and the broken-rail margin is the first to reach 1.",
)
quoted("2.3", report.longest.length)
assert report.longest.mode == "broken-rail"

# %% [markdown]
# This design works up to about 2.3 km. Beyond that, a broken rail could go unseen.
#
# Here are some columns of the table for lengths of our choice. "Wet" means the wettest ballast and the lowest supply; "dry" means the driest and the highest. A healthy receiver reads between the two.

# %%
short_table = Report(mended, lengths=[0.4, 0.8, 1.2, 1.6, 2.0, 2.4])
names = ["length_km", "source_v", "receiver_wet_v", "receiver_dry_v", "broken_rail_margin", "works"]
rows = csv.DictReader(short_table.csv().splitlines())
table(names, [[row[name] for name in names] for row in rows])

# %% [markdown]
# ## 6. Saving your work
#
# `save` writes the circuit, with your comments, and `save_csv` writes the whole table for a spreadsheet. Neither replaces a file unless you add `overwrite=True`. Even then, a save that fails half way leaves the earlier file as it was. We work in a temporary folder here, so that the lesson leaves nothing behind.

# %%
with tempfile.TemporaryDirectory() as name:
    folder = Path(name)
    mended.save(folder / "section.toml")
    short_table.save_csv(folder / "section.csv")
    try:
        draft.save(folder / "section.toml")
    except FileExistsError:
        print("The draft was not saved over the mended circuit.")
    assert circuit_file.read(folder / "section.toml").text == mended.text
    header, *lines = (folder / "section.csv").read_text().splitlines()
print(f"The CSV file has {len(lines)} rows, with these columns:")
print(*header.split(","), sep=", ")

# %% [markdown]
# ## 7. Four circuits to start from
#
# It is easier to change a circuit than to start from nothing. Four come with the course. In their files each value is marked as published, fitted or assumed.
#
# | Example | What it is |
# |---|---|
# | `code-25hz` | One 25 Hz source works the relay and sends the cab signal. Each end is one published matrix |
# | `phase-sensitive-25hz` | Its relay responds only to the part of the current that has the right phase |
# | `trc3-580hz` | A tonal circuit with long cables, no insulated joints and a separate cab-signal transmitter. Mostly assumed |
# | `dc` | A battery, a resistor and a relay. Mostly assumed |

# %%
all_modes = ["normal", "shunt", "broken-rail", "short-circuit", "cab-signal"]
rows = []
for name in "code-25hz", "phase-sensitive-25hz", "trc3-580hz", "dc":
    design = example(name).design
    result = assess(design)
    margins = [result.modes[mode].margin if mode in result.modes else "" for mode in all_modes]
    rows.append([name, design.circuit.length, result.voltage, *margins])
table(["Example", "Length, km", "Source, V", *(f"{mode} margin" for mode in all_modes)], rows)
quoted("1.639", assess(example("code-25hz").design).modes["shunt"].margin)

# %% [markdown]
# The first is a worked example from a course work [CW], which prints a shunt margin of 1.64. We get 1.639.
#
# ## Try it
#
# **Predict, then try.** These sliders redraw the figure of section 4. As the section gets longer, from which side does the range of good resistors close? Could a better receiver, with a return factor of 0.9, have saved the first draft and its 0.05 Ω?

# %%
explore(
    margins_against_resistor,
    draw_margins,
    alt="The margins against the feed end's resistance, for the chosen length, ballast and receiver.",
    length=Slider("Length, km", 0.2, 3, 1.2, step=0.1),
    ballast=Slider("Wettest ballast, Ω·km", 0.2, 5, 1, log=True),
    return_factor=Slider("Return factor", 0.3, 0.95, 0.6, step=0.05),
)

# %% [markdown]
# ## The workbench
#
# The form edits a circuit file for you. It starts from our mended circuit.
#
# 1. **Open** an example, or **upload** a file of your own.
# 2. Go through the pages from **Source** to **Receiver**, and the next two if your circuit has compensation capacitors (exercise 02.6) or a cab signal. Type a value and press Enter: the verdict and the schematic follow. An empty field means what it shows in grey. The page **File text** is the same circuit as a file, and you may edit it there.
# 3. Press **Plots and table** for the plots, the longest length and the regulation table, with a link to download it as CSV.
# 4. **Save** the circuit beside this notebook, or **download** it. On a borrowed server such as Binder, download it: files there do not last.
#
# A fault shows in red under the buttons, and what you typed stays. **Undo** takes back any step. Running this cell again starts afresh, so save first.

# %%
form = Form(mended)
form.show()

# %% [markdown]
# In any later cell, `form.circuit` is the circuit as it then stands in the form.
#
# If you prefer a text editor, put your file beside this notebook and name it here to get the whole report.

# %%
my_file = None  # such as "my-circuit.toml"
if my_file:
    Report(circuit_file.read(my_file)).show()

# %% [markdown]
# ## Where the model stops
#
# - **A verdict is only as good as its inputs.** A margin of 1.05 means little when the rail impedance is known to 20 %. Change each doubtful value and see whether the verdict holds.
# - **Values in ohms do not follow the frequency.** Capacitors, inductors and cables do. If you change `frequency_hz`, you must change the rail impedance, the receiver's impedance and any bond or matrix yourself (exercise 11.4).
# - **There is no interference.** Traction current can saturate a bond ([lesson 08](08-a-saturated-bond.ipynb)) or get through the receiver's filter ([lesson 09](09-harmonics-at-the-receiver.ipynb)). A circuit that passes here can still fail there.
# - **The circuit is alone, on even ballast.** Its neighbours' signals, leaking joints and local faults need the model of [lesson 10](10-the-whole-line.ipynb).
# - **Everything is steady and linear.** The time that a receiver takes to drop is left out.
#
# ## Exercises
#
# Use the form or code, as you like. Replace `None` by your answer and run the cell.
#
# ### Exercise 11.1
#
# A circuit's normal mode needs at least 4.0 V and its shunt mode permits at most 6.0 V. What setting, in volts, gives the two modes the same margin?

# %%
answer = None
check("11.1", answer)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# The margins are U / 4.0 and 6.0 / U. They are equal at the geometric mean.
check("11.1", np.sqrt(4.0 * 6.0))

# %% [markdown]
# ### Exercise 11.2
#
# This file is meant to describe a DC circuit 600 m long, with a 3.5 Ω limiting resistor. It has three faults. Remove the `#` from the last line, run the cell, and read the last line of the error. Mend the faults one message at a time. What source voltage does the normal mode need, in volts?

# %%
faulty = """
format = 1
[source]
frequency_hz = 0
[[feed]]
type = "resistor"
resistance_ohm = 3,5
[line]
length_km = 600
rail_impedance_ohm_per_km = 0.15
bonds = false
[reciever]
impedance_ohm = 2
working_current_a = 0.135
return_factor = 0.55
"""
# Report(circuit_file.parse(faulty)).show_verdict()

# %%
answer = None
check("11.2", answer)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# A decimal comma needs quotes, the length is in kilometres, and a heading is misspelt.
sound = faulty.replace("= 3,5", '= "3,5"').replace("= 600", "= 0.6").replace("reciever", "receiver")
check("11.2", assess(circuit_file.parse(sound).design).modes["normal"].voltage)

# %% [markdown]
# ### Exercise 11.3
#
# The ballast under the `code-25hz` example gets dirtier year by year, and nobody touches its 115 V source. Down to what ballast resistance does it pass every mode? Answer in Ω·km, to 2 %. Open it in the form, or start from `example("code-25hz").changed(…)`.

# %%
answer = None
check("11.3", answer)


# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# Find where the smallest margin is 1. The cab signal gives out before the relay does, so the
# circuit still reads clear when drivers have begun to lose their code.
def on_ballast(ballast):
    return assess(example("code-25hz").changed({"line.lowest_ballast_ohm_km": ballast}).design)


limit = brentq(lambda r: min(m.margin for m in on_ballast(r).modes.values()) - 1, 0.3, 1, xtol=1e-4)
assert on_ballast(limit).weakest == "cab-signal"
check("11.3", limit)

# %% [markdown]
# ### Exercise 11.4
#
# Move the `trc3-580hz` example to a carrier of 780 Hz, where the rail impedance is 7.9∠81° Ω/km (assumed). What is its longest workable length now, in kilometres?

# %%
answer = None
check("11.4", answer)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# Two keys change. The capacitors and cables follow the frequency, but the rail impedance does not.
carrier = {"source.frequency_hz": 780, "line.rail_impedance_ohm_per_km": "7.9@81"}
check("11.4", Report(example("trc3-580hz").changed(carrier)).longest.length)

# %% [markdown]
# ### Exercise 11.5
#
# *Open-ended.* Make our mended circuit work on a section 2.4 km long. The track, the ballast and the shunt are given; the equipment is yours to change. Find two different ways. Which would you rather have if the ballast turned out to be 0.8 Ω·km?

# %%
# Your work here.

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# The broken-rail mode is the one to help. One way is a receiver with a higher return factor, which
# raises the shunt and broken-rail limits in proportion. Another is a lower frequency, at which the
# rails weaken the wanted signal less. We assume a receiver of the same impedance at 25 Hz.
longer = mended.changed({"line.length_km": 2.4})
ways = [
    {"receiver.return_factor": 0.85},
    {"source.frequency_hz": 25, "line.rail_impedance_ohm_per_km": "0.5@52"},
]
# On wetter ballast, regulated afresh, both fail. The first only needs a larger source. The second
# could miss a broken rail, and nothing would show it: prefer the first.
for way, fails in zip(ways, ["short-circuit", "broken-rail"], strict=True):
    assert assess(longer.changed(way).design).works
    wetter = assess(longer.changed(way | {"line.lowest_ballast_ohm_km": 0.8}).design)
    assert [name for name, mode in wetter.modes.items() if not mode.passes] == [fails]

# %% [markdown]
# ## What to keep
#
# - A circuit works if one setting of the source is high enough for some modes and low enough for the others. If there is none, change the equipment.
# - Most changes help one mode and hurt another, so look at every margin after each.
# - Check the schematic against what you meant, and one number by hand.
# - A circuit file is the whole design in a page of text. Keep it with your results.
#
# Next: [12 · Your own recording](12-your-own-recording.ipynb) does the same for a file from your oscilloscope.
