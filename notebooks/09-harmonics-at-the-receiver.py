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
# # 09 · Harmonics at the receiver
#
# A track circuit listens for a few amperes in rails that carry hundreds. It manages because its signal has a frequency that the traction current lacks. But traction current is no clean sine wave. Which frequencies does it hold, and how much of each can a receiver stand before it reports a train that is not there, or misses one that is?
#
# **You will be able to**
#
# - derive the spectra of a rectifier locomotive, a substation and a variable-frequency drive, and measure their distortion;
# - build the three common receivers from filters and thresholds;
# - find the interference that makes each one fail, against frequency;
# - explain why tonal circuits work at frequencies such as 420, 480 and 580 Hz, and what a drifting supply does to that choice.
#
# **You need** Fourier series, the idea of a band-pass filter, and [lesson 02](02-five-modes.ipynb). [Lesson 05](05-asymmetry-as-feedback.ipynb) explains where asymmetry comes from. Allow 90 minutes, and as long again for the exercises.
#
# **Source.** V. I. Shamanov, "Problems of electromagnetic compatibility of track circuits and traction network", 2019, section 6. It reports measurements and gives no model, so the models here are ours and **every waveform is simulated**.

# %%
import matplotlib.pyplot as plt
import numpy as np
import schemdraw
import schemdraw.elements as elm
import sympy as sp
from numpy.lib.stride_tricks import sliding_window_view
from scipy import signal
from sympy.simplify.fu import TR8  # turns products of cosines into sums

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
    use_style,
)

use_style()

# %% [markdown]
# ## The set-up
#
# Equal traction currents in the two rails cancel in the impedance bond. Only their difference, the fraction $k_I$ of the total, gets through. From there on it travels with the signal, and the receiver has to tell the two apart.

# %% jupyter={"source_hidden": true}
sketch = schemdraw.Drawing(show=False, fontsize=10)
stages = ["locomotive,\nsubstation", "rails and\nbond", "filter", "detector", "threshold"]
links = ["$I_n$", "$k_I I_n$", "", "", ""]
for number, (stage, link) in enumerate(zip(stages, links, strict=True)):
    left = 3.7 * number
    sketch += elm.Rect((0, -0.6), (2.3, 0.6)).at((left, 0)).right()
    sketch += elm.Label().at((left + 1.05, -0.1)).label(stage)
    sketch += elm.Arrow().at((left + 2.3, 0)).right(1.4).label(link)
sketch += elm.Label().at((19.3, -0.1)).label("clear or\noccupied")
sketch += elm.Arrow().at((4.85, 1.6)).down(1)
sketch += elm.Label().at((4.85, 1.9)).label("signal from the feed end")
sketch += elm.Line(ls="--").at((7.4, -1)).right(9.7).label("the receiver", "bottom")
show(
    sketch,
    "09-path",
    caption="The path of a harmonic. Section 1 makes it, section 2 the signal, and section 3 builds the receiver.",
    alt="Boxes in a row: locomotive or substation, rails and bond, then the receiver's filter, detector and threshold.",
)

# %% [markdown]
# | Symbol | Meaning | Unit |
# |---|---|---|
# | $t$, $\theta = \omega t$ | time, phase of the 50 Hz supply (the *mains*) | s, rad |
# | $n$, $I_n$ | harmonic order, rms current of that harmonic (so $I_1$ is the fundamental here, not a rail's current) | –, A |
# | $k_I$ | current asymmetry: difference of the rail currents over their sum | – |
# | $\mu$ | overlap: the angle a locomotive's current takes to reverse | rad |
# | $p$ | pulse number of a rectifier | – |
# | $f_m$ | frequency fed to a traction motor | Hz |
# | $f_s$, $f_k$ | frequency of the signal (its *carrier*), rate at which it is switched on and off | Hz |
# | $s$ | Laplace variable; $s = j\omega$ for a sine wave | 1/s |
# | $\tau$ | time constant of a relay's moving part | s |
#
# We have no data sheets for the rectifiers or for the insides of the receivers, so the inputs below are assumed. Each is explained where it is first used. Trust the shapes of the results more than their sizes.

# %%
origins("signals")
sources, assumed = load("signals")["sources"], load("signals")["receivers"]
equipment, interference = load("equipment"), load("interference")

RATE = 9600  # samples a second, for every simulation
time = np.arange(6 * RATE) / RATE


def tone(frequency, t=time):
    """A sine wave of 1 rms."""
    return np.sqrt(2) * np.sin(2 * np.pi * frequency * t)


# %% [markdown]
# ## 1. Where the harmonics come from
#
# ### A rectifier locomotive
#
# On an AC line, an older locomotive feeds DC motors through a rectifier and a large inductor. The inductor keeps the motor current steady, and the rectifier swaps its two connections every half-cycle. Seen from the rails, the current is therefore a *square wave*.
#
# Not quite square: the transformer's inductance makes each reversal take an angle $\mu$, the *overlap*. We draw the reversal as a straight ramp from $-1$ to $+1$, centred on $\theta = 0$.
#
# The second half-cycle is the negative of the first. An even harmonic repeats every half-cycle and cannot do that, so only odd orders exist. For those, all four quarters of the cycle add the same to the Fourier integral, and one quarter will do. With $i(\theta)$ for the wave, harmonic $n$ has the peak
#
# $$\frac{1}{\pi}\int_0^{2\pi} i\sin n\theta\,d\theta = \frac{4}{\pi}\left(\int_0^{\mu/2}\frac{2\theta}{\mu}\sin n\theta\,d\theta + \int_{\mu/2}^{\pi/2}\sin n\theta\,d\theta\right).$$

# %%
theta, mu = sp.symbols("theta mu", positive=True)
n = sp.Symbol("n", positive=True, odd=True)
ramp = sp.integrate(2 * theta / mu * sp.sin(n * theta), (theta, 0, mu / 2))
flat = sp.integrate(sp.sin(n * theta), (theta, mu / 2, sp.pi / 2))
peak_n = sp.simplify((4 / sp.pi * (ramp + flat)).subs(sp.cos(n * sp.pi / 2), 0))  # n is odd
equation(r"\text{peak of harmonic } n", peak_n)
equation(r"\text{with no overlap}", sp.limit(peak_n, mu, 0))


# %% [markdown]
# A square wave's harmonics fall only as $1/n$. Overlap rounds the corners and so weakens the high orders.
#
# To *measure* harmonics in a sampled current, we fit a sine and a cosine of each order by least squares. The mains is never at exactly 50 Hz, so we try several frequencies and keep the best fit. The package's `harmonics` does the same, faster and with more care. We test both on a locomotive at 49.7 Hz, beside a plain fast Fourier transform (FFT). For half a second of current, the FFT gives one value, or *bin*, every 2 Hz. We read the bins at the multiples of 50 Hz.


# %%
def locomotive(phase, overlap):
    """The line current for a motor current of 1; the overlap is in degrees."""
    triangle = np.arcsin(np.sin(phase))  # cutting off its tips leaves ramps and flats
    return np.clip(triangle / np.radians(overlap / 2), -1, 1)


