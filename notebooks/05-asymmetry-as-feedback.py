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
# # 05 · Asymmetry as feedback
#
# A locomotive returns hundreds of amperes through the two rails. As long as they carry half each, the track circuit's receiver notices nothing. It sees only the *difference*, and a few amperes of that can turn a signal red in front of a moving train.
#
# Suppose worn joints make the two rails' impedances differ by 3 %. You would expect the currents to differ by 3 % too. Shamanov reports that measurements show more, and more still in the cold. Why?
#
# His answer is positive feedback. The rail with more current induces a larger opposing voltage in its partner, which then carries less, which leaves still more to the first. This lesson builds that loop, solves it exactly, and finds out how much of the story holds.
#
# **You will be able to**
#
# - compute how two unequal, coupled rails share a current, with and without impedance bonds;
# - describe that as a feedback loop, and say when such a loop converges;
# - explain why a calculation in moduli, a pair of clamp meters and a receiver give three different asymmetries;
# - predict how asymmetry changes with frequency, temperature, current and wear.
#
# **You need** phasors, Kirchhoff's laws, the impedance bond of [lesson 00](00-start-here.ipynb), and self and mutual impedance from [lesson 01](01-the-rail-line.ipynb). Allow 90 minutes.
#
# **Source.** V. I. Shamanov, "Problems of electromagnetic compatibility of track circuits and traction network", 2019, sections 3 and 4. The copy we worked from has lost its figures and eqs. 6, 7 and 12 to 16. We mark as **rebuilt** what we have restored from the text around them.

# %%
import matplotlib.pyplot as plt
import numpy as np
import schemdraw
import schemdraw.elements as elm
import sympy as sp
from schemdraw import dsp
from scipy.optimize import brentq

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
from railemc.rails import Rail

use_style()

# %% [markdown]
# ## The set-up
#
# Traction current enters a track circuit at the centre tap of one impedance bond, splits between the rails, and leaves by the centre tap of the next. We assume that none leaks to earth on the way, which is fair for a short section or for frozen ballast. The rails are then simply two branches in parallel, coupled by their magnetic field.

# %% jupyter={"source_hidden": true}
sketch = schemdraw.Drawing(show=False, fontsize=11)
sketch += elm.Arrow().at((-2, 0)).to((-0.2, 0)).label("$I$")
for x in 0, 10:
    sketch += elm.Inductor2(loops=3).at((x, -2)).to((x, 0)).label("$z_b$", ofst=0.2).dot()
    sketch += elm.Inductor2(loops=3).at((x, 0)).to((x, 2)).label("$z_b$", ofst=0.2)
    sketch += elm.Label().at((x, -2.6)).label("bond")
sketch += elm.Line().at((-0.2, 0)).to((0, 0))
sketch += elm.Arrow().at((10, 0)).to((12, 0)).label("$I$")
for number, y, side in (1, 2, "top"), (2, -2, "bottom"):
    sketch += elm.RBox().at((0, y)).to((10, y)).label(rf"rail {number}: $z_{number}\ell$", side)
    sketch += elm.Arrow().at((1, y)).to((2.4, y)).label(f"$I_{number}$", side)
sketch += elm.Arrow(double=True).at((5, -1.5)).to((5, 1.5)).label(r"$z_m\ell$", "bottom")
show(
    sketch,
    "05-two-rails",
    caption="The traction current's two paths through one track circuit. Both have the same voltage across them.",
    alt="A current splits at one bond's centre tap, flows through two coupled rails and joins at the next bond.",
)

# %% [markdown]
# | Symbol | Meaning | Unit |
# |---|---|---|
# | $I_1$, $I_2$, $I$ | traction current in each rail, and their sum | A |
# | $U_1$, $U_2$ | voltage along each path, from tap to tap (in lesson 04 they were voltages to earth) | V |
# | $z_1$, $z_2$, $z_m$ | self impedance of each rail with earth return, their mutual impedance | Ω/km |
# | $z_s$; $r_1$, $r_2$ | self impedance of a sound rail; resistance that worn joints add to each rail | Ω/km |
# | $\ell$, $N$ | length, number of bonds in it | km, 1 |
# | $Z_0$, $z_b = Z_0/2$ | impedance of a bond's main winding from rail to rail, each rail's share of it | Ω |
# | $k_I = \dfrac{I_1 - I_2}{I_1 + I_2}$ | current asymmetry (the paper's eq. 1) | 1 |
# | $k_Z = \dfrac{z_2 - z_1}{z_1 + z_2}$ | impedance asymmetry | 1 |
# | $G = k_I/k_Z$ | gain: how many times the asymmetry is multiplied | 1 |
#
# The order in $k_Z$ is reversed on purpose: the *higher* impedance takes the *lower* current, so both coefficients have the same sign.
#
# Why is $z_b$ half of $Z_0$? Equal currents in the two half-windings cancel in the core and meet almost no impedance. What is left over, $(I_1 - I_2)/2$, runs through the whole winding from rail to rail and makes the voltage $Z_0(I_1 - I_2)/2$. An impedance $Z_0/2$ in each rail makes the same voltage between the rails, so it divides the current in the same way. (The paper calls $z_b$ the impedance of half the winding to traction current, and gives it no value. Do not take the few milliohms that *equal* currents meet: it is the difference that matters here.)
#
# Our working example is a track at 50 Hz with the paper's own mutual inductance. Rail 1 is sound: $z_s = z/2 + z_m$, with the loop impedance $z$ from the table of lesson 01. Rail 2 has worn joints. In this lesson a *joint* is a bolted joint between two lengths of rail, with its connector. It should conduct, unlike an insulated joint.

# %%
origins("asymmetry", "track")
inputs, rails = load("asymmetry"), load("rails")
track = inputs["track"]
extra = track["extra_resistance"]

mutual = 2j * np.pi * 50 * track["mutual_inductance"] / 1000
sound = tabulated_impedance(50) / 2 + mutual
example = {"z1": sound, "z2": sound + extra, "zm": mutual}
table(["z₁, Ω/km", "z₂, Ω/km", "zₘ, Ω/km"], [example.values()])

# %% [markdown]
# ## 1. Kirchhoff's answer
#
# The voltage along each path has three parts: the drop in the rail itself, the voltage induced by the other rail's current, and the drop in the bonds. These are the paper's eqs. 2 and 3.

# %%
I1, I2, z1, z2, zm, zb, k = sp.symbols("I_1 I_2 z_1 z_2 z_m z_b k_I")
ell, N = sp.symbols("ell N", positive=True)

U1 = I1 * z1 * ell + I2 * zm * ell + I1 * N * zb
U2 = I2 * z2 * ell + I1 * zm * ell + I2 * N * zb
equation("U_1", U1)
equation("U_2", U2)

# %% [markdown]
# The paper offers them for equal currents, but they hold for any. Both paths join the same two points, so $U_1 = U_2$. By the definition of $k_I$, the currents are $I_1 = I(1 + k_I)/2$ and $I_2 = I(1 - k_I)/2$. That leaves one linear equation for $k_I$.

# %%
total = sp.Symbol("I")
split = {I1: total * (1 + k) / 2, I2: total * (1 - k) / 2}
(solution,) = sp.solve((U1 - U2).subs(split), k)

