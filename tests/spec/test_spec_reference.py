"""The JSON Schema and the manual say what the reader does."""

import json
import re
import runpy
import tomllib

from support import ROOT

from winchcad.spec.keys import keys_of
from winchcad.spec.models import Duty, Spec
from winchcad.spec.reader import parse
from winchcad.spec.schema import schema

PAGE = (ROOT / "docs" / "spec.md").read_text(encoding="utf-8")


def test_the_manual_is_current() -> None:
    script = runpy.run_path(str(ROOT / "scripts" / "spec_reference.py"))
    assert script["current_page"]() == PAGE, "run scripts/spec_reference.py"


def test_the_examples_in_the_manual_work() -> None:
    blocks = dict(re.findall(r"```(\w+)\n(.*?)```", PAGE, re.DOTALL))
    assert parse(tomllib.loads(blocks["toml"])).kind == "winch"
    exec(blocks["python"], {})


def test_the_schema_has_every_key_and_no_null() -> None:
    document = schema()
    assert list(document["properties"]) == list(keys_of(Spec))
    assert all(table["additionalProperties"] is False for table in document["$defs"].values())
    assert "null" not in json.dumps(document)


def test_the_schema_allows_bare_numbers_only_where_the_reader_does() -> None:
    rope = schema()["$defs"]["Rope"]["properties"]
    assert rope["length"]["type"] == "string"
    assert rope["diameter"]["type"] == ["number", "string"]
    assert rope["material"]["enum"] == ["steel", "hmpe"]


def test_the_examples_in_the_schema_can_be_read() -> None:
    for name, key in schema()["$defs"]["Duty"]["properties"].items():
        for example in key.get("examples", []):
            assert getattr(Duty(**{name: example}), name) > 0
