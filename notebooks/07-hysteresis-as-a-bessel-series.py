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
# # 07 · Hysteresis as a Bessel series
#
# An impedance bond is built to carry hundreds of amperes of traction current. Yet on a test bench, about 9 A of *direct* current through its whole winding is enough to make an empty track read occupied. How can so little do so much?
#
# The answer is in the steel. This lesson describes the bond's core with one formula, splits that formula into harmonics, and ends with the one number the track circuit cares about: the bond's impedance, as it depends on the direct current.
#
# **You will be able to**
#
# - draw a hysteresis loop from four constants, with and without a direct current;
# - find every harmonic of the magnetising current exactly;
# - compute the loss in the core and the impedance of the bond;
# - fit the four constants to a loop of your own, and say how far to trust them.
#
# **You need** Ampère's and Faraday's laws, Fourier series and [lesson 00](00-start-here.ipynb). You need not have met Bessel functions. Allow 90 minutes.
#
# **Source.** A. Yu. Zhuravlev, "About track circuit calculation method dependent on ferromagnet properties in conditions of traction current noise influence", 2016, eqs. 6 to 14. The copy we worked from has no figures, so ours are recomputed and not traced.

# %%
import re
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

import matplotlib.pyplot as plt
import numpy as np
import schemdraw
import schemdraw.elements as elm
import sympy as sp
from scipy.constants import mu_0
from scipy.optimize import brentq
from scipy.special import i0

from railemc.course import (
    Slider,
    check,
    claim,
    equation,
    explore,
    load,
    origins,
    polar,
    quoted,
    show,
    table,
    use_style,
)

use_style()

# %% [markdown]
# ## The set-up
#
# The bond's main winding runs from one rail to the other, on a closed steel core. Traction current enters at both ends and leaves by the centre tap. The two halves drive flux round the core in opposite directions, so equal rail currents cancel. The signal current goes through the whole winding, and meets its full impedance.

# %% jupyter={"source_hidden": true}
sketch = schemdraw.Drawing(show=False, fontsize=11)
for level, rail in (4, 1), (0, 2):
    sketch += (wire := elm.Line().at((0, level)).right(5).idot(open=True))
    sketch += elm.Label().at((-0.3, level)).label(f"rail {rail}", halign="right")
    sketch += elm.CurrentLabelInline(direction="in").at(wire).label(f"$I_{rail}$")
    sketch += elm.Inductor2(loops=3).at((5, 2 + level / 2)).to((5, level / 2))
    sketch += elm.Label().at((3.7, 1 + level / 2)).label("$W/2$ turns", halign="center")
sketch += elm.Gap().at((0, 4)).to((0, 0)).label(["+", "$U$", "−"])
sketch += elm.Arrow().at((5, 2)).right(4).idot().label("$I_1 + I_2$, to the next track", "right")
for offset in 5.7, 5.85:
    sketch += elm.Line().at((offset, 0.4)).to((offset, 3.6)).color("gray")
sketch += elm.Label().at((6.1, 3.2)).label("steel core: area $S_c$, length $l_c$", halign="left")
show(
    sketch,
    "07-bond",
    caption="The main winding of an impedance bond. A second winding on the same core, not drawn, leads to the signalling equipment.",
    alt="A winding joins two rails; both rail currents flow to its centre tap and leave together.",
)

# %% [markdown]
# | Symbol | Meaning | Unit |
# |---|---|---|
# | $b$, $h$ | flux density and field strength in the core | T, A/m |
# | $b_0$, $b_m$ | mean of $b$, and the amplitude (peak) of its swing | T |
# | $h_0$, $h_c$ | mean of $h$; coercive force, the value of $h$ where $b = 0$ | A/m |
# | $W$, $S_c$, $l_c$ | turns, cross-section and length of the core (the paper's $W_0$, $S$, $l$) | –, m², m |
# | $U$ | rms signal voltage across the winding | V |
# | $I_b$ | bias current: direct current through the whole winding | A |
# | $Z_0$ | magnetising impedance | Ω |
# | $\alpha_1, \beta_1, \alpha_2, \beta_2$ | constants of the steel | see below |
# | $c_n$ | peak coefficient of harmonic $n$ of $h$ | A/m |
# | $\mathrm I_n(x)$ | modified Bessel function (unlike a current, it always has an argument) | – |
# | $x$ | a pure number in this lesson, and no position | – |
#
# The inputs are the paper's, for the bond DT-1-150 at 25 Hz. In the copy we worked from the units of the steel's constants are scrambled; these are the ones that the formula needs.

# %%
origins("bond", "core", "amplitude_factor", "winding")
data = load("bond")
steel, winding = data["core"], data["winding"]
turns, area, path = winding["turns"], winding["area"], winding["path_length"]
omega = 2 * np.pi * 25

# %% [markdown]
# ## 1. Voltage sets the swing, current sets the field
#
# Two laws link the winding to the steel. **Ampère's law** says that the ampere-turns equal $h$ times the length of the core. The two half windings oppose, so
#
# $$h\,l_c = \frac W2 I_1 - \frac W2 I_2 = W I_b, \qquad I_b = \frac{I_1 - I_2}{2}.$$
#
# A *difference current* of 18 A between the rails therefore acts like a *bias current* of 9 A through the whole winding. Keep the two apart.
#
# **Faraday's law** says $u = W S_c\,db/dt$. A sinusoidal voltage thus forces a sinusoidal flux, whatever the steel is like. It leaves the mean $b_0$ open, since a constant flux induces nothing:
#
# $$b = b_0 + b_m \sin\omega t, \qquad b_m = \frac{\sqrt2\,U}{\omega W S_c}.$$
#
# This is the handbook's $U = 4.44 f W S_c b_m$. The paper applies it to the 1.45 to 2.5 V found on the bonds of circuits 250 to 500 m long.

# %%
volts_per_tesla = omega * turns * area / np.sqrt(2)
claim("zhuravlev/flux-density", low=1.45 / volts_per_tesla, high=2.5 / volts_per_tesla)


