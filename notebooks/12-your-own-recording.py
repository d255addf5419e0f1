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
# # 12 · Your own recording
#
# A track circuit fails now and then, and nobody knows why. Someone clips a probe round each rail, waits for a train, and brings back a file. What is in it? Is the train within its limits, are the rails in balance, and did the signal get through?
#
# **You will be able to**
#
# - read an oscilloscope, spreadsheet, sound or fault-recorder file into seconds and amperes;
# - separate traction current from signal current, and measure harmonics, asymmetry and the current in each signalling band;
# - find a tonal carrier and decode a cab signal;
# - say how fast and for how long to record, before you go out.
#
# **You need** [lesson 09](09-harmonics-at-the-receiver.ipynb). Allow 90 minutes. If you have a file and want only the answers, choose **Run ▸ Run All Cells** and go to [the analyser](#The-analyser).
#
# **Source.** This lesson follows no paper. We have no recording from a railway, so **every waveform here is simulated** until you bring yours.

# %%
import tempfile
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import schemdraw
import schemdraw.elements as elm
import sympy as sp

from railemc import signals
from railemc.course import (
    Choice,
    Slider,
    check,
    equation,
    explore,
    load,
    quoted,
    show,
    table,
    use_style,
)
from railemc.course.analyser import analyse, panel
from railemc.recordings import Recording, read

use_style()

# %% [markdown]
# ## The set-up
#
# A *current clamp* closes round a conductor and gives a voltage in proportion to the current. We put one on each rail, both facing the same way. A recorder takes *samples* of the two voltages at equal steps of time. Each series of samples is a *channel*. (Measure on a railway only with its permission and under its safety rules.)

# %% jupyter={"source_hidden": true}
sketch = schemdraw.Drawing(show=False, fontsize=10)
for height, name, (start, end) in (3, "$i_1$", (4, 5.5)), (0, "$i_2$", (5.5, 4)):
    sketch += elm.Line(lw=4, color="#0072B2").at((0, height)).to((12, height))
    above = height + 0.35
    sketch += elm.Arrow(color="#D55E00").at((0.8, above)).to((2.3, above)).label("traction")
    sketch += elm.Arrow(color="#009E73").at((start, above)).to((end, above)).label("signal")
    sketch += elm.Rect((-0.2, -0.4), (0.2, 0.4), fill="0.85").at((9, height)).right()
    sketch += elm.Arrow().at((9.7, above)).to((11.2, above)).label(name)
sketch += elm.Rect((-1.1, -0.45), (1.1, 0.45)).at((9, 1.5)).right()
sketch += elm.Line().at((9, 2.6)).to((9, 1.95))
sketch += elm.Line().at((9, 0.4)).to((9, 1.05))
for place, text in (
    ((8.9, 1.4), "recorder"),
    ((8.9, 3.7), "clamp"),
    ((8.9, -0.9), "clamp"),
    ((-0.9, 2.9), "rail 1"),
    ((-0.9, -0.1), "rail 2"),
):
    sketch += elm.Label().at(place).label(text)
show(
    sketch,
    "12-set-up",
    caption="Traction current flows the same way in both rails. Signal current goes out along one and back along the other.",
    alt="Two rails, each with a clamp wired to a recorder. Traction arrows point the same way in both rails, signal arrows opposite ways.",
)

# %% [markdown]
# | Symbol | Meaning | Unit |
# |---|---|---|
# | $i_1$, $i_2$ | the current in each rail at one instant | A |
# | $i_t$, $i_s$ | traction current in both rails together; signal current round the loop | A |
# | $k_I$ | asymmetry of the traction current | – |
# | $f_r$ | sample rate: samples a second | Hz |
# | $T$ | length of the record | s |
# | $n$, $m$ | order of a harmonic, number of a sample | – |
# | $\delta$ | distance from a tone to the frequency being measured | Hz |
# | $\varepsilon$ | the fraction by which one clamp reads too high | – |
#
# ## 1. A recording whose answers we know
#
# Try an instrument on something known before you trust it. We simulate six seconds of two rail currents. Every value in this table is assumed.
#
# | Part | What we put in |
# |---|---|
# | Locomotive | 200 A at 49.8 Hz, with 25, 12, 6 and 3.5 % of orders 3, 5, 7 and 9 |
# | Its two faults | 0.8 A at 175 Hz for 1.2 s, and 0.7 A at 580 Hz for 0.1 s |
# | Asymmetry | 4 % at every frequency |
# | Tonal signal | 0.5 A at 480 Hz, keyed at 8 Hz |
# | Cab signal | the yellow code, 2 A at 25 Hz |
# | Noise | 0.05 A rms in each channel |
#
# `keyed_carrier` makes a sine wave of 1 rms and switches it by a `pattern`: seconds on, seconds off, and so on. A `Recording` holds the times, the channels and their units.