exact = (z2 - z1) / (z1 + z2 - 2 * zm + 2 * N * zb / ell)
assert sp.simplify(solution - exact) == 0
equation("k_I", exact)


# %% [markdown]
# This is the central result, and it has a plain meaning. Think of the rail currents as two equal halves, plus a current that *circulates*: forward in rail 1, back in rail 2. The numerator is what drives that current. The denominator is what it meets on its way round: the loop impedance $z = z_1 + z_2 - 2z_m$ of lesson 01, and the bonds.
#
# Without coupling or bonds we would have $k_I = k_Z$, the ordinary current divider. Coupling takes $2z_m$ off the denominator. We leave the bonds out until section 7, and so the gain is
#
# $$G = \frac{z_1 + z_2}{z_1 + z_2 - 2z_m}.$$


# %%
def asymmetry(z1, z2, zm, bond_impedance=0, bonds=0, length=1):
    return (z2 - z1) / (z1 + z2 - 2 * zm + bonds * bond_impedance / length)


from railemc.asymmetry import asymmetry_gain, current_asymmetry

with_bonds = example | {"bond_impedance": 1.4j, "bonds": 2, "length": 1.5}
assert np.isclose(asymmetry(**with_bonds), current_asymmetry(**with_bonds))

k_example, k_uncoupled = current_asymmetry(**example), asymmetry(sound, sound + extra, zm=0)
assert np.isclose(k_example / k_uncoupled, asymmetry_gain(**example))
table(
    ["Impedance asymmetry", "Current asymmetry", "Gain"],
    [[k_uncoupled, k_example, k_example / k_uncoupled]],
)
quoted("3.0", 100 * abs(k_uncoupled))
quoted("6.1", 100 * abs(k_example))
quoted("24", 400 * abs(k_example))

# %% [markdown]
# An impedance asymmetry of 3.0 % has become a current asymmetry of 6.1 %. Of a locomotive's 400 A, that is a difference of 24 A.
#
# We could stop here. But the paper's longer route shows *how* the doubling comes about, and we need it to test the paper's numbers.
#
# ## 2. Effective impedances
#
# Stand beside rail 1 with a voltmeter and an ammeter, and pretend that rail 2 is not there. You would put the whole of $U_1$ down to $I_1$, and say that the rail has the impedance $U_1/I_1$. To find it, write the other rail's current as $I_2 = I_1(1 - k_I)/(1 + k_I)$, and likewise for rail 2. That gives eqs. 4 and 5.

# %%
ratio = split[I2] / split[I1]
U1_alone = sp.collect(U1.subs(I2, I1 * ratio), I1)
U2_alone = sp.collect(U2.subs(I1, I2 / ratio), I2)
equation("U_1", U1_alone)
equation("U_2", U2_alone)

# %% [markdown]
# Divide each by its current and by the length. The results are the *effective impedances* per kilometre, which we mark with a prime: eqs. 6 and 7, **rebuilt**.

# %%
effective1 = sp.Add(*(term / ell for term in (U1_alone / I1).args))
effective2 = sp.Add(*(term / ell for term in (U2_alone / I2).args))
equation("z_1'", effective1)
equation("z_2'", effective2)

# %% [markdown]
# Eqs. 8 and 9 say the same with resistances and inductances: $R$ and $L$ for each rail, $M$ between them, and $L_b$ for the bond. They survive in our copy, and so confirm the rebuilt pair.

# %%
omega, R1, R2, L1, L2, M, Lb = sp.symbols("omega R_1 R_2 L_1 L_2 M L_b")
jw = sp.I * omega
parts = {z1: R1 + jw * L1, z2: R2 + jw * L2, zm: jw * M, zb: jw * Lb}
equation("z_1'", effective1.subs(parts))
equation("z_2'", effective2.subs(parts))

# %% [markdown]
# Every term but the resistance grows with frequency; we return to that in section 8. For now, look at the terms that come from the coupling. The paper calls them *effective mutual impedances* (eq. 10), and gives them an asymmetry $k_M$ of their own, formed just like $k_Z$ (eq. 11).

# %%
mutual1, mutual2 = zm * effective1.diff(zm), zm * effective2.diff(zm)
k_M = sp.factor((mutual2 - mutual1) / (mutual1 + mutual2))
equation("z_{m1}'", mutual1)
equation("z_{m2}'", mutual2)
equation("k_M", k_M)

printed = sp.Matrix([zm * (1 - k) / (1 + k), zm * (1 + k) / (1 - k)])
claim(
    "shamanov/effective-mutual",
    impedances=float(sp.simplify(sp.Matrix([mutual1, mutual2]) - printed).norm()),
    asymmetry=float(sp.simplify(k_M - 2 * k / (1 + k**2))),
)

# %% [markdown]
# Here is the feedback. If rail 1 carries more current, then $k_I > 0$, so its effective impedance *falls* and that of rail 2 *rises*. The coupling itself is perfectly symmetric, yet it acts as if it had twice the asymmetry of the currents.
#
# ## 3. Closing the loop: the cubic
#
# New track has two equal rails of impedance $z_s$. With the years, the rail joints add the resistances $r_1$ and $r_2$. The effective impedances become eqs. 12 and 13, **rebuilt**. The bonds add the same to both rails, so they can be counted into $z_s$.

# %%
zs, r1, r2 = sp.symbols("z_s r_1 r_2")
worn = {z1: zs + r1, z2: zs + r2, zb: 0}
worn1, worn2 = effective1.subs(worn), effective2.subs(worn)
equation("z_1'", worn1)
equation("z_2'", worn2)

# %% [markdown]
# Take their difference and their sum, putting the two coupling terms over the common denominator $1 - k_I^2$. The ratio is their asymmetry: eq. 14, **rebuilt**. It depends on $k_I$.

# %%
difference = r2 - r1 + 4 * zm * k / (1 - k**2)
both = 2 * zs + r1 + r2 + 2 * zm * (1 + k**2) / (1 - k**2)
assert sp.simplify(difference / both - (worn2 - worn1) / (worn1 + worn2)) == 0
equation(r"\frac{z_2' - z_1'}{z_1' + z_2'}", difference / both)

# %% [markdown]
# The effective impedances already contain the coupling, so the ordinary current divider applies to them: their asymmetry *is* $k_I$. Multiply above and below by $1 - k_I^2$ to clear the fractions. This is eq. 16, **rebuilt**, with the unknown on both sides. (Eq. 15 follows in section 5.)

# %%
above = (r2 - r1) * (1 - k**2) + 4 * zm * k
below = (2 * zs + r1 + r2) * (1 - k**2) + 2 * zm * (1 + k**2)
assert sp.simplify(above / below - difference / both) == 0
equation("k_I", above / below)

# %% [markdown]
# Multiply out and gather the powers of $k_I$. We get the paper's eq. 17, $a_3k_I^3 + a_2k_I^2 + a_1k_I + a_0 = 0$, and there the paper stops. But its coefficients come in opposite pairs, which is a strong hint to factorise.

# %%
cubic = sp.Poly(k * below - above, k)
a3, a2, a1, a0 = cubic.all_coeffs()
equation("a_3, a_2, a_1, a_0", sp.Tuple(a3, a2, a1, a0))
equation("0", sp.collect(sp.factor(cubic.as_expr()), k))

