"""The C interface, as sddf.h declares it."""
import ctypes
import functools
import os
import shutil
import sys
import tempfile
from ctypes import POINTER, Structure, c_char_p, c_double, c_int32, c_int64, c_void_p
from enum import IntEnum
from pathlib import Path

INTERFACE = 2
ORDERED = 256
FOLDER = Path(__file__).parent / "native"
PLAIN_BUILD = {"win32": "libsddf.dll", "darwin": "libsddf.dylib"}.get(sys.platform, "libsddf.so")

Progress = ctypes.CFUNCTYPE(c_int32, c_double, c_void_p)

# The processes that have opened the library: this one, and any that it was forked from.
users: set[int] = set()


class ColumnType(IntEnum):
    REAL = 0
    WHOLE = 1
    FLAG = 2
    TEXT = 3


class Status(IntEnum):
    DONE = 0
    NOT_CONVERGED = 1
    BAD_INPUT = 2
    CANCELLED = 3
    FAILED = 4


class Column(Structure):
    _fields_ = [
        ("name", c_char_p),
        ("values", POINTER(c_double)),
        ("levels", POINTER(c_char_p)),
        ("level_count", c_int32),
        ("type", c_int32),
    ]


class Table(Structure):
    _fields_ = [("name", c_char_p), ("columns", POINTER(Column)), ("column_count", c_int32), ("row_count", c_int32)]


class File(Structure):
    _fields_ = [("name", c_char_p), ("bytes", POINTER(ctypes.c_char)), ("size", c_int64)]


class Request(Structure):
    _fields_ = [
        ("command", c_char_p),
        ("options", c_char_p),
        ("data", POINTER(Table)),
        ("model", POINTER(File)),
        ("progress", Progress),
        ("state", c_void_p),
        ("threads", c_int32),
        ("with_report", c_int32),
    ]


class Result(Structure):
    _fields_ = [
        ("message", c_char_p),
        ("text", c_char_p),
        ("warnings", POINTER(c_char_p)),
        ("tables", POINTER(Table)),
        ("files", POINTER(File)),
        ("warning_count", c_int32),
        ("table_count", c_int32),
        ("file_count", c_int32),
        ("status", c_int32),
    ]


def open_build(path: Path) -> ctypes.CDLL:
    build = ctypes.CDLL(str(path))
    if build.sddf_interface() < INTERFACE:
        raise ImportError(f"{path} is older than this package. Install sddf again.")
    build.sddf_best_library.restype = c_char_p
    build.sddf_run.argtypes = [POINTER(Request)]
    build.sddf_run.restype = POINTER(Result)
    build.sddf_write.argtypes = [c_char_p, c_char_p, POINTER(File), c_int32, c_int32]
    build.sddf_write.restype = POINTER(Result)
    build.sddf_free.argtypes = [POINTER(Result)]
    build.sddf_free.restype = None
    return build


@functools.cache
def best_file() -> Path:
    """The fastest build that this processor can run."""
    return FOLDER / str(open_build(FOLDER / PLAIN_BUILD).sddf_best_library().decode())


def best_build() -> ctypes.CDLL:
    return build_for(os.getpid())


@functools.cache
def build_for(process: int) -> ctypes.CDLL:
    """A library that was open at a fork has lost its threads. A copy of its file opens as a new one."""
    users.add(process)
    if users == {process}:
        return open_build(best_file())
    with tempfile.TemporaryDirectory(prefix="sddf-") as folder:
        return open_build(Path(shutil.copy(best_file(), folder)))