# %%
RATE = 5000
time = np.arange(6 * RATE) / RATE
codes = load("equipment")["codes"]["KPTSh-515"]
orders, true_levels = np.array([1, 3, 5, 7, 9]), 200 * np.array([1, 0.25, 0.12, 0.06, 0.035])


def tone(frequency, start=0, length=np.inf):
    """A sine wave of 1 rms, on for `length` seconds from `start`."""
    on = (time >= start) & (time < start + length)
    return np.sqrt(2) * np.sin(2 * np.pi * frequency * time) * on


def simulate(faults, aspect, carrier, keying):
    traction = true_levels @ [tone(49.8 * n) for n in orders] + faults
    signal = 2 * signals.keyed_carrier(time, carrier=25, pattern=codes[aspect])
    signal += 0.5 * signals.keyed_carrier(time, carrier=carrier, pattern=[0.5 / keying] * 2)
    noise = np.random.default_rng(12).normal(0, 0.05, (2, time.size))
    channels = {
        "Rail 1": (1 + 0.04) / 2 * traction + signal + noise[0],
        "Rail 2": (1 - 0.04) / 2 * traction - signal + noise[1],
    }
    units = dict.fromkeys(channels, "A")
    return Recording(time, channels, units, notes=("Simulated, not measured.",))


faults = 0.8 * tone(175, start=1.5, length=1.2) + 0.7 * tone(580, start=4.2, length=0.1)
sample = simulate(faults, "yellow", carrier=480, keying=8)
rail_1, rail_2 = sample.channels.values()

# %% [markdown]
# ## 2. From a file to amperes
#
# A file holds bare numbers. Their meaning is in the text around them, and every instrument writes that differently. Here is rail 1 as a spreadsheet in Russian might save it: a title, semicolons, decimal commas, and time in milliseconds (мс). The values are the clamp's output in millivolts (мВ), at 10 mV for each ampere.

# %%
lines = ["Simulated sample", "", "Время, мс;Rail 1, мВ"]
lines += [
    f"{1000 * t:.1f};{10 * i:.1f}".replace(".", ",") for t, i in zip(time, rail_1, strict=True)
]
print(*lines[:7], sep="\n")


# %% [markdown]
# `read` finds the table, and converts it to seconds and volts. It cannot know about the clamp, so we give the *probe scale*: 10 mV per ampere is 100 amperes per volt.


# %%
def save_and_read(lines, **options):
    with tempfile.TemporaryDirectory() as folder:  # it is deleted again at once
        path = Path(folder, "rail.csv")
        path.write_text("\n".join(lines) + "\n", encoding="cp1251")
        return read(path, **options)


from_file = save_and_read(lines, scale=100)
assert np.allclose(from_file.time, time)
assert np.allclose(from_file.channels["Rail 1"], rail_1, atol=0.006)  # we rounded to 0.1 mV

# %% [markdown]
# Every analysis below relies on equal steps of time. If a recorder loses some samples and nobody notices, the wave seems to jump, and a jump looks like interference at every frequency. So `read` refuses such a file, and says where to look. We delete ten lines.

# %%
try:
    save_and_read(lines[:500] + lines[510:])
except ValueError as error:
    print(error)

# %% [markdown]
# ## 3. How fast, and for how long?
#
# ### The sample rate sets the highest frequency
#
# Sample number $m$ is taken at the time $m/f_r$. Compare the samples of a tone at $f$ with those of a tone at $f_r - f$.

# %%
f, f_r, T = sp.symbols("f f_r T", positive=True)
m = sp.Symbol("m", integer=True)
mirrored = sp.cos(sp.expand(2 * sp.pi * (f_r - f) * m / f_r))
assert mirrored == sp.cos(2 * sp.pi * f * m / f_r)
equation(r"\cos\left(2\pi (f_r - f)\, m / f_r\right)", mirrored)

