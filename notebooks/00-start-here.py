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
# # 00 · Start here
#
# How does a railway know where its trains are? On much of the world's track it asks the rails. A few volts are put across them at one end of a section, and a receiver listens at the other. On an electrified line the same rails also carry the current that drives the trains, which is a hundred times larger.
#
# This course is about how the small current works beside the large one, and how it fails. That is a problem of *electromagnetic compatibility*, the EMC in railemc. We re-derive five papers step by step, test what they print, and end with models that you can run on your own circuit and your own recordings.
#
# **You will be able to**, after this lesson,
#
# - say how a track circuit detects a train, and why it fails safe;
# - explain how traction current shares the rails, and when it gets into the receiver;
# - run a lesson, check an exercise and read a verdict.
#
# **You need** circuit theory with phasors, a little linear algebra and calculus, later Fourier series, and enough Python to read NumPy. You need nothing about railways. Allow 45 minutes.
#
# > The values in this course are good for teaching. It is no tool for designing or certifying signalling.
#
# ## How to run a lesson
#
# Choose **Run ▸ Run All Cells**, then read from the top. **Shift+Enter** runs one cell. Sliders appear once their cell has run; until then you see a still picture. Cells that only draw a sketch are folded, and so are the solutions: click one to open it. To undo your experiments, choose **Kernel ▸ Restart Kernel and Run All Cells**.
#
# Lines with `assert` or `quoted` are the lesson testing itself. For example, `quoted("1.5", value)` stops the lesson if a number that the text gives as 1.5 is no longer what the code computes.

# %%
import matplotlib.pyplot as plt
import numpy as np
import schemdraw
import schemdraw.elements as elm
import sympy as sp

from railemc.course import Slider, check, equation, explore, quoted, show, use_style

use_style()

# %% [markdown]
# ## 1. A track circuit
#
# The track is cut into sections by *insulated joints*, which are gaps in the rails filled with insulation. Each section has a source at its *feed end* and a *receiver* at its *relay end*. The classic receiver is a relay: an electromagnet that lifts a set of contacts, which fall by their own weight when its current stops.
#
# - With no train, current reaches the receiver. It *picks up*, and the section reads **clear**.
# - A train's steel wheels and axles join the rails. This *shunt* takes the current, the receiver *drops* (or *releases*), and the section reads **occupied**. The signal behind the train turns red.
#
# A broken rail, a cut cable or a dead source also drops the receiver. The circuit *fails safe*: "clear" needs positive proof.

# %% jupyter={"source_hidden": true}
sketch = schemdraw.Drawing(show=False, fontsize=10)
for height in 0, 2.5:
    for start, end in (-1.5, -0.4), (-0.1, 12.1), (12.4, 13.5):
        sketch += elm.Line(lw=4, color="#0072B2").at((start, height)).to((end, height))
sketch += elm.SourceSin().at((0.8, 0)).to((0.8, 1.25)).label("$U_s$", "bottom")
sketch += elm.RBox().at((0.8, 1.25)).to((0.8, 2.5)).label("$R_s$", "bottom")
sketch += elm.RBox(color="gray").at((4, 0)).to((4, 2.5)).label("ballast\n$R_b$", "bottom")
sketch += elm.RBox(color="#D55E00").at((7, 0)).to((7, 2.5)).label("train\n$R_{sh}$", "bottom")
sketch += elm.RBox().at((11.2, 0)).to((11.2, 2.5)).label("receiver\n$R_r$")
for place, text in ((0.8, -0.6), "feed end"), ((11.2, -0.6), "relay end"), ((6, 3), "rail"):
    sketch += elm.Label().at(place).label(text)
for place in -0.25, 12.25:
    sketch += elm.Label().at((place, 3.1)).label("insulated joint")
show(
    sketch,
    "00-track-circuit",
    caption="A track circuit from above. The ballast is always there; the train comes and goes.",
    alt="Two rails between insulated joints, with a source at the left, a receiver at the right, and the ballast and a train as resistors between the rails.",
)

