"""The spec learns the types of reducer from the table of kinds, and their keys from their folders."""

import subprocess
import sys
from types import SimpleNamespace

import pytest

from winchcad import kinds
from winchcad.errors import SpecError
from winchcad.spec.keys import keys_of
from winchcad.spec.reader import dump, parse
from winchcad.spec.reducer import SPECIAL_KEYS, Keys, Reducer, all_keys
from winchcad.spec.schema import schema

DUTY = {"torque": "100 N m", "input_speed": "1500 rpm"}


def lone(**reducer):
    return parse({"duty": DUTY, "reducer": reducer})


def odd_teeth(spec):
    if spec.reducer.teeth and spec.reducer.teeth % 2:
        yield "reducer.teeth", "expected an even number"


@pytest.fixture
def toy(monkeypatch):
    lone(type="worm")  # the models are built before the row is added
    keys = Keys(other_names=("plaything",), takes=("reducer.teeth",), conflicts=odd_teeth)
    monkeypatch.setitem(sys.modules, "keys_only.keys", SimpleNamespace(KEYS=keys))
    monkeypatch.setitem(kinds.REDUCERS, "toy", "keys_only")


@pytest.mark.usefixtures("toy")
def test_a_row_in_the_table_of_kinds_is_a_valid_type():
    spec = lone(type="Plaything", teeth=30)
    assert dump(spec)["reducer"] == {"type": "toy", "teeth": 30}
    assert "toy" in schema()["$defs"]["Reducer"]["properties"]["type"]["enum"]


@pytest.mark.usefixtures("toy")
@pytest.mark.parametrize(
    ("reducer", "message"),
    [
        ({"type": "toi"}, 'did you mean "toy"'),
        ({"type": "toy", "teeth": 31}, "expected an even number"),
        ({"type": "toy", "starts": 2}, 'only for type = "worm"'),
    ],
)
def test_a_new_kind_has_its_own_refusals_and_the_shared_ones(reducer, message):
    with pytest.raises(SpecError, match=message):
        lone(**reducer)


def test_no_key_of_a_kind_escapes_the_refusal_by_the_others():
    assert {key for keys in all_keys().values() for key in keys.takes} == set(SPECIAL_KEYS)
    assert [name for name in keys_of(Reducer) if f"reducer.{name}" not in SPECIAL_KEYS] == ["type", "ratio"]


def test_the_keys_of_all_kinds_load_no_numpy_and_no_sizing():
    script = "import sys; from winchcad.spec.reducer import all_keys; all_keys(); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout
    assert not [name for name in loaded.split() if {"numpy", "sizing"} & set(name.split("."))]
