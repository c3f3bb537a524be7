"""Finding a viewer and watching a file. Only servers that these tests start are ever called."""

import json
import socket
import threading
import time
from contextlib import contextmanager

import pytest
from websockets.sync.server import serve

from winchcad.errors import SetupError, SpecError
from winchcad.outputs.viewer import connection
from winchcad.outputs.viewer.connection import DEFAULT_PORT, HOST, find
from winchcad.outputs.viewer.watch import changes


@pytest.fixture(autouse=True)
def scratch_home(tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("USERPROFILE", str(tmp_path))
    monkeypatch.delenv("OCP_PORT", raising=False)


@pytest.fixture
def asked(monkeypatch):
    """The ports that `find` tries, with no connection made. Only 5001 answers."""
    ports = []
    monkeypatch.setattr(connection, "answers", lambda port: ports.append(port) or port == 5001)
    return ports


@contextmanager
def server(reply):
    def handle(client):
        for _ in client:
            if reply is not None:
                client.send(reply)

    with serve(handle, HOST, 0) as running:
        threading.Thread(target=running.serve_forever, daemon=True).start()
        yield running.socket.getsockname()[1]


def test_a_viewer_that_answers_is_found():
    with server("{}") as port:
        assert find(port) == port


@pytest.mark.parametrize("reply", [None, "hello"])
def test_a_silent_viewer_or_another_program_is_not(monkeypatch, reply):
    monkeypatch.setattr(connection, "_PATIENCE", 0.3)
    with server(reply) as port, pytest.raises(SetupError):
        find(port)


@pytest.mark.parametrize("frozen", [False, True])
def test_without_a_viewer_two_lines_soon_say_how_to_start_one(monkeypatch, frozen):
    monkeypatch.setattr(connection, "_PATIENCE", 0.3)
    with socket.socket() as held:
        held.bind((HOST, 0))
        if frozen:
            held.listen()
        port, start = held.getsockname()[1], time.monotonic()
        with pytest.raises(SetupError) as refusal:
            find(port)
    first, second = str(refusal.value).splitlines()
    assert "OCP CAD Viewer" in first and f"python -m ocp_viewer --port {port}" in second
    assert time.monotonic() - start < 10


def test_with_no_port_the_newest_recorded_viewer_that_answers_is_taken(tmp_path, asked):
    services = {"5000": "", "5001": "", "5002": "", "junk": ""}
    (tmp_path / ".ocpvscode").write_text(json.dumps({"version": 2, "services": services}))
    assert find(None) == 5001
    assert asked == [5002, 5001]


@pytest.mark.parametrize("text", [None, "", "[]", '{"services": null}'])
def test_with_no_usable_record_the_default_is_tried(tmp_path, asked, text):
    if text is not None:
        (tmp_path / ".ocpvscode").write_text(text)
    with pytest.raises(SetupError):
        find(None)
    assert asked == [DEFAULT_PORT]


def test_the_port_in_the_environment_counts_unless_one_is_given(monkeypatch, asked):
    monkeypatch.setenv("OCP_PORT", "5001")
    assert find(None) == 5001
    with pytest.raises(SetupError):
        find(5002)
    assert asked == [5001, 5002]


@pytest.mark.parametrize("port", [0, -1, 70000])
def test_an_impossible_port_is_bad_input(asked, port):
    with pytest.raises(SpecError):
        find(port)
    assert not asked


def test_each_way_of_saving_is_reported_once(tmp_path, monkeypatch):
    spec, swap = tmp_path / "winch.toml", tmp_path / "winch.toml~"
    spec.write_text("first")
    editor = [
        *(None, None),
        *(lambda: spec.write_text("in place"), None, None),
        *(lambda: swap.write_text("renamed"), lambda: swap.replace(spec), None, None),
        *(spec.unlink, None, None, lambda: spec.write_text("ha"), lambda: spec.write_text("halves"), None),
        *(None, None),
    ]

    def tick(_seconds):
        if action := editor.pop(0):
            action()

    monkeypatch.setattr("winchcad.outputs.viewer.watch.time", type("Clock", (), {"sleep": tick}))
    seen = []
    with pytest.raises(IndexError):  # the editor has no more to do
        for _ in changes(spec):
            seen.append(spec.read_text())
    assert seen == ["in place", "renamed", "halves"]


def test_a_save_during_the_first_drawing_is_not_missed(tmp_path):
    spec = tmp_path / "winch.toml"
    spec.write_text("first")
    saves = changes(spec, interval=0.01)
    spec.write_text("second")
    assert next(saves) is None