# %% [markdown]
# The catch is the *ballast*, the crushed stone under the *sleepers*, the cross-beams that carry the rails. It leaks current from rail to rail, and far more when it is wet. To the receiver, wet ballast looks a little like a train.
#
# | Symbol | Meaning | Our value |
# |---|---|---|
# | $U_s$, $R_s$ | the source, and a resistor that limits its current | 4 V, 2 Ω, assumed |
# | $R_r$ | the receiver, which picks up at 0.6 V and drops at 0.3 V | 2 Ω, assumed |
# | $R_b$ | all the ballast of the section | 1 Ω wet, 50 Ω frozen, assumed |
# | $R_{sh}$ | the poorest (highest-resistance) shunt that must be detected | 0.06 Ω, published (Russian practice) |
#
# Between its *pick-up level* and its *release level* the receiver stays as it was. So an empty section must give more than 0.6 V, and an occupied one less than 0.3 V.
#
# For a first look, neglect the rails' own impedance. Then the ballast, the train and the receiver are in parallel, and Kirchhoff's current law gives the voltage $U$ between the rails.

# %%
U, U_s, R_s, R_r, R_b, R_sh = sp.symbols("U U_s R_s R_r R_b R_sh", positive=True)
kirchhoff = sp.Eq((U_s - U) / R_s, U / R_r + U / R_b + U / R_sh)
voltage = U_s / (1 + R_s * (1 / R_r + 1 / R_b + 1 / R_sh))
assert sp.simplify(sp.solve(kirchhoff, U)[0] - voltage) == 0
equation("U", voltage)

# lambdify turns a SymPy formula into an ordinary function of numbers.
receiver_voltage = sp.lambdify((U_s, R_b, R_sh), voltage.subs({R_s: 2, R_r: 2}))
pick_up, drop = 0.6, 0.3
quoted("1.0", receiver_voltage(4, 1, np.inf))  # wet; no train is an infinite shunt
quoted("0.11", receiver_voltage(4, 50, 0.06))  # frozen, with a train


# %% [markdown]
# On a wet day with no train the receiver gets 1.0 V, enough to pick up. On a frozen day with a train it gets 0.11 V, little enough to drop. Those are the two worst cases, so this circuit works. It can go wrong in two ways:
#
# - **False occupancy**: the section is empty but reads occupied. Trains stop for nothing, sometimes with emergency braking.
# - **False clearance**: a train is there but the section reads clear. This can kill.
#
# ## Try it


# %%
def both_states(source, shunt):
    ballast = np.geomspace(0.1, 100, 100)
    return (
        ballast,
        receiver_voltage(source, ballast, np.inf),
        receiver_voltage(source, ballast, shunt),
    )


def draw_states(result):
    ballast, empty, occupied = result
    fig, ax = plt.subplots(figsize=(7.5, 3.2))
    ax.loglog(ballast, empty, label="no train: must be above the band")
    ax.loglog(ballast, occupied, "--", label="train: must be below the band")
    ax.axhspan(drop, pick_up, color="0.85", label="between release and pick-up")
    ax.set(xlabel="Resistance of the ballast, Ω", ylabel="Receiver voltage, V", ylim=(0.004, 15))
    ax.legend(loc="lower right")
    return fig


show(
    draw_states(both_states(source=4, shunt=0.06)),
    "00-two-states",
    caption="The receiver's voltage with and without a train. Very wet ballast, on the left, gives a false occupancy.",
    alt="Two curves rise with ballast resistance. The one with no train crosses above the receiver's band; the one with a train stays below it.",
)

# %% [markdown]
# **Predict, then try.** A flood brings the ballast down to 0.2 Ω, and someone turns up the source until the section reads clear again. What happens when the ballast dries out and a train arrives on rusty rails, with a shunt of 0.1 Ω?

# %%
explore(
    both_states,
    draw_states,
    alt="Receiver voltage against ballast resistance for the chosen source and shunt.",
    source=Slider("Source, V", 1, 20, 4, step=0.5),
    shunt=Slider("Train shunt, Ω", 0.01, 1, 0.06, log=True),
)

# %% [markdown]
# ## 2. Why traction current upsets it
#
# An electric locomotive draws its *traction current* from the *contact wire* overhead, and returns it through the rails to the *substation* that supplies it. That current is at 50 Hz on an *AC line*, as in most of this course, and direct on a *DC line*. But we have just cut the rails with insulated joints.
#
# The way round is the *impedance bond*, or just *bond*: a heavy coil (the *main winding*) on an iron core, connected from rail to rail on each side of the joints. The midpoints of the two coils, their *centre taps*, are joined. Traction current comes in from both rails and passes through the two halves of a coil in opposite directions, so its magnetic fluxes cancel and it meets almost no impedance. The signal current passes through the whole coil in one direction and meets a high one. A second winding on the same core feeds the receiver.

