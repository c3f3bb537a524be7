"""A real viewer in headless Chromium, on a port and under a home folder of the caller's own."""

import json
import os
import re
import shutil
import signal
import socket
import subprocess
import sys
import time
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass

import numpy as np
from websockets.sync.client import ClientConnection, connect

from winchcad.outputs.viewer.connection import HOST

BROWSER = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)

_DEBUGGER = re.compile(r"DevTools listening on (ws://[^/]+)(\S+)\n")
# The page keeps its viewer to itself, so it is caught as it starts an animation.
_CATCH_THE_VIEWER = """
import("/static/js/three-cad-viewer.esm.js").then(({Viewer}) => {
    const start = Viewer.prototype.initAnimation;
    Viewer.prototype.initAnimation = function (...values) {
        start.apply(this, values);
        window.animated = this;
    };
})"""
# Filling pixels without a graphics card would take most of the tests' time, and none of them looks at one.
_DRAW_NOTHING = """
for (const name of Object.keys(WebGL2RenderingContext.prototype))
    if (/^(draw(Arrays|Elements)|clear$|blitFramebuffer)/.test(name))
        WebGL2RenderingContext.prototype[name] = () => {};
window.requestAnimationFrame = (frame) => setTimeout(() => frame(performance.now()), 300);
window.cancelAnimationFrame = clearTimeout;"""
_MOVES = """
(seconds => {
    const parts = Object.entries(animated.rendered.nestedGroup.groups);
    const places = (time) => {
        animated.animation.setRelativeTime(time / animated.animation.duration);
        animated.animation.mixer.update(0);
        return parts.map(([, part]) => (part.updateWorldMatrix(true, false), part.matrixWorld.clone()));
    };
    const rest = places(0), later = places(seconds);
    return parts.map(([path], index) => [path, later[index].multiply(rest[index].invert()).elements]);
})"""


def wait_for(condition, what, seconds=90):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.1)


@contextmanager
def running(command, home, log):
    environment = {**os.environ, "HOME": str(home), "PYTHONUNBUFFERED": "1"}
    with log.open("wb") as output:
        process = subprocess.Popen(
            command, env=environment, stdout=output, stderr=subprocess.STDOUT, start_new_session=True
        )
    try:
        yield
    finally:
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)  # its own group: Chromium has children
        process.wait()


@dataclass
class Viewer:
    port: int
    page: ClientConnection  # by the DevTools protocol

    def shown_paths(self):
        with connect(f"ws://{HOST}:{self.port}", proxy=None) as viewer:
            viewer.send(b'C:"status"')
            return set(json.loads(viewer.recv(timeout=30))["text"].get("states", {}))

    def ask(self, method, **parameters):
        self.page.send(json.dumps({"id": 1, "method": method, "params": parameters}))
        while "id" not in (message := json.loads(self.page.recv(timeout=90))):
            continue  # an event
        return message["result"]

    def evaluate(self, script):
        answer = self.ask("Runtime.evaluate", expression=script, awaitPromise=True, returnByValue=True)
        assert "exceptionDetails" not in answer, answer
        return answer["result"].get("value")

    def wait_for_animation(self, path):
        script = f"window.animated?.ready && {json.dumps(path)} in animated.rendered.nestedGroup.groups"
        wait_for(lambda: self.evaluate(f"{script} && animated.animation.mixer != null"), f"{path} to run")

    def moves(self, seconds):
        """How the viewer's own player has moved each part at that time, as 4 × 4 matrices by path."""
        return {path: np.reshape(move, (4, 4)).T for path, move in self.evaluate(f"{_MOVES}({seconds})")}


@contextmanager
def opened(home, drawing=False):
    with socket.socket() as free:
        free.bind((HOST, 0))
        port = free.getsockname()[1]
    log, browser_log = home / "viewer.log", home / "browser.log"
    server = [sys.executable, "-m", "ocp_viewer", "--host", HOST, "--port", str(port)]
    if not drawing:
        server += "--deviation", "5", "--angular_tolerance", "1"
    chromium = [
        BROWSER,
        "--headless",
        "--no-sandbox",  # it does not start as root otherwise, as in most containers
        "--enable-unsafe-swiftshader",
        "--disable-dev-shm-usage",
        "--disable-background-networking",
        "--disable-component-update",
        "--no-first-run",
        "--no-proxy-server",
        "--remote-debugging-port=0",
        f"--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE {HOST}",
        f"--user-data-dir={home / 'profile'}",
        "about:blank",
    ]
    with ExitStack() as stack:
        stack.enter_context(running(server, home, log))
        stack.enter_context(running(chromium, home, browser_log))
        wait_for(lambda: _DEBUGGER.search(browser_log.read_text()), "the browser to start")
        address, path = _DEBUGGER.search(browser_log.read_text()).groups()
        with connect(address + path, proxy=None) as browser:
            page = Viewer(port, browser).ask("Target.createTarget", url="about:blank")["targetId"]
        connection = connect(f"{address}/devtools/page/{page}", proxy=None, max_size=None)
        viewer = Viewer(port, stack.enter_context(connection))
        if not drawing:
            viewer.ask("Page.enable")
            viewer.ask("Page.addScriptToEvaluateOnNewDocument", source=_DRAW_NOTHING)
        wait_for(lambda: "runs at" in log.read_text(), "the viewer to start")
        viewer.ask("Page.navigate", url=f"http://{HOST}:{port}/viewer")
        wait_for(lambda: "Browser as viewer client registered" in log.read_text(), "the browser to connect")
        viewer.evaluate(_CATCH_THE_VIEWER)
        yield viewer
