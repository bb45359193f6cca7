"""Rows of the results table."""

from typing import NamedTuple


class Row(NamedTuple):
    measure: str
    result: str
    baseline: str
    target: str
    met: bool


def shown(value, unit):
    places = 0 if value >= 100 or unit == "presses" else 1 if value >= 1 else 2
    return f"{value:,.{places}f} {unit}".replace(" %", "%")


def ratio(measure, value, unit, baseline, baseline_name, most):
    result = f"{shown(value, unit)}, {value / baseline:.2f}×"
    return Row(
        measure,
        result,
        f"{baseline_name}: {shown(baseline, unit)}",
        f"≤ {most:.3g}×",
        value <= most * baseline,
    )


def limit(measure, value, unit, most, baseline=None, baseline_name=""):
    row = (
        ratio(measure, value, unit, baseline, baseline_name, 0)
        if baseline
        else Row(measure, shown(value, unit), "", "", False)
    )
    return row._replace(target=f"≤ {most:,} {unit}".replace(" %", "%"), met=value <= most)


def at_least(measure, value, unit, least):
    return Row(
        measure, shown(value, unit), "", f"≥ {least} {unit}".replace(" %", "%"), value >= least
    )


def percentile(values, share):
    return sorted(values)[min(int(share * len(values)), len(values) - 1)]