# %% jupyter={"source_hidden": true}
sketch = schemdraw.Drawing(show=False, fontsize=10)
for height, name in (4, "$I_1$"), (0, "$I_2$"):
    for start, end in (0, 6.85), (7.15, 12):
        sketch += elm.Line(lw=4, color="#0072B2").at((start, height)).to((end, height))
    for start in 1, 10:
        arrow = elm.Arrow(color="#D55E00").at((start, height + 0.35)).right(1.3)
        sketch += arrow.label(name) if start == 1 else arrow
for place in 5.5, 8.5:
    sketch += elm.Inductor(loops=3).at((place, 4)).to((place, 2)).idot().dot()
    sketch += elm.Inductor(loops=3).at((place, 2)).to((place, 0)).dot()
sketch += elm.Line(color="#D55E00", arrow="->").at((5.5, 2)).to((8.4, 2)).label("$I_1 + I_2$")
sketch += elm.Inductor(loops=5).at((4.6, 3.2)).to((4.6, 0.8))
sketch += elm.Line().left(1.8)
sketch += elm.RBox().up(2.4).label("receiver")
sketch += elm.Line().right(1.8)
for place, text in (
    ((7, 4.6), "insulated joints"),
    ((5.1, -0.6), "bond"),
    ((8.9, -0.6), "next bond"),
):
    sketch += elm.Label().at(place).label(text)
sketch += elm.Label().at((10.8, 2)).label("to the\nsubstation")
show(
    sketch,
    "00-impedance-bond",
    caption="Two impedance bonds carry the traction current past the insulated joints. The receiver feels only $I_1 - I_2$.",
    alt="Currents in two rails enter the ends of a centre-tapped coil, cross from its midpoint to a second coil, and return to the rails beyond the joints.",
)

# %% [markdown]
# The fluxes cancel only if the two rails carry *equal* currents. They never quite do. We measure the inequality by the *asymmetry*
#
# $$k_I = \frac{I_1 - I_2}{I_1 + I_2}.$$
#
# The *difference current* $I_1 - I_2$ flows in half the coil, so it acts like a signal current of $(I_1 - I_2)/2$ in the whole coil.

# %%
traction, asymmetry = 300, 0.04  # A, and a ratio; both assumed
false_signal = asymmetry * traction / 2
true_signal = receiver_voltage(4, 1, np.inf) / 2  # the receiver's current on a wet day
print(f"Interference {false_signal:.1f} A, signal {true_signal:.1f} A")