# %% [markdown]
# ## 2. One formula for the loop
#
# Steel does two things that air does not. It **saturates**: once its magnetic domains are lined up, a little more $b$ takes a lot more $h$. And it **resists change**: $h$ is higher while $b$ rises than while it falls, so a cycle traces a *hysteresis loop*. The paper's eq. 6 gives each effect one term:
#
# $$h = \underbrace{A e^{-\gamma^2 b_m^2}}_\text{amplitude factor}\;\underbrace{\alpha_1 \sinh\beta_1 b}_\text{main curve} \;+\; \underbrace{\alpha_2 \cosh(\beta_2 b)\,\frac{db}{dt}}_\text{loss}.$$
#
# The sinh is straight near zero and grows exponentially beyond a knee. The loss term is like friction: it changes sign with the direction of travel. The amplitude factor makes small loops need more field than the main curve says. The paper sets $\ln A = \gamma^2 b_{m,\max}^2$, so that it is 1 for the largest, or *limiting*, loop. (Its $A$ and $\gamma$ have nothing to do with those of a line.)
#
# We write the law without the factor, which simply multiplies $\alpha_1$. The package's `Core` is the same law, and `replace(core, alpha1=...)` copies a core with one constant changed.


# %%
def field(b, rate, alpha1, beta1, alpha2, beta2):
    return alpha1 * np.sinh(beta1 * b) + alpha2 * np.cosh(beta2 * b) * rate


angle = np.linspace(0, 2 * np.pi, 256, endpoint=False)  # ωt over one cycle


def cycle(b0, bm, frequency=25):
    """b and db/dt over one cycle."""
    return b0 + bm * np.sin(angle), 2 * np.pi * frequency * bm * np.cos(angle)


from railemc.bond import Bond, Core

core = Core(**steel)
b, rate = cycle(0, 1.4)
assert np.allclose(field(b, rate, **steel), core.field(b=b, rate=rate))


def loop(core, b0, bm, frequency=25):
    """h and b over one cycle, in the order of a plot's axes."""
    b, rate = cycle(b0, bm, frequency)
    return core.field(b=b, rate=rate), b


def amplitude_factor(bm):
    return data["amplitude_factor"]["gain"] * np.exp(
        -((data["amplitude_factor"]["decay"] * bm) ** 2)
    )


main_b = np.linspace(-1.42, 1.42, 201)
fig, (left, right) = plt.subplots(1, 2, sharex=True, sharey=True)
for bm in 1.4, 1.1, 0.7:
    left.plot(*loop(core, 0, bm), label=f"$b_m$ = {bm} T")
    right.plot(*loop(replace(core, alpha1=core.alpha1 * amplitude_factor(bm)), 0, bm))
for ax, title in (left, "Without the amplitude factor"), (right, "With it"):
    ax.plot(core.field(b=main_b), main_b, "k--", lw=1, label="main curve")
    ax.set(xlabel="Field strength $h$, A/m", title=title)
left.set(ylabel="Flux density $b$, T")
left.legend()
show(
    fig,
    "07-loops",
    caption="Loops of eq. 6 at 25 Hz with no bias: our version of the paper's Fig. 2a. Time runs anticlockwise.",
    alt="Three nested S-shaped loops; with the amplitude factor the smaller ones lean further over.",
)

# %% [markdown]
# On the right the middle loop pokes outside the limiting one, which no real steel does: the printed factor is too strong there.
#
# The loop's half width at $b = 0$ is the *coercive force* $h_c$. There the sinh vanishes, the cosh is 1 and $db/dt = \omega b_m$, so $h_c = \alpha_2\,\omega\,b_m$. The paper gives a value for it, with a largest flux density of 1.4 T.
#
# Later the paper drops the amplitude factor, saying that it does not change the result. We follow it, but first test that too.

# %%
claim("zhuravlev/coercive-force", force=core.field(b=0, rate=omega * 1.4))
claim("zhuravlev/amplitude-factor", factor=amplitude_factor(np.array([0.28, 0.42])))
quoted("62.1", core.field(b=1.1, rate=omega * 1.1) - core.field(b=1.1))
quoted("1.45", brentq(lambda bm: amplitude_factor(bm) - 1, 0, 3))
quoted("1.12", amplitude_factor(1.4))

# %% [markdown]
# The loss term gives 62.1 A/m if 1.1 T is put in for both $b$ and $b_m$, which may be how the printed number arose. As for the factor, it is 1 at 1.45 T and 1.12 at 1.4 T. So it can be dropped only if its $b_m$ means the *highest* flux density reached, and not the swing. The paper uses the symbol in both senses.
#
# ## 3. What a bias does
#
# A direct current moves the middle of the loop up the main curve, to $b_0$. The signal still forces the same swing $b_m$. But up there $b$ hardly rises with $h$, so that swing takes far more field, and so far more current.
#
# The slope $db/dh$ of the main curve at $b_0$, divided by $\mu_0$, is the *reversible permeability*: the permeability that a small signal sees.

# %%
b_, b0_, alpha1, beta1, alpha2, beta2, mu0 = sp.symbols(
    "b b_0 alpha_1 beta_1 alpha_2 beta_2 mu_0", real=True
)
constants = {alpha1: core.alpha1, beta1: core.beta1, alpha2: core.alpha2, beta2: core.beta2}
main_curve = alpha1 * sp.sinh(beta1 * b_)
reversible = 1 / (mu0 * main_curve.diff(b_).subs(b_, b0_))
equation(r"\mu_\text{rev}", reversible)
permeability = sp.lambdify(b0_, reversible.subs(constants | {mu0: mu_0}))

upper_b = np.linspace(0, 1.42, 200)
fig, (left, right) = plt.subplots(1, 2)
left.plot(core.field(b=upper_b), upper_b, "k--", lw=1, label="main curve")
for b0 in 0, 1.1:
    left.plot(*loop(core, b0, 0.3), label=f"$b_0$ = {b0} T")
