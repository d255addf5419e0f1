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
# # 01 · The rail line
#
# Put a few volts across the two rails of a track. How much is left two kilometres away? And when a locomotive pours hundreds of amperes into the same rails, where do they go?
#
# Rails make a poor cable. They are steel, they lie on wet stone with no insulation to speak of, and the earth under them carries current too. This lesson turns those three facts into the model on which every later lesson is built.
#
# **You will be able to**
#
# - estimate a track's impedance at any frequency, from the rail's shape and from a table;
# - compute how two conductors couple through the earth, and say when the handbook formula fails;
# - derive the line's equations and write their solution as a two-port;
# - say how long a piece of rail a few ordinary components can stand for;
# - say how much of a locomotive's current stays in the rails.
#
# **You need** phasors, Kirchhoff's laws, Ampère's law and [lesson 00](00-start-here.ipynb). Allow 90 minutes.
#
# **Source.** V. I. Shamanov, "Problems of electromagnetic compatibility of track circuits and traction network", 2019, sections 3 and 5. We test six of its statements. Full references are in lesson 00.

# %%
import matplotlib.pyplot as plt
import numpy as np
import schemdraw
import schemdraw.elements as elm
import sympy as sp
from scipy.constants import mu_0
from scipy.integrate import quad
from scipy.optimize import brentq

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
    tabulated_impedance,
    use_style,
)

use_style()

# %% [markdown]
# ## The set-up
#
# Cut a very short slice, $dx$ long, out of the track. Current going out along one rail and back along the other meets an impedance $z\,dx$. Between the rails, the sleepers and the ballast leak like a conductance $y\,dx$. The whole track is such slices in a row.

# %% jupyter={"source_hidden": true}
sketch = schemdraw.Drawing(show=False, fontsize=11)
sketch += elm.Line(arrow="->").right(1.5).label("$I(x)$").idot(open=True)
sketch += elm.RBox().right(3).label(r"$z\,dx$").dot()
sketch += (leak := elm.RBox().down(2.5).label(r"$y\,dx$").dot())
sketch += elm.Line(arrow="->").at(leak.start).right(2).label("$I(x+dx)$")
sketch += elm.Line().right(1).dot(open=True)
sketch += elm.Gap().down(2.5).label(["+", "$U(x+dx)$", "−"])
sketch += elm.Line().left(7.5).idot(open=True).dot(open=True)
sketch += elm.Gap().up(2.5).label(["−", "$U(x)$", "+"])
show(
    sketch,
    "01-slice",
    caption="One slice of track, with the feed end to the left. The impedance of both rails is gathered in the upper one.",
    alt="A series impedance z dx followed by a shunt conductance y dx between two rails.",
)

# %% [markdown]
# | Symbol | Meaning | Unit |
# |---|---|---|
# | $x$, $\ell$ | position along the track, length | km |
# | $f$, $\omega = 2\pi f$ | frequency | Hz, rad/s |
# | $U$, $I$ | voltage between the rails, current in them (rms phasors) | V, A |
# | $z$ | loop impedance: out along one rail, back along the other | Ω/km |
# | $r_b$, $y = 1/r_b$ | ballast resistance, leakage between the rails | Ω·km, S/km |
# | $z_1$ | one rail, with the earth as its return | Ω/km |
# | $z_m$, $z_c$ | coupling of two conductors; of the contact wire and a rail | Ω/km |
# | $r_e$ | resistance from one rail to earth | Ω·km |
# | $\rho$, $\mu$ | resistivity and permeability of rail steel | Ω·m, H/m |
# | $d$, $h$ | distance between two conductors, height above the earth | m |
# | $\sigma$ | conductivity of the earth | S/m |
# | $\gamma$, $Z_w$ | propagation constant, wave impedance | 1/km, Ω |
#
# Ballast resistance is in ohms *times* kilometres, because a longer track has more leaks in parallel: 2 km of track at 1 Ω·km has 0.5 Ω between its rails. These are our inputs. R65 is a rail of about 65 kg a metre, and R50 a lighter one. The permeability is listed as a multiple of $\mu_0$. Frozen ballast has no upper limit: later lessons take tens of Ω·km for it, or perfect insulation.

# %%
origins("rails", "R65", "geometry", "ballast")
rails = load("rails")
steel, geometry = rails["R65"], rails["geometry"]
spacing, rail_height = geometry["rail_spacing"], geometry["rail_height"]
wire_height = rail_height + geometry["wire_above_rail"]
soil = geometry["earth_conductivity"]

# %% [markdown]
# ## 1. The impedance of a pair of rails
#
# The loop impedance has a part from inside the steel and a part from the magnetic field in the air.
#
# **Inside the steel.** Direct current fills the whole cross-section, of area $a$, so a rail has the resistance $\rho/a$ per metre. Alternating current crowds into a surface layer of depth $\delta = \sqrt{2\rho/\omega\mu}$: the *skin effect*. Steel is magnetic, so $\delta$ is only 3.3 mm at 50 Hz. What counts then is the rail's perimeter $p$, and the resistance per metre is near $\rho/(p\,\delta)$.
#
# Steel also saturates and has hysteresis. An empirical rule, Neumann's, allows for both: it raises that resistance by $\sqrt2$ and takes the reactance as 0.6 of it. We join the DC value and Neumann's with a root of squares, which is our own choice and keeps both limits:
#
# $$z_\text{int} = \sqrt{\left(\frac{\rho}{a}\right)^2 + \left((1 + 0.6j)\,\frac{\sqrt{\rho\,\omega\mu}}{p}\right)^2}.$$
#
# **In the air.** Treat each rail as a round wire of the same perimeter, so of radius $r_0 = p/2\pi$. By Ampère's law one ampere makes a flux density $\mu_0/2\pi r$ at distance $r$. Add that up across the gap, from one rail's surface to the other rail, and double it because both rails contribute. The result is the inductance per metre.

