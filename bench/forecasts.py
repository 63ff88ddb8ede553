#!/usr/bin/python3
"""What NetCDF files cost (python3-netcdf4): a wind on a grid against its formula, and reading against the window.

Times are of whole processes. The 10 GB classic file is sparse: only the part around the windows is written.
"""
import json
import sys
import tempfile
from pathlib import Path

import netCDF4
import numpy as np

from harness import NO_FILES, ROOT, measure, median_runs, report, worldtube

SINCE = "hours since 2024-03-01"
# An eddy in a tide, in m/s, of the distances a and b from the middle in units of the domain's half side.
FORMULA = '["0.3*cos(t/7000) - 0.5*b*exp(-a^2 - b^2)", "0.5*a*exp(-a^2 - b^2)"]'
PLANE = dict(box="[[-2e4, 2e4], [-2e4, 2e4]]", coordinates="plane", a="x/2e4", b="y/2e4", at="[-8e3, 0]")
EARTH = dict(box="[[4.7, 5.3], [54.8, 55.2]]", coordinates="lonlat", a="(lon - 5)/0.3", b="(lat - 55)/0.2", at="[4.88, 55]")
CASE = """
[define]
a = "{a}"
b = "{b}"
[problem]
velocity = {velocity}
diffusion = 20
start = 2024-03-01T00:00:00Z
end_time = {end}
[domain]
coordinates = "{coordinates}"
box = {box}
[release.spill]
at = {at}
radius = 1500
mass = 1
"""
SMALL_HEAP = {"WORLDTUBE_JAVA_OPTS": "-Xmx64m"}


def add(file, name, dimensions, values, kind="f8", **attributes):
    for dimension, length in zip(dimensions, np.shape(values)):
        if dimension not in file.dimensions:
            file.createDimension(dimension, length)
    file.createVariable(name, kind, dimensions).setncatts(attributes)
    file[name][...] = values


def write_wind(path, layout, side=101):
    """The formula on a grid, every 15 minutes for 12 hours."""
    hours = np.arange(0, 12.1, 0.25)
    a, b = np.meshgrid(*2 * [np.linspace(-1.2, 1.2, side)])
    with netCDF4.Dataset(path, "w", format="NETCDF4" if layout == "curvilinear" else "NETCDF3_CLASSIC") as file:
        add(file, "time", ["time"], hours, units=SINCE)
        space = ["row", "column"]
        if layout in ("plane", "regular"):
            add(file, "x" if layout == "plane" else "lon", ["column"], 2e4 * a[0] if layout == "plane" else 5 + 0.3 * a[0])
            add(file, "y" if layout == "plane" else "lat", ["row"], 2e4 * b[:, 0] if layout == "plane" else 55 + 0.2 * b[:, 0])
        else:
            a, b = a + 0.1 * b**2, b + 0.1 * a
            if layout == "mesh":
                a, b, space = a.ravel(), b.ravel(), ["node"]
                first = (np.arange(side - 1)[:, None] * side + np.arange(side - 1)).reshape(-1, 1)
                add(file, "faces", ["face", "corner"], (first + [0, 1, side + 1, 0, side + 1, side]).reshape(-1, 3), "i4")
                add(file, "mesh", [], 0, "i4", cf_role="mesh_topology", node_coordinates="lon lat", face_node_connectivity="faces")
            add(file, "lon", space, 5 + 0.3 * a)
            add(file, "lat", space, 55 + 0.2 * b)
        tide = 0.3 * np.cos(hours * 3600 / 7000).reshape((-1,) + (1,) * a.ndim)
        eddy = 0.5 * np.exp(-a**2 - b**2)
        for name, values in ("eastward", tide - b * eddy), ("northward", 0 * tide + a * eddy):
            add(file, name, ["time", *space], values, "f4", units="m/s", standard_name=name + "_sea_water_velocity")


