"""A ratio to a program that was stopped is a lower bound, and rounding must keep it one."""

import pytest

from .results import Record, Results
from .sections import SECTIONS
from .summary import lower_bound, summaries
from .tables import Tables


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
    [("stopped", "over 1,200", "over 1,290", "> 1,290"), ("answered", "1,300", "1,300", "1,300")],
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
    assert Tables(results).ratio(results.rows(section.name)["case"], comparison) == in_row
