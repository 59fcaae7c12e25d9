"""Many ideals, on each kind of executor."""

import multiprocessing
from collections.abc import Iterator
from concurrent.futures import Executor, ProcessPoolExecutor, ThreadPoolExecutor

import projdeg
import pytest
import sympy
from samples import ENDLESS, EXAMPLE


@pytest.fixture(params=["none", "threads", "fork", "spawn", "dask"])
def executor(request: pytest.FixtureRequest) -> Iterator[Executor | None]:
    # A forked worker must cope with a parent that has used threads.
    assert projdeg.euler(EXAMPLE, threads=2) == 5
    if request.param == "none":
        yield None
    elif request.param == "threads":
        with ThreadPoolExecutor(2) as threads:
            yield threads
    elif request.param == "dask":
        from distributed import Client

        with Client(
            n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
        ) as client:
            yield client.get_executor()
    else:
        with ProcessPoolExecutor(2, multiprocessing.get_context(request.param)) as processes:
            yield processes


def test_one_failure_loses_no_other_result(executor: Executor | None) -> None:
    x, y = sympy.symbols("x y")
    good = [f"x^{degree} - y, y^2 - 1" for degree in range(1, 21)]
    ideals = ["x +", ENDLESS, x + 0.5, [x**3 - y, y**3 - 1], *good]
    syntax, late, inexact, *results = projdeg.batch("count", iter(ideals), executor, timeout=1)
    assert isinstance(syntax, projdeg.InputError)
    assert isinstance(late, projdeg.DeadlineError)
    assert isinstance(inexact, projdeg.InputError)
    assert [getattr(result, "value", result) for result in results] == [9, *range(2, 42, 2)]


def test_equal_ideals_are_separate_runs(executor):
    assert len({result.seed for result in projdeg.batch("euler", [EXAMPLE] * 5, executor)}) == 5


def test_a_dask_client_serves_as_its_executor():
    from distributed import Client

    with Client(n_workers=1, host="127.0.0.1", dashboard_address=None) as client:
        assert [result.value for result in projdeg.batch("euler", [EXAMPLE], client)] == [5]


def test_a_bad_option_fails_at_once() -> None:
    with pytest.raises(projdeg.InputError, match="seed"):
        projdeg.batch("euler", [EXAMPLE], seed=-1)
    with pytest.raises(projdeg.InputError, match="task"):
        projdeg.batch("oiler", [EXAMPLE])  # type: ignore[arg-type]


def test_warnings_come_back_from_workers() -> None:
    with ProcessPoolExecutor(1) as pool, pytest.warns(projdeg.ResultWarning):
        projdeg.batch("csm", ["x, y, z"], pool)