def winds(folder, tolerance):
    """Both run to the same checked tolerance, each on the meshes that it leads to."""
    for layout in ("plane", "regular", "curvilinear", "mesh"):
        write_wind(folder / f"{layout}.nc", layout)
        cases = [folder / "file.toml", folder / "formula.toml"]
        for case, velocity in zip(cases, (f'{{ file = "{layout}.nc" }}', FORMULA)):
            case.write_text(CASE.format(velocity=velocity, end=43200, **(PLANE if layout == "plane" else EARTH)))
        read, formula = median_runs(*[lambda case=case: worldtube(case, [*NO_FILES, f"adapt.tolerance={tolerance}"]) for case in cases], repeats=1)
        report(f"{layout} wind from a file, {read.rows[-1]['dofs']:.0f} unknowns", read.seconds, "s")
        report(f"  from its formula, {formula.rows[-1]['dofs']:.0f} unknowns", formula.seconds, "s")
        report("  times as long", read.seconds / formula.seconds, at_most=2)


def write_forecast(path, form, columns, rows, records):
    """Hourly, at 0.08°. Only the 16° around (8, 48) and the first 97 hours have values, which are noise around (1, 2)."""
    with netCDF4.Dataset(path, "w", format=form) as file:
        file.set_fill_off()
        file.createDimension("time", None)
        add(file, "lon", ["lon"], 0.08 * np.arange(columns))
        add(file, "lat", ["lat"], 56 - 0.08 * np.arange(rows))
        options = dict(zlib=True, complevel=1, chunksizes=(8, 50, 50)) if form == "NETCDF4" else {}
        for name in "uv":
            file.createVariable(name, "f4", ["time", "lat", "lon"], **options).units = "m/s"
        add(file, "time", ["time"], np.arange(records), units=SINCE)
        for mean, name in enumerate("uv", 1):
            file[name][:97, :200, :200] = np.random.default_rng(mean).uniform(mean - 0.01, mean + 0.01, (97, 200, 200))
            file[name][records - 1, -1, -1] = mean


def check(path, degrees, hours):
    """Reads a window in a heap of 64 MB. Returns the run, and the bytes that it took from all files."""
    case = path.with_suffix(".toml")
    box = [[middle - degrees / 2, middle + degrees / 2] for middle in (8, 48)]
    case.write_text(CASE.format(velocity=f'{{ file = "{path.name}" }}', end=3600 * hours, a=0, b=0, at=[8, 48], coordinates="lonlat", box=box))
    run = measure(["sh", "-c", '"$@" && grep rchar /proc/$$/io', "sh", ROOT / "worldtube", "check", case, "--at", "8,48,0", "--json"], SMALL_HEAP)
    printed, _, count = run.output.rpartition("rchar:")
    if not np.allclose(json.loads(printed)["velocity"], [1, 2], atol=0.011):
        sys.exit(f"{path} was misread: {printed}")
    return run, int(count)


def reading(folder):
    for form, name in ("NETCDF3_64BIT_OFFSET", "classic"), ("NETCDF4", "NetCDF-4"):
        small, large = folder / "small.nc", folder / "large.nc"
        write_forecast(small, form, 200, 200, 97)
        write_forecast(large, form, 4500, 1500, 190)
        check(small, 2, 24)
        (in_small, from_small), (in_large, from_large), (wide, from_wide) = check(small, 2, 24), check(large, 2, 24), check(large, 12, 96)
        report(f"{name}: 2° and 24 hours of 31 MB of values", in_small.seconds, "s")
        report("  of 10 GB of values", in_large.seconds, "s")
        report("  times as long", in_large.seconds / in_small.seconds, at_most=1.5)
        report("  more bytes read", (from_large - from_small) / 1e6, "MB", at_most=10)
        report("  12° and 96 hours of the 10 GB", wide.seconds, "s")
        report("  more bytes read", (from_wide - from_small) / 1e6, "MB")


if __name__ == "__main__":
    measure([ROOT / "worldtube", "--version"])
    with tempfile.TemporaryDirectory() as scratch:
        winds(Path(scratch), float(sys.argv[1]) if len(sys.argv) > 1 else 0.03)
        reading(Path(scratch))
