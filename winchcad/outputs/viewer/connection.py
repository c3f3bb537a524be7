"""Finding an OCP CAD Viewer that answers, before any time is spent on solids.

The viewer's own client loads the CAD kernel, prompts when there are several viewers and waits 40 s for a
frozen one, so it is not used here.
"""

import json
import os
from pathlib import Path

from websockets.exceptions import WebSocketException
from websockets.sync.client import connect

from winchcad.errors import SetupError, SpecError

HOST = "127.0.0.1"
DEFAULT_PORT = 3939

_PATIENCE = 2.0  # seconds
_PORTS = range(1, 65536)


def find(port: int | None = None) -> int:
    """The port of a viewer that answers: the one given, else OCP_PORT, the newest one or the default."""
    if port is not None and port not in _PORTS:
        raise SpecError(f"--port is {port}. Expected a number from {_PORTS[0]} to {_PORTS[-1]}.")
    chosen = port or _as_port(os.environ.get("OCP_PORT", ""))
    ports = [chosen] if chosen else list(dict.fromkeys([*reversed(_recorded_ports()), DEFAULT_PORT]))
    for candidate in ports:
        if answers(candidate):
            return candidate
    flag = f" --port {chosen}" if chosen else ""
    raise SetupError(
        f"No viewer answers on port {' or '.join(map(str, ports))}. In VS Code, install the extension "
        '"OCP CAD Viewer" and run its command "Open viewer".\n'
        f"Without VS Code: pip install ocp-viewer, run python -m ocp_viewer{flag} "
        f"and open http://{HOST}:{chosen or DEFAULT_PORT}/viewer in a browser."
    )


def answers(port: int) -> bool:
    """An open port is not enough: a frozen viewer has one, and so has any other program."""
    try:
        with connect(f"ws://{HOST}:{port}", proxy=None, open_timeout=_PATIENCE, close_timeout=0.05) as viewer:
            viewer.send(b'C:"config"')
            return isinstance(json.loads(viewer.recv(timeout=_PATIENCE)), dict)
    except (OSError, ValueError, WebSocketException):
        return False


def _recorded_ports() -> list[int]:
    """Viewers add their ports to this file as they start. One that crashed stays in it."""
    try:
        services = json.loads((Path.home() / ".ocpvscode").read_bytes())["services"]
        return [port for key in services if (port := _as_port(str(key)))]
    except (OSError, RuntimeError, ValueError, TypeError, KeyError):
        return []


def _as_port(text: str) -> int | None:
    return int(text) if text.isdecimal() and int(text) in _PORTS else None
