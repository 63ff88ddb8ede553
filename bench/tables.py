"""Tables in time: reading grows with the rows, and a wind from a table costs what the same expression does."""
import math
import tempfile
from datetime import datetime, timedelta
from pathlib import Path

from harness import BISECTION, ROOT, UNCHECKED, measure, median_runs, report, worldtube

MOST_ROWS = 999_000


def write_mast(file, rows):
    start = datetime(2020, 1, 1)
    with file.open("w") as table:
        table.write("time,speed,direction\n")
        for row in range(rows):
            table.write(f"{start + timedelta(minutes=row):%Y-%m-%d %H:%M},{row % 97 / 10},{row % 360}\n")
    return file


def reading(folder):
    files = [write_mast(folder / f"{rows}.csv", rows) for rows in (MOST_ROWS // 4, MOST_ROWS)]
    quarter, whole = median_runs(*[lambda file=file: measure([ROOT / "worldtube", "mesh", file]) for file in files])
    report(f"worldtube mesh, a table of {MOST_ROWS} dated rows", whole.seconds, "s")
    report("  its time over that of a quarter of the rows", whole.seconds / quarter.seconds, at_most=4.5)


def wind(folder):
    file = folder / "wind.csv"
    times = [row / 10_000 for row in range(10_001)]
    file.write_text("t,u,v\n" + "".join(f"{t},{0.2 * math.sin(6 * t)},0.4\n" for t in times))
    settings = [*BISECTION, *UNCHECKED, "problem.exact=", "problem.end_time=1", "adapt.max_dofs=100000"]
    winds = [f"{{ file = '{file}' }}", "['0.2*sin(6*t)', 0.4]"]
    table, expression = median_runs(
        *[lambda value=value: worldtube("examples/bump.toml", [*settings, f"problem.velocity={value}"]) for value in winds])
    report("a wind of 10,001 rows over the same as an expression, in run time", table.seconds / expression.seconds, at_most=2)


with tempfile.TemporaryDirectory() as scratch:
    reading(Path(scratch))
    wind(Path(scratch))
