from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose

from railemc import circuit
from railemc.adjacent import End, RailPair
from railemc.asymmetry import current_asymmetry
from railemc.course import load
from railemc.line import leakage_matrix
from railemc.network import (
    BrokenRail,
    CentreTap,
    Choke,
    CrossBond,
    CrossSection,
    FeedEnd,
    ImpedanceBond,
    InsulatedJoints,
    Line,
    Locomotive,
    MastEarth,
    PoorJoint,
    Railway,
    RelayEnd,
    Shunt,
    Source,
    Stretch,
    Substation,
    SupplyLoad,
)
from railemc.rails import Rail

SINGLE, DOUBLE = CrossSection(), CrossSection(tracks=2, supply_line=True)
SUPPLY = [ImpedanceBond(at=0), Substation(at=0)]
LOADED = [PoorJoint(at=1.5, resistance=0.1), Locomotive(at=2, current={50: 300})]
FEED = circuit.chain(circuit.transformer(ratio=9), circuit.series(0.3 + 0.1j))
RELAY = circuit.chain(circuit.series(0.2), circuit.transformer(ratio=1 / 20), circuit.across(900j))


def joints(at, track=0, **bond):
    bonds = [ImpedanceBond(at=at, track=track, side=side, **bond) for side in ("left", "right")]
    return [InsulatedJoints(at=at, track=track), *bonds]


@pytest.mark.parametrize("where", ["both", "feed", "relay", "none"])
@pytest.mark.parametrize("frequency", [0, 25, 780])
def test_it_reduces_to_the_track_circuit_of_lesson_02(where, frequency):
    start, length, z = 150, 1.2, SINGLE.impedance(frequency)
    alone = circuit.TrackCircuit(
        length=length, rail_impedance=2 * (z[0, 0] - z[0, 1]), ballast=1.5, feed=FEED, relay=RELAY,
        receiver_impedance=200, joints=where,
    )  # fmt: skip
    ideal = {"magnetising_impedance": np.inf, "resistance": 0}
    equipment = [
        FeedEnd(at=start, side="right", voltage={frequency: 1}, chain=FEED),
        RelayEnd(name="A", at=start + length, impedance=200, chain=RELAY),
        *(joints(start, **ideal) if where in ("both", "feed") else []),
        *(joints(start + length, **ideal) if where in ("both", "relay") else []),
    ]

    def receiver_current(*more):
        """On the rails alone: lesson 02 has no contact wire."""
        railway = Railway(
            length=300, ballast=1.5, surface_leakage=0.4, equipment=[*equipment, *more]
        )
        line = railway.line(frequency)
        rails = Line(z=line.z[:2, :2], y=line.y[:2, :2], length=300, elements=[
            e for e in line.elements if not isinstance(e, Source)
        ]).solve()  # fmt: skip
        gain = 1 / (RELAY[0, 0] * 200 + RELAY[0, 1])
        return rails.voltage(start + length, side="left") @ [gain, -gain]

    assert_allclose(receiver_current(), alone.normal().receiver_current, rtol=1e-9)
    shunted = alone.shunted(at=0.5, resistance=0.06)
    assert_allclose(receiver_current(Locomotive(at=start + 0.5)), shunted.receiver_current, 1e-9)
    broken = alone.broken(at=0.5, mutual_impedance=z[0, 1], surface_leakage=0.4)
    assert_allclose(receiver_current(BrokenRail(at=start + 0.5)), broken.receiver_current, 1e-9)


def test_a_receiver_reads_what_the_track_circuit_gives():
    core = 0.1 + 0.6j
    bond = {"magnetising_impedance": core, "resistance": 0}
    section = CrossSection(loop_impedance=lambda f: 0.3 + 0.016j * f)
    equipment = [
        *SUPPLY, *joints(1, **bond), *joints(2.5, **bond),
        FeedEnd(at=2.5, voltage={25: 80}, chain=lambda f: FEED),
        RelayEnd(name="A", at=1, side="right", impedance=200, chain=RELAY),
    ]  # fmt: skip
    railway = Railway(length=3, ballast=1, cross_section=section, equipment=equipment)
    alone = circuit.TrackCircuit(
        length=1.5, rail_impedance=0.3 + 0.4j, ballast=1, receiver_impedance=200,
        feed=FEED @ circuit.across(core), relay=circuit.across(core) @ RELAY,
    )  # fmt: skip
    expected = [80 * 200 * alone.normal().receiver_current, 0]
    assert_allclose(railway.solve([25, 50]).receivers["A"], expected, rtol=1e-10)