# %% [markdown]
# They are the same numbers, since the two phases add up to a whole number of turns. A tone above $f_r/2$ therefore passes for one below it. This is *aliasing*, and no analysis can undo it. Sampled at 1030 Hz, the harmless 11th harmonic at 550 Hz would land exactly on the 480 Hz carrier. Sample at more than twice the highest frequency *present*, or filter the rest out before sampling.
#
# ### The length sets the finest detail
#
# A spectrum measures the level at one frequency like this. Multiply the record by a phasor that turns backwards at that frequency, and take the mean. A tone of the same frequency is brought to rest, and survives. A tone $\delta$ hertz away keeps turning, as $e^{j2\pi\delta t}$, and should average to nothing. Does it? Over a record from $-T/2$ to $T/2$ the sine part cancels, which leaves the cosine.

# %%
t, delta = sp.symbols("t delta", positive=True)
survives = sp.integrate(sp.cos(2 * sp.pi * delta * t), (t, -T / 2, T / 2)) / T
equation(r"\text{fraction that survives}", survives)
quoted("0.64", float(survives.subs(delta, 1 / (2 * T))))
quoted("0.64", 200 / (np.pi * 100 * 1))  # the bound 1/(π δ T), for 200 A


# %% [markdown]
# The fast Fourier transform (FFT) does this at frequencies $1/T$ apart, called *bins*. The formula tells us three things.
#
# - The first zero is at $\delta = 1/T$. Tones closer than that merge into one.
# - A tone halfway between two bins reads 0.64 of its true level.
# - Far away, the reading falls only as $1/(\pi\delta T)$. In a record of 1 s, a current of 200 A still shows as up to 0.64 A at 100 Hz from its own frequency. That is more than our whole tonal signal. This is *spectral leakage*.
#
# Spectral leakage comes from the record's abrupt ends. The cure is a *window*: a smooth weight that fades the record in and out. Its price is that each tone's peak, or *line*, grows wider.
#
# Below we use Kaiser's window, a bell whose second argument sets how hard it fades. We divide by the sum of the weights to get a mean. A sine wave is two phasors turning opposite ways, and only one is brought to rest, so the mean is half the peak. Multiplying it by $\sqrt2$ gives the rms.
#
# ## Try it


# %%
def plain_spectrum(length, window):
    part = rail_1[: round(length * RATE)]
    weight = np.kaiser(part.size, 8) if window == "smooth" else np.ones(part.size)
    size = 4 * time.size  # adding zeros gives readings between the bins too
    level = np.sqrt(2) * abs(np.fft.rfft(part * weight, size)) / weight.sum()
    return np.fft.rfftfreq(size, 1 / RATE), level, f"window: {window}"


def draw_spectra(*results):
    fig, ax = plt.subplots(figsize=(7.5, 3))
    for frequency, level, label in results:
        near = (frequency >= 420) & (frequency <= 520)
        ax.semilogy(frequency[near], level[near], lw=1.2, label=label)
    ax.set(xlabel="Frequency, Hz", ylabel="Rail 1 (simulated), A rms", ylim=(0.003, 8))
    ax.legend(loc="upper right")
    return fig


show(
    draw_spectra(plain_spectrum(1, "none"), plain_spectrum(1, "smooth")),
    "12-window",
    caption="One second of the simulated rail current. The ninth harmonic is at 448 Hz. The window uncovers the 480 Hz carrier and its sidebands, 8 Hz to either side. The smaller peaks are further sidebands, 24, 40 and 56 Hz from it.",
    alt="With no window, ripples fill the whole range and nearly hide the carrier. With a smooth one, the harmonic, the carrier and its sidebands stand clear.",
)

frequency, level, _ = plain_spectrum(1, "smooth")
packaged = signals.spectrum(rail_1[:RATE], sample_rate=RATE)
near = (packaged.frequency > 420) & (packaged.frequency < 520)
assert np.allclose(
    np.interp(packaged.frequency, frequency, level)[near], packaged.rms[near], atol=1e-3
)

# %% [markdown]
# The package's `spectrum` uses this smooth window, which widens a line to nearly $3/T$ on each side.
#
# **Predict, then try.** How short can the record be before the sidebands, 8 Hz from the carrier, merge with it? With no window, how long must it be before they stand clear of the leakage?

