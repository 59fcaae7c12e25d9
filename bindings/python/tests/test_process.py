"""What the package does to its process: the GIL, Ctrl-C, memory, and finding the library."""

import contextlib
import ctypes
import gc
import os
import shutil
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import projdeg
import pytest
from samples import ENDLESS, EXAMPLE

PACKAGE = Path(projdeg.__file__).parent


def test_the_gil_is_released() -> None:
    with ThreadPoolExecutor(1) as pool:
        endless = pool.submit(projdeg.count, ENDLESS, timeout=1, threads=1)
        turns = 0
        while not endless.done():
            time.sleep(0.001)
            turns += 1
    assert isinstance(endless.exception(), projdeg.DeadlineError)
    assert turns > 100


@pytest.mark.parametrize(
    "statement",
    [
        "projdeg.count(endless)",
        "projdeg.batch('count', [endless] * 9)",
        "with ThreadPoolExecutor(2) as pool: projdeg.batch('count', [endless] * 9, pool)",
        "with ProcessPoolExecutor(2) as pool: projdeg.batch('count', [endless] * 9, pool)",
    ],
)
def test_ctrl_c_ends_the_work_and_not_the_session(statement: str) -> None:
    program = f"""
import projdeg, signal
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
signal.signal(signal.SIGINT, signal.default_int_handler)
endless = {ENDLESS}
print(projdeg.euler("x*y"), flush=True)
try:
    {statement}
except KeyboardInterrupt:
    print(projdeg.euler({EXAMPLE!r}))
"""
    command = [sys.executable, "-c", program]
    with subprocess.Popen(command, stdout=subprocess.PIPE, start_new_session=True) as session:
        try:
            assert session.stdout and session.stdout.readline() == b"2\n"
            time.sleep(1)
            os.killpg(session.pid, signal.SIGINT)
            assert session.communicate(timeout=10)[0] == b"5\n"
        finally:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(session.pid, signal.SIGKILL)


def test_ctrl_c_reaches_the_main_thread_during_a_call_on_another() -> None:
    program = f"""
import os, projdeg, signal, threading, time
from concurrent.futures import ThreadPoolExecutor
signal.signal(signal.SIGINT, signal.default_int_handler)
endless = ThreadPoolExecutor(1).submit(projdeg.count, {ENDLESS}, timeout=20)
under_way = time.process_time() + 0.3
while time.process_time() < under_way:
    time.sleep(0.02)
threading.Timer(0.5, os.kill, [os.getpid(), signal.SIGINT]).start()
try:
    time.sleep(1000)
except KeyboardInterrupt:
    print(type(endless.exception()).__name__)
"""
    assert subprocess.check_output([sys.executable, "-c", program], timeout=30) == (
        b"CancelledError\n"
    )


@pytest.mark.parametrize("options", ["threads=8", "threads=8, memory_limit=2**40"])
def test_the_session_outlives_a_limit_on_its_address_space(options: str) -> None:
    program = f"""
import projdeg, resource
resource.setrlimit(resource.RLIMIT_AS, (300 << 20, 300 << 20))
try:
    projdeg.count({ENDLESS}, timeout=2, {options})
except (projdeg.MemoryLimitError, projdeg.DeadlineError):
    bytearray(150 << 20)
    print(projdeg.euler({EXAMPLE!r}))
"""
    assert subprocess.check_output([sys.executable, "-c", program], timeout=30) == b"5\n"


def allocated_bytes() -> int:
    class Statistics(ctypes.Structure):
        _fields_ = (("figures", ctypes.c_size_t * 10),)

    mallinfo = ctypes.CDLL(None).mallinfo2
    mallinfo.restype = Statistics
    gc.collect()
    return int(mallinfo().figures[7])


def test_no_handle_leaks() -> None:
    def calls(rounds: int) -> int:
        for _ in range(rounds):
            projdeg.csm("x*y*z", threads=1)
            projdeg.multiplicity(["x", "y"], inside="x*y", variables="x, y, z", threads=1)
            for bad in "x +", "x + 1", ["x*y", "x + 1"]:
                with pytest.raises(projdeg.InputError):
                    projdeg.euler(bad)
        return allocated_bytes()

    warm = calls(100)
    # The least allocation is 32 bytes.
    assert calls(1000) - warm < 16 * 1000


def outcome(package: Path, **environment: str) -> str:
    """What a new Python prints, given the package's folder and only these variables."""
    command = [sys.executable, "-c", "import projdeg; print(projdeg.euler('x*y*z'))"]
    done = subprocess.run(
        command, cwd=package.parent, env=environment, capture_output=True, text=True, check=False
    )
    return done.stdout + done.stderr


def test_where_the_library_is_found(tmp_path: Path) -> None:
    assert outcome(PACKAGE) == "3\n"
    missing = outcome(PACKAGE, PROJDEG_LIBRARY=str(tmp_path / "absent.so"))
    assert "projdeg.LibraryError" in missing and "set PROJDEG_LIBRARY" in missing

    bare = shutil.copytree(PACKAGE, tmp_path / "projdeg")
    installed = (bare / "libprojdeg.so").rename(tmp_path / "libprojdeg.so.0")
    assert outcome(bare, PROJDEG_LIBRARY=str(installed)) == "3\n"
    assert outcome(bare, LD_LIBRARY_PATH=str(tmp_path)) == "3\n"


def test_an_old_library_is_refused(tmp_path: Path) -> None:
    old = str(tmp_path / "old.so")
    source = b"unsigned projdeg_version_number(void) { return 1; }"
    subprocess.run(["cc", "-shared", "-fPIC", "-xc", "-", "-o", old], input=source, check=True)
    assert "is too old: reinstall" in outcome(PACKAGE, PROJDEG_LIBRARY=old)


def test_a_function_that_the_library_lacks_is_named():
    with pytest.raises(projdeg.LibraryError, match="too old to have projdeg_absent"):
        projdeg._library.call("absent")