# %% [markdown]
# A mere 4 % of asymmetry makes interference many times larger than the signal. The circuit survives because it uses a *different frequency*, and the receiver filters. On a 50 Hz railway the signal is at 25 Hz, or in a *tonal* circuit at a few hundred hertz.
#
# Two things defeat the filter. Locomotives do not draw a pure sine: their current has *harmonics* at multiples of 50 Hz, some close to the signal. And if the difference contains direct current, it can *saturate* the bond's iron. The coil then loses its high impedance and short-circuits the signal.
#
# The rails have one more job. Pulses of current sent towards an approaching train are picked up by coils ahead of its first wheels, and show the driver the next signal. This is the *cab signal*, and the same difference current disturbs it.
#
# ## Where the model stops
#
# So far the rails have had no impedance, the ballast has sat in one place, and the asymmetry has been a guess. The rest of the course removes those simplifications one at a time.
#
# ## The map of the course
#
# Three papers go by their authors' names. We call the other two *max-length* and *monitoring*, after their subjects. The last column names the nearest lessons that you need, and those need theirs in turn. Allow 90 minutes for a lesson, or two hours for 08 and 10, before its exercises.
#
# | Lesson | Question | Paper | Builds on |
# |---|---|---|---|
# | [01 The rail line](01-the-rail-line.ipynb) | What kind of cable is a track? | Shamanov | 00 |
# | [02 Five modes](02-five-modes.ipynb) | How long can a track circuit be? | max-length | 01 |
# | [03 Watching the cab signal](03-watching-the-cab-signal.ipynb) | What do measurements at the ends reveal? | monitoring | 02 |
# | [04 The adjacent track](04-the-adjacent-track.ipynb) | Can a train on the other track turn our signal red? | Antonov and Bakin | 01 |
# | [05 Asymmetry as feedback](05-asymmetry-as-feedback.ipynb) | Why are the currents more unequal than the rails? | Shamanov | 01 |
# | [06 Uneven rails and neighbours](06-uneven-rails-and-neighbours.ipynb) | What do one bad joint and nearby wires do? | Shamanov, monitoring | 04, 05 |
# | [07 Hysteresis as a Bessel series](07-hysteresis-as-a-bessel-series.ipynb) | How does a bond's iron respond to direct current? | Zhuravlev | 00 |
# | [08 A saturated bond](08-a-saturated-bond.ipynb) | How much direct current drops the relay? | Zhuravlev | 02, 07 |
# | [09 Harmonics at the receiver](09-harmonics-at-the-receiver.ipynb) | Which interference gets through the filter? | Shamanov | 02 |
# | [10 The whole line](10-the-whole-line.ipynb) | What happens with all of these at once? | all five | 06, 08, 09 |
# | [11 Your own circuit](11-your-own-circuit.ipynb) | Does my circuit work? | | 02 |
# | [12 Your own recording](12-your-own-recording.ipynb) | What is in my oscilloscope file? | | 09 |
#
# ## Verdicts and origins
#
# Each checkable statement of a paper is a *claim*. The lesson that derives it shows the printed value beside the computed one, with one of five verdicts.
#
# | Verdict | Meaning |
# |---|---|
# | reproduced | It follows from the paper's own inputs, to the precision printed; or, if it has no numbers, it holds in our model |
# | calibrated | It agrees after fitting inputs that the paper does not give; we name them |
# | corrected | The printed formula or number is a slip, and we give the right one |
# | differs | We recomputed it and do not agree; we say by how much, and the likeliest cause |
# | not-checkable | It is a measurement, or its inputs are lost |
#
# We worked from text copies of the papers, with no figures and with some signs and formulas lost. A slip may therefore be the copy's and not the author's. Our figures are recomputed, never traced.
#
# Every input is marked **published** (with a key to its source, listed under References), **fitted** (and to what) or **assumed**. Simulated signals say that they are simulated.
#
# ## Notation
#
# Alternating quantities are rms phasors with the time factor $e^{+j\omega t}$, so an inductor's impedance is $+j\omega L$. We write 0.8∠65° for a modulus of 0.8 at an angle of 65°. Distance is in kilometres along the track and in metres across it. Each lesson has its own table of symbols; these keep their meaning from the lesson named onwards.
#
# | Symbol | Meaning | Unit | From lesson |
# |---|---|---|---|
# | $R_{sh}$ | train shunt | Ω | 00 |
# | $I_1$, $I_2$; $k_I$ | current in each rail; their asymmetry | A; 1 | 00 |
# | $U$, $I$; $U_s$ | voltage, current; the source's voltage | V, A; V | 00 |
# | $x$, $\ell$ | position from the feed end, length | km | 01 |
# | $f$, $\omega$ | frequency, angular frequency | Hz, rad/s | 01 |
# | $z$ | impedance of the loop of two rails | Ω/km | 01 |
# | $z_1$, $z_2$, $z_m$ | each rail with earth return, and their mutual impedance | Ω/km | 01 |
# | $I_c$; $z_c$ | contact-wire current; its coupling to a rail | A; Ω/km | 01 |
# | $r_b$, $y = 1/r_b$ | ballast resistance, leakage between the rails | Ω·km, S/km | 01 |
# | $r_e$ | resistance from one rail to earth | Ω·km | 01 |
# | $z_e$, $y_e$ | impedance and leakage of the earth path: both rails together | Ω/km, S/km | 01 |
# | $\sigma$ | conductivity of the earth | S/m | 01 |
# | $\gamma$, $Z_w$ | propagation constant, wave impedance | 1/km, Ω | 01 |
# | $A$, $B$, $C$, $D$ | coefficients of a two-port | 1, Ω, S, 1 | 01 |
# | $S$ | apparent power | VA | 02 |
# | $Z_r$, $I_r$, $k_r$ | the receiver's impedance, current and return factor | Ω, A, 1 | 02 |
# | $g_1$, $g_2$, $g_{12}$ | leakage from each rail to earth, and from rail to rail | S/km | 04 |
# | $\mathbf Z$, $\mathbf Y$ | the impedances and leakages of several conductors, as matrices | Ω/km, S/km | 04 |
# | $z_s$, $k_Z$ | $z_1$ of a sound rail, asymmetry of the impedances | Ω/km, 1 | 05 |
# | $Z_0$ | a bond's impedance from rail to rail; from lesson 07, its core's part alone | Ω | 05 |
# | $n$ | order of a harmonic | 1 | 05 |
# | $b$, $h$ | flux density and field strength in a bond's core | T, A/m | 07 |
# | $W$, $S_c$, $l_c$; $I_b$ | a bond's turns, its core's cross-section and length; its bias current | 1, m², m; A | 07 |
#
# Where a lesson must borrow one of these, it says so: lessons 04 and 10 measure $x$ from elsewhere, 07 borrows $x$, $A$, $\gamma$ and $\sigma$ for the steel, and in 09 $I_1$ and $I_2$ are harmonics. Every other letter, such as $M$, $N$, $p$ or $T$, belongs to its own lesson and may mean something else in the next.
#
# The papers write sh, ch and th for sinh, cosh and tanh.
#
# ## Glossary
#
# The papers are in Russian and Ukrainian. This table will help you to read them and the handbooks behind them.
#
# | English | Meaning | Russian | Ukrainian |
# |---|---|---|---|
# | aspect | what a signal shows, such as green or yellow | показание светофора | показання світлофора |
# | asymmetry | inequality of the two rails or their currents | асимметрия | асиметрія |
# | ballast resistance | leakage resistance between the rails of 1 km of track | сопротивление изоляции (балласта) | опір ізоляції (баласту) |
# | bias current | direct current through a bond's whole main winding: half the difference current | ток подмагничивания | струм підмагнічування |
# | broken-rail mode | the receiver must drop when a rail breaks | контрольный режим | контрольний режим |
# | cab signal (ALSN) | pulse codes sent through the rails to the driver | автоматическая локомотивная сигнализация (АЛСН) | автоматична локомотивна сигналізація |
# | cab-signal mode | enough code current must reach a train | режим АЛС | режим АЛС |
# | carrier | the sine wave of a signal, often switched on and off | несущая частота | несуча частота |
# | centre tap | the midpoint of a bond's main winding | средняя точка | середня точка |
# | code circuit | one whose source sends the cab signal's pulses, the code current | кодовая рельсовая цепь | кодове рейкове коло |
# | contact wire | the overhead wire that feeds the trains | контактный провод | контактний провід |
# | cross bond | a cable joining the return paths of two tracks | междупутная перемычка | міжколійна перемичка |
# | difference current | the current in one rail less that in the other | ток асимметрии | струм асиметрії |
# | equalising choke | a coil across the rails of a jointless circuit | выравнивающий дроссель | вирівнювальний дросель |
# | false clearance | an occupied section reads clear | ложная свободность | хибна вільність |
# | false occupancy | an empty section reads occupied | ложная занятость | хибна зайнятість |
# | feed end | the end with the source | питающий конец | живильний кінець |
# | impedance bond | a centre-tapped coil that passes traction current | дроссель-трансформатор (ДТ) | дросель-трансформатор |
# | insulated joint | an insulating gap in a rail | изолирующий стык | ізолюючий стик |
# | interference | unwanted current or voltage at a receiver | помеха | завада |
# | joint connector | a short cable across a bolted rail joint | стыковой соединитель | стиковий з'єднувач |
# | jointless circuit | one without insulated joints | бесстыковая рельсовая цепь | безстикове рейкове коло |
# | keying | switching a carrier on and off | манипуляция | маніпуляція |
# | lead | a cable from a bond to a rail | дроссельная перемычка | дросельна перемичка |
# | margin | how far a mode is from failing, as a ratio; 1 or more passes | коэффициент запаса | коефіцієнт запасу |
# | mast | a support of the contact wire | опора контактной сети | опора контактної мережі |
# | normal mode | the receiver must pick up on an empty section | нормальный режим | нормальний режим |
# | phase-sensitive circuit | one whose relay also tests the signal's phase | фазочувствительная рельсовая цепь | фазочутливе рейкове коло |
# | pick-up (working) level | at or above it, the receiver is sure to pick up | напряжение (ток) срабатывания | напруга (струм) спрацьовування |
# | propagation constant | how fast a wave dies away and turns along a line | коэффициент распространения | коефіцієнт поширення |
# | protective block | keeps 50 Hz out of a 25 Hz relay | защитный блок | захисний блок |
# | rail (one of the two) | one continuous conductor of a track | рельсовая нить | рейкова нитка |
# | rail joint | a bolted joint between two lengths of rail, meant to conduct | рельсовый стык | рейковий стик |
# | receiver | the relay or electronics at the relay end | путевой приёмник | колійний приймач |
# | regulation table | the source setting for each length of circuit | регулировочная таблица | регулювальна таблиця |
# | relay end | the end with the receiver | релейный конец | релейний кінець |
# | release (drop-out) level | at or below it, the receiver is sure to drop | напряжение (ток) отпускания | напруга (струм) відпускання |
# | residual voltage | what is left at the receiver under a train | остаточное напряжение | залишкова напруга |
# | return factor | release level over pick-up level | коэффициент возврата | коефіцієнт повернення |
# | short-circuit mode | a perfect shunt must not overload the source | режим короткого замыкания | режим короткого замикання |
# | shunt mode | the receiver must drop under a train | шунтовой режим | шунтовий режим |
# | sleeper | a cross-beam that carries the rails | шпала | шпала |
# | spark gap | insulates a mast from the rail until a fault | искровой промежуток | іскровий проміжок |
# | substation | feeds the contact wire | тяговая подстанция | тягова підстанція |
# | tonal circuit (TRC) | one that works at an audio frequency | тональная рельсовая цепь (ТРЦ) | тональне рейкове коло |
# | track circuit | rails, source and receiver that detect a train | рельсовая цепь (РЦ) | рейкове коло (РК) |
# | traction current | the current that drives the trains | тяговый ток | тяговий струм |
# | train shunt | the resistance of a train's wheels and axles between the rails | поездной шунт | поїзний шунт |
# | two-port | a circuit with an input pair and an output pair | четырёхполюсник | чотириполюсник |
# | wave impedance | input impedance of an endless line | волновое сопротивление | хвильовий опір |
#
# ## Exercises
#
# Replace `None` by your answer and run the cell. A wrong answer gets a hint. Numbers must be right to 1 % unless the exercise says otherwise. The folded cell below yours is the solution, and the word "correct" under it is its own check, not yours.
#
# ### Exercise 00.1
#
# A rail breaks in an empty section. What does the section read? Answer `"clear"` or `"occupied"`.