(root,) = set(sp.solve(cubic.as_expr(), k)) - {1, -1}
equation("k_I", root)
claim(
    "shamanov/cubic",
    odd=[float(a3 + a1), float(a3 - (2 * zm - 2 * zs - r2 - r1))],
    even=[float(a2 + a0), float(a2 - (r2 - r1))],
    root=float(
        sp.simplify(root.subs({r1: z1 - zs + N * zb / ell, r2: z2 - zs + N * zb / ell}) - exact)
    ),
)


# %% [markdown]
# Two of the roots, $k_I = \pm1$, would leave one rail with no current at all. They are not solutions of the circuit. We let them in ourselves, by dividing by each rail's current and then multiplying by $1 - k_I^2$. The third root is Kirchhoff's answer of section 1. The feedback picture is therefore *exact*, and the cubic never needs solving.
#
# ## 4. Round the loop, turn by turn
#
# Eq. 16 invites us to go round in a circle. Start with equal currents, work out the effective impedances, divide the current between them, and repeat.


# %%
def go_round(z1, z2, zm, turns):
    history = [0]
    for _ in range(turns):
        k = history[-1]
        effective1 = z1 + zm * (1 - k) / (1 + k)
        effective2 = z2 + zm * (1 + k) / (1 - k)
        history.append((effective2 - effective1) / (effective1 + effective2))
    return np.array(history)


from railemc.asymmetry import feedback_turns

assert np.allclose(go_round(**example, turns=30), feedback_turns(**example, turns=30))

# %% [markdown]
# Will it settle? Near the answer, a small error in $k_I$ comes back after one turn multiplied by the slope of eq. 16. That slope is the *loop gain* $\lambda$, and the error dies away only if $|\lambda| < 1$.
#
# The slope is simplest if we split each rail's impedance into the part that the rails share, $z_m$, and the rail's own part, $z_1 - z_m$ or $z_2 - z_m$. Let $z_o$ be the two own parts in parallel.

# %%
z_o = sp.Symbol("z_o")
slope = zm / (zm + z_o)
in_parallel = 1 / (1 / (zs + r1 - zm) + 1 / (zs + r2 - zm))
derivative = sp.factor((above / below).diff(k))
assert sp.factor(derivative.subs(k, root) / slope.subs(z_o, in_parallel)) == 1
equation(r"\lambda", slope)

for_equal_rails = sp.factor(slope.subs(z_o, (zs - zm) / 2))
equation(r"\lambda_\text{equal rails}", for_equal_rails)
loop_gain = sp.lambdify((zs, zm), for_equal_rails)

# %% [markdown]
# For real rails, $z_m$ and both own parts have a positive resistance and a positive reactance, and then so has $z_o$. Adding $z_o$ can only lengthen the phasor $z_m$, so $|\lambda| < 1$: **for real rails the loop settles, however unequal they are**.
#
# To make it fail we must leave real rails behind. We try two ways: a capacitor in series with each rail, which cancels some of its reactance, and rails whose self impedance is less than their mutual impedance. The second is impossible, but we shall meet it again in section 6.

# %%
cases = {
    "the example": (sound, mutual),
    "with series capacitors, −0.6j Ω/km": (sound - 0.6j, mutual),
    "impossible: $z_s$ = 0.3, $z_m$ = 0.424 Ω/km": (0.3, abs(mutual)),
}
fig, (left, right) = plt.subplots(1, 2, sharex=True, figsize=(7.5, 3.8))
last = []
for number, (name, (own, shared)) in enumerate(cases.items()):
    pair = {"z1": own, "z2": own + extra, "zm": shared}
    style = {"color": f"C{number}", "marker": "os^"[number], "ms": 3.5}
    history, answer = feedback_turns(**pair, turns=25), current_asymmetry(**pair)
    label = f"{name}: |λ| = {abs(loop_gain(own, shared)):.2f}"
    left.semilogy(range(1, 26), 100 * abs(history[1:]), label=label, **style)
    left.axhline(100 * abs(answer), color=style["color"], ls="--", lw=1)
    right.semilogy(abs(history / answer - 1), **style)
    last.append(history[-1])
left.set(xlabel="Turn", ylabel="Modulus of $k_I$, %")
right.set(xlabel="Turn", ylabel="Relative error")
fig.legend(loc="outside lower center", ncols=2)
show(
    fig,
    "05-turns",
    caption="The loop turn by turn. Dashed lines are Kirchhoff's answers. Only the real track's loop finds its own. The legend gives λ for equal rails.",
    alt="For real rails the asymmetry climbs to the exact value and the error falls steadily; the other two cases run to 100 %.",
)

error = abs(feedback_turns(**example, turns=25) / k_example - 1)
quoted("0.7", error[-1] / error[-2])
quoted("13", np.argmax(error < 0.01))
assert np.allclose(np.abs(last[1:]), 1, atol=0.02)

# %% [markdown]
# On the real track each turn leaves about 0.7 of the error, and 13 turns come within 1 %. The other two loops run away to a false root, $k_I = \pm1$.
#
# Do not read that as an instability. The track with capacitors is a passive circuit with a perfectly good solution, the dashed line. The turns are steps of a *calculation*, not moments in time, and it is only the calculation that fails.
#
# ## 5. The block diagram and the printed gains
#
# The paper draws its loop as a control engineer would. The rails' asymmetry $k_Z$ and the coupling's asymmetry $k_M$ are added. A *forward coefficient* $K_f$ turns the sum into $k_I$, and a *feedback coefficient* $K_b$ turns $k_I$ back into $k_M$.

# %% jupyter={"source_hidden": true}
diagram = schemdraw.Drawing(show=False, fontsize=12)
diagram += dsp.Arrow().right(2).label("$k_Z$")
diagram += (adder := dsp.Sum().anchor("W"))
diagram += dsp.Arrow().at(adder.E).right(2.6).label("$k_Z + k_M$")
diagram += (forward := dsp.Box(w=2.6, h=1.3).anchor("W").label("forward\n$K_f$"))
diagram += (output := dsp.Line().at(forward.E).right(1.5).dot())
diagram += dsp.Arrow().right(1.8).label("$k_I$")
diagram += dsp.Line().at(output.end).down(2)
diagram += dsp.Arrow().left(1.5)
diagram += (back := dsp.Box(w=2.6, h=1.3).right().anchor("E").label("feedback\n$K_b$"))
diagram += dsp.Line().at(back.W).tox(adder.S).label("$k_M$")
diagram += dsp.Arrow().toy(adder.S)
show(
    diagram,
    "05-block-diagram",
    caption="Asymmetry as positive feedback: the paper's Fig. 3, rebuilt from its definitions.",
    alt="Impedance asymmetry enters a sum and a forward block; the output returns to the sum through a feedback block.",
)

# %% [markdown]
# The diagram says $k_I = K_f(k_Z + K_bk_I)$. Solving it for $k_I/k_Z$ gives eq. 15, **rebuilt**. And $K_b = k_M/k_I$ is already known from section 2.

# %%
k_Z, K_f, K_b, G = sp.symbols("k_Z K_f K_b G")
(closed,) = sp.solve(k - K_f * (k_Z + K_b * k), k)
equation("G", K_f / (1 - K_f * K_b))
assert sp.simplify(closed / k_Z - K_f / (1 - K_f * K_b)) == 0