# %%
r, r0, d, mu0 = sp.symbols("r r_0 d mu_0", positive=True)
equation(r"L_\text{ext}", sp.factor(2 * sp.integrate(mu0 / (2 * sp.pi * r), (r, r0, d))))


# %% [markdown]
# So $z = 2z_\text{int} + j\omega L_\text{ext}$. Here it is in code. The package holds the same model as `Rail`: we check that the two agree, and use the package from then on. Every lesson works this way.


# %%
def loop_impedance(frequency, area, perimeter, resistivity, permeability):
    omega = 2 * np.pi * frequency
    skin = (1 + 0.6j) * np.sqrt(resistivity * omega * mu_0 * permeability) / perimeter
    internal = np.sqrt((resistivity / area) ** 2 + skin**2)
    inductance = mu_0 / np.pi * np.log(spacing / (perimeter / (2 * np.pi)))
    return 1000 * (2 * internal + 1j * omega * inductance)  # per metre to per km


from railemc.rails import Rail

rail = Rail(**steel)
frequencies = np.geomspace(10, 3000, 200)
physical = rail.loop_impedance(frequencies, spacing=spacing)
assert np.allclose(loop_impedance(frequencies, **steel), physical)

skin_depth = np.sqrt(2 * steel["resistivity"] / (2 * np.pi * 50 * mu_0 * steel["permeability"]))
quoted("3.3", 1000 * skin_depth)

# %% [markdown]
# Signalling engineers do not use such a model. They use a table, in which an entry such as 0.8∠65° means a modulus of 0.8 Ω/km at an angle of 65°. Our table has published entries at 25 and 50 Hz; the others are assumed. Four published values for the Chinese ZPW-2000 track circuit give an independent check at higher frequencies.

# %%
listed = np.array([float(f) for f in rails["loop"] if f != "0"])
tabled = tabulated_impedance(listed)
zpw = rails["zpw2000"]
zpw_impedance = zpw["resistance"] + 2j * np.pi * zpw["frequency"] * zpw["inductance"] / 1000

fig, (left, right) = plt.subplots(1, 2, sharex=True)
for ax, part in (left, np.abs), (right, lambda z: np.angle(z, deg=True)):
    ax.plot(frequencies, part(physical), label="physical model, R65")
    ax.plot(listed[:2], part(tabled[:2]), "oC1", label="table, published")
    ax.plot(listed[2:], part(tabled[2:]), "oC1", mfc="white", label="table, assumed")
    ax.plot(zpw["frequency"], part(zpw_impedance), "sC2", ms=4, label="ZPW-2000, published")
    ax.set(xscale="log", xlabel="Frequency, Hz")
left.set(yscale="log", ylabel="Modulus of $z$, Ω/km")
right.set(ylabel="Angle of $z$, degrees")
left.legend()
show(
    fig,
    "01-rail-impedance",
    caption="Loop impedance against frequency. The model has the right shape and lies below the table.",
    alt="Modulus and angle of rail impedance rise with frequency; tabulated points lie above the model's modulus.",
)

gap = 100 * (1 - abs(rail.loop_impedance(listed, spacing=spacing) / tabled))
zpw_gap = 100 * (1 - abs(rail.loop_impedance(zpw["frequency"], spacing=spacing) / zpw_impedance))
quoted("23", gap.min())
quoted("33", gap.max())
quoted("12", zpw_gap.mean())

# %% [markdown]
# The track is mainly an inductance, and more so as frequency rises. The model lies 23 to 33 % under the table, and about 12 % under the ZPW-2000 values. One reason is that real track is made of lengths bolted together: each *rail joint* is bridged by a short cable, the *joint connector*, which adds impedance that the model lacks. The steel's permeability is also uncertain.
#
# We do not tune the model to close the gap. Later lessons use the table (`tabulated_impedance`) for working values, and the model when they need to know how impedance depends on the steel.
#
# ## 2. The earth as a conductor
#
# A track circuit's current goes out along one rail and back along the other. Traction current is different: it runs the *same* way in both rails, and part of it leaks out and returns through the earth. So we need the impedance of one conductor with the earth as its return, and the coupling between two such conductors.
#
# The *mutual impedance* $z_m$ is the voltage drop per kilometre along one conductor for each ampere in the other. Take two conductors at heights $h_a$ and $h_b$, a distance $s$ apart horizontally. Their direct distance is $d = \sqrt{s^2 + (h_a - h_b)^2}$. If the earth were a perfect conductor, it would act as a mirror: the return current would seem to flow in an image as deep as the conductor is high, a distance $d' = \sqrt{s^2 + (h_a + h_b)^2}$ from the other conductor. Conductor $a$ and its image carry opposite currents, so the flux integral of section 1 runs from $d$ to $d'$, and $z_m = (j\omega\mu_0/2\pi)\ln(d'/d)$ per metre.

