"""No key is accepted and ignored: each one changes the figures or a part."""

from functools import cache

import pytest
from support import tables, varied

import winchcad
from winchcad.api import machine_of
from winchcad.spec import models, parts, printing
from winchcad.spec.reader import parse

# Pinned tooth counts keep the many runs short.
STAGES = [
    {"sun": 18, "planet": 35, "ring": 90, "planets": 3},
    {"sun": 21, "planet": 32, "ring": 87, "planets": 3},
]
WINCH = {
    "duty": {"pull": "5 kN", "speed": "8 m/min"},
    "rope": {"length": "12 m"},
    "drum": {"barrel_diameter": 70, "length": 130},
    "drive": {"voltage": "12 V"},
    "reducer": {"stages": STAGES},
}
BASES = {
    "winch": WINCH,
    "vehicle": varied(WINCH, {"duty.pull": None, "duty.vehicle_mass": "600 kg"}),
    "hoist": varied(WINCH, {"duty.service": "lifting", "duty.pull": "2 kN"}),
    "certified": varied(WINCH, {"rope.diameter": 5}),
    "hydraulic": varied(WINCH, {"drive": {"type": "hydraulic", "pressure": "10 MPa"}}),
    "own": varied(WINCH, {"drive.motor": {"torque": "9 N m", "speed": "1100 rpm"}}),
    "powered": varied(WINCH, {"drive.motor": {"power": "1 kW", "speed": "1100 rpm"}}),
    "reducer": {
        "duty": {"torque": "100 N m", "input_speed": "900 rpm"},
        "reducer": {"stages": [{"sun": 18, "ring": 72}]},
    },
    "free": {"duty": {"torque": "100 N m", "input_speed": "900 rpm"}, "reducer": {"ratio": 5}},
    "planet": {
        "duty": {"torque": "100 N m", "input_speed": "900 rpm"},
        "reducer": {"ratio": 4.5, "stages": [{"planet": 27, "planets": 3}]},
    },
    "wave": tables("wave-reducer"),
    "worm": tables("worm-reducer"),
    "hand": tables("hand-worm-8kn"),
    "shaft-driven": varied(tables("hand-worm-8kn"), {"drive": {"type": "shaft", "overload": "shear_pin"}}),
    "rescue": tables("rescue-500kg"),
    "worm-part": tables("worm"),
    "worm-wheel": tables("worm-wheel"),
    "slipping": varied(WINCH, {"drive.overload": "friction_clutch"}),
    "limited": varied(WINCH, {"drive.overload": "load_limiter"}),
    "kit": varied(WINCH, {"print.scale": 0.6}),
    "reducer-kit": varied(tables("planetary-reducer"), {"print.scale": 0.6}),
    **{
        name: tables(name)
        for name in (
            "sun-gear",
            "ring-gear",
            "carrier",
            "drum",
            "shaft",
            "support",
            "fairlead",
            "flexspline",
            "circular-spline",
            "wave-generator",
        )
    },
}
CHANGES = {
    "winch": {
        "duty.service": "lifting",
        "duty.pull": "4 kN",
        "duty.snatch_blocks": 1,
        "duty.rated_layer": "top",
        "duty.speed": "7.5 m/min",
        "duty.life": "40 h",
        "rope.length": "10 m",
        "rope.material": "hmpe",
        "rope.construction": "gost_2688",
        "rope.diameter": 6,
        "drum.surface": "grooved",
        "drum.barrel_diameter": 72,
        "drum.length": 140,
        "drum.flange_diameter": 150,
        "drum.wall": 8,
        "drum.material": "structural_steel",
        "drum.bearings": "plain",
        "drum.free_spool": False,
        "drum.sheave_distance": "4 m",
        "drive.voltage": "24 V",
        "drive.max_current": "900 A",
        "drive.motor": "series-wound 12 V 2000 W",
        "drive.coupling": "tyre",
        "drive.overload": "friction_clutch",
        "reducer.output": "ring",
        "brake.torque": "15 N m",
        "brake.type": "band",
        "fairlead.type": "hawse",
        "rules.rope_factor": 3,
        "rules.drum_ratio": 12,
        "rules.dead_turns": 6,
        "rules.fleet_angle": 1,
        "rules.fairlead_angle": 20,
        "rules.brake_factor": 2,
        "rules.application_factor": 1.4,
        "rules.pitting_safety": 1.2,
        "rules.root_safety": 1.7,
        "rules.static_safety": 1.6,
        "rules.fatigue_safety": 2,
        "rules.bearing_static_safety": 1.5,
        "rules.key_pressure": "120 MPa",
        "rules.spline_pressure": "90 MPa",
        "rules.stage_efficiency": 0.94,
    },
    "vehicle": {"duty.vehicle_mass": "500 kg", "rules.resistance": 0.4, "rules.margin": 1.5},
    "hoist": {"duty.group": "M2"},
    "powered": {"drive.motor.power": "1.5 hp"},
    "certified": {"rope.breaking_force": "15 kN"},
    "hydraulic": {"drive.pressure": "9 MPa", "drive.flow": "12 L/min", "drive.family": "axial_piston"},
    "own": {
        f"drive.motor.{key}": value
        for key, value in {
            "name": "mine",
            "torque": "10 N m",
            "speed": "1150 rpm",
            "peak_torque": "15 N m",
            "starting_torque": "12 N m",
            "current": "90 A",
            "mass": "7 kg",
            "shaft_diameter": 19,
            "shaft_length": 44,
            "body_diameter": 120,
            "body_length": 170,
            "spigot_diameter": 75,
            "bolt_circle": 180,
            "bolt_size": 8,
            "bolts": 6,
        }.items()
    },
    "reducer": {
        "duty.torque": "90 N m",
        "duty.input_speed": "800 rpm",
        "duty.peak_torque": "300 N m",
        "duty.radial_load": "500 N",
        **{
            f"reducer.stages.0.{key}": value
            for key, value in {
                "sun": 24,
                "ring": 66,
                "module": 2.5,
                "face_width": 21,
                "sun_shift": 0.15,
                "planet_shift": 0.15,
                "backlash": 0.11,
            }.items()
        },
    },
    "free": {"reducer.ratio": 6, "reducer.stages": [{"planets": 3, "module": 2}]},
    "planet": {"reducer.stages.0.planet": 30, "reducer.stages.0.planets": 4},
    "wave": {
        "reducer.generator": "disc",
        "reducer.module": 0.7,
        "reducer.output": "circular_spline",
        "rules.application_factor": 2,
    },
    "worm": {
        "duty.running_time": "5 min",
        "reducer.starts": 4,
        "reducer.teeth": 35,
        "reducer.hand": "left",
        "reducer.diameter_factor": 12.5,
        "reducer.shift": 0.5,
        "reducer.backlash": 0.2,
        "reducer.bronze": "aluminium",
    },
    "rescue": {
        "reducer.teeth": 9,
        "reducer.nutation": 4,
        "reducer.cone_angle": 5.5,
        "reducer.roller_circle": 112,
        "reducer.backlash": 0.2,
        "drum.free_spool": False,
        "drum.wall": 10,
        "rules.pitting_safety": 1.6,
    },
    "hand": {"drive.handle_force": "200 N", "drive.crank_length": 333},
    "shaft-driven": {"drive.speed": "40 rpm", "drive.peak_torque": "500 N m", "drive.shear_torque": "90 N m"},
    "worm-part": {
        "part.module": 2.5,
        "part.starts": 3,
        "part.diameter_factor": 12.5,
        "part.hand": "left",
        "part.backlash": 0.1,
        "part.length": 50,
        "part.journal_diameter": 10,
        "part.journal_length": 12,
        "part.bore": 5,
    },
    "worm-wheel": {
        "part.module": 2.5,
        "part.starts": 1,
        "part.diameter_factor": 12.5,
        "part.hand": "left",
        "part.backlash": 0.2,
        "part.teeth": 31,
        "part.shift": 0.3,
        "part.face_width": 12,
        "part.bore": 15,
        "part.keyway": True,
    },
    "limited": {"drive.limit_torque": "12 N m"},
    "slipping": {"drive.slip_torque": "12 N m"},
    "flexspline": {"part.module": 0.7, "part.teeth": 180, "part.bore": 24},
    "circular-spline": {
        "part.module": 0.7,
        "part.teeth": 182,
        "part.generator": "disc",
        "part.outer_diameter": 170,
    },
    "wave-generator": {"part.module": 0.7, "part.teeth": 220, "part.generator": "cam", "part.bore": 16},
    "kit": {"print.pull": "20 N"},
    "reducer-kit": {
        "print.scale": 0.7,
        "print.nozzle": 0.5,
        "print.clearance": 0.25,
        "print.bed": "200x200x200",
        "print.material": "petg",
        "print.drive": "nema17",
        "print.torque": "1 N m",
    },
    "sun-gear": {
        "part.module": 2,
        "part.teeth": 19,
        "part.face_width": 9,
        "part.shift": 0.2,
        "part.backlash": 0.2,
        "part.bore": 12,
        "part.keyway": True,
    },
    "ring-gear": {
        "part.module": 1.5,
        "part.teeth": 70,
        "part.face_width": 9,
        "part.shift": 0.2,
        "part.backlash": 0.2,
        "part.outer_diameter": 160,
    },
    "carrier": {
        "part.planets": 4,
        "part.centre_distance": 42,
        "part.planet_diameter": 48,
        "part.gap": 20,
        "part.pin_diameter": 12,
        "part.cheek": 11,
        "part.bore": 20,
    },
    "drum": {
        "part.barrel_diameter": 110,
        "part.length": 160,
        "part.flange_diameter": 210,
        "part.rope_diameter": 7,
        "part.surface": "smooth",
        "part.wall": 6,
        "part.flange_thickness": 10,
        "part.bore": 30,
    },
    "shaft": {
        "part.sections": [{"diameter": 9, "length": 30}],
        "part.sections.0.diameter": 22,
        "part.sections.0.length": 40,
        "part.sections.0.keyseat": False,
        "part.bore": 6,
    },
    "support": {
        "part.centre_height": 95,
        "part.bore": 52,
        "part.thickness": 26,
        "part.foot_spacing": 120,
        "part.foot_bolt": 12,
    },
    "fairlead": {
        "part.style": "hawse",
        "part.rope_diameter": 7,
        "part.opening": 120,
        "part.bolt_spacing": 260,
    },
}
CASES = [(base, key) for base, changes in CHANGES.items() for key in changes]