# %%
explore(
    plain_spectrum,
    draw_spectra,
    alt="The simulated spectrum near 480 Hz for the chosen record length and window.",
    length=Slider("Length of the record, s", 0.05, 6, 1, log=True),
    window=Choice("Window", ["smooth", "none"]),
)

# %% [markdown]
# ## 4. Traction current and signal current
#
# Each rail carries about half the traction current. The signal adds to one and subtracts from the other. Take the sum and half the difference.

# %%
i_t, i_s, k_I, epsilon = sp.symbols("i_t i_s k_I epsilon")
i_1, i_2 = (1 + k_I) / 2 * i_t + i_s, (1 - k_I) / 2 * i_t - i_s
equation("i_1 + i_2", sp.expand(i_1 + i_2))
equation("(i_1 - i_2)/2", sp.expand((i_1 - i_2) / 2))

# %% [markdown]
# The sum is pure traction current, so we look there for what the *train* emits. Half the difference is the signal, with the little traction current that asymmetry lets in. We look there for what the *receiver* gets.
#
# `analyse` does both when it is given two rails. The report that it returns has `tables` by name, such as `"summary"` and `"bands"`, and can `draw` figures. The first figure marks the *signalling bands*, the ranges of frequency that receivers listen to. It also has a *spectrogram*: spectra of short pieces of the record, set side by side, with colour for level.

# %%
report = analyse(sample, "Rail 1", "Rail 2")
show(
    report.draw("overview", "Simulated sample"),
    "12-overview",
    caption="The simulated sample three ways. The waveform shows only the locomotive. The spectrum shows the signals at 25 and 480 Hz. Only the spectrogram shows when the two faults happened.",
    alt="Two nearly equal square-shouldered waves; a spectrum with five odd harmonics and lines at 25 and 480 Hz; a spectrogram with steady lines, a dash at 175 Hz and a spot at 580 Hz.",
)

# %% [markdown]
# ## 5. Harmonics and asymmetry
#
# A spectrum is for looking. To *measure*, we use `harmonics` from lesson 09, which finds the true supply frequency and fits a sine wave at each multiple of it. Real records stop anywhere, so we cut ours at many lengths. We compare it with the FFT bin nearest to each harmonic.

# %%
total = rail_1 + rail_2
lengths, errors = np.linspace(0.2, 1.2, 48), []
for length in lengths:
    part = total[: round(length * RATE)]
    bins = np.sqrt(2) * abs(np.fft.rfft(part)) / part.size
    nearest = bins[np.round(49.8 * orders * part.size / RATE).astype(int)]
    fitted = signals.harmonics(part, sample_rate=RATE, orders=orders)
    errors.append(100 * abs([nearest, fitted] / true_levels - 1).max(axis=1))
by_fft, by_fit = np.transpose(errors)

fig, ax = plt.subplots(figsize=(7.5, 2.8))
ax.semilogy(lengths, by_fft, "s", ms=4, label="nearest FFT bin")
ax.semilogy(lengths, by_fit, "o", ms=4, label="harmonics()")
ax.axhline(0.5, color="k", ls=":", label="0.5 %")
ax.set(xlabel="Length of the record, s", ylabel="Worst error of five harmonics, %")
ax.legend(loc="center left", bbox_to_anchor=(1, 0.5))
show(
    fig,
    "12-accuracy",
    caption="Errors on the simulated sample, whose supply is at 49.8 Hz. What is left after the fit comes from the noise.",
    alt="The FFT's errors scatter up to almost 40 per cent. The fit's errors all lie well below half a per cent.",
)
assert by_fit.max() < 0.5 and 30 < by_fft.max() < 40

# %% [markdown]
# The FFT is off by up to about a third, as the 0.64 of section 3 foretold, and a longer record does not help. The fit stays within 0.5 %.
#
# The asymmetry of a harmonic is its level in the difference over its level in the sum. Subtract the *samples* first and measure afterwards. Subtracting two rms readings would miss any difference in phase.

# %%
in_sum, in_difference = signals.harmonics([total, rail_1 - rail_2], sample_rate=RATE, orders=orders)
found = report.tables["asymmetry"]
rows = [found.rows[n] for n in orders]
assert np.allclose([row[-1] for row in rows], 100 * in_difference / in_sum, rtol=1e-3)
table(found.header, rows)
quoted("4.0", 100 * in_difference / in_sum)