# %% jupyter={"source_hidden": true}
fig, ax = plt.subplots(figsize=(5, 2.8))
ax.fill_between([-3, 7], -3.8, 0, color="0.88")
ax.plot([0, 5, 0], [3, 1.2, -3], ":k", lw=1.2)
ax.plot([0, 0, 5, 5], [3, 0, 0, 1.2], "0.4", lw=1)
ax.plot([0, 5], [3, 1.2], "oC1", ms=9)
ax.plot(0, -3, "oC1", ms=9, mfc="white")
for across, up, text in (
    (-0.9, 3, "$a$"),
    (5.4, 1.3, "$b$"),
    (-2.9, -3.1, "image of $a$"),
    (-0.8, 1.3, "$h_a$"),
    (5.2, 0.3, "$h_b$"),
    (1.7, 0.2, "$s$"),
    (2.5, 2.4, "$d$"),
    (2.5, -1.6, "$d'$"),
    (5.3, -3.3, "earth"),
):
    ax.text(across, up, text)
ax.set(aspect="equal", ylim=(-3.8, 3.6))
ax.axis("off")
show(
    fig,
    "01-image",
    caption="Two conductors seen end on. A perfectly conducting earth would act as a mirror.",
    alt="Conductors a and b above the earth, a distance d apart, and the image of a below the surface, a distance d prime from b.",
)


# %% [markdown]
# Real soil conducts badly, and the return current spreads far deeper. Carson solved Maxwell's equations for this in 1926. We take his result as given; it is the mirror term plus an integral, per metre:
#
# $$z_m = \frac{j\omega\mu_0}{2\pi}\left[\ln\frac{d'}{d} + 2\int_0^\infty \frac{e^{-(h_a+h_b)\lambda}\cos s\lambda}{\lambda + \sqrt{\lambda^2 + j\omega\mu_0\sigma}}\,d\lambda\right].$$
#
# The variable $\lambda$ counts ripples of the field across the track, per metre. As $\sigma$ grows the integral vanishes and the mirror comes back. A computer can take the integral as it stands. We try it on the contact wire and one rail, whose mutual impedance we call $z_c$.


# %%
def carson(frequency, offset, height_a, height_b, conductivity):
    omega, heights = 2 * np.pi * frequency, height_a + height_b

    def integrand(lam):
        below = lam + np.sqrt(lam**2 + 1j * omega * mu_0 * conductivity)
        return np.exp(-heights * lam) * np.cos(offset * lam) / below

    earth, _ = quad(integrand, 0, np.inf, complex_func=True, limit=200)
    mirror = np.log(np.hypot(offset, heights) / np.hypot(offset, height_a - height_b))
    return 1000 * 1j * omega * mu_0 / (2 * np.pi) * (mirror + 2 * earth)


from railemc.earth import logarithmic_mutual_impedance, mutual_impedance

wire_to_rail = {"height_a": wire_height, "height_b": rail_height}
z_c = mutual_impedance(frequency=50, offset=spacing / 2, conductivity=soil, **wire_to_rail)
assert np.isclose(carson(50, spacing / 2, wire_height, rail_height, soil), z_c, rtol=1e-6)
print(f"Contact wire to rail at 50 Hz: {polar(z_c)} Ω/km")

# %% [markdown]
# ### The handbook's logarithm
#
# Shamanov, like most handbooks, keeps only the leading terms of the integral. He writes $z_m = j\omega M$ with a complex *mutual inductance* $M$, in H/km:
#
# $$M = 10^{-4}\left[1 + 2\ln\frac{2}{1.78\,d\sqrt{\omega\mu_0\sigma}} - j\frac{\pi}{2}\right].$$
#
# (The formula is damaged in the copy we worked from. This is its standard form, which has every constant that survives.) To see what it means, we look for the length $D_e$ that turns the bracket into $2\ln(D_e/d) - j\pi/2$. Then we multiply by $j\omega$.

# %%
omega, sigma, D_e = sp.symbols("omega sigma D_e", positive=True)
root = sp.sqrt(omega * mu0 * sigma)
bracket = 1 + 2 * sp.log(2 / (sp.Rational("1.78") * d * root)) - sp.I * sp.pi / 2
tidy = 2 * sp.log(D_e / d) - sp.I * sp.pi / 2
(depth,) = sp.solve(sp.expand_log(bracket - tidy), D_e)

equation("D_e", sp.N(depth * root, 3) / sp.sqrt(sp.UnevaluatedExpr(omega * mu0 * sigma)))
equation("10^{4} z_m", sp.expand(sp.I * omega * tidy, log=False))
quoted("932", float(depth.subs({omega: 2 * np.pi * 50, mu0: mu_0, sigma: soil})))

# %% [markdown]
# The imaginary part says that the earth acts like one return wire at depth $D_e$, which is 932 m at 50 Hz in our soil. The real part is the earth's resistance. It does not depend on $\sigma$: in poorer soil the current simply spreads wider.
#
# The formula assumes that $d$ and the heights are small beside $D_e$. Since $D_e$ shrinks as frequency rises, we expect trouble at high frequency and wide spacing.

