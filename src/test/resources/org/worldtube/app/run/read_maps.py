"""Prints the maps of a run at some points, as xarray reads them: a line for each point, and then each map's range.

The arguments are the file, and the two coordinates of each point. With no point, a line holds all pixels of a map.
"""
import sys

import xarray

NAMES = ["max", "max_time", "dose", "arrival", "time_above"]

with xarray.open_dataset(sys.argv[1]) as maps:
    names = [name for name in NAMES if name in maps]
    second, first = maps["max"].dims
    numbers = [float(word) for word in sys.argv[2:]]
    if not numbers:
        for name in names:
            print(*maps[name].values.flat)
    for a, b in zip(numbers[::2], numbers[1::2]):
        print(*(float(maps[name].interp({first: a, second: b})) for name in names))
    print(*(float(maps[name].min()) for name in names))
    print(*(float(maps[name].max()) for name in names))