def outcome(spec_tables):
    design = winchcad.size(parse(spec_tables))
    record = design.to_dict()
    del record["spec"]
    return record, list(machine_of(design).quantities())


@cache
def before(base):
    return outcome(BASES[base])


@pytest.mark.parametrize(("base", "key"), CASES)
def test_a_key_changes_the_result(base, key):
    assert outcome(varied(BASES[base], {key: CHANGES[base][key]})) != before(base)


def test_the_cases_cover_every_key():
    sections = {
        "duty": models.Duty,
        "rope": models.Rope,
        "drum": models.Drum,
        "drive": models.Drive,
        "drive.motor": models.OwnMotor,
        "reducer": models.Reducer,
        "reducer.stages.0": models.Stage,
        "brake": models.Brake,
        "fairlead": models.Fairlead,
        "rules": models.Rules,
        "print": printing.Print,
        "part.sections.0": parts.ShaftSectionSpec,
    }
    keys = {f"{name}.{key}" for name, table in sections.items() for key in table.model_fields}
    # These two differ between the bases.
    assert keys - {key for _, key in CASES} == {"drive.type", "reducer.type"}
    for base, spec_tables in BASES.items():
        if "part" in spec_tables:
            table = parts.PART_TABLES[spec_tables["part"]["type"]]
            assert {f"part.{key}" for key in table.model_fields} - set(CHANGES[base]) == {"part.type"}
