"""The rules by which results are kept, compared and summed up."""

import itertools

import pytest

from .landau import faces
from .results import Record, Results
from .sections import SECTIONS
from .summary import lower_bound, summaries
from .tables import ratio, shortfalls


@pytest.mark.parametrize(
    ("number", "digits", "text"),
    [
        (1299.9, 2, "1,200"),
        (1299.9, 3, "1,290"),
        (1300.0, 2, "1,300"),
        (999.99, 3, "999"),
        (99.99, 3, "99.9"),
        (0.29, 2, "0.29"),
        (0.9339, 3, "0.933"),
    ],
)
def test_a_lower_bound_is_rounded_down(number, digits, text):
    assert lower_bound(number, digits) == text


@pytest.mark.parametrize(
    ("status", "in_readme", "in_summary", "in_row"),
    [
        ("stopped", "over 1,200", "over 1,290", "over 1,290"),
        ("answered", "1,300", "1,300", "1,300"),
    ],
)
def test_each_place_rounds_a_ratio_by_its_kind(tmp_path, status, in_readme, in_summary, in_row):
    section = SECTIONS[0]
    comparison = section.comparisons[0]
    results = Results(tmp_path / "results")
    results.add(Record(section.name, "case", comparison.ours.name, "1", "here", "answered", 1.0))
    results.add(Record(section.name, "case", comparison.other.name, "1", "here", status, 1299.0))
    summary = summaries(results, [section])[0]
    assert summary.mean(digits=2) == in_readme
    assert summary.mean() == summary.least() == in_summary
    assert ratio(results.rows(section.name)["case"], comparison) == in_row


def results_of(path, rows):
    """Each row is the status and time of projdeg, and then of msolve, for an ML degree."""
    results = Results(path)
    for case, row in enumerate(rows):
        for program, outcome in zip(("projdeg, process", "msolve"), row, strict=True):
            results.add(Record("ml", f"case-{case}", program, "1", "here", *outcome))
    return results


def test_a_mean_takes_every_row_or_says_why_not(tmp_path):
    rows = [
        [("answered", 0.004), ("answered", 0.001)],
        [("answered", 1.0), ("answered", 16.0)],
        [("stopped", 20.0), ("answered", 1.0)],
        [("answered", 1.0), ("failed",)],
    ]
    results = results_of(tmp_path / "results", rows)
    (summary,) = summaries(results, SECTIONS)
    assert summary.mean() == "2; projdeg gives no answer on 1; the other has no time on 1"
    assert "Slower than msolve, in `ml`: `case-0` (0.25)." in shortfalls(results, [summary])


@pytest.mark.parametrize(("version", "machine"), [("projdeg 2", "here"), ("projdeg 1", "there")])
def test_a_file_holds_one_machine_and_one_build(tmp_path, version, machine):
    path = tmp_path / "results"
    Results(path).add(Record("ml", "a", "projdeg", "projdeg 1", "here", "answered", 1.0))
    before, other = (
        path.read_text(),
        Record("ml", "b", "projdeg", version, machine, "answered", 1.0),
    )
    with pytest.raises(SystemExit, match="cannot also have"):
        Results(path).add(other)
    assert path.read_text() == before
    path.write_text(before + other.line())
    with pytest.raises(SystemExit, match="cannot also have"):
        Results(path)


@pytest.mark.parametrize(("theirs", "faults"), [(("a",), 0), (("a", "b"), 0), (("a", "c"), 1)])
def test_a_peer_may_miss_factors_and_projdeg_may_not(tmp_path, theirs, faults):
    results = Results(tmp_path / "results")
    rest = "1", "here", "answered", 1.0
    results.add(Record("s", "case", "projdeg", *rest, answers=("ab",), factors=("a", "b")))
    results.add(Record("s", "case", "Singular", *rest, factors=theirs))
    assert len(results.faults()) == faults


@pytest.mark.parametrize("dimension", [1, 2, 4])
def test_a_cube_has_three_to_the_n_faces(dimension):
    found = faces(list(itertools.product(range(3), repeat=dimension)))
    assert len(found) == 3**dimension
    assert {len(face) for face in found} == {3**k for k in range(dimension + 1)}