left.set(xlabel="Field strength $h$, A/m", ylabel="Flux density $b$, T")
left.legend(loc="lower right")
right.semilogy(core.field(b=upper_b), permeability(upper_b), "C2")
right.set(xlabel="Steady field strength $h_0$, A/m", ylabel="Reversible permeability, relative")
show(
    fig,
    "07-biased-loop",
    caption="The same swing of ±0.3 T with and without bias, and the permeability that a small signal sees: our version of Fig. 2b.",
    alt="The unbiased loop is narrow and upright; the biased one is long and flat. Permeability falls steeply with the steady field.",
)
quoted("71", permeability(0) / permeability(1.1))
quoted("13", loop(core, 0, 0.3)[0].max())
quoted("5.8e2", loop(core, 1.1, 0.3)[0].max())

# %% [markdown]
# At $b_0$ = 1.1 T the permeability is 71 times lower, and the peak field has gone from 13 to about 580 A/m. The biased loop is also lopsided, so $h(t)$ is far from a sinusoid. To use phasors again we need its harmonics.
#
# ## 4. The harmonics, exactly
#
# Put $b = b_0 + b_m\sin\theta$ into the law, with $\theta = \omega t$ (this is eq. 7). Both sinh and cosh are made of exponentials, so everything hangs on one question: what is the Fourier series of $e^{x\sin\theta}$?
#
# Expand the exponential in powers of $x$, write $\sin\theta = (w - 1/w)/2j$ with $w = e^{j\theta}$, and collect the powers of $w$. Since $w^n = e^{jn\theta}$, the factor of $w^n$ is the $n$th Fourier coefficient. It comes out as a power series in $x$.

# %%
x, w = sp.symbols("x w", positive=True)
sine = (w - 1 / w) / (2 * sp.I)
expanded = sp.expand(sum((x * sine) ** k / sp.factorial(k) for k in range(8)))
for n in range(3):
    series = sp.expand(expanded.coeff(w, n) / (-sp.I) ** n)
    equation(rf"(\text{{factor of }} w^{n}) / (-j)^{n}", series)
    assert sp.expand(series - sp.besseli(n, x).series(x, 0, 8).removeO()) == 0

# %% [markdown]
# These series have a name: they are the *modified Bessel functions* $\mathrm I_n(x)$, as the cell checks. Think of them as tabulated functions like the sine. $\mathrm I_0$ starts at 1, the others start at 0 as $x^n$, and all grow with $x$. So
#
# $$e^{x\sin\theta} = \sum_{n=-\infty}^{\infty} (-j)^n\, \mathrm I_n(x)\, e^{jn\theta}, \qquad \mathrm I_{-n} = \mathrm I_n.$$
#
# The paper writes the same functions as ordinary Bessel functions of an imaginary argument, $J_n(jx) = j^n\,\mathrm I_n(x)$.
#
# Three steps now give any harmonic of $h$.
#
# 1. With $x = \beta b_m$, $\sinh\beta b = \tfrac12\left(e^{\beta b_0}e^{x\sin\theta} - e^{-\beta b_0}e^{-x\sin\theta}\right)$. The series above show that $\mathrm I_n(-x) = (-1)^n\,\mathrm I_n(x)$, so order $n$ gets the factor $\tfrac12\left(e^{\beta b_0} - (-1)^n e^{-\beta b_0}\right)$. That is $\sinh\beta b_0$ for even orders and $\cosh\beta b_0$ for odd ones. For $\cosh\beta b$ it is the other way round.
# 2. The loss term has the factor $db/dt = \omega b_m\cos\theta = \omega b_m(w + 1/w)/2$, which moves each order up and down by one.
# 3. We want a real signal as $h = \mathrm{Re}\sum_{n \ge 0} c_n e^{jn\omega t}$. Orders $n$ and $-n$ pair up, which doubles all but the mean.

# %%
bm_, omega_ = sp.symbols("b_m omega", positive=True)


def fourier(function, beta, n):
    """The factor of exp(jnθ) in sinh or cosh of β (b0 + bm sin θ): step 1."""
    other = {sp.sinh: sp.cosh, sp.cosh: sp.sinh}[function]
    bias = (other if n % 2 else function)(beta * b0_)
    return (-sp.I) ** n * bias * sp.besseli(abs(n), beta * bm_)


def coefficient(n):
    """c_n for any order n: steps 2 and 3."""
    main = alpha1 * fourier(sp.sinh, beta1, n)
    neighbours = fourier(sp.cosh, beta2, n - 1) + fourier(sp.cosh, beta2, n + 1)
    pairs = 2 if n else 1
    return pairs * main + sp.factor(pairs * alpha2 * omega_ * bm_ * neighbours / 2)


for n in range(4):
    equation(f"c_{n}", coefficient(n))


# %% [markdown]
# Read $c_0$ first. It is *not* the main curve at $b_0$: it is larger by $\mathrm I_0(\beta_1 b_m)$, because the upward half of the swing adds more field than the downward half takes away. And with no bias $\sinh\beta b_0 = 0$, so every even harmonic vanishes. A second harmonic is the fingerprint of a direct current.
#
# A fast Fourier transform (FFT) of the sampled loop knows nothing of Bessel functions, so it makes an independent check. We compare it with our formulas and with the package's `field_harmonics`.


# %%
def value(expression, b0=1.1, bm=0.35):
    return complex(expression.subs(constants | {b0_: b0, bm_: bm, omega_: omega}).evalf())


def by_fft(b0, bm):
    c = 2 * np.fft.rfft(loop(core, b0, bm)[0]) / angle.size
    c[0] /= 2
    return c


for b0 in -1.1, 0, 1.1:
    derived = np.array([value(coefficient(n), b0) for n in range(8)])
    packaged = core.field_harmonics(b0=b0, bm=0.35, frequency=25, orders=range(8))
    assert abs(derived - by_fft(b0, 0.35)[:8]).max() < 1e-10
    assert abs(derived - packaged).max() < 1e-10
print("The formulas, the FFT and the package agree to 1e-10 A/m.")


# %% [markdown]
# ### What stopping at the second harmonic costs
#
# The paper keeps the orders up to 2 (eq. 8). We measure what is left out as its rms, over the rms of the whole alternating part of $h$.


# %%
def left_out(b0, bm, highest):
    c = core.field_harmonics(b0=b0, bm=bm, frequency=25, orders=range(1, 40))
    power = abs(c) ** 2
    return 100 * np.sqrt(power[..., highest:].sum(axis=-1) / power.sum(axis=-1))