# %%
offsets = np.geomspace(1, 300, 120)
fig, (left, right) = plt.subplots(1, 2, sharex=True)
error_at = {}
for colour, f in ("C0", 50), ("C1", 780), ("C2", 5000):
    full = mutual_impedance(frequency=f, offset=offsets, conductivity=soil, **wire_to_rail)
    distance = np.hypot(offsets, wire_height - rail_height)
    short = logarithmic_mutual_impedance(frequency=f, distance=distance, conductivity=soil)
    error_at[f] = 100 * abs(short / full - 1)
    left.loglog(offsets, abs(full), colour, label=f"{f} Hz, Carson")
    left.loglog(offsets, abs(short), colour, ls="--", label=f"{f} Hz, logarithm")
    right.loglog(offsets, error_at[f], colour, label=f"{f} Hz")
left.set(xlabel="Horizontal distance, m", ylabel="Modulus of $z_m$, Ω/km", ylim=(0.015, 40))
right.set(xlabel="Horizontal distance, m", ylabel="Error of the logarithm, %")
right.axhline(5, color="0.4", lw=1)
right.text(1.05, 5.8, "5 %", color="0.3")
left.legend(ncols=2, fontsize=7.5, loc="lower left")
right.legend()
show(
    fig,
    "01-earth-return",
    caption="Coupling from a contact wire to a rail, by Carson's integral and by the logarithmic formula.",
    alt="The two formulas agree at short distances and part at long ones, sooner at higher frequency.",
)

five_percent = {f: np.interp(5, error, offsets) for f, error in error_at.items()}
assert all(np.all(np.diff(error) > 0) for error in error_at.values())  # as np.interp needs
quoted("2.5e2", five_percent[50])
quoted("55", five_percent[780])
quoted("12", five_percent[5000])


# %% [markdown]
# The logarithm is within 5 % out to about 250 m at 50 Hz, 55 m at 780 Hz and only 12 m at 5 kHz. That covers a railway's own conductors at signalling frequencies. For a cable or a second line 100 m away it does not, and far out it even has the coupling *rise* with distance. The package therefore always takes the full integral.
#
# ### The printed values
#
# The paper quotes two mutual inductances at 50 Hz: 1.35 mH/km for two rails 1.52 m apart, and 1.07 mH/km for a wire 6.55 m above a rail. It does not give the earth conductivity behind them. We **fit** that one number to the first modulus. The second modulus and both angles are then predictions. The rounding of 1.35 passes into the second modulus, so there we allow twice the usual half digit, and need nearly all of it.
#
# Each box below is an entry of the course's *claims ledger*. The ledger holds what the paper printed, the lesson hands it what we compute, and the cell fails if the result does not bear out the verdict.


# %%
def inductance(distance, conductivity):
    """M in mH/km at 50 Hz, by the paper's formula."""
    z_m = logarithmic_mutual_impedance(frequency=50, distance=distance, conductivity=conductivity)
    return 1000 * z_m / (2j * np.pi * 50)


fitted = brentq(lambda conductivity: abs(inductance(1.52, conductivity)) - 1.35, 1e-4, 1)
print(f"Fitted earth conductivity: {1000 * fitted:.1f} mS/m")
near, far = inductance(1.52, fitted), inductance(6.55, fitted)

claim("shamanov/mutual-rail-rail", modulus=abs(near), lag=-np.angle(near, deg=True))
claim("shamanov/mutual-wire-rail", modulus=abs(far), lag=-np.angle(far, deg=True))

# %% [markdown]
# The paper also puts the resistive part of these couplings at 10 mΩ or less, and neglects it. But we have just found that part: it is $10^{-4}\pi\omega/2$ ohms for every kilometre.

# %%
claim("shamanov/coupling-resistance", resistance=1000 * z_c.real)

# %% [markdown]
# It goes on to call the inductance inversely proportional to distance, while noting that it falls much more slowly than the distance grows. Both cannot be true. If the law is logarithmic, then each doubling of the distance takes away the same amount, $2\cdot10^{-4}\ln 2$ H/km. We test that against Carson's full integral, with the fitted soil. (Everywhere else we keep our assumed 0.01 S/m, and 1.6 m between the rails' axes.)

# %%
doubling = 1.52 * 2.0 ** np.arange(4)
level = {"height_a": rail_height, "height_b": rail_height, "conductivity": fitted}
full = mutual_impedance(frequency=50, offset=doubling, **level) / (2j * np.pi * 50)
claim(
    "shamanov/distance-ratio",
    distances=6.55 / 1.52,
    inductances=abs(near / far),
    inverse=abs(near / far),
    per_doubling=-1000 * np.diff(full.real),
)

# %% [markdown]
# ## 3. The telegrapher's equations
#
# Go back to the slice. Across it the voltage falls by $z\,dx$ times the current, and the current falls by $y\,dx$ times the voltage. Divide by $dx$:
#
# $$\frac{dU}{dx} = -zI, \qquad \frac{dI}{dx} = -yU.$$
#
# These are the *telegrapher's equations*. Take $I$ from the first and put it into the second, and one equation for $U$ is left.

# %%
x, ell, z, y, gamma, Z_w = sp.symbols("x ell z y gamma Z_w", positive=True)
U = sp.Function("U")(x)
current = -U.diff(x) / z
(curvature,) = sp.solve(sp.Eq(current.diff(x), -y * U), U.diff(x, 2))
equation(r"\frac{d^2U}{dx^2}", curvature)