# %%
answer = None
check("00.1", answer)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# The break stops the current to the receiver, just as a train does. The circuit fails safe.
check("00.1", "occupied")

# %% [markdown]
# ### Exercise 00.2
#
# One rail carries 212 A of traction current and the other 188 A, in phase. What is the asymmetry, in per cent?

# %%
answer = None
check("00.2", answer)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# The difference over the sum.
check("00.2", 100 * (212 - 188) / (212 + 188))

# %% [markdown]
# ### Exercise 00.3
#
# In the circuit of section 1, with frozen ballast (50 Ω) and a shunt of 0.06 Ω, above what source voltage does the receiver fail to drop? Answer in volts.

# %%
answer = None
check("00.3", answer)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# The receiver's voltage is proportional to the source's, so scale from a source of 1 V.
check("00.3", drop / receiver_voltage(1, 50, 0.06))

# %% [markdown]
# ### Exercise 00.4
#
# *Open-ended.* A section $\ell$ km long has $R_b = 1/\ell$ ohms when wet and $50/\ell$ ohms when frozen. You may choose any source voltage. Is there a longest section that works in both worst cases? Estimate it, and say what our model leaves out that will shorten it.

# %%
# Your work here.

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# A longer section needs more voltage to pick up when wet, but the voltage at which a train is still
# detected hardly changes. The two meet at about 8 km. Real circuits are much shorter, because the
# rails' own impedance weakens the signal too, and because every limit carries a safety margin.
km = np.linspace(0.1, 20, 400)
needed = pick_up / receiver_voltage(1, 1 / km, np.inf)
permitted = drop / receiver_voltage(1, 50 / km, 0.06)
quoted("8", km[needed <= permitted].max())

# %% [markdown]
# ## What to keep
#
# - A track circuit must pick up on the wettest day and drop under the poorest shunt on the driest.
# - Traction current shares the rails. Only the difference between the two rails reaches the receiver.
# - False occupancy costs time; false clearance costs lives.
#
# Next: [01 · The rail line](01-the-rail-line.ipynb).
#
# ## References
#
# The five papers come first, under the names that the claims use. The other keys mark published values. We had no primary handbook, so most Russian figures come from course works that quote one.

# %% jupyter={"source_hidden": true}
from railemc.course import load, table

table(["Key", "Source"], load("sources").items())