c = core.field_harmonics(b0=1.1, bm=0.42, frequency=25, orders=range(3))
up_to_two = (np.exp(1j * np.outer(angle, range(3))) @ c).real
swings = np.linspace(0.05, 0.8, 60)

fig, (left, right) = plt.subplots(1, 2)
left.plot(1000 * angle / omega, loop(core, 1.1, 0.42)[0], label="exact")
left.plot(1000 * angle / omega, up_to_two, "--", label="orders 0 to 2")
left.set(xlabel="Time, ms", ylabel="Field strength $h$, A/m", title="$b_m$ = 0.42 T")
left.legend()
for highest in 1, 2, 3, 4:
    right.semilogy(swings, left_out(1.1, swings, highest), label=f"up to order {highest}")
right.axvspan(0.28, 0.42, color="0.92", zorder=0)
right.set(xlabel="Swing $b_m$, T", ylabel="Left out, %", ylim=(0.01, 100))
right.legend(loc="lower right")
show(
    fig,
    "07-truncation",
    caption="The field under a bias of 1.1 T, and the error of cutting its series short. The grey band is the paper's range of swings.",
    alt="The field has one tall peak a cycle; three terms follow it roughly. The error grows with the swing and falls with the order.",
)
quoted("6", left_out(1.1, 0.28, 2))
quoted("12", left_out(1.1, 0.42, 2))
quoted("46", left_out(0, 1.4, 2))


# %% [markdown]
# Over the paper's range the cut loses 6 to 12 % of the waveform, and 46 % on the unbiased limiting loop. But each coefficient is exact in itself. The mean and the first harmonic, which are all that we shall need, lose nothing.
#
# ### The printed coefficients
#
# Eq. 8 is $h = h_0 + m_1\sin\omega t + m_2\cos\omega t + n_2\sin 2\omega t + n_1\cos 2\omega t$. In our terms $c_1 = m_2 - jm_1$ and $c_2 = n_1 - jn_2$. We type the five formulas as they stand in the copy we worked from.


# %%
def bessel_j(n, beta):
    return sp.besselj(n, sp.I * beta * bm_)


loss_scale = alpha2 * omega_ * bm_
printed = {
    "h0": alpha1 * sp.sinh(beta1 * b0_) * bessel_j(0, beta1),
    "m1": alpha1 * sp.cosh(beta1 * b0_) * -2 * bessel_j(1, beta1),
    "n1": alpha1 * sp.sinh(beta1 * b0_) * 2 * bessel_j(2, beta1),
    "m2": loss_scale * (sp.cosh(beta2 * b0_) - sp.sinh(beta2 * b0_)) * bessel_j(0, beta2),
    "n2": loss_scale * sp.sinh(beta2 * b0_) * -bessel_j(1, beta2),
}


def as_in_eq_8(c):
    return {"h0": c[0].real, "m1": -c[1].imag, "n1": c[2].real, "m2": c[1].real, "n2": -c[2].imag}


def plain(number):
    return f"{number.real:.4g}" if abs(number.real) > abs(number.imag) else f"{number.imag:.4g}j"


exact = as_in_eq_8([value(coefficient(n)) for n in range(3)])
sampled = as_in_eq_8(by_fft(1.1, 0.35))
table(
    ["At b0 = 1.1 T, bm = 0.35 T", "Printed formula, A/m", "Exact, A/m"],
    [[name, plain(value(printed[name])), plain(exact[name])] for name in printed],
)

miss = {name: value(printed[name]) - sampled[name] for name in printed}
claim("zhuravlev/bessel-mean", mean=miss["h0"])
claim(
    "zhuravlev/bessel-magnetising",
    n1=miss["n1"],
    m1=miss["m1"],
    right_m1=exact["m1"] - sampled["m1"],
)
claim(
    "zhuravlev/bessel-loss",
    m2=miss["m2"],
    n2=miss["n2"],
    right=[exact[name] - sampled[name] for name in ("m2", "n2")],
)


# %% [markdown]
# ## 5. The impedance against bias
#
# Now we can go from the terminals to the steel and back, in four steps.
#
# 1. The voltage gives the swing $b_m$.
# 2. The bias current gives the mean field, $h_0 = W I_b/l_c$. Solving $h_0 = \alpha_1\sinh(\beta_1 b_0)\,\mathrm I_0(\beta_1 b_m)$ gives $b_0$.
# 3. $b_0$ and $b_m$ give $c_1$, and so the first harmonic of the current, $c_1 l_c/W$ at its peak.
# 4. The voltage is $\sqrt2\,U\cos\omega t$, so its peak phasor is real. The *magnetising impedance* $Z_0$ is that over the current's.
#
# We ignore the higher harmonics because the paper's receiver, a phase-sensitive relay (lesson 02), responds only at the signal's own frequency.


# %%
def magnetising_impedance(bias_current, voltage):
    bm = voltage / volts_per_tesla
    h0 = turns * bias_current / path
    b0 = np.arcsinh(h0 / (core.alpha1 * i0(core.beta1 * bm))) / core.beta1
    c1 = core.field_harmonics(b0=b0, bm=bm, frequency=25, orders=[1])[..., 0]
    return np.sqrt(2) * voltage / (c1 * path / turns)


bond = Bond(core=core, **winding)
biases = np.linspace(0, 20, 401)

fig, (left, right) = plt.subplots(1, 2, sharex=True)
for voltage in 0.5, 1.45, 2.5:
    z0 = bond.magnetising_impedance(bias_current=biases, voltage=voltage, frequency=25)
    assert np.allclose(z0, magnetising_impedance(biases, voltage))
    left.semilogy(biases, abs(z0), label=f"$U$ = {voltage} V")
    right.plot(biases, np.angle(z0, deg=True))
for ax in left, right:
    ax.axvspan(8.4, 9.25, color="0.9", zorder=0)
    ax.set(xlabel="Bias current $I_b$, A")