# %% [markdown]
# We get back the 4 % that we put in. But a small difference of two large readings is delicate. Let the clamp on rail 1 read too high by a fraction $\varepsilon$, and keep only the first power of $\varepsilon$.

# %%
one, two = ((1 + epsilon) * i_1).subs(i_s, 0), i_2.subs(i_s, 0)
apparent = sp.simplify((one - two) / (one + two))
slope = sp.factor(apparent.diff(epsilon).subs(epsilon, 0))
assert sp.simplify(slope - (1 - k_I**2) / 2) == 0
equation(r"\text{measured } k_I", k_I + epsilon * (1 - k_I**2) / 2)

mismatched = signals.rail_asymmetry(1.02 * rail_1, rail_2, sample_rate=RATE, orders=1)
quoted("5.0", 100 * mismatched.coefficient)

# %% [markdown]
# Since $k_I$ is small, the error is $\varepsilon/2$. Clamps that differ by only 2 % turn our 4 % into 5 %. So first put both clamps on the *same* rail, and adjust one probe scale until the asymmetry reads zero.
#
# ## 6. The current in each signalling band
#
# A standard limits the current that a vehicle may put into each band. The current may exceed a limit, but not for longer than 0.3 s. These values are published, in a Russian standard for railbuses (*limits* in the references of lesson 00). Your own railway's may differ.

# %%
limits = load("interference")["limits"]
table(
    ["Band, Hz", *(f"{low}–{high}" for low, high in limits["bands"])],
    [["Limit, A rms", *limits["current"]]],
)
quoted("0.3", limits["duration"])

# %% [markdown]
# We can test that in three steps. Turn the record backwards at the band's middle frequency, as in section 3. Average it over a short sliding window, which gives the level against time. Then take the *lowest* level within each stretch of 0.3 s. The highest of those is the level that was *held* for 0.3 s, and it must not exceed the limit. We try it on the band from 167 to 184 Hz.

# %%
from numpy.lib.stride_tricks import sliding_window_view

