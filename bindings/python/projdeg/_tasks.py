"""The library's tasks. To refresh them: PROJDEG_BLESS=1 cargo test --test generated"""

from typing import Literal, NamedTuple

from ._errors import ArgumentError, InputError
from ._spaces import Ambient


class Row(NamedTuple):
    number: int
    keys: list[str]
    """Those of the task's own values, without its by-products."""
    ambient: Ambient
    """The space of an ideal that names none."""


# BEGIN generated: tasks
Task = Literal[
    "projective_degrees",
    "polar_degrees",
    "segre",
    "chern_fulton",
    "csm",
    "euler",
    "multiplicity",
    "count",
    "ml_degree",
    "ed_degree",
    "generic_ed_degree",
    "conormal_degrees",
    "chern_mather",
    "euler_obstruction",
    "map",
    "milnor_numbers",
    "le_numbers",
    "segre_numbers",
    "discriminant",
]
TASKS: dict[Task, Row] = {
    "projective_degrees": Row(0, ["projective_degrees"], "projective"),
    "polar_degrees": Row(1, ["polar_degrees"], "projective"),
    "segre": Row(2, ["segre"], "projective"),
    "chern_fulton": Row(3, ["chern_fulton"], "projective"),
    "csm": Row(4, ["csm"], "projective"),
    "euler": Row(5, ["euler"], "projective"),
    "multiplicity": Row(6, ["multiplicity"], "projective"),
    "count": Row(7, ["count"], "affine"),
    "ml_degree": Row(8, ["ml_degree"], "projective"),
    "ed_degree": Row(9, ["ed_degree"], "projective"),
    "generic_ed_degree": Row(10, ["generic_ed_degree"], "projective"),
    "conormal_degrees": Row(11, ["conormal_degrees"], "projective"),
    "chern_mather": Row(12, ["chern_mather"], "projective"),
    "euler_obstruction": Row(13, ["euler_obstruction"], "projective"),
    "map": Row(14, ["map_degree", "image_degree", "image_dimension"], "projective"),
    "milnor_numbers": Row(15, ["milnor_numbers"], "affine"),
    "le_numbers": Row(16, ["le_numbers"], "affine"),
    "segre_numbers": Row(17, ["segre_numbers"], "affine"),
    "discriminant": Row(18, ["discriminant"], "projective"),
}
# END generated


def checked_task(task: Task) -> Task:
    if not isinstance(task, str) or task not in TASKS:
        kind = InputError if isinstance(task, str) else ArgumentError
        raise kind(f"the task must be one of {', '.join(TASKS)}, not {task!r}")
    return task