left.set(ylabel="Modulus of $Z_0$, Ω")
right.set(ylabel="Angle of $Z_0$, degrees")
left.legend()
show(
    fig,
    "07-impedance",
    caption="The bond's magnetising impedance at 25 Hz. The grey band is where the relay dropped on the paper's test bench.",
    alt="The impedance falls from about 5 ohms to 0.2 ohm at 9 A, while its angle rises from about 15 degrees to nearly 90.",
)
quoted("4.7", abs(magnetising_impedance(0, 1.45)))
quoted("0.7", abs(data["transformer"]["nominal"]))
quoted("0.21", abs(magnetising_impedance(9, 1.45)))
quoted("16", np.angle(magnetising_impedance(0, 1.45), deg=True))

# %% [markdown]
# Here is the answer to our question. At 1.45 V, a bias of 9 A takes the bond from 4.7 Ω to 0.21 Ω. It then lies across the rails much as a poor train shunt would. Beyond an ampere or so $|Z_0|$ falls as $1/I_b$, because the slope of an exponential is proportional to its height.
#
# With no bias the angle is only 16°: the model's steel is so permeable that nearly all of the small current goes to feed the loss. Real bonds are not that good. Their nominal impedance is the 0.7 Ω of lessons 05 and 06, and we return to this gap at the end.
#
# The paper has a short cut to the modulus: treat the winding as an inductance $\mu_0\mu_\text{rev}S_cW^2/l_c$. That is our result for a vanishing voltage, less the loss. At 9 A it gives 0.18 Ω.
#
# It also gives the mean field at which the circuit stops working, and turns that into a current. It does not say which $b_0$ goes with this limit. We take 1.1 T, the only bias that it uses.

# %%
inductance = mu_0 * permeability(bond.bias_flux(bias_current=9)) * area * turns**2 / path
assert np.isclose(omega * inductance, abs(magnetising_impedance(9, 1e-6)), rtol=0.01)
quoted("0.18", omega * inductance)

limit = core.field_harmonics(b0=1.1, bm=[0.28, 0.42], frequency=25, orders=[0]).real.ravel()
claim("zhuravlev/limit-field", field=limit)
claim(
    "zhuravlev/limit-current",
    per_field=path / turns,
    bias=np.array([240, 280]) * path / turns,
    difference=2 * np.array([8.5, 9.5]),
)

# %% [markdown]
# ## 6. Loss
#
# ### The area of the loop
#
# The power into the winding is $ui = (W S_c\,db/dt)(h\,l_c/W)$, which is the core's volume times $h\,db/dt$. Over one cycle that adds up to the volume times $\oint h\,db$, the area of the loop. So the mean power is (eq. 9)
#
# $$P = f\,S_c\,l_c \oint h\,db.$$
#
# Since $db/dt$ is a pure cosine, only the cosine part of the first harmonic survives the integral: the area is $\pi b_m\,\mathrm{Re}\,c_1$. The power must also equal $U^2\,\mathrm{Re}(1/Z_0)$ (eq. 12). We try all three on the paper's worked example, $b_0$ = 1.1 T and $b_m$ = 0.521 T.

# %%
h, b = loop(core, 1.1, 0.521)
c0, c1 = core.field_harmonics(b0=1.1, bm=0.521, frequency=25, orders=[0, 1])
emf = 0.521 * volts_per_tesla
z0 = magnetising_impedance(c0.real * path / turns, emf)

polygon = np.sum((h + np.roll(h, -1)) / 2 * (np.roll(b, -1) - b))
power = {
    "area of the drawn loop": 25 * area * path * polygon,
    "first harmonic of h": 25 * area * path * np.pi * 0.521 * c1.real,
    "voltage and impedance": emf**2 * (1 / z0).real,
}
table(["Loss from", "W"], power.items())
assert np.allclose(list(power.values()), power["voltage and impedance"], rtol=1e-3)

claim(
    "zhuravlev/winding-emf",
    printed_emf=emf,
    right_emf=emf,
    apparent_power=(emf + 0.003 * 2.6) * 2.6,
)
claim(
    "zhuravlev/impedance-angle",
    arcsine=np.degrees(np.arcsin(7.0563 / (2.7178 * 2.6))),
    angle=np.angle(z0, deg=True),
    current=emf / abs(z0),
    loss=power["voltage and impedance"],
)
quoted("86.5", np.angle(magnetising_impedance(9, 1.45), deg=True))

# %% [markdown]
# The printed angle is close to the model's, here and at the bench's 9 A (86.5°). The rest of the example does not follow from eq. 6. An impedance at 87° takes almost purely *reactive* power, so the printed 7.056 "W" out of 7.066 VA cannot be a loss.
#
# ### Eddy currents in a sheet
#
# Where does the loss come from? Part of it is current that the changing flux induces in the steel itself. Take one flat sheet of thickness $d$, conductivity $\sigma$ (the steel's now, not the earth's) and constant permeability $\mu$. Let $s$ run across it from its middle, and let the winding hold the field at $H_s$ on both faces.
#
# Let $H(s)$ be the phasor of the field inside. By Ampère's law, it changes across the sheet only where current flows: $dH/ds = \sigma E$, with $E$ the electric field that drives the eddy current. By Faraday's law, $E$ changes where the flux alternates: $dE/ds = j\omega\mu H$. Differentiate the first and put in the second:
#
# $$\frac{d^2H}{ds^2} = j\omega\mu\sigma H = k^2 H, \qquad k = (1 + j)\sqrt{\pi f\mu\sigma}.$$
#
# This is the equation of the rail line in [lesson 01](01-the-rail-line.ipynb) again. We solve it, and average the field over the thickness to get the flux (eq. 13).

# %%
s, k, d, H_s = sp.symbols("s k d H_s", positive=True)
inside = H_s * sp.cosh(k * s) / sp.cosh(k * d / 2)  # even in s, and H_s on both faces
assert sp.simplify(inside.diff(s, 2) - k**2 * inside) == 0
assert inside.subs(s, d / 2) == inside.subs(s, -d / 2) == H_s
share = sp.simplify(sp.integrate(inside, (s, -d / 2, d / 2)) / (d * H_s))
equation(r"\text{mean field} / H_s", share)