@pytest.mark.parametrize("leakage", [(0.5, 0.2, 0.3), (0.1, 0, 0), (0, 0, 0)])
def test_it_reduces_to_the_adjacent_track_of_lesson_04(leakage):
    pick = np.ix_([0, 1, 5], [0, 1, 5])
    z = DOUBLE.impedance(150)[pick] + np.diag([0.04, 0, 0])
    g = dict(zip(("g1", "g2", "g12"), leakage, strict=True))
    pair = RailPair(z1=z[0, 0], z2=z[1, 1], zm=z[0, 1], zc1=z[0, 2], zc2=z[1, 2], **g)
    x, ends = np.linspace(0, 2, 7), {0: (0.5 + 1j, 2), 2: (0.2, 0.3j)}
    load_end, feed_end = (End(across=a, to_earth=e) for a, e in ends.values())
    p = pair.terminated(x, length=2, contact_current=100, load=load_end, feed=feed_end)

    elements = [Source(at=2, a=2, current=100), Shunt(at=0, a=2, impedance=0)]
    for at, (across, to_earth) in ends.items():
        elements.append(Shunt(at=at, a=0, b=1, impedance=across))
        elements.append(CentreTap(at=at, a=0, b=1, centre=None, impedance=to_earth))
    s = Line(z=z, y=np.pad(leakage_matrix(**g), (0, 1)), length=2, elements=elements).solve()
    assert_allclose(s.voltage(x)[:, :2].T, [p.u1, p.u2], rtol=1e-9)
    assert_allclose(-s.current(x)[:, :2].T, [p.i1, p.i2], rtol=1e-9)


def test_it_reduces_to_the_asymmetry_of_lesson_05():
    f = np.array([0, 50, 450])
    train = Locomotive(at=1.4, current=dict.fromkeys(f, 100), shunt=0, direction=-1)
    bond = ImpedanceBond(at=0, magnetising_impedance=0.02j, resistance=0.004)
    aged = Stretch(start=0, end=1.4, extra_impedance=(0, 0.05))
    equipment = [bond, Substation(at=0), train]
    s = Railway(length=1.4, ballast=np.inf, equipment=equipment, stretches=[aged]).solve(f)
    z = SINGLE.impedance(f)
    expected = current_asymmetry(
        z1=z[:, 0, 0], z2=z[:, 1, 1] + 0.05, zm=z[:, 0, 1], bond_impedance=0.004 + 0.02j, length=1.4
    )
    assert_allclose(s.asymmetry(0.3), expected, rtol=1e-9)
    assert_allclose(s.cab_current(train), -50 * expected, rtol=2e-3)  # less the charging current
    assert_allclose(s.bond_current(bond), -s.cab_current(train), rtol=1e-9)


def double_track():
    equipment = [Substation(at=0), CrossBond(at=0.1 * 3), SupplyLoad(at=3, current={150: 5})]
    for track in (0, 1):
        equipment += [ImpedanceBond(at=0, track=track), *joints(0.3, track), *joints(2, track)]
        equipment.append(RelayEnd(name=f"R{track}", at=2, track=track, impedance=200, chain=RELAY))
    equipment += [
        Choke(at=1, inductance=2e-3),
        MastEarth(at=0.8, track=1, rail=1, spark_gap=0),
        PoorJoint(at=1.2, resistance=0.03),
        Locomotive(at=2.6, current={50: 80}),
    ]
    wet = [Stretch(start=0.5, end=1.5, track=1, ballast=0.5)]
    return Railway(length=3, ballast=2, cross_section=DOUBLE, equipment=equipment, stretches=wet)