# %% [markdown]
# Only the product $zy$ appears, so we name its root the *propagation constant*, $\gamma = \sqrt{zy}$. We also name $Z_w = \sqrt{z/y}$, the *wave impedance*, so that $z = \gamma Z_w$. We solve for $U$, and the first equation then gives $I = -(dU/dx)/z$. (SymPy was told that the symbols are positive only to keep its output tidy. The algebra holds for complex values.)

# %%
voltage = sp.dsolve(sp.Eq(U.diff(x, 2), gamma**2 * U)).rhs
current = sp.expand(-voltage.diff(x) / (gamma * Z_w))
equation("U(x)", voltage)
equation("I(x)", current)

# %% [markdown]
# The term in $e^{-\gamma x}$ is a wave that dies away from the feed end. The term in $e^{+\gamma x}$ is its reflection, dying away from the far end. A wave shrinks by a factor of $e$ over one *attenuation length*, $1/\operatorname{Re}\gamma$. In the first wave alone $U/I = Z_w$, so $Z_w$ is the impedance you would measure looking into an endless track.

# %%
rows = []
for f in 0, 25, 50, 480, 780:
    for r_b in 1, 5:
        z_f = tabulated_impedance(f)
        rows.append([f, r_b, z_f, np.sqrt(z_f * r_b), 1 / np.sqrt(z_f / r_b).real])
table(["f, Hz", "Ballast, Ω·km", "z, Ω/km", "Wave impedance, Ω", "Attenuation length, km"], rows)
quoted("1.6", 1 / np.sqrt(tabulated_impedance(25)).real)

# %% [markdown]
# On wet ballast the attenuation length is about 1.6 km at 25 Hz and less above it. That is why a track circuit is never more than a few kilometres long.
#
# ## 4. The line as a two-port
#
# Usually only the ends matter. A *two-port* is any linear circuit with an input pair and an output pair of terminals, and four numbers describe it:
#
# $$\begin{pmatrix}U_\text{in}\\ I_\text{in}\end{pmatrix} = \begin{pmatrix}A & B\\ C & D\end{pmatrix}\begin{pmatrix}U_\text{out}\\ I_\text{out}\end{pmatrix}.$$
#
# This is its *ABCD matrix*, or *chain matrix*. To find the four for the line, fix the constants $C_1$ and $C_2$ from the voltage and current at $x = \ell$. Then read off the voltage and current at $x = 0$. The current $I_\text{in}$ is counted into the two-port, and $I_\text{out}$ out of it.

# %%
U_out, I_out = sp.symbols("U_out I_out")
state = sp.Matrix([voltage, current])
constants = sp.solve(state.subs(x, ell) - sp.Matrix([U_out, I_out]), sp.symbols("C1 C2"))
at_input = state.subs(constants).subs(x, 0)
abcd = sp.simplify(at_input.jacobian([U_out, I_out]))  # the factors of U_out and I_out
equation(r"\begin{pmatrix}A & B\\ C & D\end{pmatrix}", abcd)
equation("AD - BC", sp.simplify(abcd.det()))


# %% [markdown]
# The determinant is 1. That is *reciprocity*: swap a source and an ammeter, and the reading stays the same. It holds for any circuit of resistors, coils, capacitors and transformers, which makes it a good check on your algebra.
#
# The output of one two-port is the input of the next, so a chain of them is the *product* of their matrices. Two pieces of line must therefore multiply to one longer piece.


# %%
def line(z, y, length):
    gamma, wave = np.sqrt(z * y), np.sqrt(z / y)
    cosh, sinh = np.cosh(gamma * length), np.sinh(gamma * length)
    return np.array([[cosh, wave * sinh], [sinh / wave, cosh]])


from railemc.line import line_matrix

z_50 = tabulated_impedance(50)
assert np.allclose(line(z_50, 1, 0.5) @ line(z_50, 1, 1.5), line(z_50, 1, 2))
assert np.allclose(line(z_50, 1, 2), line_matrix(z=z_50, y=1, length=2))

# %% [markdown]
# Our few lines divide by $y$, so they fail for perfect insulation. The package's `line_matrix` sums a series instead and does not.
#
# ## 5. How long may one lumped section be?
#
# A circuit simulator has no element for a leaky line. The usual stand-in *lumps* it into three components, a *T-section*: half the series impedance, all the leakage, then the other half.
#
# Each component is a two-port. An impedance $Z$ in series passes the current on and adds $ZI_\text{out}$ to the voltage. A leak $Y$ across the line passes the voltage on and adds $YU_\text{out}$ to the current. Their matrices are
#
# $$\begin{pmatrix}1 & Z\\ 0 & 1\end{pmatrix} \qquad\text{and}\qquad \begin{pmatrix}1 & 0\\ Y & 1\end{pmatrix}.$$
#
# We multiply the three, with $Z = z\ell/2$ and $Y = y\ell$. Then we compare each entry with the exact line's, and keep the error up to order $\ell^2$.

# %%
half = sp.Matrix([[1, z * ell / 2], [0, 1]])
tee = half * sp.Matrix([[1, 0], [y * ell, 1]]) * half
exact = abcd.subs({gamma: sp.sqrt(z * y), Z_w: sp.sqrt(z / y)})
leading = [sp.series(t / e - 1, ell, 0, 3).removeO() for t, e in zip(tee, exact, strict=True)]
equation(r"\text{T-section}", sp.expand(tee))
equation(r"\text{relative error}", sp.Matrix(2, 2, leading))