# %% [markdown]
# Without eddy currents the winding would be an inductance $L_0 = \mu S_c W^2/l_c$. With them its impedance is $j\omega L_0$ times this complex share (eq. 14). The field dies away into the steel over one *skin depth*, $1/\sqrt{\pi f\mu\sigma}$, which is the $\delta$ of lesson 01. Let $x$ now be the thickness in skin depths, so that $kd = (1 + j)x$, and split the result into $R + j\omega L$. SymPy confirms the two parts below. The copy we worked from has $\sinh x$ for the $\cosh x$ in each, so we draw that version too.

# %%
true_l = (sp.sinh(x) + sp.sin(x)) / (x * (sp.cosh(x) + sp.cos(x)))
true_r = (sp.sinh(x) - sp.sin(x)) / (x * (sp.cosh(x) + sp.cos(x)))
from_field = sp.I * share.subs(k, (1 + sp.I) * x / d)  # impedance over ω L0
assert sp.simplify((from_field - true_r - sp.I * true_l).rewrite(sp.exp).expand()) == 0
equation("L/L_0", true_l)
equation(r"R/\omega L_0", true_r)

sheet = data["sheet"]
origins("bond", "sheet")
per_metre = np.sqrt(np.pi * 25 * mu_0 * sheet["permeability"] * sheet["conductivity"])
eddy = sp.lambdify(x, from_field)
thin, thick = eddy(per_metre * sheet["thickness"]), eddy(per_metre * sheet["stack"])

depths = np.geomspace(0.1, 50, 200)
right_form = true_r + sp.I * true_l
printed_form = right_form.subs(sp.cosh(x), sp.sinh(x))
fig, ax = plt.subplots(figsize=(7.5, 3))
ax.semilogx(depths, eddy(depths).imag, label="$L/L_0$")
ax.semilogx(depths, eddy(depths).real, label=r"$R/\omega L_0$")
ax.semilogx(depths, sp.lambdify(x, printed_form)(depths).imag, "C0:", label="$L/L_0$ as printed")
for name, label in ("thickness", "one sheet"), ("stack", "solid stack"):
    ax.axvline(per_metre * sheet[name], color="0.5", lw=1)
    ax.text(0.96 * per_metre * sheet[name], 0.45, label, rotation=90, ha="right", color="0.3")
ax.set(xlabel="Thickness $x$, in skin depths", ylabel="Ratio")
ax.legend(loc=(0.62, 0.62))
show(
    fig,
    "07-eddy-currents",
    caption="Eddy currents push the flux out of a thick sheet. The vertical lines are for 25 Hz.",
    alt="Inductance stays at its full value up to one skin depth and then falls; resistance peaks near two.",
)

claim(
    "zhuravlev/eddy-formulas",
    as_printed=sp.lambdify(x, printed_form)(depths) - eddy(depths),
    right=sp.lambdify(x, right_form)(depths) - eddy(depths),
    increment=abs(thin.imag) < 0.1,
)
quoted("89.6", np.angle(thin, deg=True))
quoted("3", 100 * thick.imag)
quoted("45", np.angle(thick, deg=True))

# %% [markdown]
# A sheet 0.35 mm thick keeps all its inductance, at an angle of 89.6°. The paper's $d$ = 0.055 m is the whole stack of sheets. A solid block that thick would keep 3 % of its inductance, at 45°. That is why cores are laminated, and why $d$ has to be one sheet.
#
# ## 7. Finding the constants from a loop
#
# **By chosen points**, as the paper does. Halfway between the two branches the loss term cancels, which leaves the main curve. Read it at the tip $b_m$ and at $b_m/2$. Since $\sinh 2y = 2\sinh y\cosh y$,
#
# $$\frac{h(b_m)}{h(b_m/2)} = 2\cosh\frac{\beta_1 b_m}{2},$$
#
# which gives $\beta_1$; the tip then gives $\alpha_1$. (The paper does not say which two points it chose.) The coercive force gives $\alpha_2 = h_c/\omega b_m$, and $\beta_2 = 1/b_m$ is simply a rule of thumb.
#
# **By least squares**: choose all four constants to make the sum of squared errors in $h$ smallest, over every sample.
#
# `fit_loop` does either. We try both on a *simulated* measurement: the paper's steel, with noise on $h$. The table gives the misfit as the rms error in $h$, over the rms of $h$.

# %%
from railemc.bond import fit_loop


def compare_fits(b, h, frequency, methods=("chosen-points", "least-squares")):
    """Tabulate the fits, and return a figure of them."""
    fits = {name: fit_loop(b=b, h=h, frequency=frequency, method=name) for name in methods}
    table(
        ["Method", "α1", "β1", "α2", "β2", "Misfit of h, %", "Loop area, model over samples"],
        [[name, *vars(f.core).values(), 100 * f.error, f.area_ratio] for name, f in fits.items()],
    )
    fig, ax = plt.subplots()
    ax.plot(h, b, ".", color="0.5", ms=3, label="samples")
    for name, fit in fits.items():
        ax.plot(fit.field, b, lw=1.2, label=name)
    ax.set(xlabel="Field strength $h$, A/m", ylabel="Flux density $b$, T")
    ax.legend()
    return fig


clean_h, noisy_b = loop(core, 0, 1.3)
noisy_h = np.random.default_rng(7).normal(clean_h, 8)
show(
    compare_fits(noisy_b, noisy_h, frequency=25),
    "07-fit",
    caption="Two fits to a simulated loop with 8 A/m of noise. The true constants are 2.1, 4.51, 0.26 and 0.771.",
    alt="Both fitted loops run through the scattered samples, the least-squares one more closely.",
)

# %% [markdown]
# Chosen points carry the noise of a few samples straight into the result; least squares averages it away. But this test is kind, because the samples came from the very formula that we fitted.
#
# ### Real steel
#
# Roman Szewczyk has published three measured loops of the transformer steel M130-27S ([JAmodel](https://github.com/romanszewczyk/JAmodel), MIT licence). They do not ship with the course. So this table alone is not computed here: it is a record of what `fit_loop` finds for them, which the project's tests check against the original files wherever those are at hand. The source gives no frequency, so $\alpha_2$ assumes 25 Hz and a sinusoidal $b$.