feedback = k_M / k
equation("K_b", feedback)

# %% [markdown]
# The paper reports that $K_b$ hardly depends on the rails and is 1.96 on average. We see that it does not depend on them at all. It is 2 for balanced currents, and 1.96 tells us only that the paper worked near $k_I$ = 0.14.
#
# For $K_f$ it prints 0.423 for rails of 0.3 Ω/km and 0.357 for 0.6 Ω/km. Put those into eq. 15.

# %%
k_fitted = round(float(max(sp.solve(feedback - 1.96, k))), 2)
quoted("0.14", k_fitted)
quoted("1.92", float(feedback.subs(k, 0.2)))
claim(
    "shamanov/feedback-coefficient",
    value=float(feedback.subs(k, k_fitted)),
    free_of_rails=feedback.free_symbols == {k},
)

printed_forward = np.array([0.423, 0.357])
printed_gains = printed_forward / (1 - printed_forward * 1.96)
claim("shamanov/loop-gain", gains=printed_gains)

# %% [markdown]
# The numbers fit together. But notice that the paper *defines* $K_f$ as $k_I/(k_Z + k_M)$: you need the answer before you can compute it. It is only another way to write the gain, $K_f = G/(1 + GK_b)$, and section 6 tests it against the circuit. For the same reason the product $K_fK_b$ is not the loop gain $\lambda$ of section 4.
#
# The paper also shares out the blame: the rails themselves cause at most 20 % of the asymmetry when cold and lightly loaded, and up to 30 % when warm and heavily loaded. Cold steel has the lower impedance, so we take these to be the two ends of the same range. The rails' share of the sum in the diagram is:

# %%
assert sp.simplify((closed / k_Z).subs(K_f, G / (1 + G * K_b)) - G) == 0
share = sp.simplify(k_Z / (k_Z + K_b * closed))
equation(r"\frac{k_Z}{k_Z + k_M}", share)

cold, warm = (100 * float(share.subs({K_f: value, K_b: 1.96})) for value in printed_forward)
claim("shamanov/resistive-share", cold=cold, warm=warm)
quoted("40", 100 / printed_gains[0])
quoted("84", 100 / printed_gains[1])


# %% [markdown]
# Take care with the word "causes". If you could switch off the coupling, $1/G$ of the asymmetry would remain, which is 40 % and 84 %. If you repaired the joints, *none* would remain. Coupling multiplies an asymmetry; it never starts one.
#
# ## 6. Figs. 2 and 4: moduli and phasors
#
# The paper's Fig. 4 plots $G$, and its Fig. 2 plots $k_M/k_Z = GK_b$, against the modulus of the rails' impedance from 0.3 to 0.6 Ω/km, with one curve for each $k_I$. To recompute them we have to settle two things.
#
# **What is on the axis?** The paper's equations suggest the self impedance $z_s$, but it cannot be that. The paper's own $|z_m|$ is 0.424 Ω/km, so the left of the axis would be the impossible rails of section 4, with a "gain" of −2.4. We take it to be $|z_s - z_m|$, half the loop impedance of sound track. The table's 0.4 Ω/km then lies well inside the range. We keep rail 1 sound, and add resistance to rail 2 until $|k_I|$ has the value for the curve.
#
# **Moduli or phasors?** The paper treats impedances and currents as plain positive numbers: it asks which is the *greater*. The circuit adds them as phasors. We do both, and for the phasors give $z_s - z_m$ the table's angle of 65°.


# %%
def curves(half_loop, zm, wanted):
    """|k_M / k_Z| and |G| when rail 2 has just enough extra resistance to make |k_I| = wanted."""
    z1 = half_loop + zm
    # |r| = wanted |2 half_loop + r| is a quadratic in the extra resistance r.
    b, c = wanted**2 * half_loop.real, wanted**2 * (1 - wanted**2) * abs(half_loop) ** 2
    z2 = z1 + 2 * (b + np.sqrt(b**2 + c)) / (1 - wanted**2)
    k_I, gain = current_asymmetry(z1=z1, z2=z2, zm=zm), asymmetry_gain(z1=z1, z2=z2, zm=zm)
    assert np.allclose(abs(k_I), wanted)
    return abs(np.array([gain * 2 / (1 + k_I**2), gain]))


axis, levels = np.linspace(0.3, 0.6, 31), np.array([[0.01], [0.14], [0.3]])
in_moduli = curves(axis, abs(mutual), levels)
in_phasors = curves(axis * np.exp(1j * np.angle(sound - mutual)), mutual, levels)

fig, panels = plt.subplots(1, 2, sharex=True, figsize=(7.5, 3.9))
from_print = 1.96 * printed_gains, printed_gains
for ax, moduli, phasors, ends in zip(panels, in_moduli, in_phasors, from_print, strict=True):
    for row, level in enumerate(levels.flat):
        ax.plot(axis, moduli[row], f"C{row}--", label=f"$|k_I|$ = {level}, moduli")
        ax.plot(axis, phasors[row], f"C{row}", label=f"$|k_I|$ = {level}, phasors")
    ax.plot([0.3, 0.6], ends, "k*", ms=11, label="from the printed $K_f$, $K_b$")
    ax.set(xlabel="$|z_s - z_m|$, Ω/km")
panels[0].set(ylabel="$|k_M/k_Z|$", title="Fig. 2, recomputed")
panels[1].set(ylabel="Gain $|G|$", title="Fig. 4, recomputed")
fig.legend(*ax.get_legend_handles_labels(), loc="outside lower center", ncols=4)
show(
    fig,
    "05-gain-against-impedance",
    caption="The paper's Figs. 2 and 4, recomputed from the circuit and not traced. Stars mark the ends of the printed range.",
    alt="All curves fall as rail impedance rises. They come near the printed value at 0.3 ohm per km and stay above it at 0.6.",
)

low_end, high_end = curves(np.array([0.3, 0.6]), abs(mutual), 1e-6)[1]
claim(
    "shamanov/gain-vs-impedance",
    low_end=low_end,
    high_end=high_end,
    falls_with_impedance=np.diff([in_moduli, in_phasors], axis=-1) < 0,
    falls_with_asymmetry=np.diff([in_moduli, in_phasors], axis=-2) < 0,
)
quoted("0.424", abs(mutual))
quoted("-2.4", asymmetry_gain(z1=0.3, z2=0.3, zm=abs(mutual)).real)
quoted("2.4", low_end)
quoted("1.7", high_end)
quoted("7.8", (printed_gains[0] - 1) / (printed_gains[1] - 1))

# %% [markdown]
# Both of the paper's trends are there, but the range is 2.4 to 1.7, not 2.5 to 1.2. No other value of $z_m$ would mend that. For small asymmetry $G - 1 = z_m/(z_s - z_m)$, so doubling the impedance halves $G - 1$, while the printed coefficients divide it by 7.8.
#
# Why do the curves fall as $k_I$ grows? The paper says that the feedback weakens. But the exact $G$ depends only on $z_1 + z_2$, and not on how unequal the rails are. The fall comes from the resistance that we *added* to make them unequal. It raises the sum, just as moving to the right does.
#
# Now that the circuit has given us $G$, we can work back to the numbers of section 5. For small asymmetry $K_b = 2$.

