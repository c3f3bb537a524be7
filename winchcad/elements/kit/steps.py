"""The order in which a kit goes together."""

from collections.abc import Iterator

from winchcad.elements.kit.drive.record import Crank, KitDrive
from winchcad.elements.kit.hardware.record import Hub
from winchcad.elements.kit.stack.record import KitGearbox
from winchcad.machines.winch.kit.record import KitHandWinch, KitReducer, KitRollers, KitWinch
from winchcad.reducers.planetary.kit.record import KitPlanetary
from winchcad.reducers.strain_wave.kit.record import KitWave
from winchcad.reducers.worm.kit.record import KitWorm

INSERTS = (
    "Melt in every insert, flush with the face that its screw comes from; the STEP shows each. "
    "Square it with a long screw while the plastic is soft."
)
CARRIER = (
    "Stand the pins in the carrier's recesses, over their inserts. Slide a planet on each, "
    "and screw the lid down."
)
FLANGES = "Screw both flanges to the barrel."
ROLLERS = "Hang each roller on the tips of its two screws."
WAVE_ROLLERS = "Screw a stack of bearings to each end of the generator's arm, with a washer under it."
_LOOSE = "A drop of glue holds one that is loose."


def _stages(gearbox: KitPlanetary) -> Iterator[str]:
    yield f"For each stage: {CARRIER[0].lower()}{CARRIER[1:]}"
    for number, stage in reversed(list(enumerate(gearbox.stages, 1))):
        free = gearbox.freed == number - 1
        order = (
            "its shell, its ring gear on the spline, then its carrier with the lid first"
            if stage.gears.carrier_held
            else "its carrier with the lid outwards, then its ring gear"
            + ", and the shell around that with its boss up" * bool(free)
        )
        sun = " Drop its sun in, with the smooth nose outwards." * (number > 1)
        yield f"Grease stage {number} and stack it: {order}. Turn the planets until the teeth meet.{sun}"
    yield (
        "Fix the first sun on the rod, with its hub flush with the end. Push the rod through suns and drum."
        if isinstance(gearbox.input, Hub)
        else "Set the input shaft into the first stage."
    )


def _wave(gearbox: KitWave) -> Iterator[str]:
    on_rod = isinstance(gearbox.input, Hub)
    yield WAVE_ROLLERS + " Fix the arm on the rod, flush with its end." * on_rod
    squeeze = "Squeeze the flexspline oval, and slide the rollers in under its teeth"
    if gearbox.flexspline_held:
        yield (
            "Screw the flexspline to the cover. Put the circular spline on the output's spline, "
            "the shell around it, and the spacer on that. Grease the teeth."
        )
        yield (
            f"{squeeze}. Slide both into the circular spline, "
            "so that the teeth engage equally at the two rollers."
        )
    else:
        shell = ", and the shell around that with its boss up" * bool(gearbox.clutch)
        yield (
            "Put the flexspline on the output's spline. Stack the spacer, "
            f"then the circular spline{shell}. Grease the teeth."
        )
        yield f"{squeeze}. The teeth must engage equally at the two rollers."


def _worm() -> Iterator[str]:
    yield (
        "Push a 625 bearing into each end of the case from inside, and one into the drive's plate. Screw "
        "that on."
    )
    yield (
        "Set the case over the output's spline. Grease worm and wheel, hold them in mesh, and lower both in, "
        "with the worm's hub away from the drive and the spacer behind it."
    )
    yield (
        "Push the rod through from the drive's side, flush with the far bearing, and fix the worm on its "
        "flat."
    )
    yield "Put the cover on, and tighten the three long screws in turn while you turn the input."


def _closing(gearbox: KitGearbox) -> Iterator[str]:
    if isinstance(gearbox, KitWorm):
        yield from _worm()
        return
    assert isinstance(gearbox, KitPlanetary | KitWave)
    yield from _wave(gearbox) if isinstance(gearbox, KitWave) else _stages(gearbox)
    yield "Put the cover on, and tighten the four long screws in turn while you turn the input."
    if gearbox.clutch:
        yield (
            "Screw the thumb screw home into a notch of its ring. Without it the drum runs free, "
            "and nothing holds the load. "
            "To pull cord off by hand, take the load off and back the screw out five turns."
        )


def _drive(drive: KitDrive) -> Iterator[str]:
    if not isinstance(drive, Crank):
        yield (
            "Fix the coupling on the shaft's flat. Screw the motor to its mount, and the mount down. "
            "Then tighten the coupling on the motor's flat."
        )
        return
    if drive.ratchet:
        yield (
            "Fit the pawl on its post, pointing at the top of the shaft. It falls in by its own weight, "
            "so its post must stay above the shaft."
        )
    yield "Fix the crank on the shaft's flat, with a little end float. Fit the handle on its post."


def winch_steps(winch: KitWinch) -> Iterator[str]:
    plate = winch.support.plate
    yield INSERTS
    yield f"{FLANGES} A 625 bearing goes into each joint, and centres it."
    yield f"Push a bearing into each support. {_LOOSE}"
    yield (
        "Put the drum between the supports, with its spline through the gearbox's, and screw the tie bars in."
    )
    yield from (*_closing(winch.gearbox), *_drive(winch.drive))
    if winch.fairlead:
        yield (
            f"{ROLLERS} " * isinstance(winch.fairlead, KitRollers)
            + "Screw the fairlead to the supports' fronts."
        )
    yield (
        "Screw the winch down by its feet, "
        f"which are {sum(winch.faces) + plate.thickness:.1f} mm apart along the drum and "
        f"{plate.foot_spacing:g} across."
    )
    yield "Pass the cord through the flange's hole and knot it. Wind it so that it leaves under the drum."


def hand_winch_steps(winch: KitHandWinch) -> Iterator[str]:
    yield INSERTS
    yield "Hold each roller in its side plate's groove, large end outwards, and push its pin in from outside."
    yield "Screw both flanges to the barrel, with a bearing in each joint. Their cord holes must line up."
    yield "Pass the cord through a flange's hole and knot it close. Wind it so that it leaves under the drum."
    yield f"Push a bearing into each side plate. {_LOOSE} Screw the spacers and the eye to the far one."
    yield (
        "Put a distance tube, the sleeve with the drum, and the other tube on the rod. Grease teeth and "
        "rollers."
    )
    yield (
        "Set that into the far plate, turning the rod until the teeth sit down. Screw the other plate on, "
        "and fix the collar."
    )
    yield from _drive(winch.drive)


def reducer_steps(lone: KitReducer) -> Iterator[str]:
    yield INSERTS
    yield (
        f"Push the bearings into the flange{' and the cover' * (not isinstance(lone.gearbox, KitWorm))}. "
        f"{_LOOSE}"
    )
    yield "Push the output shaft through its flange from inside, and fix its collar."
    yield from (*_closing(lone.gearbox), *_drive(lone.drive))
    yield f"Mount it by the flange's four holes, on a circle of {lone.mounting_circle:g} mm."