# %%
m130 = data["m130"]
tips, tip_fields = m130["tip_flux"], m130["tip_field"]
real_steel = [Core(**{name: m130[name][k] for name in steel}) for k in range(3)]
table(
    ["Loop with its tip at", *(f"{tip:.2f} T" for tip in tips)],
    [
        ["α1, A/m", *m130["alpha1"]],
        ["β1, 1/T", *m130["beta1"]],
        ["α2, A·s/(m·T)", *m130["alpha2"]],
        ["β2, 1/T", *m130["beta2"]],
        ["Misfit of h by least squares, %", *(100 * m130["error"])],
        ["Misfit of h by chosen points, %", *(100 * m130["points_error"])],
        ["Loop area, least squares over measured", *m130["area_ratio"]],
        ["Loop area, chosen points over measured", *m130["points_area_ratio"]],
        ["Measured field at the tip, A/m", *tip_fields],
        ["The same, predicted from the middle loop", *real_steel[1].field(b=tips)],
        ["The same, predicted from the largest loop", *real_steel[2].field(b=tips)],
    ],
)
quoted("1", 100 * m130["error"].min())
quoted("3", 100 * m130["error"].max())
quoted("4", 100 * abs(m130["area_ratio"] - 1).max())
quoted("22", 100 * abs(m130["points_area_ratio"] - 1).max())
quoted("0.5", m130["beta1"][2] / m130["beta1"][0])
quoted("2.5", real_steel[1].field(b=tips[2]) / tip_fields[2])

# The amplitude factor says that ln(measured / predicted) is a straight line in the tip squared.
shortfall = np.log(tip_fields / real_steel[2].field(b=tips))
predicted = np.interp(tips[1] ** 2, tips[::2] ** 2, shortfall[::2])
quoted("28", 100 * (1 - np.exp(-shortfall[1])))
quoted("2", 100 * abs(np.exp(predicted - shortfall[1]) - 1))

# %% [markdown]
# **Any one loop is fitted well.** Least squares matches $h$ to between 1 and 3 %, and the loss to 4 %. Chosen points miss the loss by up to 22 %.
#
# **One set of constants does not serve for all loops.** $\beta_1$ halves from the smallest loop to the largest. The constants of the middle loop predict 2.5 times too much field at the tip of the largest, and those of the largest predict 28 % too little for the middle one.
#
# This is what the amplitude factor is for. Set $A$ and $\gamma$ from the smallest and the largest loop, and that 28 % falls to 2 %. So on real steel the factor matters. Without it, use constants fitted near the flux density at which you work.
#
# ### Your own loop
#
# Save at least one whole cycle, in the order measured, as CSV or xlsx. The titles of two columns must end in their units, such as `B (T)` and `H (A/m)`. The first cell shows such a file being written and read back. (`read` is the file reader of [lesson 12](12-your-own-recording.ipynb). A loop needs no time axis, so any sample rate will do.)

# %%
from railemc.recordings import read

FLUX_UNITS = {"T": 1, "mT": 1e-3, "Тл": 1, "мТл": 1e-3}
FIELD_UNITS = {"A/m": 1, "kA/m": 1e3, "A/cm": 100, "А/м": 1, "кА/м": 1e3, "А/см": 100}


def read_loop(path, **options):
    """b in T and h in A/m, from the two columns whose titles end in such units."""
    record = read(path, sample_rate=1, **options)

    def column(units):
        found = [
            samples * factor
            for title, samples in record.channels.items()
            for unit, factor in units.items()
            if re.search(rf"(^|[\W_]){unit}\W*$", title, re.IGNORECASE) and not record.units[title]
        ]
        if len(found) != 1:
            raise ValueError(
                f"one column's title must end in a unit out of {', '.join(units)}, "
                f"as in 'B (T)' or 'H (A/m)'; the titles are {list(record.channels)}"
            )
        return found[0]

    return column(FLUX_UNITS), column(FIELD_UNITS)


with TemporaryDirectory() as folder:
    example = Path(folder, "loop.csv")
    columns = np.column_stack([1000 * noisy_b, noisy_h])
    np.savetxt(example, columns, fmt="%.1f", delimiter=",", header="B (mT),H (A/m)", comments="")
    print(*example.read_text().splitlines()[:3], "…", sep="\n")
    assert np.allclose(read_loop(example), [noisy_b, noisy_h], atol=0.06)

# %% [markdown]
# Put your file beside this notebook and name it here. If your samples are arrays already, hand them straight to `compare_fits`.

# %%
my_file = None  # such as "my-loop.csv"
my_frequency = 50  # Hz, at which the loop was measured

if my_file:
    show(
        compare_fits(*read_loop(my_file), my_frequency, methods=["least-squares"]),
        "07-your-loop",
        caption="Your samples and the fitted loop.",
        alt="Measured samples with the fitted loop drawn through them.",
    )


# %% [markdown]
# ## Try it
#
# Here is the whole lesson in one picture: set the terminals, and see the loop, the current and its harmonics.


# %%
def working_point(bias_current, voltage, frequency):
    bm = bond.flux_amplitude(voltage=voltage, frequency=frequency)
    b0 = bond.bias_flux(bias_current=bias_current, bm=bm)
    h, b = loop(core, b0, bm, frequency)
    c = core.field_harmonics(b0=b0, bm=bm, frequency=frequency, orders=range(7))
    z0 = bond.magnetising_impedance(bias_current=bias_current, voltage=voltage, frequency=frequency)
    return h, b, abs(c) * path / turns, z0


def draw_point(result):
    h, b, amplitudes, z0 = result
    fig, (left, middle, right) = plt.subplots(1, 3, figsize=(7.5, 2.8))
    left.plot(h, b)
    left.set(xlabel="$h$, A/m", ylabel="$b$, T", title="Loop")
    middle.plot(np.degrees(angle), h * path / turns, "C1")
    middle.set(xlabel="$ωt$, degrees", ylabel="Current, A", title=f"$Z_0$ = {polar(z0)} Ω")
    right.bar(range(7), amplitudes, color="C2")
    right.set(xlabel="Order $n$", ylabel="Peak current, A", title="Harmonics", xticks=range(7))
    return fig


