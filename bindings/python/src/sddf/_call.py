"""One call to the library, with its faults as exceptions and its warnings as Python's."""
import ctypes
import inspect
import json
import threading
import warnings
from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from . import _library, _tables
from ._library import Status

Watcher: TypeAlias = Callable[[float], object]

POLL_SECONDS = 0.1
PACKAGE = Path(__file__).parent


class SddfWarning(UserWarning):
    """Something about the data or the results that bears on the answer."""


class ConvergenceWarning(SddfWarning):
    """A fit did not converge, so its results are where it stopped, and not the answer."""


@dataclass(frozen=True)
class Answer:
    """What the command would have printed and written."""

    text: str
    warnings: list[str]
    failure: str
    tables: dict[str, pd.DataFrame]
    files: dict[str, bytes]

    def warn(self) -> None:
        for warning in self.warnings:
            warnings.warn(warning, SddfWarning, stacklevel=depth_of_caller())
        if self.failure:
            warnings.warn(self.failure, ConvergenceWarning, stacklevel=depth_of_caller())


@dataclass(frozen=True)
class Call:
    command: str
    options: Mapping[str, object]
    data: pd.DataFrame | None = None
    model: bytes | None = None
    model_name: str = "model"
    threads: int | None = None
    with_report: bool = False

    def run(self, progress: Watcher | None = None) -> Answer:
        """The library runs on a second thread, since Python takes Ctrl+C only while its main thread is in Python."""
        share = 0.0
        stop = threading.Event()

        def watch(done: float, state: int | None) -> bool:
            nonlocal share
            share = done
            return stop.is_set()

        request = self.request()
        request.progress = _library.Progress(watch)
        with ThreadPoolExecutor(max_workers=1) as pool:
            try:
                work = pool.submit(answer_of, lambda build: build.sddf_run(request))
                while wait([work], timeout=POLL_SECONDS).not_done:
                    if progress is not None:
                        progress(share)
            finally:
                stop.set()
        answer = work.result()
        if progress is not None:
            progress(1.0)
        return answer

    def request(self) -> _library.Request:
        if self.threads is not None and self.threads < 1:
            raise ValueError(f"threads is {self.threads}; it must be at least 1.")
        options = json.dumps({key: plain(key, value) for key, value in self.options.items()})
        request = _library.Request(self.command.encode(), options.encode())
        request.threads = self.threads or 0
        request.with_report = self.with_report
        if self.data is not None:
            request.data = ctypes.pointer(_tables.to_table(self.data))
        if self.model is not None:
            request.model = ctypes.pointer(to_file(self.model_name, self.model))
        return request


def write_into(folder: Path, kind: str, files: Mapping[str, bytes], overwrite: bool) -> None:
    """Writes files as the command does, which replaces only what sddf wrote there and nobody has changed."""
    listed = (_library.File * len(files))(*(to_file(name, content) for name, content in files.items()))
    answer_of(lambda build: build.sddf_write(_tables.encoded(folder), kind.encode(), listed, len(files), overwrite))


def to_file(name: str, content: bytes) -> _library.File:
    return _library.File(_tables.encoded(name), ctypes.create_string_buffer(content), len(content))


def plain(key: str, value: object) -> object:
    """An option as JSON has it. Numbers go as text, which the library checks as it would a typed option."""
    match value:
        case None | str() | bool():
            return value
        case np.generic():
            return plain(key, value.item())
        case int() | float():
            return repr(value)
        case Mapping():
            return {str(name): plain(key, item) for name, item in value.items()}
        case list() | tuple() | range() | np.ndarray() | pd.Index() | pd.Series():
            return [plain(key, item) for item in value]
        case _:
            raise ValueError(f"{key} must be text, a number, a list or a dict, not {type(value).__name__}.")


def answer_of(call: Callable[[ctypes.CDLL], Any]) -> Answer:
    build = _library.best_build()
    result = call(build)
    if not result:
        raise MemoryError("sddf ran out of memory.")
    try:
        return copy_of(result.contents)
    finally:
        build.sddf_free(result)


def copy_of(result: _library.Result) -> Answer:
    message = result.message.decode()
    if result.status == Status.BAD_INPUT:
        raise ValueError(message)
    if result.status not in (Status.DONE, Status.NOT_CONVERGED):
        raise RuntimeError(message)
    tables = result.tables[: result.table_count]
    return Answer(
        text=result.text.decode(),
        warnings=[warning.decode() for warning in result.warnings[: result.warning_count]],
        failure=message,
        tables={table.name.decode().replace("-", "_"): _tables.from_table(table) for table in tables},
        files={file.name.decode(): file.bytes[: file.size] for file in result.files[: result.file_count]},
    )


def depth_of_caller() -> int:
    """How far up the stack the first code outside this package is, so that a warning names the user's line."""
    frame = inspect.currentframe()
    depth = 0
    while frame is not None and Path(frame.f_code.co_filename).parent == PACKAGE:
        frame = frame.f_back
        depth += 1
    return depth