# %% [markdown]
# The worst coefficient is $C$, off by $zy\ell^2/6 = (\gamma\ell)^2/6$. For 5 % we need $|\gamma\ell| < 0.55$.
#
# The paper replaces *each rail*, with its leakage to earth, by a T-section, and says that this is within 5 % up to 0.4 km at 50 Hz. It does not say 5 % of what, so we take the strictest measure: the worst relative error of $A$, $B$, $C$ and $D$.
#
# For one rail with earth return we need its *self impedance* $z_1$. A current that goes out along one rail and back along the other meets $z_1 - z_m$ in each, so $z = 2(z_1 - z_m)$. That gives $z_1 = z/2 + z_m$ from the table and Carson's integral. The leakage is $1/r_e$, where $r_e$ is the resistance from one rail to earth: from 0.5 to 18 Ω·km, says the paper. (The copy we worked from prints that unit as Ω/km.)


# %%
def self_and_mutual(frequency):
    level = {"height_a": rail_height, "height_b": rail_height, "conductivity": soil}
    z_m = mutual_impedance(frequency=frequency, offset=spacing, **level)
    return tabulated_impedance(frequency) / 2 + z_m, z_m


numeric_tee = sp.lambdify((z, y, ell), tee)


def tee_error(z, r_e, length):
    """The worst relative error of a T-section's four coefficients, in per cent."""
    exact = line_matrix(z=z, y=1 / r_e, length=length)
    return 100 * abs(numeric_tee(z, 1 / r_e, length) / exact - 1).max()


lengths = np.geomspace(0.05, 2, 30)
fig, ax = plt.subplots()
for f, r_e, style in (50, 0.5, "-"), (50, 2, "-"), (50, 18, "-"), (780, 0.5, "--"):
    z_1, _ = self_and_mutual(f)
    errors = [tee_error(z_1, r_e, length) for length in lengths]
    ax.loglog(lengths, errors, style, label=f"{f} Hz, $r_e$ = {r_e} Ω·km")
ax.plot(0.4, 5, "k*", ms=11, label="the paper's limit")
ax.set(xlabel="Length of the section, km", ylabel="Worst error, %", ylim=(0.01, 100))
ax.legend(loc="lower right")
show(
    fig,
    "01-t-section",
    caption="Error of one T-section standing for one rail. It grows as the square of the length.",
    alt="Straight lines of slope two on logarithmic axes; the wettest 50 Hz line passes just under 5 % at 0.4 km.",
)

z_1, z_m = self_and_mutual(50)
earthing = np.geomspace(*rails["ballast"]["rail_to_earth"], 20)
claim("shamanov/t-section-length", error=max(tee_error(z_1, r_e, 0.4) for r_e in earthing))
quoted("0.55", np.sqrt(6 * 0.05))
quoted("6.3", tee_error(z_1 + z_m, 0.5, 0.4))
quoted("0.13", brentq(lambda km: tee_error(self_and_mutual(780)[0], 0.5, km) - 5, 0.01, 1))

# %% [markdown]
# The rule holds, with little to spare on the wettest ground. When both rails carry current the same way, each meets $z_1 + z_m$, and the same section is off by 6.3 %. At 780 Hz the 5 % limit shrinks to 0.13 km. The package never lumps a line, so it has no such error.
#
# ## 6. Where does the traction current go?
#
# A locomotive at $x = 0$ draws $I_c$ from the contact wire and passes it to the rails. The substation is far away in the direction of $x$. Let $I$ now be the current in both rails together, flowing towards the substation, and $U$ their voltage to earth.

# %% jupyter={"source_hidden": true}
sketch = schemdraw.Drawing(show=False, fontsize=11)
sketch += elm.Line(lw=4, color="#0072B2").at((-4.5, 0)).to((7, 0)).label("both rails", "right")
sketch += elm.Line(color="#D55E00").at((0, 2.2)).to((7, 2.2)).label("contact wire", "right")
sketch += elm.SourceI().at((0, 2.2)).down(2.2).label("locomotive at $x = 0$")
sketch += elm.Arrow(color="#D55E00").at((4, 2.5)).to((2.5, 2.5)).label("$I_c$")
sketch += elm.Arrow().at((2.5, 0.3)).to((4, 0.3)).label("$I(x)$")
sketch += elm.Label().at((8, 1.1)).label("to the substation →")
for place in -3.5, -1.5, 1.5, 3.5, 5.5:
    sketch += elm.RBox(color="gray").at((place, 0)).to((place, -1.3))
    sketch += elm.Ground(color="gray")
show(
    sketch,
    "01-traction-return",
    caption="The locomotive's current enters the rails, spreads both ways and leaks to earth.",
    alt="A contact wire comes from the right and ends at a locomotive, which feeds rails that leak to earth on both sides of it.",
)

