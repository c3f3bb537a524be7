"""What every reducer without a drum shares, whatever its housing."""

from winchcad.spec.models import Duty

# What a pulley or a pinion may put on a shaft's end, in N for each √(N·m); generic.
OUTPUT_OVERHUNG, INPUT_OVERHUNG = 125, 50


def radial_load_notes(duty: Duty, radial_load: float) -> tuple[str, ...]:
    if duty.radial_load:
        return ()
    return (
        f"The output shaft is rated for {radial_load:.0f} N at the middle of its end "
        "(generic). State yours as duty.radial_load.",
    )