# %%
circuit_gains = np.array([low_end, high_end])
circuit_forward = circuit_gains / (1 + 2 * circuit_gains)
table(
    ["Quantity", "Paper, 0.3 Ω/km", "Circuit", "Paper, 0.6 Ω/km", "Circuit"],
    [
        [name, paper[0], circuit[0], paper[1], circuit[1]]
        for name, paper, circuit in [
            ("Forward coefficient", printed_forward, circuit_forward),
            ("Gain", printed_gains, circuit_gains),
            ("The rails' share, %", [cold, warm], 100 * (1 - 2 * circuit_forward)),
        ]
    ],
)
quoted("0.414", circuit_forward[0])
quoted("0.387", circuit_forward[1])
quoted("8", 100 * (circuit_forward[1] / printed_forward[1] - 1))

needed = brentq(lambda level: curves(np.array(0.6), abs(mutual), level)[1] - 1.2, 0.1, 0.9)
quoted("0.7", needed)
quoted("1.3", float(feedback.subs(k, needed)))


# %% [markdown]
# At 0.6 Ω/km the forward coefficients are only 8 % apart. Positive feedback magnifies that into the whole gap between the gains. A curve for a huge asymmetry, $k_I$ = 0.7, would come down to 1.2, but then $K_b$ would be 1.3 and not 1.96. The paper quotes its coefficients from an earlier work, so the likeliest cause is an input that we cannot see.
#
# ### Where moduli and phasors part
#
# For the gain the two methods are close, because $z_s$ and $z_m$ point nearly the same way, and parallel phasors add like plain numbers. For $k_I$ itself they are far apart. A worn joint adds *resistance* to a rail that is mostly *reactance*. That turns the phasor $z_2$ and hardly lengthens it, so a calculation in moduli barely notices.
#
# The currents likewise differ more in phase than in size. A clamp meter reads only the size of a current, so one on each rail gives a third answer. The bond subtracts the currents instant by instant: it is the phasor difference that reaches the receiver.


# %%
def three_answers(added):
    """The asymmetry in per cent, found in three ways, when `added` is in series with rail 2."""
    k_I = current_asymmetry(z1=sound, z2=sound + added, zm=mutual)
    size1, size2 = abs(1 + k_I), abs(1 - k_I)
    moduli = current_asymmetry(z1=abs(sound), z2=abs(sound + added), zm=abs(mutual))
    return {
        "phasors: what the receiver gets": 100 * abs(k_I),
        "two clamp meters": 100 * (size1 - size2) / (size1 + size2),
        "calculation in moduli": 100 * moduli.real,
    }


fig, (left, right) = plt.subplots(1, 2, width_ratios=[1.15, 1])
i1, i2 = 200 * (1 + k_example), 200 * (1 - k_example)
for start, end, colour in (0j, i1, "C0"), (0j, i2, "C1"), (i2, i1, "k"):
    arrow = {"arrowstyle": "->", "color": colour, "lw": 1.8, "shrinkA": 0, "shrinkB": 0}
    left.annotate("", (end.real, end.imag), (start.real, start.imag), arrowprops=arrow)
left.text(110, -28, f"$|I_1|$ = {abs(i1):.0f} A", color="C0")
left.text(110, 20, f"$|I_2|$ = {abs(i2):.0f} A", color="C1")
left.text(210, -3, f"$|I_1 - I_2|$\n= {abs(i1 - i2):.0f} A")
left.set(xlim=(-5, 265), ylim=(-90, 90), aspect="equal")
left.set(xlabel="In phase with $I$, A", ylabel="At right angles to $I$, A")

angles = np.linspace(0, 90, 46)
answers = three_answers(extra * np.exp(1j * np.radians(angles)))
for (name, values), style in zip(answers.items(), ["k-", "C2-.", "C3--"], strict=True):
    right.plot(angles, values, style, label=name)
right.set(xlabel="Angle of the added impedance, degrees", ylabel="Asymmetry, %", ylim=(0, 7))
right.legend(loc="lower right")
show(
    fig,
    "05-moduli-and-phasors",
    caption="Left: the example's rail currents, of 400 A in all. Right: three measures of asymmetry when 0.05 Ω/km is added to rail 2. A worn joint is at 0°.",
    alt="Two current phasors of nearly equal length differ in angle. The three measures agree near 65 degrees and differ threefold at zero.",
)
for text, value in zip(["6.1", "2.9", "1.9"], three_answers(extra).values(), strict=True):
    quoted(text, value)

# %% [markdown]
# For the same track the receiver gets 6.1 %, clamp meters show 2.9 %, and moduli predict 1.9 %. The three agree only if the added impedance has about the angle of the rails, as it does at DC. With a limit of, say, 4 %, this track would pass an inspection and still disturb its receiver. From here on we use phasors.
#
# ## 7. The bonds, and the coils of a moving train
#
# Now restore the bonds. They add $NZ_0/\ell$ to the denominator of $k_I$, and the paper has two cases.
#
# - **The track circuit's receiver.** $\ell$ is the whole circuit and $N$ counts its bonds, usually 2. (With fewer, the rails are simply joined at an end. The paper's formula also takes a third bond, as on a circuit with a branch. Treat that as a rough guide only, for the third is not in series with the other two.)
# - **The cab signal.** Two coils ahead of the train's first axle pick up the difference of the rail currents. That axle joins the rails, so the loop runs from it to the bond at the feed end, which the train is approaching. Then $N = 1$, and $\ell$ shrinks as the train advances. $I$ is now the part of the traction current that flows ahead of the train.
#
# For the second case we compare evenly worn joints with one bad joint of the same total resistance, 0.5 km from the feed end.

# %%
winding_resistance = load("bond")["transformer"]["resistance"]


def bond(frequency):
    return winding_resistance + 1j * track["bond_reactance"] * frequency / 25


def per_cent(z2, bonds, length, health=1):
    ends = {"bond_impedance": health * bond(50), "bonds": bonds, "length": length}
    return 100 * abs(current_asymmetry(z1=sound, z2=z2, zm=mutual, **ends))


fig, (left, right) = plt.subplots(1, 2, sharey=True)
lengths = np.linspace(0, 2.5, 101)
left.plot(lengths, per_cent(sound + extra, 0, lengths), "k--", label="no bonds")
left.plot(lengths, per_cent(sound + extra, 2, lengths, 0.2), "C2-.", label="two saturated bonds")
left.plot(lengths, per_cent(sound + extra, 2, lengths), "C0", label="two healthy bonds")
left.set(xlabel="Length of the circuit, km", ylabel="Modulus of $k_I$, %", title="At the receiver")
left.legend(loc="lower right")