# %% [markdown]
# We call this way, out along both rails and back through the earth, the *earth path*. Each rail carries $I/2$, which meets $z_1 + z_m$. So the pair has the impedance $z_e = (z_1 + z_m)/2$, and its two leaks add up to $y_e = 2/r_e$. The contact wire carries $I_c$ the opposite way and couples to them through $z_c$, which adds one term to the first telegrapher's equation:
#
# $$\frac{dU}{dx} = -z_e I + z_c I_c, \qquad \frac{dI}{dx} = -y_e U.$$
#
# Far from the locomotive nothing changes with $x$ any more, so the current there is $\nu I_c$ with $\nu = z_c/z_e$. This is the *induced current*: the contact wire and the rails act as a transformer. Beyond the locomotive, at $x < 0$, the wire is empty and nothing is induced.
#
# Near the locomotive we add a dying wave on each side, now with $\gamma = \sqrt{z_e y_e}$. The current is $\nu I_c + I_a e^{-\gamma x}$ for $x > 0$, and $I_b e^{\gamma x}$ for $x < 0$. Two conditions at $x = 0$ fix $I_a$ and $I_b$. The voltage, $U = -(dI/dx)/y_e$, is the same on both sides. And the current steps up by $I_c$, which the locomotive pours in.

# %%
nu, y_e, I_c, I_a, I_b = sp.symbols("nu y_e I_c I_a I_b")
ahead = nu * I_c + I_a * sp.exp(-gamma * x)  # x > 0
behind = I_b * sp.exp(gamma * x)  # x < 0, also counted towards the substation
same_voltage = sp.Eq(-ahead.diff(x) / y_e, -behind.diff(x) / y_e)
all_the_current = sp.Eq(ahead - behind, I_c)
waves = sp.solve([same_voltage.subs(x, 0), all_the_current.subs(x, 0)], [I_a, I_b])
share = nu + sp.factor(sp.expand(ahead.subs(waves) / I_c) - nu)
equation("I(x)/I_c", share)

# %% [markdown]
# So what is not induced, $(1 - \nu)I_c$, splits in two. Half sets off each way and leaks to earth as it goes.
#
# The paper says that on thawed ground about 10 % of the locomotive's current is left in the rails 4 to 5 km away. It gives no $r_e$ for thawed ground, so we try its whole range.

# %%
z_e = (z_1 + z_m) / 2
rail_share = sp.lambdify((x, gamma, nu), share)
km = np.linspace(0, 10, 101)

fig, (left, right) = plt.subplots(1, 2, sharey=True)
for r_e in 0.5, 3, 18:
    rate = np.sqrt(z_e * 2 / r_e)
    left.plot(km, 100 * abs(rail_share(km, rate, z_c / z_e)), label=f"$r_e$ = {r_e} Ω·km")
    right.plot(km, 100 * abs(np.exp(-rate * km)))
for ax, title in (left, "Whole rail current, % of $I_c$"), (right, "Dying wave, % of its start"):
    ax.plot([4, 5], [10, 10], "k", lw=4, label="the paper's statement")
    ax.set(xlabel="Distance from the locomotive, km", title=title, ylim=(0, 100))
left.set(ylabel="Current, %")
left.legend(loc="upper right", ncols=2, fontsize=7.5)
show(
    fig,
    "01-current-decay",
    caption="Traction current in the rails between a locomotive and a distant substation, at 50 Hz.",
    alt="The whole rail current levels off near 53 % for any leakage; only its decaying part falls to 10 %.",
)

left_in_rails = 100 * abs(rail_share(4.5, np.sqrt(z_e * 2 / earthing), z_c / z_e))
claim("shamanov/current-decay", remaining=[left_in_rails.min(), left_in_rails.max()])
quoted("53", 100 * abs(z_c / z_e))
quoted("2.8", brentq(lambda r_e: abs(np.exp(-4.5 * np.sqrt(z_e * 2 / r_e))) - 0.1, 0.5, 18))


# %% [markdown]
# The statement is true of the dying wave alone, if $r_e$ is near 2.8 Ω·km. It is not true of the current you would measure: induction holds 53 % of it in the rails however far you go. So every track circuit between a locomotive and its substation carries traction current, and not only those near the train.
#
# ## Try it
#
# Back to the opening question. We put 1 V across one end of a track, close the other with a load, and follow the voltage and current along it. The two-port of the piece between $x$ and the load gives both.


# %%
def along_the_track(frequency, ballast, length, load):
    x = np.linspace(0, length, 200)
    rest = line_matrix(z=tabulated_impedance(frequency), y=1 / ballast, length=length - x)
    voltage, current = (rest @ [load, 1]).T  # for 1 A in the load
    return x, abs(voltage / voltage[0]), abs(current / voltage[0])


def draw_track(result):
    x, voltage, current = result
    fig, (left, right) = plt.subplots(1, 2, figsize=(7.5, 2.8))
    left.plot(x, voltage)
    right.plot(x, current, "C1")
    left.set(ylabel="Voltage, V", title=f"{100 * voltage[-1]:.3g} % of the voltage arrives")
    right.set(ylabel="Current, A", title=f"The source supplies {current[0]:.3g} A")
    for ax in left, right:
        ax.set(xlabel="Distance from the feed end, km", ylim=(0, None))
    return fig


wet_track = along_the_track(frequency=25, ballast=1, length=2, load=0.5)
show(
    draw_track(wet_track),
    "01-along-the-track",
    caption="2 km of wet track at 25 Hz, with 1 V at the feed end and an assumed load of 0.5 Ω.",
    alt="Voltage and current both fall along the track.",
)
quoted("24", 100 * wet_track[1][-1])