@pytest.mark.parametrize("direction", [1, -1])
def test_a_run_equals_standing_the_train_at_each_position(direction):
    railway, f, positions = double_track(), [0, 50, 150], [2.2, 0.1, 1.7]
    train = Locomotive(track=1, current={0: 20, 50: 200, 150: 50j}, direction=direction)
    journey = railway.run(train, positions=positions, frequency=f)
    for k, at in enumerate(positions):
        here = replace(train, at=at)
        s = replace(railway, equipment=[*railway.equipment, here]).solve(f)
        assert_allclose(journey.cab_current[:, k], s.cab_current(here), atol=1e-9)
        assert_allclose(journey.rail_potentials[:, k], s.rail_potentials(at, track=1), atol=1e-9)
        for name, voltage in s.receivers.items():
            assert_allclose(journey.receivers[name][:, k], voltage, atol=1e-8)


def test_a_cross_bond_shares_direct_current_between_the_tracks():
    ideal = {"resistance": 0}
    equipment = [ImpedanceBond(at=at, track=t, **ideal) for at in (0, 2) for t in (0, 1)]
    equipment += [Substation(at=0), CrossBond(at=2, impedance=0)]
    equipment.append(Locomotive(at=2, current={0: 400}))
    section = CrossSection(tracks=2)
    s = Railway(length=2, ballast=np.inf, cross_section=section, equipment=equipment).solve(0)
    assert_allclose(s.conductors.current(1), [-100, -100, -100, -100, 400, 0], atol=1e-9)


def interference(*more, **changes):
    equipment = [*SUPPLY, *joints(1), *joints(2), Locomotive(at=3, current={50: 300}), *more]
    equipment.append(RelayEnd(name="A", at=2, impedance=np.inf))
    return Railway(length=3, ballast=2, equipment=equipment, **changes).solve(50).receivers["A"]


def test_only_unequal_rails_disturb_a_receiver():
    assert abs(interference(MastEarth(at=1.5))) < 1e-11
    failed = interference(MastEarth(at=1.5, spark_gap=0))
    assert abs(failed) > 0.01
    assert_allclose(interference(MastEarth(at=1.5, rail=1, spark_gap=0)), -failed, rtol=1e-8)


def test_a_short_stretch_acts_as_a_lumped_element():
    stretches = [
        Stretch(start=1.4995, end=1.5005, extra_impedance=(30, 0)),
        Stretch(start=1.4995, end=1.5005, extra_leakage=(0, 100)),
        Stretch(start=1, end=2, ballast=2),
    ]
    lumped = PoorJoint(at=1.5, resistance=0.03), MastEarth(at=1.5, rail=1, spark_gap=0)
    assert_allclose(interference(stretches=stretches), interference(*lumped), rtol=2e-3)


def test_a_stretch_changes_the_ballast_of_its_own_track_only():
    y = double_track().line(50).sections[0].y
    assert_allclose(np.diag(y)[:4], [1, 1, 4, 4])


def test_a_leaking_insulated_joint_carries_current_by_ohms_law():
    equipment = [*SUPPLY, *joints(1)[1:], InsulatedJoints(at=1, resistances=(5, np.inf))]
    equipment += [PoorJoint(at=0.5, resistance=0.1), Locomotive(at=2, current={50: 300})]
    s = Railway(length=2, ballast=2, equipment=equipment).solve(50)
    leak = s.rail_currents(1)[0] + s.bond_current(equipment[3]) - s.rail_currents(1)[1]
    drop = (s.rail_potentials(1, side="left") - s.rail_potentials(1))[0]
    assert_allclose(leak + s.bond_current(equipment[3]), drop / 5, rtol=1e-8)


def test_the_supply_line_is_balanced_except_at_every_third_harmonic():
    equipment = [*SUPPLY, SupplyLoad(at=1, current={50: 10, 150: 1})]
    section = CrossSection(supply_line=True)
    s = Railway(length=1, ballast=2, cross_section=section, equipment=equipment).solve([50, 150])
    lags = np.exp(-2j * np.pi / 3 * np.arange(3))
    assert_allclose(s.conductors.current(1)[:, 3:], [10 * lags, [1, 1, 1]], rtol=1e-9)