ahead = np.linspace(2, 0.002, 1000)
one_joint = np.where(ahead > 0.5, 2 * extra / ahead, 0)  # its resistance, spread over what is ahead
right.plot(ahead, per_cent(sound + extra, 1, ahead), "C0", label="evenly worn joints")
right.plot(ahead, per_cent(sound + one_joint, 1, ahead), "C1--", label="one bad joint")
right.set(xlabel="Distance left to the feed end, km", xlim=(2, 0), title="Under the cab coils")
right.set(xticks=[2, 1.5, 1, 0.5, 0])
right.legend(loc="upper left")
show(
    fig,
    "05-bonds",
    caption="The bond term at 50 Hz. Left: a whole circuit; a saturated bond is taken to keep a fifth of its impedance. Right: a train crosses a circuit of 2 km, from left to right.",
    alt="Bonds lower the asymmetry, most of all in short sections. Under a train it fades to zero for even wear, but rises up to a single bad joint and then vanishes.",
)
quoted("2.3", per_cent(sound + extra, 2, 2))
quoted("0.76", abs(asymmetry_gain(**example, bond_impedance=bond(50), bonds=2, length=2)))
quoted("5.6", per_cent(sound + one_joint, 1, ahead).max())

# %% [markdown]
# The bond term is no small correction. Two healthy bonds bring a 2 km circuit from 6.1 % down to 2.3 %, so that $|G|$ is 0.76: they take back more than the coupling gave. (Our $k_Z$ counts the rails alone. Count the bonds into $z_1$ and $z_2$ as well, and $k_Z$ shrinks while the gain stays above 1.) That is why it matters so much when a bond saturates and loses its impedance ([lesson 08](08-a-saturated-bond.ipynb)).
#
# Under a train, even wear fades away as less of it lies ahead. A single bad joint does the opposite. The loop round it gets shorter, the asymmetry climbs to 5.6 %, and it vanishes as the first axle passes the joint. A recording from the cab can thus *locate* the fault.
#
# ## 8. Frequency, cold, current and wear
#
# The paper states four more effects without computing them. Two, those of cold and of current, it reports from measurements that it does not print. To test them we need to know how the steel responds, so we change from the table to the physical rail of lesson 01, with Carson's $z_m$. It has no joints and a lower impedance, so the same wear gives a larger asymmetry. We leave the bonds out again, to see the rails alone.
#
# We add two laws, both **assumed**. Resistivity rises in a straight line with the temperature $T$, in °C. Permeability depends on the field strength at the rail's surface, which by Ampère's law is the rail's current over its perimeter, $h = |I_1|/p$. In steel it first rises with the field and then falls as the steel saturates, and we take a simple curve of that shape. With $\rho$ the resistivity and $\mu_r$ the relative permeability:
#
# $$\rho = \rho_{20}\,[1 + \alpha(T - 20)], \qquad \mu_r = 1 + \frac{\mu_i - 1 + s\,h}{1 + (h/h_k)^2}.$$
#
# Here $\rho_{20}$ and $\mu_i$ are the values of lesson 01, $\alpha$ is the temperature coefficient, $s$ the slope and $h_k$ the *knee*, the field near which saturation takes over. Trust the trends that follow more than their sizes.

# %%
origins("asymmetry", "steel")
r65, geometry, steel = rails["R65"], rails["geometry"], inputs["steel"]
height, soil = geometry["rail_height"], geometry["earth_conductivity"]


def permeability(current, law=steel):
    h = current / r65["perimeter"]
    rising = r65["permeability"] - 1 + law["permeability_slope"] * h
    return 1 + rising / (1 + (h / law["knee"]) ** 2)


def steel_rail(frequency, temperature=20, current=0, law=steel):
    """Self impedance of one rail that carries `current` amperes rms, Ω/km."""
    resistivity = r65["resistivity"] * (1 + law["temperature_coefficient"] * (temperature - 20))
    rail = Rail(**r65 | {"resistivity": resistivity, "permeability": permeability(current, law)})
    return rail.self_impedance(frequency, height=height, conductivity=soil)


def coupling(frequency):
    level = {"height_a": height, "height_b": height, "conductivity": soil}
    return mutual_impedance(frequency=frequency, offset=geometry["rail_spacing"], **level)


# %% [markdown]
# ### Harmonics
#
# Traction current has harmonics at $50n$ Hz. We follow both the gain and the asymmetry from DC, $n = 0$, upwards.

# %%
orders = np.array([0, *range(1, 40, 2)])
own = steel_rail(50 * orders)
harmonic = {"z1": own, "z2": own + extra, "zm": coupling(50 * orders)}
gains, asymmetries = abs(asymmetry_gain(**harmonic)), 100 * abs(current_asymmetry(**harmonic))

fig, (left, right) = plt.subplots(1, 2, sharex=True, figsize=(7.5, 3))
left.plot(orders, gains, "o", ms=4)
right.semilogy(orders, asymmetries, "o", ms=4, label="current, $|k_I|$")
right.semilogy(orders, asymmetries / gains, "s", ms=4, mfc="white", label="impedance, $|k_Z|$")
left.set(xlabel="Harmonic order $n$", ylabel="Gain $|G|$", ylim=(0, 3))
right.set(xlabel="Harmonic order $n$", ylabel="Asymmetry, %")
right.legend()
show(
    fig,
    "05-harmonics",
    caption="Gain and asymmetry against harmonic order, for the physical rail at 20 °C and a small current.",
    alt="The gain jumps from 1 at DC to about 2.5 and stays there, while the asymmetry falls steadily with frequency.",
)
quoted("2.3", gains[1])
quoted("2.7", gains.max())
for text, order in ("50", 0), ("8.6", 1), ("1.4", 9):
    quoted(text, asymmetries[orders == order])


# %% [markdown]
# DC induces nothing, so its gain is 1. At 50 Hz the gain is 2.3, and it never exceeds 2.7, because self and mutual reactance grow together. Yet the *asymmetry* goes the other way: 50 % at DC, 8.6 % at 50 Hz and 1.4 % at the ninth harmonic. The joints' resistance stays the same while the loop impedance grows. A large gain does not mean a large disturbance.
#
# ### Cold and current
#
# Each rail's impedance now depends on its own current, which depends on the impedances. We settle this second loop as we did the first, by going round until nothing changes.
#
# We must also decide what the cold does to the worn joints. If their resistance lies in rusty contacts, we assume that it stays the same. If it lies in the last few strands of a copper connector, it falls as copper's does. We try both.


# %%
def loaded(temperature, current, added=extra, law=steel):
    """|k_I| and |G| at 50 Hz for a traction current of `current` amperes in both rails together."""
    k_I, zm = 0, coupling(50)
    for _ in range(50):
        z1 = steel_rail(50, temperature, current * abs(1 + k_I) / 2, law)
        z2 = steel_rail(50, temperature, current * abs(1 - k_I) / 2, law) + added
        k_I, before = current_asymmetry(z1=z1, z2=z2, zm=zm), k_I
        if np.all(abs(k_I - before) < 1e-10):
            return abs(k_I), abs(asymmetry_gain(z1=z1, z2=z2, zm=zm))
    raise RuntimeError("the rail currents did not settle")


temperatures, currents = np.linspace(-40, 50, 19), np.linspace(10, 1000, 34)
as_copper = extra * (1 + steel["copper_coefficient"] * (temperatures - 20))
k_cold, gain_cold = loaded(temperatures, 100)
k_copper, _ = loaded(temperatures, 100, as_copper)
k_heavy, gain_heavy = loaded(20, currents)
k_early, _ = loaded(20, currents, law=steel | {"knee": steel["knee"] / 5})