# %% [markdown]
# Only 24 % of the voltage arrives.
#
# **Predict, then try.** Which costs more: going from 25 Hz to 780 Hz, or going from 2 km to 4 km? When the ballast freezes (try 50 Ω·km), does the source supply more current or less? Write down your answers, then move the sliders.

# %%
explore(
    along_the_track,
    draw_track,
    alt="Voltage and current along the track for the chosen settings.",
    frequency=Slider("Frequency, Hz", 0, 1000, 25, step=5),
    ballast=Slider("Ballast resistance, Ω·km", 0.1, 100, 1, log=True),
    length=Slider("Length, km", 0.1, 5, 2, step=0.1),
    load=Slider("Load, Ω", 0.05, 50, 0.5, log=True),
)

# %% [markdown]
# ## Where the model stops
#
# - **Steel is not linear.** Its permeability changes with the current it carries, and its resistivity with temperature. [Lesson 05](05-asymmetry-as-feedback.ipynb) models both.
# - **The line is not uniform.** One bad joint or one flooded level crossing breaks that assumption. [Lesson 06](06-uneven-rails-and-neighbours.ipynb) deals with it.
# - **Ballast is not a pure resistance.** Its capacitance starts to matter on dry track at audio frequencies. You may give the package a complex $y$.
# - **The earth is not uniform**, and its conductivity is rarely known within a factor of ten. It enters through a logarithm, so this hurts less than you might fear (exercise 01.5).
# - **Carson's conductors are endless.** A section not much longer than $D_e$ has end effects that we leave out.
#
# ## Exercises
#
# Replace `None` by your answer and run the cell. A wrong answer gets a hint. Each solution is folded in the cell below its exercise: click it to open it.
#
# ### Exercise 01.1
#
# A track 2.5 km long has a ballast resistance of 1.5 Ω·km. Neglecting the rails' own impedance, what resistance lies between its rails, in ohms?

# %%
answer = None
check("01.1", answer)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# The leaks are in parallel, so their conductances add: the total is length / r_b.
check("01.1", 1.5 / 2.5)

# %% [markdown]
# ### Exercise 01.2
#
# At 50 Hz, $z$ = 0.8∠65° Ω/km. Find the wave impedance on dry ballast, 2.5 Ω·km, as a complex number in ohms. (In Python, 3 + 4j is written just so.)

# %%
answer = None
check("01.2", answer)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# Z_w = sqrt(z / y) = sqrt(z r_b). The root halves the angle, and np.exp needs it in radians.
check("01.2", np.sqrt(0.8 * np.exp(1j * np.radians(65)) * 2.5))

# %% [markdown]
# ### Exercise 01.3
#
# A train 1.2 km from the feed end short-circuits the rails. The source holds 2 V rms across the feed end at 25 Hz, and the ballast is wet, 1 Ω·km. What rms current flows through the train, in amperes? Use `tabulated_impedance` and `line_matrix`.

# %%
answer = None
check("01.3", answer)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# A short circuit makes U_out = 0, so U_in = B I_out.
to_the_train = line_matrix(z=tabulated_impedance(25), y=1, length=1.2)
check("01.3", abs(2 / to_the_train[0, 1]))

# %% [markdown]
# ### Exercise 01.4
#
# A signalling cable lies on the ground, 100 m to the side of the contact wire, for 2 km. The wire carries 3 A at 750 Hz. What voltage is induced along the cable, in volts? Use `wire_height` and `soil`.

# %%
answer = None
check("01.4", answer)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# The voltage is z_m times current times length. At this distance and frequency the
# logarithmic formula is out of its range, so take Carson's integral.
to_cable = mutual_impedance(
    frequency=750, offset=100, height_a=wire_height, height_b=0, conductivity=soil
)
check("01.4", abs(to_cable) * 3 * 2)

# %% [markdown]
# ### Exercise 01.5
#
# *Open-ended.* Soils range from about 0.0001 S/m (rock) to 0.1 S/m (wet clay). How much does the induced share $|\nu|$ of section 6 change over that range at 50 Hz? Would you pay for a soil survey before using the model? Explain the trend.

# %%
# Your work here.

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution
# The soil adds nearly the same logarithm to z_c and to z_e, so their ratio moves slowly. In poor
# soil the earth path is deeper and has more inductance, and more current stays in the rails.
# A thousandfold change in the soil moves the share by under a third: a guess will usually do.
soils = np.geomspace(1e-4, 0.1, 20)
between_rails = mutual_impedance(
    frequency=50, offset=spacing, height_a=rail_height, height_b=rail_height, conductivity=soils
)
from_wire = mutual_impedance(frequency=50, offset=spacing / 2, conductivity=soils, **wire_to_rail)
shares = abs(from_wire / (tabulated_impedance(50) / 4 + between_rails))
assert np.all(np.diff(shares) < 0) and shares[-1] / shares[0] > 2 / 3

# %% [markdown]
# ## What to keep
#
# - A track is a lossy, mainly inductive line. Two numbers describe it: $\gamma = \sqrt{zy}$ and $Z_w = \sqrt{z/y}$.
# - Seen from its ends it is a two-port, and two-ports in a chain multiply.
# - Coupling through the earth falls only as the logarithm of distance, so every conductor of a railway is coupled to every other.
# - About half of an alternating traction current stays in the rails all the way to the substation.
#
# Next: [02 · Five modes and the longest circuit](02-five-modes.ipynb) puts a source and a receiver on this line.
