"""From `--vary` to specs, and from rows to the best trade-offs."""

import pytest
from support import example_path, tables

import winchcad
from winchcad.cli.sweep_summary import sweep_summary
from winchcad.errors import SpecError
from winchcad.sweep.axes import read_axes
from winchcad.sweep.outputs import best
from winchcad.sweep.task import Plan, Row, Status
from winchcad.sweep.variants import spec_of, variants


def axes(*options, name="recovery-2t"):
    return read_axes(options, winchcad.load(example_path(name)))


def specs(name, *options):
    return [spec_of(tables(name), variant) for variant in variants(axes(*options, name=name))]


@pytest.mark.parametrize(
    ("option", "values"),
    [
        ("duty.pull=10,20,30 kN", ("10 kN", "20 kN", "30 kN")),
        ("duty.pull= 2 t , '9500 lb'", ("2 t", "9500 lb")),
        ("duty.speed=2.5,3m/min", ("2.5 m/min", "3m/min")),
        ("rope.diameter=1/4,3/8 in,auto", ("1/4 in", "3/8 in", "auto")),
        ("rope.diameter=8,1e1", ("8", "1e1")),
        ("rope.construction=6x36,7x19", ("6x36", "7x19")),
    ],
)
def test_a_unit_at_the_end_holds_for_the_bare_numbers(option, values):
    assert axes(option)[0].values == values


@pytest.mark.parametrize(
    ("option", "words"),
    [
        ("duty.pul=1 kN", "did you mean pull"),
        ("pull=1 kN", "belongs under [duty]"),
        ("duty.pull", "a key and its values"),
        ("duty.pull=1 kN,,2 kN", "a key and its values"),
        ("duty.pull=1,1 kN", "listed twice"),
        ("duty=1", "is a table"),
        ("duty.pull.x=1", "is no table"),
        ("reducer.stages[0].planets=3", "from 1 to 4"),
        ("rope.length=5 m", "varied twice"),
        ("name=a,b", "changes no design"),
    ],
)
def test_a_faulty_key_is_refused_with_advice(option, words):
    with pytest.raises(SpecError) as refusal:
        axes("rope.length=9 m", option)
    assert words in str(refusal.value)


def test_the_last_list_changes_fastest_and_text_is_read_as_the_key_needs():
    found = [spec for spec, _ in specs("recovery-2t", "drum.free_spool=true,false", "rope.length=10 ft,9 m")]
    assert [spec.drum.free_spool for spec in found] == [True, True, False, False]
    assert [spec.rope.length for spec in found] == pytest.approx([3.048, 9, 3.048, 9])
    assert found[3].name == "recovery-2t-false_9m"


def test_keys_of_another_type_are_left_out_and_named():
    (wave, kept), (worm, gone) = specs("truck-wave-50kn", "reducer.type=strain_wave,worm")
    assert (wave.reducer.generator, kept) == ("disc", [])
    assert (worm.reducer.ratio, sorted(gone)) == (120, ["reducer.generator", "reducer.output"])
    drives = specs("recovery-2t", "drive.type=electric,hydraulic", "drive.pressure=17 MPa")
    assert [gone for _, gone in drives] == [["drive.pressure"], ["drive.voltage"]]
    ((pulling, gone),) = specs("recovery-2t", "duty.pull=9 kN")
    assert (pulling.duty.pull, gone) == (9000, ["duty.vehicle_mass"])


def test_a_key_that_is_compared_is_never_left_out():
    with pytest.raises(SpecError, match='only for type = "worm"'):
        specs("recovery-2t", "reducer.starts=1,2")


def test_auto_unpins_and_stages_can_be_counted_and_pinned():
    assert [spec.reducer.ratio for spec, _ in specs("truck-worm-70kn", "reducer.ratio=auto,40")] == [None, 40]
    found = specs("recovery-2t", "reducer.stages[2].planets=4", "reducer.stages=2,3")
    assert [[stage.planets for stage in spec.reducer.stages] for spec, _ in found] == [
        [None, 4],
        [None, 4, None],
    ]
    with pytest.raises(SpecError, match="no such stage"):
        specs("recovery-2t", "reducer.stages[2].planets=4")


def test_folders_are_plain_and_distinct_whatever_the_values():
    long = [f"{key}={'я' * 30}a,{'я' * 30}b" for key in ("rope.material", "drum.surface")]
    for options in (["drive.motor=../a,a,A,.."], long):
        labels = [variant.label.casefold() for variant in variants(axes(*options))]
        assert len(set(labels)) == 4
        assert not any("/" in label or label.startswith(".") or len(label.encode()) > 56 for label in labels)


def row(mass, side, efficiency, status=Status.PASS):
    return Row(status, mass=mass, size=(side, 100, 100), efficiency=efficiency)


def test_the_best_are_those_that_nothing_of_their_duty_beats():
    lists = axes("duty.pull=1,2 kN", "reducer.ratio=1,2,3,4,5,6")
    light_duty = [
        row(12, 110, 0.7 + 1e-9),  # beaten by the next
        row(10, 100, 0.7),
        row(20, 200, 0.9),  # the most efficient
        row(30, 50, 0.5),  # the smallest
        row(1, 1, 0.99, Status.FAIL),
        row(10, 100, 0.7),  # a tie
    ]
    heavy_duty = [row(99, 999, 0.1), *[Row(Status.INVALID)] * 5]
    assert best(lists, zip(variants(lists), light_duty + heavy_duty, strict=True)) == {2, 3, 4, 6, 7}


def test_the_terminal_keeps_the_best_rows_of_a_long_sweep(tmp_path):
    lists = axes(f"reducer.ratio={','.join(map(str, range(101, 201)))}")
    text = sweep_summary(
        Plan({}, lists, tmp_path), ((each, row(5, 9, 0.5)) for each in variants(lists)), {99}
    )
    assert "40 of 100 rows" in text and ">  99  199" in text and " 198" not in text


def test_a_narrow_failure_does_not_read_as_100_percent(tmp_path):
    lists = axes("reducer.ratio=100,200")
    rows = (
        Row(Status.PASS, tightest_check="drum.flange", utilisation=0.999),
        Row(Status.FAIL, tightest_check="rope.strength", utilisation=1.001),
    )
    text = sweep_summary(Plan({}, lists, tmp_path), zip(variants(lists), rows, strict=True), ())
    assert "drum.flange 100 %" in text and "rope.strength 101 %" in text