fig, ((gain_t, gain_i), (by_t, by_i)) = plt.subplots(2, 2, sharex="col", figsize=(7.5, 5))
gain_t.plot(temperatures, gain_cold)
gain_i.plot(currents, gain_heavy)
gain_t.set(ylabel="Gain $|G|$", ylim=(1.9, 2.5), title="At 100 A")
gain_i.set(ylabel="Gain $|G|$", ylim=(1.9, 2.5), title="At 20 °C")
by_t.plot(temperatures, 100 * k_cold, label="joint resistance constant")
by_t.plot(temperatures, 100 * k_copper, "--", label="joint resistance follows copper")
by_t.set(xlabel="Rail temperature, °C", ylabel="Modulus of $k_I$, %", ylim=(0, 10))
by_i.plot(currents, k_heavy * currents, label="the assumed steel")
by_i.plot(currents, k_early * currents, "--", label="a knee five times lower")
by_i.plot(currents, k_heavy[0] * currents, "k:", label="in proportion")
by_i.set(xlabel="Traction current, A", ylabel="$|I_1 - I_2|$, A", ylim=(0, 110))
by_t.legend(loc="lower left")
by_i.legend(loc="upper left")
show(
    fig,
    "05-cold-and-current",
    caption="Gain (above) and asymmetry (below) against temperature and traction current at 50 Hz, with the assumed steel.",
    alt="The gain falls slightly with temperature and more with current. Cold raises the asymmetry only if the joint resistance is constant. The difference current bends below a straight line, unless the steel saturates early.",
)

# %% [markdown]
# Since the laws are assumed, we test each statement over a wide range of its constant, and also on the case that is least kind to it.

# %%
other_alphas = steel | {"temperature_coefficient": np.array([[0.001], [0.003], [0.005]])}
other_slopes = steel | {"permeability_slope": np.array([[0.1], [0.3], [0.9]])}
claim(
    "shamanov/cold-asymmetry",
    grows=np.diff(loaded(temperatures, 100, law=other_alphas)[0]) < 0,
    as_copper=k_copper[0] > k_copper[-1],
)
claim(
    "shamanov/less-than-proportional",
    falls=np.diff(loaded(20, currents, law=other_slopes)[0]) < 0,
    early_knee=k_early[-1] < k_early[0],
)

at_20 = temperatures == 20
quoted("5", 100 * (k_cold[0] / k_cold[at_20] - 1))
quoted("19", 100 * (1 - k_copper[0] / k_copper[at_20]))
quoted("2.9e2", permeability(500))
quoted("8.5", 100 * k_heavy[0])
quoted("5.9", 100 * k_heavy[-1])
quoted("9.3", 100 * k_early[-1])
quoted("2.4", loaded(-40, 10)[1])
quoted("2.0", gain_heavy[-1])

# %% [markdown]
# **Cold** steel has less impedance, so the same worn joints count for more. But the effect is weak: from +20 to −40 °C the asymmetry grows by 5 % of itself. If the joints behave like copper, it *falls* by 19 %. A large rise in winter needs another cause, such as joints that loosen as the rails shrink, or frozen ballast that keeps more current in the rails.
#
# **Current** raises the permeability, in our model from 100 to about 290 at 500 A a rail. The loop impedance rises with it, and $k_I$ falls from 8.5 % to 5.9 %. The difference current still grows, but less than in proportion, as the paper says. That needs steel whose permeability is still rising. With a knee five times lower it passes its peak, and $k_I$ ends at 9.3 %.
#
# So both statements hold for our steel and joints, and both can be overturned by an input that the paper does not give. That is why the ledger calls them not checkable.
#
# Between a light load in hard frost and a heavy one at 20 °C, the gain goes from 2.4 to 2.0. So this model too comes near the top of the printed range, and stays far above its bottom.
#
# ### Wear
#
# Last, let the joints age. We go back to the table's rails, and add the same resistance to each of the 40 joints in a kilometre of rail 2. Those of rail 1 age more slowly, or not at all.

# %%
per_joint = np.linspace(0, 10, 101)  # mΩ
added = track["joints"] * per_joint / 1000
permitted = 100 * load("interference")["permitted_asymmetry"]["ac"]

fig, (left, right) = plt.subplots(1, 2, sharex=True, figsize=(7.5, 3))
reaches_limit = []
for pace, style in (0, "-"), (0.5, "--"), (0.9, "-."):
    label = f"rail 1 ages {100 * pace:.0f} % as fast" if pace else "rail 1 stays sound"
    aged = {"z1": sound + pace * added, "z2": sound + added, "zm": mutual}
    k_aged = 100 * abs(current_asymmetry(**aged))
    left.plot(per_joint, abs(asymmetry_gain(**aged)), style)
    right.plot(per_joint, k_aged, style, label=label)
    reaches_limit.append(np.interp(permitted, k_aged, per_joint, right=np.inf))
right.axhline(permitted, color="0.3", lw=1, ls=":", label="assumed limit, 4 %")
left.set(xlabel="Added to each joint of rail 2, mΩ", ylabel="Gain $|G|$")
right.set(xlabel="Added to each joint of rail 2, mΩ", ylabel="Modulus of $k_I$, %")
right.legend()
show(
    fig,
    "05-ageing",
    caption="Ageing joints at 50 Hz, without bonds. The gain falls while the asymmetry grows.",
    alt="The gain declines with joint resistance. The asymmetry rises steeply if only one rail ages, and stays under the limit if both age almost alike.",
)
quoted("0.8", reaches_limit[0])
assert reaches_limit[2] == np.inf


# %% [markdown]
# If one rail ages alone, 0.8 mΩ a joint is enough to reach 4 %. If both age almost alike, ten times that is tolerable. What harms is the *difference*, so renewing the connectors of only one rail can make matters worse.
#
# ## Try it
#
# The sliders put everything together, for the physical rail at a small current: the loop's turns on the left, and the asymmetry at every frequency on the right. Temperature changes the steel only.


# %%
def whole_loop(imbalance, frequency, temperature, length, bonds):
    f = np.append(np.linspace(0, 1000**0.5, 40) ** 2, frequency)  # the chosen one comes last
    z1, zm = steel_rail(f, temperature), coupling(f)
    ends = {"bond_impedance": bond(f), "bonds": bonds, "length": length}
    k_I = current_asymmetry(z1=z1, z2=z1 + imbalance, zm=zm, **ends)
    with_bond = z1[-1] + bonds * bond(frequency) / (2 * length)
    turns = feedback_turns(z1=with_bond, z2=with_bond + imbalance, zm=zm[-1], turns=15)
    return f, 100 * abs(k_I), 100 * abs(imbalance / (2 * z1 + imbalance)), 100 * abs(turns)


def draw_loop(result):
    f, k_I, k_Z, turns = result
    fig, (left, right) = plt.subplots(1, 2, figsize=(7.5, 3))
    left.plot(turns, "o-", ms=4, label="turn by turn")
    left.axhline(k_I[-1], color="k", ls="--", lw=1, label="Kirchhoff")
    left.set(xlabel="Turn", ylabel="Modulus of $k_I$, %", xticks=range(0, 16, 3), ylim=(0, None))
    left.set(title=f"At {f[-1]:.0f} Hz: $|k_I|$ = {k_I[-1]:.3g} %, gain {k_I[-1] / k_Z[-1]:.2f}")
    right.semilogy(f[:-1], k_I[:-1], label="current, $|k_I|$")
    right.semilogy(f[:-1], k_Z[:-1], "--", label="impedance, $|k_Z|$")
    right.plot(f[-1], k_I[-1], "ko")
    right.set(xlabel="Frequency, Hz", ylabel="Asymmetry, %")
    left.legend(loc="lower right")
    right.legend(loc="upper right")
    return fig


