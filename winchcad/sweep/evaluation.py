"""Works out one variant, in the process that a crash may take down."""

from dataclasses import replace

from winchcad import api
from winchcad.core.design import Design
from winchcad.core.units import Units
from winchcad.errors import NoDesignError, SetupError, SpecError, WinchcadError
from winchcad.sweep.task import Result, Row, Status, Task
from winchcad.sweep.variants import spec_of

_STATUSES: dict[type[Exception], Status] = {SpecError: Status.INVALID, NoDesignError: Status.NO_DESIGN}


def evaluate(task: Task) -> Result:
    """Any fault becomes the row's reason, except a `SetupError`, which would spoil every other row too."""
    row = Row(Status.CRASHED)
    try:
        spec, left_out = spec_of(task.base, task.variant)
        row = replace(row, left_out=" ".join(left_out))
        design = api.size(spec)
        row = _sized(design, row.left_out)
        if not task.build:
            return Result(row)
        api.require_kernel()
        from winchcad.sweep.building import built

        return built(design, row, task.units)
    except SetupError:
        raise
    except Exception as error:
        status = next(
            (status for kind, status in _STATUSES.items() if isinstance(error, kind)), Status.CRASHED
        )
        reason = str(error) if isinstance(error, WinchcadError) else f"{type(error).__name__}: {error}"
        return Result(replace(row, status=status, reason=" ".join(reason.split())))


def _sized(design: Design, left_out: str) -> Row:
    record = design.to_dict()
    rough = design.record.estimate
    tightest = max(design.checks, key=lambda check: check.utilisation, default=None)
    others = sum(not check.ok for check in design.checks) - 1
    layers = record.get("layers")
    rated = layers[0 if record["duty"]["rated_layer"] == "first" else -1] if layers else {}
    kit = design.record.proviso(record, Units.SI)
    passing = f"The kit passes{kit}." if kit else ""
    failing = f"{tightest} (and {others} more)" if others else str(tightest)
    return Row(
        Status.PASS if design.ok else Status.FAIL,
        passing if design.ok else failing,
        # An estimate gets only as many digits as it can stand for.
        mass=float(f"{rough.mass:.3g}") if rough else None,
        size=tuple(round(side, 0) for side in rough.size) if rough else None,
        efficiency=record.get("efficiency"),
        speed=rated.get("speed_m_min"),
        ratio=record.get("reducer", {}).get("ratio"),
        motor=record.get("motor", {}).get("name", ""),
        tightest_check=tightest.id if tightest else "",
        utilisation=tightest.utilisation if tightest else None,
        left_out=left_out,
    )