at_rest = np.sqrt(2) * total * np.exp(-2j * np.pi * (167 + 184) / 2 * time)
weight = np.kaiser(RATE // 5, 12)  # 0.2 s long, and fading hard enough to shut out the harmonics
level = abs(np.convolve(at_rest, weight / weight.sum(), "valid"))  # the sliding mean
stretches = sliding_window_view(level, round(0.3 * RATE))  # one row for each stretch of 0.3 s
held = stretches.min(axis=1).max()

packaged = signals.band_current(total, sample_rate=RATE, band=(167, 184), limit=0.4)
assert np.isclose(held, packaged.sustained, rtol=0.02)
quoted("0.8", held)

# %% [markdown]
# That finds the first fault's 0.8 A. Our simple window is right only in the middle of the band. The package's `band_current` uses a filter that is flat across the band, and `analyse` runs it on all nine.

# %%
show(
    report.draw("bands"),
    "12-bands",
    caption="The simulated traction current in each band, divided by that band's limit. The quiet bands lie along the foot of the plot.",
    alt="The 46 to 54 Hz band is far above its limit throughout. The 167 to 184 Hz band exceeds it for over a second, the 568 to 592 Hz band only for a moment.",
)
bands = report.tables["bands"]
table(bands.header, bands.rows)
verdicts = {low: verdict for low, *_, verdict, _remark in bands.rows if verdict != "within"}
assert verdicts == {46: "exceeded", 167: "exceeded", 568: "brief excess"}

# %% [markdown]
# Both faults rise above their limit, but only the long one breaks the rule. The 46–54 Hz band holds the supply itself. Its limit can only be meant for lines where 50 Hz is a signal frequency, such as those with DC traction. The table reports; you must still judge.
#
# Our own 480 Hz signal does not appear, because it cancels in the sum. In a recording of *one* rail it would count as interference.
#
# ## 7. The carrier and the code
#
# In half the difference, the strongest line between 400 and 800 Hz that is no harmonic is the tonal carrier. The distance to its sidebands is the keying rate. The cab code comes from the envelope at 25, 50 or 75 Hz, by counting the pulses between long pauses as in lesson 09.

# %%
show(
    report.draw("code"),
    "12-code",
    caption="The simulated cab code. A group is read only if the long pauses before and after it are both in the record.",
    alt="Pairs of pulses 2 A high. The whole groups are marked yellow.",
)
summary = report.tables["summary"]
table(summary.header, summary.rows)

value = {row[0]: row[1] for row in summary.rows}
assert (value["Tonal carrier"], value["Keying rate"], value["Cab code"]) == (
    "480.0",
    "8.0",
    "yellow",
)
assert value["Supply frequency"] == "49.80"
assert np.isclose(value["Code current"], 2, rtol=0.03)
thd = 100 * np.linalg.norm(true_levels[1:]) / true_levels[0]
assert np.isclose(value["Distortion (THD)"], thd, rtol=0.005)

# %% [markdown]
# Everything that we put in has come back out. Now a poor recording: half a second, at only 1000 samples a second. The analyser answers what it can, and says what the other questions would need.

# %%
poor = Recording(time[:2500:5], {"Rail 1": rail_1[:2500:5]}, {"Rail 1": "A"})
rows = analyse(poor).tables["summary"].rows
table(["Question", "Why it has no answer"], [(q, why) for q, _, _, why in rows if " too " in why])

# %% [markdown]
# Ten seconds at 10 000 samples a second is ample for every question here.
#
# ## The analyser
#
# The panel opens on the simulated sample. It needs a running notebook; without one you see only its first picture.
#
# 1. **Upload** a CSV, xlsx or WAV file, or type its name. COMTRADE, the format of fault recorders, is a pair of files: choose the `.cfg` and the `.dat` together.
# 2. Choose the **channel**. If you recorded both rails, choose **rail 2** as well.
# 3. For a current clamp, set the **probe scale** in amperes per volt, and the **unit** to A. A negative scale turns a clamp round. A WAV file has no volts, so its scale is the current at full scale.
# 4. If the file has no timing of its own, give the **sample rate**.
# 5. Read the notes in the summary, which say what was assumed, and download the tables as CSV.
#
# **Large files.** The Upload button takes 200 MB if you started the course with `railemc lab` or `make lab`. Elsewhere, as on Binder or a school's server, it takes 10 MB. Jupyter drops a larger file without a word, and the button then stays dead until you run the cell again. Drag such a file into JupyterLab's file browser on the left instead, and type its name in the panel. On a remote server, a file leaves your computer either way.
#
# **Predict, then try.** Set the probe scale of rail 2 to −1, as if its clamp faced the wrong way. What will the asymmetry read? Then set rail 2 to none. Which bands now seem to break their limit, and why?

# %%
panel(sample, "Rail 1", "Rail 2", title="Simulated sample")

# %% [markdown]
# For many files, the same takes three lines. The page `docs/recordings.md` of the project lists the options.
#
# ```python
# recording = read("site-4.csv", scale=100)
# report = analyse(recording, "CH1", "CH2", unit="A")
# report.tables["bands"].save("site-4-bands.csv")
# ```
#
# ## Where the model stops
#
# - **The probes are taken as perfect.** Many clamps pass no DC and lose gain at 25 Hz. An overloaded one flattens the peaks, which makes odd harmonics of its own. Look at the waveform first.
# - **Aliasing cannot be seen in the file.** Only a second recording at another rate reveals it: false lines move.
# - **A sharp filter blurs time.** A burst can read up to 0.15 s too long or too short, and the first and last third of a second are not judged. This is no test of compliance with the standard.
# - **The rails are not the vehicle.** Their sum holds the current of every train nearby, less what has leaked into the earth ([lesson 10](10-the-whole-line.ipynb)).
# - **Levels are averages over the record.** If the train starts or passes within it, choose a steady part with Start and End.
# - **Only the signals of lesson 09 are recognised.** Others still show in the spectrum.
#
# ## Exercises
#
# ### Exercise 12.1
#
# A logger takes 1000 samples a second and has no filter. At what frequency, in hertz, does a 780 Hz carrier appear?

# %%
answer = None
check("12.1", answer)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# It lies above half the sample rate, so it passes for f_r - f.
aliased = signals.spectrum(tone(780)[::5], sample_rate=1000)
check("12.1", aliased.frequency[aliased.rms.argmax()])

# %% [markdown]
# ### Exercise 12.2
#
# A clamp gives 5 mV for each ampere. The oscilloscope shows a sine wave with peaks of ±1.2 V. What is the rms current, in amperes?

# %%
answer = None
check("12.2", answer)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# The probe scale is 1/0.005 = 200 amperes per volt, and the rms of a sine is its peak over √2.
check("12.2", 1.2 / 0.005 / np.sqrt(2))

# %% [markdown]
# ### Exercise 12.3
#
# You measure an asymmetry of 4.7 %. You swap the two clamps between the rails and measure 2.3 %, with the same rail carrying more. What is the true asymmetry, in per cent?

# %%
answer = None
check("12.3", answer)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# The readings are k + ε/2 and k - ε/2. Their mean is free of the clamps' error.
check("12.3", (4.7 + 2.3) / 2)

# %% [markdown]
# ### Exercise 12.4
#
# The folded cell below simulates a second recording, `mystery`, with the same two channels. Without opening the cell, find its cab code. Use `analyse` as in sections 4 and 7, or open `panel` on it. Answer `"green"`, `"yellow"` or `"red-yellow"`.

# %% jupyter={"source_hidden": true}
# A second simulated recording, called mystery.
bursts = 0.9 * tone(778, 3, 0.9) + 1.6 * tone(25, 1, 0.08) + 3 * tone(75, 2, 2)
mystery = simulate(bursts, "red-yellow", carrier=720, keying=12)

# %%
answer = None
check("12.4", answer)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# The summary names the aspect. Draw the figure "code" to count the pulses yourself.
findings = analyse(mystery, "Rail 1", "Rail 2").tables["summary"].rows
check("12.4", next(row[1] for row in findings if row[0] == "Cab code"))

# %% [markdown]
# ### Exercise 12.5
#
# Apart from the supply's own band, the train in `mystery` breaks one limit. What current does it hold in that band for 0.3 s? Answer in amperes, to 3 %.

# %%
answer = None
check("12.5", answer)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# The largest burst, near 75 Hz, is within its band's generous limit. A smaller one is not.
judged = analyse(mystery, "Rail 1", "Rail 2").tables["bands"].rows
(culprit,) = [row for row in judged if row[5] == "exceeded" and row[0] != 46]
check("12.5", culprit[3])


# %% [markdown]
# ### Exercise 12.6
#
# *Open-ended.* Many oscilloscopes round each sample to one of only 256 steps (8 bits). Round the sample's two channels like that, over a range of ±200 A, so that one step is three times the tonal signal's 0.5 A. Can the analyser still find the carrier? Then let the range be ±100 A, so that the peaks are cut off. Which does more harm, and how would you set the range on site? (`np.round` and `np.clip` will help. Section 1 shows how to make a `Recording`.)

# %%
# Your work here.


# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# The large wave sweeps through the steps, so the rounding errors act like noise, spread thinly over
# all frequencies. A narrow line stands above that: the carrier is found, and the asymmetry is right.
# Cutting off the peaks is far worse. The fundamental reads over 10 % low, and the asymmetry falls to
# under half, since both rails are cut to the same height. Leave room above the highest peak.
def as_recorded(full_scale):
    step = 2 * full_scale / 256
    channels = {
        name: step * np.clip(np.round(samples / step), -128, 127)
        for name, samples in sample.channels.items()
    }
    result = analyse(Recording(time, channels, sample.units), "Rail 1", "Rail 2")
    return {row[0]: row[1] for row in result.tables["summary"].rows}


coarse, clipped = as_recorded(200), as_recorded(100)
assert abs(float(coarse["Tonal carrier"]) - 480) < 0.2
quoted("4.0", coarse["Asymmetry"])
assert clipped["Fundamental"] < 0.9 * 200 and clipped["Asymmetry"] < 4 / 2

# %% [markdown]
# ## What to keep
#
# - The sample rate sets the highest frequency, and the length sets the finest detail. Neither can be mended afterwards.
# - The sum of the rail currents is what the train emits. Half their difference is what the receiver gets.
# - Measure harmonics at the true supply frequency, and match the two clamps before you believe an asymmetry.
# - Try every analysis on a signal whose answer you know.
#
# This is the last lesson. The course began with a guess of 4 % for the asymmetry. You can now derive it, follow it to a receiver, and measure it. To go on, put what you measured into [your own circuit](11-your-own-circuit.ipynb) or [the whole line](10-the-whole-line.ipynb), or return to [the map of the course](00-start-here.ipynb#The-map-of-the-course).