show(
    draw_point(working_point(bias_current=9, voltage=1.45, frequency=25)),
    "07-working-point",
    caption="The bond with 9 A of bias and 1.45 V at 25 Hz.",
    alt="A long flat loop, a current with one peak a cycle, and harmonics that fall with their order.",
)

# %% [markdown]
# **Predict, then try.** Which bars vanish when the bias is zero? What changes when it is reversed? At 9 A, does more voltage raise $|Z_0|$ or lower it? (Step 2 of section 5 is the clue.)

# %%
explore(
    working_point,
    draw_point,
    alt="The loop, the current and its harmonics for the chosen settings.",
    bias_current=Slider("Bias current, A", -30, 30, 9, step=0.5),
    voltage=Slider("Voltage, V", 0.1, 8, 1.45, step=0.05),
    frequency=Slider("Frequency, Hz", 25, 100, 25, step=5),
)

# %% [markdown]
# ## Where the model stops
#
# - **It has no memory.** The loop's width is proportional to frequency, so it closes at DC. Real steel keeps a loop, and stays magnetised when the current stops. Use the constants near the frequency at which they were fitted.
# - **It is too good with no bias.** It gives 4.7 Ω where the nominal value is 0.7 Ω. The amplitude factor would lower it, and so would a small air gap (exercises 07.5 and 07.6).
# - **It saturates for ever.** A real core ends at the permeability of air; the sinh passes that at about 2.7 T. The paper's loops reach only 1.4 T.
# - **The voltage is taken to be a sinusoid.** A source with an impedance of its own lets the harmonics of the current distort it. [Lesson 08](08-a-saturated-bond.ipynb) measures that error.

# %%
quoted("2.7", brentq(lambda b0: permeability(b0) - 1, 0, 5))

# %% [markdown]
# ## Exercises
#
# ### Exercise 07.1
#
# The rails bring direct currents of 110 A and 90 A to this bond. What is the mean field strength in its core, in A/m?

# %%
answer = None
check("07.1", answer)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# Each current passes through half of the turns, and the two oppose.
check("07.1", (110 - 90) * (turns / 2) / path)

# %% [markdown]
# ### Exercise 07.2
#
# The same bond has 3 V rms across it at 50 Hz. What is the amplitude $b_m$, in tesla?

# %%
answer = None
check("07.2", answer)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# Faraday's law links the peak of the voltage, √2 U, to the peak of the flux.
check("07.2", np.sqrt(2) * 3 / (2 * np.pi * 50 * turns * area))

# %% [markdown]
# ### Exercise 07.3
#
# With 5 A of bias and 2 V at 25 Hz, what is the rms current at 50 Hz in the winding, in amperes? `working_point` shows the calls that you need.

# %%
answer = None
check("07.3", answer)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# 50 Hz is the second harmonic. c_2 is a peak field: turn it into a current, then into rms.
swing = bond.flux_amplitude(voltage=2, frequency=25)
mean = bond.bias_flux(bias_current=5, bm=swing)
(second,) = core.field_harmonics(b0=mean, bm=swing, frequency=25, orders=[2])
check("07.3", abs(second) * path / turns / np.sqrt(2))

# %% [markdown]
# ### Exercise 07.4
#
# The paper treats the inductance as constant below 900 Hz. At what frequency, in Hz, has a 0.35 mm sheet lost a tenth of its inductance? Use `eddy`, whose imaginary part is $L/L_0$, and the values in `sheet`.

# %%
answer = None
check("07.4", answer)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# Find the thickness in skin depths at which L/L0 = 0.9. It grows as the root of the frequency.
depth_needed = brentq(lambda depth: eddy(depth).imag - 0.9, 0.1, 3)
check("07.4", 25 * (depth_needed / (per_metre * sheet["thickness"])) ** 2)

# %% [markdown]
# ### Exercise 07.5
#
# An air gap of length $g$ takes $b\,g/\mu_0$ ampere-turns on top of the steel's. `replace(bond, air_gap=...)` adds one, in metres. What gap, in millimetres, brings the unbiased $|Z_0|$ at 1.45 V and 25 Hz down to the nominal 0.7 Ω?

# %%
answer = None
check("07.5", answer)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# Search for the gap. It is less than the thickness of one sheet.


def unbiased(gap):
    gapped = replace(bond, air_gap=gap)
    return abs(gapped.magnetising_impedance(bias_current=0, voltage=1.45, frequency=25))


check("07.5", 1000 * brentq(lambda gap: unbiased(gap) - 0.7, 0, 0.01))

# %% [markdown]
# ### Exercise 07.6
#
# *Open-ended.* Suppose that the amplitude factor does depend on the swing alone, so that $\alpha_1$ is about five times larger than we took it to be. How much does $|Z_0|$ change at 9 A of bias, and how much with no bias? Explain why one result is safe and the other is not.

# %%
# Your work here.

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# Under bias the sinh is an exponential, whose slope is β1 times its height. The current fixes
# that height, so α1 only moves b0 and drops out of the impedance. With no bias the slope is
# α1 β1, and α1 counts in full in the reactive current.
stiffer = replace(core, alpha1=core.alpha1 * amplitude_factor(1.45 / volts_per_tesla))
both = {"bias_current": np.array([0, 9]), "voltage": 1.45, "frequency": 25}
change = abs(replace(bond, core=stiffer).magnetising_impedance(**both))
change /= abs(bond.magnetising_impedance(**both))
assert change[0] < 0.6 and abs(change[1] - 1) < 0.05

# %% [markdown]
# ## What to keep
#
# - The signal voltage sets the swing of the flux; half the difference of the rail currents sets its bias.
# - A sinh and a cosh describe the loop, and Bessel functions give each of its harmonics exactly.
# - Under bias the bond's impedance falls as $1/I_b$, to about 0.2 Ω at 9 A.
# - The formula fits one real loop to a few per cent, but its constants belong to that loop.
#
# Next: [08 · A saturated bond drops the relay](08-a-saturated-bond.ipynb) puts two such bonds into a track circuit.