def fit_harmonics(samples, frequency, orders):
    """The misfit, and the rms level of each order."""
    phase = 2 * np.pi * frequency * np.outer(time[: samples.size], orders)
    weights, misfit, *_ = np.linalg.lstsq(np.hstack([np.cos(phase), np.sin(phase)]), samples)
    return misfit[0], np.hypot(*weights.reshape(2, -1)) / np.sqrt(2)


from railemc.signals import distortion, harmonics

odd = np.arange(1, 20, 2)
derived = sp.lambdify(n, peak_n.subs(mu, np.radians(sources["overlap"])))(odd) / np.sqrt(2)
record = locomotive(2 * np.pi * 49.7 * time[: RATE // 2], sources["overlap"])

trials = [fit_harmonics(record, f, odd) for f in np.linspace(49.5, 50.5, 21)]
_, fitted = min(trials, key=lambda trial: trial[0])
measured = harmonics(record, sample_rate=RATE, orders=odd)
assert np.allclose(fitted, measured, rtol=0.005) and np.allclose(measured, abs(derived), rtol=0.005)

plain = np.sqrt(2) * abs(np.fft.rfft(record))[25 * odd] / record.size  # bin 25 is 50 Hz
rows = zip(odd, abs(derived), measured, plain, strict=True)
table(["Order", "Derived, rms", "harmonics()", "FFT at n × 50 Hz"], list(rows)[:5])

# %% [markdown]
# The plain FFT all but loses the seventh harmonic, which has moved by $7 \times 0.3 = 2.1$ Hz, a whole bin. *An error in the mains frequency is multiplied by the order.* That will matter again in section 5.
#
# ### A substation
#
# On a DC line the rectifier is in the substation. It connects the contact wire to whichever of $p$ evenly spaced sine waves is highest, so its voltage is $p$ crests a cycle. One three-phase bridge gives $p = 6$; two, fed 30° apart, give $p = 12$.
#
# A wave that repeats $p$ times a cycle holds only the orders $n = p, 2p, 3p, \ldots$ One crest is $\cos\theta$ for $|\theta| < \pi/p$. The peak of harmonic $n$ is twice the average of $\cos\theta\cos n\theta$ over it, and we divide that by the mean voltage, the average of $\cos\theta$.

# %%
p, k = sp.symbols("p k", positive=True, integer=True)
order = sp.Symbol("n", positive=True)
crest = (theta, -sp.pi / p, sp.pi / p)
product = (sp.cos((order - 1) * theta) + sp.cos((order + 1) * theta)) / 2  # cos θ cos nθ
ripple = 2 * sp.integrate(product, crest, conds="none") / sp.integrate(sp.cos(theta), crest)
ripple = sp.simplify(sp.expand_trig(ripple.subs(order, k * p).expand()))
equation(r"\text{peak of harmonic } n = kp \text{, over the mean}", sp.factor(ripple))


# %% [markdown]
# In size that is $2/(n^2 - 1)$. Twelve pulses remove 300 and 900 Hz and leave 600 Hz as it was. The formula needs three equal phases, so we also simulate a supply with one phase 2 % high.


# %%
def substation(phase, pulses, unbalance=0):
    """The output voltage over its mean: the highest of the voltages between two phases."""
    three = np.exp(2j * np.pi / 3 * np.arange(3)) * [1 + unbalance, 1, 1]
    between = three - np.roll(three, 1)
    if pulses == 12:  # a second winding gives three more, 30° from the first
        between = np.append(between, (between - np.roll(between, 1)) / np.sqrt(3))
    voltage = abs(np.outer(np.exp(1j * phase), between).real).max(axis=1)
    return voltage / voltage.mean()


phase, orders = 2 * np.pi * 50 * time[:RATE], np.arange(1, 25)
waves = {
    "Locomotive": locomotive(phase, sources["overlap"]),
    "6-pulse substation": substation(phase, 6, sources["unbalance"]),
    "12-pulse substation": substation(phase, 12, sources["unbalance"]),
}
spectra = harmonics(list(waves.values()), sample_rate=RATE, orders=orders)

# %%
fig, axes = plt.subplots(2, 3, figsize=(7.5, 4.4), sharey="row")
for (top, bottom), (name, wave), levels in zip(axes.T, waves.items(), spectra, strict=True):
    top.plot(1000 * time[:193], wave[:193])
    top.set(title=name, xlabel="Time, ms")
    bottom.bar(50 * orders, levels, 30, color="C1")
    bottom.set(yscale="log", ylim=(1e-4, 1.5), xlabel="Frequency, Hz", xticks=range(0, 1201, 300))
axes[0, 0].set(ylabel="Current or voltage, relative")
axes[1, 0].set(ylabel="Harmonic, rms, relative")
show(
    fig,
    "09-sources",
    caption="Simulated sources, relative to their DC value: a locomotive's current, and the voltage of two substations with 2 % unbalance.",
    alt="A trapezoid with odd harmonics; rippled DC with lines at multiples of 300 Hz and of 600 Hz, and weaker even lines between.",
)

for pulses in 6, 12:
    ideal = harmonics(substation(phase, pulses), sample_rate=RATE, orders=pulses)
    assert np.isclose(np.sqrt(2) * ideal, abs(float(ripple.subs({k: 1, p: pulses}))), rtol=0.02)
claim(
    "shamanov/harmonic-orders",
    even_on_ac=spectra[0, 1::2] / spectra[0, 0],
    odd_on_dc=spectra[1:, ::2],
)

# %% [markdown]
# Unbalance adds 100 Hz and its multiples. The current that these voltages drive is smaller than the picture suggests, since the substation's smoothing filter and the line's inductance both oppose it.
#
# ### Three measures of distortion
#
# The paper names three. The *harmonic coefficient* $I_n/I_1$ describes one harmonic. The *distortion coefficient*, or total harmonic distortion, gathers them all. Sine waves of different frequencies add in power, so
#
# $$\text{THD} = \frac{\sqrt{I_2^2 + I_3^2 + \cdots}}{I_1}.$$
#
# The third, the *coefficient of non-linear distortion*, is not clearly set apart from the second in the copy we worked from. A common definition divides by the whole rms current instead of $I_1$, which gives $\text{THD}/\sqrt{1 + \text{THD}^2}$. At the 3 % which the paper calls barely visible, the two hardly differ.
#
# For a square wave we can sum the series $1/3^2 + 1/5^2 + \cdots$ exactly.

# %%
square_thd = sp.sqrt(sp.summation(1 / (2 * k + 1) ** 2, (k, 1, sp.oo)))
equation(r"\text{THD of a square wave}", square_thd)
quoted("48", 100 * float(square_thd))

ours = distortion(spectra[0])
assert np.isclose(ours.of_fundamental, np.sqrt(np.sum(spectra[0, 1:] ** 2)) / spectra[0, 0])
quoted("35", 100 * ours.of_fundamental)
quoted("33", 100 * ours.of_total)
usual = interference["rectifier_locomotive"]
table(
    ["Order", "Our locomotive, % of the fundamental", "Usual range (assumed), %"],
    [
        [number, 100 * ours.individual[number - 1], f"{100 * least:.0f} to {100 * most:.0f}"]
        for number, least, most in zip(usual["orders"], usual["least"], usual["most"], strict=True)
    ],
)

# %% [markdown]
# The square wave has a THD of 48 %. Overlap brings it down to 35 %, or 33 % of the whole current. Our locomotive is at or a little above the top of the usual range. A real motor current ripples, which rounds the wave further.
#
# ### A variable-frequency drive
#
# A modern locomotive rectifies the supply, then makes three-phase current for its induction motors, at a frequency $f_m$ that rises with speed. The converter that does this is a six-pulse bridge run backwards, so the DC it draws ripples at $6f_m$. On a DC line, that ripple goes straight into the rails. On an AC line the rectifier *multiplies* it by the mains wave. With a ripple of relative size $m$:

# %%
t, m, omega, omega_m = sp.symbols("t m omega omega_m", positive=True)
drawn = (1 + m * sp.cos(6 * omega_m * t)) * sp.cos(omega * t)
equation("i(t)", sp.expand(TR8(sp.expand(drawn))))

# %% [markdown]
# Multiplying two sine waves makes their sum and difference frequencies: here $6f_m + 50$ and $|6f_m - 50|$ Hz. These are no harmonics of the mains. They *move* as the train gathers speed.
#
# Standards therefore limit a vehicle's current in each band that signalling uses. Ours, a Russian one for railbuses, ignores anything that lasts 0.3 s or less. Let a drive take 100 A while $f_m$ rises by 2 Hz a second. The package's `band_current` filters out one band and applies the rule.

# %%
from railemc.signals import band_current

origins("interference", "limits")
limits = interference["limits"]
motor = np.linspace(0, 130, 1301)
lines = np.array([6 * motor + 50, abs(6 * motor - 50)])

motor_phase = 2 * np.pi * (65.7 * time + time**2)  # f_m = 65.7 Hz + 2 Hz/s × t
drive = 100 * (1 + sources["drive_ripple"] * np.cos(6 * motor_phase)) * tone(50)
band, limit = limits["bands"][5], limits["current"][5]  # around 480 Hz
verdict = band_current(drive, sample_rate=RATE, band=band, limit=limit, duration=limits["duration"])

# %%
fig, (left, right) = plt.subplots(1, 2)
for low, high in limits["bands"]:
    left.axhspan(low, high, color="0.8", lw=0)
left.plot(motor, lines[0], label="$6f_m + 50$")
left.plot(motor, lines[1], "--", label="$|6f_m - 50|$")
left.set(xlabel="Motor frequency, Hz", ylabel="Frequency in the rails, Hz", ylim=(0, 850))
left.grid(False)
left.legend(loc=(0.6, 0.23))
right.plot(verdict.time, verdict.rms, label="current")
right.axhline(limit, color="k", ls=":", label="limit")
right.set(xlabel="Time, s", ylabel=f"Current in {band[0]}–{band[1]} Hz, A rms", ylim=(0, 1.25))
right.legend(ncols=2, loc="upper center")
show(
    fig,
    "09-drive",
    caption="Left: a drive's two lines cross every signalling band (grey). Right: one simulated crossing.",
    alt="Two rising lines cross nine horizontal bands. In one band the current is 1 A for over two seconds, against a limit of 0.35 A.",
)

assert verdict.exceeded
quoted("1.0", verdict.sustained)
quoted("2.8", verdict.longest)
reached = [np.any((lines > low) & (lines < high)) for low, high in limits["bands"]]
claim("shamanov/drive-spectrum", every_band=reached)


# %% [markdown]
# A ripple of only 2 % puts 1.0 A into the band, and stays above the limit for 2.8 s. No choice of signal frequency escapes such a drive. It has to be filtered on the locomotive.
#
# ## 2. The signals
#
# Each kind of track circuit gives its signal a mark that interference should lack.
#
# - A **phase-sensitive** circuit sends a steady 25 Hz. Its mark is its *phase*, which the relay compares with a *reference*: a second supply from the same source. The track's voltage should lead it by 72°, the *ideal angle* of lesson 02. That is the angle of the relay's coil, so the coil's current is then in step with the reference.
# - The **ALSN** cab signal sends 25 Hz (on some lines 50 or 75 Hz) in groups of pulses, picked up by coils ahead of the locomotive's first wheels. Its mark is the *count*: three pulses mean green, two yellow, and one red-yellow (the next signal is red). What the signal shows is called its *aspect*.
# - A **tonal** circuit sends an audio carrier $f_s$, switched on and off (*keyed*) at $f_k$ = 8 or 12 Hz. Its mark is that *rhythm*.


# %%
def keyed(carrier, pattern, t=time):
    """A carrier of 1 rms; the pattern lists the lengths of pulse, pause, pulse, ... in seconds."""
    changes = np.cumsum(pattern)
    passed = (t[:, None] % changes[-1] >= changes).sum(axis=1)  # switchings so far in this turn
    return tone(carrier, t) * (passed % 2 == 0)


from railemc.signals import keyed_carrier, spectrum

origins("equipment", "codes.KPTSh-515", "tonal.carriers", "tonal.keying", "tonal.bandwidth")
codes = equipment["codes"]["KPTSh-515"]
assert np.allclose(
    keyed(25, codes["green"]), keyed_carrier(time, carrier=25, pattern=codes["green"])
)
tonal_wave = keyed_carrier(time, carrier=480, pattern=[1 / 16, 1 / 16])
tonal_lines = spectrum(tonal_wave, sample_rate=RATE, highest=540)

# %%
fig, axes = plt.subplot_mosaic("aab;ccd", figsize=(7.5, 4.4))
for row, pattern in enumerate(codes.values()):
    shown = time[: int(3.2 * RATE) : 12]
    axes["a"].plot(shown, keyed_carrier(shown, carrier=25, pattern=pattern) - 4 * row, "C0", lw=0.7)
axes["a"].set(title="ALSN codes on 25 Hz", xlabel="Time, s", yticks=[0, -4, -8], yticklabels=codes)
axes["b"].plot(time[:1152], tone(25)[:1152], label="track")
axes["b"].plot(time[:1152], tone(25, time - 0.008)[:1152], "--", label="reference")
axes["b"].set(title="Phase-sensitive", xlabel="Time, s", ylabel="Relative voltage", ylim=(-1.6, 3))
axes["b"].legend(loc="upper right")
axes["c"].plot(time[:2400], tonal_wave[:2400], lw=0.6)
axes["c"].set(title="Tonal: 480 Hz keyed at 8 Hz", xlabel="Time, s", ylabel="Relative voltage")
axes["d"].plot(tonal_lines.frequency, tonal_lines.rms, lw=1)
axes["d"].set(title="Its spectrum", xlabel="Frequency, Hz", ylabel="Relative rms", xlim=(430, 530))
show(
    fig,
    "09-signals",
    caption="The three kinds of signal, simulated.",
    alt="Groups of three, two and one pulses; two shifted sine waves; bursts of a carrier, whose spectrum has a line at 480 Hz and pairs beside it.",
)
heights = np.interp([480, 472, 488], tonal_lines.frequency, tonal_lines.rms)
assert np.allclose(heights, [1 / 2, 1 / np.pi, 1 / np.pi], rtol=0.01)

# %% [markdown]
# You can predict that spectrum from section 1. Keying multiplies the carrier by $\frac12$ plus half a square wave, whose fundamental has the peak $\frac12\cdot\frac{4}{\pi}$. So the carrier's line has the height $\frac12$, and two *sidebands* of height $1/\pi$ appear at $f_s \pm f_k$. The rhythm is carried by the sidebands. A filter must pass them, which for $f_k$ = 12 Hz takes a band 24 Hz wide.
#
# ## 3. The receivers
#
# Each receiver turns its input into one *reading*. We scale it so that the receiver *picks up* (reports a clear track) above 1. It drops, or *releases*, only below its *release level*, which on this scale equals its return factor.
#
# We build them from these tools of `scipy.signal`. You need only know what each one does.
#
# | Tool | What it does |
# |---|---|
# | `freqs`, `freqz_sos` | give a filter's complex gain at a frequency |
# | `bilinear`, then `lfilter` | turn a ratio of polynomials in $s$ into a rule for samples, then run a wave through it |
# | `butter`, then `sosfilt` | design a flat-topped (Butterworth) filter of a given order as a list of `sections`, then run a wave through it |
#
# ### The DSSh relay and its 50 Hz block
#
# DSSh is the type name of the usual phase-sensitive relay. It works like an old electricity meter. Two coils act on an aluminium vane: one is fed from the track, the other from a local 25 Hz reference. Across the track coil stands the *protective block*, an inductor and a capacitor in series. They resonate at 50 Hz, and there they short-circuit the coil.

# %% jupyter={"source_hidden": true}
sketch = schemdraw.Drawing(show=False, fontsize=11)
sketch += elm.SourceSin().up(4.5).label("$U$, from the bond\nand its transformer")
sketch += elm.RBox().right(4).label("cable, $R_c$").dot()
sketch += (top := elm.Line().right(3.5))
sketch += elm.RBox().down(2.25).label("$R_r$", "bottom")
sketch += elm.Inductor().down(2.25).label("$L_r$   track coil", "bottom")
sketch += elm.Line().left(7.5)
sketch += elm.RBox().at(top.start).down(1.5).label("$R_p$")
sketch += elm.Inductor().down(1.5).label("block   $L_p$")
sketch += elm.Capacitor().down(1.5).label("$C_p$").dot()
show(
    sketch,
    "09-relay-circuit",
    caption="The track coil of a DSSh relay, with the protective block across it.",
    alt="A source feeds, through a cable resistance, a series resonant branch in parallel with the relay's coil.",
)

# %% [markdown]
# The cable and the two parallel branches form a voltage divider. Dividing its output by the coil's impedance gives the coil current per volt.

# %%
Z_r, Z_p, R_c = sp.symbols("Z_r Z_p R_c")  # coil, block, cable
both = Z_r * Z_p / (Z_r + Z_p)
per_volt = sp.simplify(both / (R_c + both) / Z_r)
equation("I_r/U", per_volt)

# %% [markdown]
# Put in $Z_r = R_r + sL_r$ for the coil and $Z_p = R_p + sL_p + 1/sC_p$ for the block, and this becomes a ratio of two polynomials in $s$. With no block it is simply $1/(R_c + Z_r)$. The one over the other is the block's effect.

# %%
keys = "pick_up", "coil", "return_factor", "cable", "block_capacitance", "block_inductance"
origins("equipment", *(f"phase_sensitive.{key}" for key in keys))
dssh = equipment["phase_sensitive"]
s = sp.Symbol("s")
coil = dssh["coil"].real + s * dssh["coil"].imag / (2 * np.pi * 25)


def coil_filter(losses):
    """Numerator and denominator of the coil current per volt, as polynomials in s."""
    block = losses + s * dssh["block_inductance"] + 1 / (s * dssh["block_capacitance"])
    ratio = sp.cancel(per_volt.subs({Z_r: coil, Z_p: block, R_c: dssh["cable"]}))
    return [np.array(sp.Poly(part, s).all_coeffs(), float) for part in sp.fraction(ratio)]


def response(polynomials, frequency):
    return signal.freqs(*polynomials, 2 * np.pi * np.atleast_1d(frequency))[1]


with_block = coil_filter(assumed["block_resistance"])
no_block = [1], np.array(sp.Poly(coil + dssh["cable"], s).all_coeffs(), float)


def block_effect(polynomials, frequency):
    return abs(response(polynomials, frequency) / response(no_block, frequency))


effects = np.array([block_effect(coil_filter(losses), 50 * odd) for losses in (10, 25, 50)])
claim("shamanov/filter-50hz-only", mains=effects[:, 0].max(), others=effects[:, 1:].min())
quoted("0.16", block_effect(with_block, 50))
quoted("1.0", block_effect(with_block, 450))

# %% [markdown]
# With our assumed losses, which lesson 08 neglected, the block leaves 0.16 of the 50 Hz current, and all of the 450 Hz current. Away from resonance it is just a large impedance in parallel.
#
# The paper's Fig. 6 shows two voltages recorded at a bond as a train approached: one with 450 Hz pulses, one spoilt mainly by 50 Hz. Why should the *ninth* harmonic stand out, when it is a few per cent of the current? Two things can raise it. The bond is an inductance, so its voltage weights each harmonic by $n$. And the supply line's inductance and capacitance resonate, ringing after each reversal of the locomotive's current.
#
# We make two kinds of interference that way. The *ringing* kind passes through a resonance, with the gain $1/(1 - u^2 + ju/Q)$. Here $Q$ is its quality factor and $u$ the frequency over the resonant one, which we put at 450 Hz on purpose. The *smooth* kind has none, and a tenth of our locomotive's harmonics.

# %%
detuning = 50 * odd / sources["resonance"]
resonance = 1 / (1 - detuning**2 + 1j * detuning / sources["resonance_quality"])
turning = np.exp(2j * np.pi * 50 * np.outer(time, odd))  # a column for each harmonic
kinds = {
    "ringing": (turning @ (odd * derived * resonance)).real,
    "smooth": (turning @ (odd * derived * np.where(odd == 1, 1, 0.1))).real,
}

pick_up_current = dssh["pick_up"] / abs(dssh["coil"])
relay_volts = pick_up_current / abs(response(with_block, 25)[0])  # the U that just picks up
working = assumed["working_level"]


def coil_current(voltage):
    return signal.lfilter(*signal.bilinear(*with_block, fs=RATE), voltage)


fig, axes = plt.subplots(2, 2, figsize=(7.5, 4.2), sharex=True, sharey="row")
last, clean = slice(-768, None), working * relay_volts * tone(25)
for (top, bottom), (name, wave) in zip(axes.T, kinds.items(), strict=True):
    voltage = clean + 12 * wave / wave.std()
    top.plot(1000 * time[:768], voltage[last], lw=1)
    top.plot(1000 * time[:768], clean[last], "k:", lw=1)
    bottom.plot(1000 * time[:768], 1000 * coil_current(voltage)[last], "C1", lw=1.4)
    bottom.plot(1000 * time[:768], 1000 * coil_current(clean)[last], "k:", lw=1)
    top.set(title=f"With {name} interference (simulated)")
    bottom.set(xlabel="Time, ms")
axes[0, 0].set(ylabel="Voltage $U$, V")
axes[1, 0].set(ylabel="Coil current, mA")
show(
    fig,
    "09-shamanov-fig-6",
    caption="A simulated counterpart of the paper's Fig. 6: the 25 Hz signal (dotted) with 12 V rms of interference, a level we chose.",
    alt="One voltage carries bursts of 450 Hz, the other is bent by 50 Hz. Both coil currents stay close to a 25 Hz sine wave.",
)
quoted("17", abs(dssh["coil"].real + 18j * dssh["coil"].imag) / abs(dssh["coil"]))

# %% [markdown]
# The voltages are badly distorted, yet both coil currents are nearly clean. On the right the block did that. On the left the coil did it alone: its impedance is 17 times higher at 450 Hz than at 25 Hz.
#
# The vane adds a third defence. The torque on it is the *product* of the coil current and the reference. A product makes sum and difference frequencies, so only a 25 Hz current gives a steady pull. Any other frequency $f$ shakes the vane at $f \pm 25$ Hz, and the vane is too slow to follow. We model its slowness as a lag, $1/(1 + s\tau)$.

# %%
vane = [1], [assumed["vane_lag"], 1]
reference = tone(25, time + np.angle(response(with_block, 25)[0]) / (2 * np.pi * 25))
settled = time > 2


def relay_reading(current):
    torque = current * reference / pick_up_current
    return signal.lfilter(*signal.bilinear(*vane, fs=RATE), torque)


for shift, expected in (0, 1), (0.01, 0), (0.02, -1):  # in phase, 90° late, reversed
    reading = relay_reading(coil_current(relay_volts * tone(25, time - shift)))
    assert abs(reading[settled].mean() - expected) < 0.01


# %% [markdown]
# The reading follows the cosine of the phase error. Neighbouring circuits are fed in opposite phase, so a signal that leaks through an insulated joint pushes the vane *down*.
#
# ### The code decoder
#
# The locomotive filters the current it picks up, and takes the *envelope*: the outline of the wave, without the carrier. `signal.hilbert` turns a wave into a turning phasor, whose modulus is that outline. Two thresholds make the envelope into pulses, as in any switch with hysteresis. Pauses within a group last 0.15 s at most and those between groups at least 0.56 s, so a pause of over 0.35 s ends a group.


# %%
def phasor_after(sections, wave):
    """The filter's output as a turning rms phasor, at every eighth sample."""
    return signal.hilbert(signal.sosfilt(sections, wave))[::8] / np.sqrt(2)


slow_time, slow_rate = time[::8], RATE / 8
code_filter = signal.butter(4, assumed["code_band"], "bandpass", fs=RATE, output="sos")


def pulse_counts(envelope):
    """The number of pulses in each group, leaving out the first and last (they may be cut)."""
    above, below = envelope > assumed["code_pick_up"], envelope < assumed["code_release"]
    decided = above | below  # between the thresholds nothing changes, so skip those samples
    changes = slow_time[decided][np.diff(above[decided], prepend=False)]  # on, off, on, off, ...
    pauses = np.diff(changes)[1::2]  # one after each pulse
    return np.diff(np.flatnonzero(pauses > 0.35)).tolist()  # from one long pause to the next


from railemc.signals import cab_code

least_current = equipment["least_code_current"]["ac_traction"]
rows = []
for (aspect, pattern), sent in zip(codes.items(), (3, 2, 1), strict=True):
    under_coils = least_current * keyed_carrier(time, carrier=25, pattern=pattern)
    under_coils += 5 * locomotive(2 * np.pi * 50 * time, sources["overlap"])
    counts = pulse_counts(abs(phasor_after(code_filter, under_coils)))
    assert set(counts) == {sent} and cab_code(under_coils, sample_rate=RATE).aspect == aspect
    rows.append([aspect, counts])
table(["Sent: 1.4 A, under 5 A of traction current", "Pulses counted in each group"], rows)

# %% [markdown]
# All three are read correctly, and the package's `cab_code` agrees. (That one is meant for recordings, and adjusts its threshold to the signal. A real decoder must not: a weak code has to read as no code.)
#
# ### The tonal receiver
#
# It has the same filter and envelope, then a second filter tuned to the keying rate. The reading is the strength of that rhythm: the second filter's output, rectified and smoothed. We calibrate it so that pulses of 0.35 V read 1: that is the pick-up voltage that lesson 02 assumed before its fit. It releases at an assumed 0.8.

# %%
tonal = equipment["tonal"]
rhythm_filter = signal.butter(2, [6.5, 9.8], "bandpass", fs=slow_rate, output="sos")
smoothing = signal.butter(1, 1, fs=slow_rate, output="sos")
steady = (slow_time > 2) & (slow_time < 5.5)


def carrier_filter(carrier):
    edges = carrier + np.array([-0.5, 0.5]) * tonal["bandwidth"]
    return signal.butter(3, edges, "bandpass", fs=RATE, output="sos")


def gain(sections, frequency):
    return abs(signal.freqz_sos(sections, np.atleast_1d(frequency), fs=RATE)[1])


def rhythm(envelope):
    return signal.sosfilt(smoothing, abs(signal.sosfilt(rhythm_filter, envelope)))


tonal_filter = carrier_filter(480)
just_enough = phasor_after(tonal_filter, tonal["pick_up"] * tonal_wave)
calibration = rhythm(abs(just_enough))[steady].mean()


def tonal_reading(envelope):
    return rhythm(envelope) / calibration


unkeyed = tonal_reading(abs(phasor_after(tonal_filter, 10 * tonal["pick_up"] * tone(480))))
assert unkeyed[steady].max() < 0.01  # a steady carrier ten times too strong reads as nothing

# %% [markdown]
# The paper's Fig. 7 shows such a signal, 480 Hz keyed at 8 Hz, at two moments. The difference current was 2.8 A of 57 A in the first and 20 A of 473 A in the second.

# %%
difference, total = np.array([2.8, 20]), np.array([57, 473])
k_I = difference / total
claim("shamanov/field-asymmetry", growth=k_I[1] / k_I[0])
quoted("4.9", 100 * k_I[0])
quoted("4.2", 100 * k_I[1])

# %% [markdown]
# Both asymmetries, 4.9 % and 4.2 %, are just above 4 %, which the course assumes as the most that an AC line permits. The paper's point is another: the interference seen in the pauses was about equal, yet the pulses of the second record were far more distorted. We try our two kinds, scaled to the same peak. To put a number on distortion, we take the height of each cycle of the carrier, and see how much it varies within the pulses.

# %%
pulses = working * tonal["pick_up"] * tonal_wave
in_pulse = np.arange(time.size) % (RATE // 8) <= RATE // 16 - 20  # a whole cycle fits from here
unevenness, filtered = {}, {}

fig, axes = plt.subplots(2, 2, figsize=(7.5, 4.2), sharex=True, sharey="row")
for (top, bottom), name in zip(axes.T, ["smooth", "ringing"], strict=True):
    unwanted = 0.4 * kinds[name] / abs(kinds[name]).max()
    voltage = pulses + unwanted
    height = np.ptp(sliding_window_view(voltage, RATE // 480), axis=1)
    height = height[in_pulse[: height.size]]
    unevenness[name] = 100 * height.std() / height.mean()
    top.plot(time[:2400], voltage[:2400], lw=0.5)
    top.set(title=f"With {name} interference (simulated)")
    filtered[name] = signal.sosfilt(tonal_filter, unwanted)[-2400:]
    bottom.plot(time[:2400], 1000 * filtered[name], "C1", lw=0.5)
    bottom.set(xlabel="Time, s")
axes[0, 0].set(ylabel="Receiver input, V")
axes[1, 0].set(ylabel="Interference after\nthe filter, mV")
show(
    fig,
    "09-shamanov-fig-7",
    caption="A simulated counterpart of the paper's Fig. 7. Both kinds of interference peak at 0.4 V.",
    alt="With smooth interference the pulses ride on a wave but keep their height. With ringing interference their height beats, and far more of it passes the filter.",
)
claim("shamanov/tonal-distortion", ratio=unevenness["ringing"] / unevenness["smooth"])
quoted("7", unevenness["smooth"])
quoted("21", unevenness["ringing"])
quoted("16", filtered["ringing"].std() / filtered["smooth"].std())

# %% [markdown]
# Slow interference lifts and lowers a pulse as a whole, and its height varies by only 7 %. Interference near the carrier *beats* with it, adding and cancelling in turn at the difference frequency, here 480 − 450 = 30 Hz. The height then varies by 21 %, and 16 times as much gets past the filter. An oscilloscope's peak reading therefore says little about the danger.
#
# ## 4. What makes each receiver fail?
#
# A receiver can fail in two ways, and we test each in the state that favours it.
#
# - **False occupancy.** The track is clear, with a signal of 1.2 times the pick-up level. Interference drags the reading below release. Trains are stopped for nothing.
# - **False clearance.** A train is there, but shunts poorly and leaves 0.9 of the release level. Interference lifts the reading above 1. This is the dangerous one.
#
# For the decoder, the counterparts are a green code misread, and a red-yellow code read as something more permissive.
#
# We add one steady sine wave and find the least level that causes each failure. The relay is linear, so a formula will do: a coil current $I$ shakes the reading by $I$ over the pick-up current, times the vane's response at $f - 25$ and at $f + 25$ Hz. It fails when the shaking is as large as the `room` between its reading and the threshold.

# %%
release = {"relay": dssh["return_factor"], "tonal": tonal["return_factor"]}
residual = {name: assumed["residual_level"] * level for name, level in release.items()}


def relay_limit(frequency, room, circuit=with_block):
    """The voltage that shakes the reading by `room`."""
    shake = abs(response(vane, frequency - 25)) + abs(response(vane, frequency + 25))
    return room * pick_up_current / (abs(response(circuit, frequency)) * shake)


room_down, room_up = working - release["relay"], 1 - residual["relay"]
for f in 27.1, 50.3, 150.7:  # the formula against the simulated relay
    shaken = relay_reading(coil_current(relay_limit(f, room_down) * tone(f)))
    assert np.isclose(-shaken[settled].min(), room_down, rtol=0.02)


# %% [markdown]
# The other two receivers are not linear, so we simulate them and raise the tone step by step. Their first filter *is* linear, which saves work: we add the tone at its output, and divide by its gain to get the level at the input. On the tonal receiver we also try a pair of equal tones 8 Hz apart, whose beat has the rhythm it listens for.


# %%
def least_failing(sections, wave, frequencies, fails, levels, offsets=(0,)):
    """For each frequency, the least input at which `fails(envelope)`; NaN if none does."""
    wanted, found = phasor_after(sections, wave), []
    for f in frequencies:
        tones = f + np.array(offsets)  # one tone at f, or a pair around it
        weights = gain(sections, tones) / gain(sections, f)
        unwanted = weights @ np.exp(2j * np.pi * np.outer(tones, slow_time))
        failing = (level for level in levels if fails(abs(wanted + level * unwanted)))
        found.append(next(failing, np.nan))
    return np.array(found) / gain(sections, frequencies)


def code(aspect):
    return least_current * keyed_carrier(time, carrier=25, pattern=codes[aspect])


def not_green(envelope):
    return set(pulse_counts(envelope)) != {3}


def more_permissive(envelope):
    return any(count in (2, 3) for count in pulse_counts(envelope))


# The odd 0.3 Hz lets a tone drift through every phase against the signal.
code_f, amperes = np.arange(10.3, 56, 1), np.geomspace(0.2, 2, 30)
misread = least_failing(code_filter, code("green"), code_f, not_green, amperes)
raised = least_failing(code_filter, code("red-yellow"), code_f, more_permissive, amperes)


# %%
def drops(envelope):
    return tonal_reading(envelope)[steady].min() < release["tonal"]


def picks_up(envelope):
    return tonal_reading(envelope)[steady].max() > 1


tonal_f, volts = np.arange(430.3, 531, 2), np.geomspace(0.02, 1, 40)
poor_shunt = residual["tonal"] * tonal["pick_up"] * tonal_wave
dropped = least_failing(tonal_filter, pulses, tonal_f, drops, volts)
lifted = least_failing(tonal_filter, poor_shunt, tonal_f, picks_up, volts)
lifted_by_two = least_failing(tonal_filter, poor_shunt, tonal_f, picks_up, volts, offsets=(-4, 4))

# %%
relay_f = np.union1d(np.geomspace(10, 1000, 300), [25, 50])
fig, (first, second, third) = plt.subplots(3, 1, figsize=(7.5, 7.2))
first.loglog(relay_f, relay_limit(relay_f, room_down), label="false occupancy")
first.loglog(relay_f, relay_limit(relay_f, room_up), "--", label="false clearance")
first.loglog(
    relay_f,
    relay_limit(relay_f, room_down, no_block),
    "k:",
    lw=1,
    label="false occupancy, no block",
)
first.set(title="DSSh relay", ylabel="Least failing level, V")
first.set_xticks([10, 25, 50, 150, 450, 1000], ["10", "25", "50", "150", "450", "1000"])
second.semilogy(code_f, misread, label="green misread")
second.semilogy(code_f, raised, "x", label="red-yellow read as yellow or green")
second.set(title="Code decoder, 25 Hz", ylabel="Least failing level, A")
third.semilogy(tonal_f, dropped, label="false occupancy")
third.semilogy(tonal_f, lifted_by_two, "--", label="false clearance, by two tones 8 Hz apart")
third.set(title="Tonal receiver, 480 Hz keyed at 8 Hz", ylabel="Least failing level, V")
for ax, place in (first, "upper left"), (second, "upper center"), (third, "upper center"):
    ax.set(xlabel="Frequency of the interference, Hz")
    ax.legend(loc=place)
show(
    fig,
    "09-immunity",
    caption="The least rms level of a steady tone that makes each simulated receiver fail. Low is bad. Where a cross is missing, no level tried caused that failure.",
    alt="Each curve has a deep valley at the receiver's own frequency and rises steeply on both sides.",
)

quoted("13", relay_limit(25, room_down))
quoted("1.8e3", relay_limit(50, room_down))
quoted("2.8e2", relay_limit(50, room_down, no_block))
quoted("3.2e3", relay_limit(150, room_down))
quoted("0.6", [np.nanmin(misread), np.nanmin(raised)])
quoted("17", np.interp(50, code_f, misread))
quoted("0.08", np.nanmin(dropped))
quoted("3", np.interp(450, tonal_f, dropped))
quoted("0.42", working * tonal["pick_up"])
quoted("0.3", np.nanmin(lifted_by_two))
quoted("1", np.interp([496, 500], tonal_f, lifted_by_two))
quoted("20", working * relay_volts)
assert np.isnan(lifted).all()

# %% [markdown]
# Each receiver has a valley at its own frequency, where interference *weaker than the signal* defeats it.
#
# - **The decoder** misreads with 0.6 A near 25 Hz, but stands 17 A at 50 Hz. A tone beating with a pulse can cut it in two, and the count goes *up*: this failure can be on the dangerous side. A decoder should therefore wait for several equal groups before it changes its aspect.
# - **The tonal receiver** drops with 0.08 V in its band, against a signal of 0.42 V, and with 3 V at 450 Hz. No single steady tone that we tried made it read clear. Two tones 8 Hz apart did, with 0.3 V each in the band, or about 1 V each near 500 Hz. A drive's line passing a harmonic makes just such a pair.
# - **The relay** drops with 13 V at 25 Hz, in the worst phase, against a signal of 20 V. At 50 Hz it takes 280 V without the block, and 1800 V with it. At 150 Hz it takes 3200 V, and more at every higher harmonic.
#
# Those last figures are absurd: the equipment would not survive them. Yet the paper reports that harmonics do drop these relays. So our *linear* relay lacks something, and the likeliest thing is saturation, which exercise 09.6 adds. The report itself we cannot check.

# %%
claim("shamanov/harmonics-drop-relay")

# %% [markdown]
# ## 5. Why the carriers sit where they do
#
# Slide a tonal receiver's filter along the spectrum, and add up the harmonics that get through. We give every odd harmonic 1 V and every even one 0.25 V, an assumed mixture for a receiver that must serve on both AC and DC lines.

# %%
centres, near = np.arange(390, 811, 2), np.arange(5, 20)  # carriers, and orders near them
filters = {centre: carrier_filter(centre) for centre in centres}


def let_through(carriers, mains, even=0.25):
    """The rms voltage of all the harmonics after the filter of each carrier."""
    mixture = np.where(near % 2, 1, even)
    return np.array([np.linalg.norm(mixture * gain(filters[f], mains * near)) for f in carriers])


fig, ax = plt.subplots()
for mains, style, colour in (50, "-", "C0"), (49, "--", "C1"):
    ax.semilogy(centres, let_through(centres, mains), style + colour, label=f"mains at {mains} Hz")
    ax.plot(tonal["carriers"], let_through(tonal["carriers"], mains), "o" + colour)
ax.set(
    xlabel="Carrier frequency, Hz", ylabel="Interference after the filter, V rms", ylim=(0.05, 2)
)
ax.set_xticks([*tonal["carriers"], 650])
ax.legend(ncols=2, loc="upper center")
show(
    fig,
    "09-carriers",
    caption="Simulated interference against the choice of carrier. Dots mark the five carriers in use.",
    alt="At 50 Hz all five carriers lie at the bottom of valleys. At 49 Hz the valleys move down in frequency and the carriers are left on the slopes.",
)

# %% [markdown]
# The carriers lie in the valleys. For each one, the table gives the nearest odd and even harmonics, and the mains frequency that would bring each to the edge of the band.

# %%
growth = let_through(tonal["carriers"], 49) / let_through(tonal["carriers"], 50)
rows = []
for carrier, worse in zip(tonal["carriers"], growth, strict=True):
    row = [carrier]
    for group in near[near % 2 == 1], near[near % 2 == 0]:
        nearest = group[np.argmin(abs(50 * group - carrier))]
        gap = 50 * nearest - carrier
        edge = carrier + np.sign(gap) * tonal["bandwidth"] / 2
        assert abs(gap) == (30 if nearest % 2 else 20)
        row += [50 * nearest, f"{edge / nearest:.2f}"]
    rows.append([*row, f"{worse:.1f}"])
header = [
    "Odd harmonic, Hz",
    "enters at mains of, Hz",
    "Even harmonic, Hz",
    "enters at mains of, Hz",
]
table(["Carrier, Hz", *header, "Interference at 49 Hz over 50 Hz"], rows)

# %% [markdown]
# Every carrier is 30 Hz from an odd harmonic and 20 Hz from an even one. Lesson 02's paper puts its sixteen carriers halfway, but each of these leans away from the stronger neighbour. That the dots hit the very bottom is owed to our mixture: with even harmonics of 0.1 V, the valley at 480 Hz moves to 484 Hz. And the valleys at 520, 620 and 680 Hz are as deep. So the figure shows that the choice is a good one, and not how it was made.
#
# But the carriers are fixed, and the harmonics move with the mains, $n$ times as far. A drift of only 0.5 Hz brings the sixteenth harmonic to the edge of the 780 Hz band. At 49 Hz every carrier gets at least twice the interference, and 720 Hz over five times. A grid that holds ±0.2 Hz adds about 20 % at worst. A supply cut off from the grid can drift much further.

# %%
between = np.arange(452, 500, 2)
quoted("484", between[let_through(between, 50, even=0.1).argmin()])
at_50 = let_through(tonal["carriers"], 50)
assert let_through([520, 620, 680], 50).max() < at_50.max()
assert growth.min() > 2 and growth[3] > 5
quoted("20", 100 * max((let_through(tonal["carriers"], f) / at_50 - 1).max() for f in (49.8, 50.2)))
quoted("0.5", 50 - (780 + tonal["bandwidth"] / 2) / 16)


# %% [markdown]
# ## Try it
#
# Here is the tonal receiver at work, with interference that starts after two seconds and takes 0.3 s to rise.


# %%
def listen(frequency, level, tones, track):
    wanted = pulses if track == "clear" else poor_shunt
    fade_in = np.clip((time - 2) / 0.3, 0, 1) * np.clip((6 - time) / 0.3, 0, 1)
    unwanted = tone(frequency) if tones == "one" else tone(frequency - 4) + tone(frequency + 4)
    envelope = abs(phasor_after(tonal_filter, wanted + level * fade_in * unwanted))
    return track, envelope, tonal_reading(envelope)


def draw_receiver(result):
    track, envelope, reading = result
    wrong = steady & (reading < release["tonal"] if track == "clear" else reading > 1)
    outcome = "false occupancy" if track == "clear" else "FALSE CLEARANCE"
    if not wrong.any():
        outcome = "correct"
    elif not wrong[slow_time > 4].any():
        outcome += ", only as the interference starts"
    fig, (top, bottom) = plt.subplots(2, 1, sharex=True)
    top.plot(slow_time, envelope, lw=0.8)
    top.set(ylabel="Envelope, V rms", title=f"Track {track} (simulated): {outcome}")
    bottom.plot(slow_time, reading, "C1")
    bottom.axhline(1, color="k", lw=1, label="picks up")
    bottom.axhline(release["tonal"], color="k", lw=1, ls=":", label="releases")
    bottom.set(xlabel="Time, s", ylabel="Reading", xlim=(1, 5.5), ylim=(0, 2.2))
    bottom.legend(ncols=2, loc="upper left")
    return fig


swamped = listen(frequency=450, level=8, tones="one", track="clear")
assert swamped[2][steady].min() < release["tonal"]
show(
    draw_receiver(swamped),
    "09-tonal-receiver",
    caption="8 V of the ninth harmonic fills the pauses of the signal. The rhythm fades, and a clear track reads as occupied.",
    alt="After two seconds the envelope rises and loses its 8 Hz rhythm, and the reading falls below the release level.",
)
sudden = listen(frequency=480, level=100, tones="one", track="occupied")[2]
assert sudden[steady].max() > 1 > sudden[steady & (slow_time > 4)].max()

# %% [markdown]
# **Predict, then try.** The interference *adds* voltage, so why does the reading fall? What level does the same harm at 459 Hz, the ninth harmonic of 51 Hz? Now occupy the track: can two tones of 0.4 V around 480 Hz make it read clear? Section 4 found that one steady tone cannot. What about 100 V at 480 Hz, in the moment when it *starts*?

# %%
explore(
    listen,
    draw_receiver,
    alt="Envelope and reading of the tonal receiver for the chosen interference.",
    frequency=Slider("Interference frequency, Hz", 430, 530, 450, step=1),
    level=Slider("Interference level, V rms", 0.01, 100, 8, log=True),
    tones=Choice("Tones", ["one", "two, 8 Hz apart"]),
    track=Choice("The track is", ["clear", "occupied"]),
)

# %% [markdown]
# ## Where the model stops
#
# - **The receivers are sketches.** Their filters, lags and working levels are assumed. Real ones have been tuned over decades, and must be tested, not simulated.
# - **Nothing saturates.** The relay's iron and the bond both do ([lesson 08](08-a-saturated-bond.ipynb), and exercise 09.6).
# - **Real interference is not steady.** A pantograph (the locomotive's current collector) that arcs on ice makes bursts with every frequency in them. Bursts can imitate code pulses far better than a tone can. Even one sudden rise sets our rhythm filter ringing and lifts the reading for a moment, so a receiver should wait before it picks up.
# - **One or two tones at a time.** A real receiver meets all the harmonics at once, and their effects do not simply add.
# - **We began at the receiver's terminals.** How many volts one ampere of traction current puts there depends on the rails and bonds. [Lesson 10](10-the-whole-line.ipynb) supplies that link.
#
# ## Exercises
#
# Replace `None` by your answer and run the cell. Each solution is folded in the cell below its exercise.
#
# ### Exercise 09.1
#
# What is the lowest frequency, in hertz, that an ideal 12-pulse substation on a 50 Hz supply puts into the rails, apart from DC?

# %%
answer = None
check("09.1", answer)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# The voltage repeats twelve times in each cycle of the supply.
check("09.1", 12 * 50)

# %% [markdown]
# ### Exercise 09.2
#
# A locomotive draws a square wave whose fundamental is 450 A rms. The asymmetry is 4 % at every frequency. What rms difference current, in amperes, do the harmonics of orders 3, 5, 7 and 9 make together?

# %%
answer = None
check("09.2", answer)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# Harmonic n is 450/n amperes, and 4 % of each is difference current. They add as squares.
check("09.2", np.linalg.norm(0.04 * 450 / np.array([3, 5, 7, 9])))

# %% [markdown]
# ### Exercise 09.3
#
# A locomotive with a variable-frequency drive starts from rest on a 50 Hz line. At what motor frequency, in hertz, does one of its two lines first fall exactly on the 480 Hz carrier?

# %%
answer = None
check("09.3", answer)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# The upper line, 6 f_m + 50, gets there first. The lower one follows at (480 + 50) / 6.
check("09.3", (480 - 50) / 6)

# %% [markdown]
# ### Exercise 09.4
#
# A depot's DC line is fed by an ideal 6-pulse substation on a diesel generator, whose frequency sags under load. A tonal circuit there uses 580 Hz, with a band of ±12 Hz. At what supply frequency, in hertz, does a harmonic first enter the band? Give two decimals.

# %%
answer = None
check("09.4", answer)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# The substation makes orders 6, 12, 18, ... The twelfth sinks from 600 Hz to the band's upper edge.
check("09.4", (580 + 12) / 12)

# %% [markdown]
# ### Exercise 09.5
#
# You add a second protective block to the relay, with the same 0.845 H inductor, to stop the third harmonic. What capacitance does it need, in microfarads?

# %%
answer = None
check("09.5", answer)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# Series resonance at 150 Hz: C = 1 / (ω² L). It is a ninth of the 50 Hz block's capacitor.
check("09.5", 1e6 / ((2 * np.pi * 150) ** 2 * 0.845))

# %% [markdown]
# ### Exercise 09.6
#
# *Open-ended.* Let the relay's iron saturate: before the torque is formed, replace the coil current $i$ by $i_0\tanh(i/i_0)$, with $i_0$ four times the pick-up current. (Keep the coil's impedance as it is: put the $\tanh$ between `coil_current` and `relay_reading`. The signal's voltage is `clean`.) Find the voltage at 50, 150 and 450 Hz that now drops the relay on a clear track. Does this bring the model closer to the paper's report?

# %%
# Your work here.

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# A large harmonic keeps the iron saturated for most of each cycle, where the small 25 Hz current
# changes nothing. The steady pull fades, and the vane's slowness is no defence against that.
# The relay now drops at 150 Hz with under a quarter of the voltage, and at 450 Hz with under a
# tenth. The third harmonic becomes more dangerous than the blocked 50 Hz, as the paper implies.
# The levels are still hundreds of volts, so the bond's saturation remains a suspect too.
knee = 4 * pick_up_current


def dropping_voltage(frequency):
    for level in np.geomspace(50, 5000, 50):
        current = coil_current(clean + level * tone(frequency))
        if relay_reading(knee * np.tanh(current / knee))[settled].min() < release["relay"]:
            return level


saturating = np.array([dropping_voltage(f) for f in (50, 150, 450)])
assert np.all(saturating[1:] / relay_limit(np.array([150, 450]), room_down) < [1 / 4, 1 / 10])
assert 200 < saturating[1] < saturating[0]

# %% [markdown]
# ## What to keep
#
# - AC traction makes odd harmonics, DC traction even ones, and a variable-frequency drive makes lines that move through every band.
# - A receiver is a filter, a detector of the signal's mark, and a threshold. The frequency of interference matters far more than its size.
# - Near the signal's own frequency, interference smaller than the signal can defeat a receiver. False clearance needs interference that imitates the signal's mark.
# - Carriers sit between the harmonics, and harmonic $n$ moves $n$ times as far as the mains does.
#
# Next: [10 · The whole line](10-the-whole-line.ipynb) follows these harmonics from a moving train to every receiver. [Lesson 12](12-your-own-recording.ipynb) finds them in a recording of your own.