def test_the_default_cross_section_is_the_shipped_one():
    data = load("rails")
    geometry = data["geometry"]
    shipped = CrossSection(
        tracks=2,
        rail=Rail(**data["R65"]),
        conductivity=geometry["earth_conductivity"],
        wire_height=geometry["rail_height"] + geometry["wire_above_rail"],
        **{name: geometry[name] for name in ("rail_spacing", "track_spacing", "rail_height")},
    )
    assert_allclose(CrossSection(tracks=2).impedance(50), shipped.impedance(50))


def test_a_wave_on_a_contact_wire_is_a_little_slower_than_light():
    z, y = SINGLE.impedance(1e5)[2, 2], SINGLE.admittance(1e5, ballast=1)[2, 2]
    assert 0.9 < 2 * np.pi * 1e5 / np.sqrt(z * y).imag / 299_792 < 1


def test_a_function_that_several_items_share_is_called_once():
    calls = []

    def core(f):
        calls.append(f)
        return 0.7j * f / 25

    shared = solve(*joints(1, magnetising_impedance=core), *LOADED).rail_currents(1.2)
    assert_allclose(shared, solve(*joints(1), *LOADED).rail_currents(1.2), rtol=1e-12)
    assert calls == [50]


def test_asymmetry_is_undefined_with_no_current():
    assert np.isnan(Railway(length=1, ballast=1, equipment=SUPPLY).solve(50).asymmetry(0.5))


def solve(*equipment, frequency=50, **changes):
    arguments = {"length": 2, "ballast": 1, "equipment": [*SUPPLY, *equipment]} | changes
    return Railway(**arguments).solve(frequency)


@pytest.mark.parametrize(
    ("message", "call"),
    [
        ("contact wire of track 0 from 0 to 2 km floats", lambda: solve(equipment=[], frequency=0)),
        ("rail 0 of track 0 from 1 to 2", lambda: solve(InsulatedJoints(at=1), ballast=np.inf)),
        ("Substation at 1 km needs an ImpedanceBond", lambda: solve(Substation(at=1))),
        ("CrossBond at 0 km: .* tracks=2", lambda: solve(CrossBond(at=0))),
        ("supply_line=True", lambda: solve(SupplyLoad(at=1, current={50: 1}))),
        ("BrokenRail at 3 km: at must", lambda: solve(BrokenRail(at=3))),
        ("at must be inside", lambda: solve(InsulatedJoints(at=2))),
        ("BrokenRail at 1 km: track must", lambda: solve(BrokenRail(at=1, track=1))),
        ("rail must", lambda: solve(BrokenRail(at=1, rail=2))),
        ("resistance must", lambda: solve(PoorJoint(at=1, resistance=-1))),
        ("resistances must", lambda: solve(InsulatedJoints(at=1, resistances=5))),
        ("current must be a spectrum", lambda: solve(Locomotive(at=1, current=300))),
        ("direction must", lambda: Locomotive(direction=0)),
        ("chain must", lambda: solve(FeedEnd(at=1, voltage={25: 1}, chain=3))),
        ("used twice", lambda: solve(*[RelayEnd(name="A", at=1, impedance=1)] * 2)),
        ("flat list", lambda: solve(joints(1))),
        ("ballast must", lambda: solve(ballast=0)),
        ("ballast has cases", lambda: solve(ballast=[1, 2], frequency=[0, 25, 50])),
        (
            "PoorJoint at 1 km: resistance has cases",
            lambda: solve(PoorJoint(at=1, resistance=[1, 2]), frequency=[0, 25, 50]),
        ),
        ("cross_section must", lambda: solve(cross_section=2)),
        ("frequency must", lambda: solve(frequency=-50)),
        ("end must", lambda: solve(stretches=[Stretch(start=1, end=3)])),
        ("extra_leakage must", lambda: Stretch(start=0, end=1, extra_leakage=1)),
        ("tracks must", lambda: CrossSection(tracks=3)),
        ("touches", lambda: CrossSection(rail_spacing=0.0016)),
        ("train must", lambda: solve().cab_current(Locomotive())),
        ("bond must", lambda: solve().bond_current(ImpedanceBond(at=0))),
    ],
)
def test_a_mistake_is_explained(message, call):
    with pytest.raises(ValueError, match=message):
        call()
