"""One call to the engine, which runs in Node as a child process. packages/bridge describes the messages."""

import json
import os
import shutil
import signal
import subprocess
import threading
import warnings
from collections.abc import Callable, Container, Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, Any, cast

import numpy as np
from numpy.typing import NDArray

Json = dict[str, Any]
Doubles = NDArray[np.float64]

ENGINE = Path(__file__).parent / "engine" / "cli.js"
INSTALL_NODE = (
    "varblind needs Node.js 20 or later. Install it from nodejs.org, or with `conda install -c conda-forge nodejs`. "
    "If it is not on the path, set VARBLIND_NODE to the program."
)


class VarblindError(Exception):
    """Bad input or options. The `code` is for programs, and never changes."""

    def __init__(self, message: str, code: str = "") -> None:
        super().__init__(message)
        self.code = code


class VarblindWarning(UserWarning):
    """Something that may make an answer mislead. The manual explains each `code`."""

    def __init__(self, message: str, code: str = "") -> None:
        super().__init__(message)
        self.code = code


class VarblindNote(VarblindWarning):
    """Tells of a choice that was made for you."""


class Payload:
    """The doubles of one message. They are made only as they are written, so a large table is never copied whole."""

    def __init__(self) -> None:
        self.count = 0
        self.sources: list[Iterable[Any]] = []

    def reserve(self, length: int) -> Json:
        """A reference to the next doubles, which one of the `sources` must then give."""
        self.count += length
        return {"$doubles": [self.count - length, length]}

    def add(self, values: Any) -> Json:
        self.sources.append([values])
        return self.reserve(int(np.size(values)))


Predict = Callable[[Json, Doubles, Payload], Json]


class Engine:
    def __init__(self) -> None:
        wanted = os.environ.get("VARBLIND_NODE") or "node"
        node = shutil.which(wanted)
        if not node:
            raise VarblindError(f"Cannot find {wanted}. {INSTALL_NODE}", "no-node")
        # In a session of its own it does not hear the terminal's Ctrl-C, which is passed on as a message.
        pipe = subprocess.PIPE
        self.process = subprocess.Popen([node, ENGINE, "bridge"], stdin=pipe, stdout=pipe, start_new_session=True)
        self.input, self.output = cast(IO[bytes], self.process.stdin), cast(IO[bytes], self.process.stdout)
        self.is_writing = True
        self.interrupts = 0
        self.has_sent_stop = False

    def send(self, body: Json, payload: Payload) -> None:
        self.is_writing = True
        # An engine that refuses a call does not wait for its doubles. Its message is read next.
        with suppress(OSError):
            self.input.write(json.dumps({"doubles": payload.count, "body": body}, allow_nan=False).encode() + b"\n")
            for source in payload.sources:
                for values in source:
                    self.input.write(np.ascontiguousarray(values, dtype=np.float64).ravel().data)
            self.input.flush()
        self.is_writing = False
        self.pass_on_interrupt()

    def receive(self) -> tuple[Json, Doubles]:
        line = self.output.readline()
        if not line.endswith(b"\n"):
            problem = f"The engine ended with status {self.process.wait()}. It may have run out of memory."
            raise VarblindError(f"{problem}\n{INSTALL_NODE}", "engine-ended")
        header = json.loads(line)
        return header["body"], np.frombuffer(bytearray(self.output.read(8 * header["doubles"])), dtype=np.float64)

    def pass_on_interrupt(self) -> None:
        if self.interrupts and not self.is_writing and not self.has_sent_stop:
            self.has_sent_stop = True
            self.send({"type": "stop"}, Payload())

    @contextmanager
    def stopping_at_interrupt(self) -> Iterator[None]:
        """The first interrupt asks for the best so far, and a second is raised as usual."""

        def interrupt(*_: object) -> None:
            self.interrupts += 1
            if self.interrupts > 1:
                raise KeyboardInterrupt
            self.pass_on_interrupt()

        is_usual = signal.getsignal(signal.SIGINT) is signal.default_int_handler
        if not is_usual or threading.current_thread() is not threading.main_thread():
            yield
            return
        signal.signal(signal.SIGINT, interrupt)
        try:
            yield
        finally:
            signal.signal(signal.SIGINT, signal.default_int_handler)

    def close(self) -> None:
        for pipe in (self.input, self.output):
            with suppress(OSError):
                pipe.close()
        with suppress(subprocess.TimeoutExpired):
            self.process.wait(2)
        self.process.kill()
        self.process.wait()


def call(
    body: Json,
    payload: Payload | None = None,
    predict: Predict | None = None,
    stacklevel: int = 3,
    quiet_codes: Container[str] = (),
) -> Any:
    engine = Engine()
    try:
        with engine.stopping_at_interrupt():
            engine.send({**body, "language": "python"}, payload or Payload())
            message, doubles = engine.receive()
            while predict and message["type"] == "predict":
                answer = Payload()
                engine.send({"type": "labels", **predict(message, doubles, answer)}, answer)
                message, doubles = engine.receive()
    finally:
        engine.close()
    if engine.interrupts and (message["type"] == "error" or body["type"] not in ("select", "score")):
        raise KeyboardInterrupt
    if message["type"] == "error":
        raise VarblindError(message["message"], message["code"])
    for one in message["warnings"]:
        category = VarblindNote if one["isNote"] else VarblindWarning
        if one["code"] not in quiet_codes:
            warnings.warn(category(one["message"], one["code"]), stacklevel=stacklevel)
    return message.get("value")
