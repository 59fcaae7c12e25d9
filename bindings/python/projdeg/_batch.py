"""Many ideals. Only plain data goes to a worker, so it needs neither Sage nor SymPy."""

from __future__ import annotations

import uuid
from collections.abc import Iterable
from concurrent.futures import Executor, Future
from typing import TYPE_CHECKING

from ._compute import announced, run
from ._errors import ArgumentError, CancelledError
from ._ideal import Ideal, as_ideal, collected
from ._options import Options, Settings, split
from ._results import Result
from ._tasks import Task, checked_task

if TYPE_CHECKING:
    from typing_extensions import Unpack

interrupted_batches: set[str] = set()
"""A pool hands work out ahead of time, too early to be withdrawn. A worker drops it itself."""


def batch(
    task: Task,
    ideals: Iterable[object],
    executor: Executor | None = None,
    **options: Unpack[Options],
) -> list[Result | Exception]:
    """Runs `compute` on each ideal. The list has, in order, each one's `Result` or exception.

    `executor` is any `concurrent.futures` executor, such as a process pool, or else a Dask
    client. With one, `threads` defaults to 1. `timeout` applies to each ideal separately.

    >>> from projdeg import batch
    >>> conic, bad, lines = batch("euler", ["x*y - z^2", "x^2 - y", "x*y*z"])
    >>> conic.value, type(bad).__name__, lines.value
    (2, 'InputError', 3)
    """
    checked_task(task)
    if isinstance(ideals, str):
        raise ArgumentError("batch takes a list of ideals, not one text")
    try:
        sources = iter(ideals)
    except TypeError:
        raise ArgumentError(f"batch takes a list of ideals, not {type(ideals).__name__}") from None
    description, settings = split(options)
    description = {name: collected(value) for name, value in description.items()}
    # A Dask client has `submit` too, but futures of its own.
    executor = getattr(executor, "get_executor", lambda: executor)()
    if executor is not None:
        if not hasattr(executor, "submit"):
            raise ArgumentError(f"{type(executor).__name__} is not an executor")
        settings.setdefault("threads", 1)
    name = uuid.uuid4().hex

    def begin(position: int, source: object) -> Future[Result] | Result | Exception:
        try:
            ideal = as_ideal(source, description)
            if executor is None:
                return run(task, ideal, settings)
            return executor.submit(work, name, position, task, ideal, settings)
        except Exception as error:  # noqa: BLE001
            return error

    begun = []
    try:
        for position, source in enumerate(sources):
            begun.append(begin(position, source))
        outcomes = [outcome(job) if isinstance(job, Future) else job for job in begun]
    finally:
        for job in begun:
            if isinstance(job, Future):
                job.cancel()
    for result in outcomes:
        if isinstance(result, Result):
            announced(result, depth=1)
    return outcomes


def outcome(job: Future[Result]) -> Result | Exception:
    try:
        return job.result()
    except Exception as error:  # noqa: BLE001
        return error


def work(batch_name: str, _position: int, task: Task, ideal: Ideal, settings: Settings) -> Result:
    """The position sets equal ideals apart. Dask would merge their calls, and draw one seed."""
    if batch_name in interrupted_batches:
        raise CancelledError("the batch was interrupted")
    try:
        return run(task, ideal, settings)
    except (KeyboardInterrupt, CancelledError):
        interrupted_batches.add(batch_name)
        raise