show(
    draw_loop(whole_loop(imbalance=extra, frequency=50, temperature=20, length=2, bonds=2)),
    "05-whole-loop",
    caption="A circuit of 2 km with two bonds at 20 °C, and 0.05 Ω/km of wear in rail 2.",
    alt="With bonds the loop settles in a few turns, and the current asymmetry lies below the impedance asymmetry.",
)

# %% [markdown]
# **Predict, then try.** Take the bonds away: does the loop need more turns or fewer? With no bonds, what does the length change? Do the bonds help at 0 Hz? At which frequency does temperature matter most? Write down your answers, then move the sliders.

# %%
explore(
    whole_loop,
    draw_loop,
    alt="The turns of the loop, and asymmetry against frequency, for the chosen settings.",
    imbalance=Slider("Extra resistance in rail 2, Ω/km", 0.001, 1, extra, log=True),
    frequency=Slider("Frequency, Hz", 0, 1000, 50, step=25),
    temperature=Slider("Rail temperature, °C", -50, 60, 20, step=5),
    length=Slider("Length, km", 0.1, 3, 2, step=0.1),
    bonds=Slider("Number of bonds", 0, 3, 2, step=1),
)

# %% [markdown]
# ## Where the model stops
#
# - **Nothing leaks.** On wet ballast, or with a mast earthed to one rail, $k_I$ changes along the track, and equal rails can carry unequal currents. [Lesson 06](06-uneven-rails-and-neighbours.ipynb) adds that.
# - **There are no neighbours.** A contact wire above the middle of the track induces the same voltage in both rails, which cancels. The wire of the next track does not; that too is in lesson 06.
# - **The bond is a fixed impedance.** The equipment on its secondary winding loads it, and a direct current saturates it ([lesson 08](08-a-saturated-bond.ipynb)).
# - **The steel's laws are assumed**, and one permeability stands for a whole cycle and the whole cross-section. A small harmonic riding on a large 50 Hz current meets a different one.
# - **A joint is a fixed resistance.** Real contacts change with heat, current and every passing wheel.
#
# ## Exercises
#
# ### Exercise 05.1
#
# On a DC railway, rail 1 has 0.075 Ω/km and rail 2 has 0.085 Ω/km. They share 1000 A, and the bonds' resistance is negligible. What is $I_1 - I_2$, in amperes?

# %%
answer = None
check("05.1", answer)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# Direct current induces nothing, so zm = 0, the gain is 1 and k_I = k_Z.
check("05.1", 1000 * (0.085 - 0.075) / (0.075 + 0.085))

# %% [markdown]
# ### Exercise 05.2
#
# At 25 Hz a track has the loop impedance 0.5∠52° Ω/km and the mutual impedance 0.22∠83° Ω/km. Find the modulus of the gain for nearly equal rails without bonds.

# %%
answer = None
check("05.2", answer)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# z1 + z2 = z + 2 zm, so G = 1 + 2 zm / z. Add as phasors, and take the modulus last.
loop_25, mutual_25 = 0.5 * np.exp(1j * np.radians(52)), 0.22 * np.exp(1j * np.radians(83))
check("05.2", abs(1 + 2 * mutual_25 / loop_25))

# %% [markdown]
# ### Exercise 05.3
#
# A circuit of 1.2 km has two bonds of impedance `bond(50)` and sound rails (`sound`, `mutual`). One connector in rail 2 breaks, which adds 0.15 Ω. The traction current is 300 A rms at 50 Hz. What rms voltage appears across the main winding of one bond, in volts?

# %%
answer = None
check("05.3", answer)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# Without leakage it does not matter where the resistance sits, so spread it over the length.
# The current that runs through the whole winding is half the difference of the rail currents.
k_broken = current_asymmetry(
    z1=sound, z2=sound + 0.15 / 1.2, zm=mutual, bond_impedance=bond(50), bonds=2, length=1.2
)
check("05.3", abs(bond(50) * k_broken * 300 / 2))

# %% [markdown]
# ### Exercise 05.4
#
# Two clamp meters read 205 A and 195 A at 50 Hz. An oscilloscope shows that the currents are 8° apart. What is $|k_I|$, in per cent?

# %%
answer = None
check("05.4", answer)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# Give one current the angle, then subtract and add them as phasors.
second = 195 * np.exp(1j * np.radians(8))
check("05.4", 100 * abs((205 - second) / (205 + second)))

# %% [markdown]
# ### Exercise 05.5
#
# Section 4 made the loop fail with a series reactance of $-0.6j$ Ω/km in each rail. Starting from zero, at what capacitive reactance does it first stop converging? Give its size in Ω/km, for nearly equal rails (`sound`, `mutual`).

# %%
answer = None
check("05.5", answer)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# The edge is |λ| = 1, that is |z_s - jX + z_m| = |2 z_m|. By Pythagoras:
path = sound + mutual
edge = path.imag - np.sqrt(abs(2 * mutual) ** 2 - path.real**2)
assert np.isclose(abs(loop_gain(sound - 1j * edge, mutual)), 1)
check("05.5", edge)

# %% [markdown]
# ### Exercise 05.6
#
# *Open-ended.* A colleague proposes bonds of ten times the impedance, "to cut the asymmetry and so the interference". Try it on the 2 km circuit of section 7. What happens to $k_I$? What happens to the voltage across a bond, which is what the receiver gets? What would you propose instead?

# %%
# Your work here.

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# The asymmetry falls, but the voltage rises. The worn joints act as a source of (z2 - z1) l I / 2
# in the loop, and the larger the bonds' impedance, the more of that voltage falls across them:
# in the limit, half across each. A small k_I is not the aim in itself. Repair the joints, which
# removes the source, or make the bond's impedance low at 50 Hz and high at the signal frequency.
windings = bond(50) * np.array([1, 10, 1e6])
k_tried = current_asymmetry(**example, bond_impedance=windings, bonds=2, length=2)
volts_per_ampere = abs(windings * k_tried / 2)
assert abs(k_tried[1]) < abs(k_tried[0]) / 5 and volts_per_ampere[1] > volts_per_ampere[0]
assert np.isclose(volts_per_ampere[2], extra * 2 / 2 / 2)

# %% [markdown]
# ## What to keep
#
# - Current asymmetry is the difference of the rails' impedances over the impedance of the *loop*, bonds included.
# - Coupling makes that loop's impedance small, which about doubles the asymmetry at 50 Hz. It can be told as feedback, exactly, and for real rails the feedback settles.
# - Use phasors. Worn joints shift the currents' phase more than their size, and moduli can miss two thirds of the asymmetry.
# - Asymmetry is largest at DC and falls with frequency. With our assumed steel and joints, cold raises it a little and a heavy current lowers it.
#
# Next: [06 · Uneven rails and magnetic neighbours](06-uneven-rails-and-neighbours.ipynb) lets the current leak, and adds the other conductors of a real line.
