"""Writes the invented coast and currents of coast.toml beside this file. It needs numpy and netCDF4."""
import json
from pathlib import Path

import netCDF4
import numpy as np

HERE = Path(__file__).parent
LON, LAT = -30.0, 45.0                    # open ocean, so that nobody takes it for a real place
EAST_KM, NORTH_KM = 78.85, 111.13         # in one degree there
ISLAND_X, ISLAND_Y, ISLAND_RADIUS = 4.0, 2.5, 1.2
TIDE_HOURS = 12.42


def shore(x):
    """The y of the mainland's shore, which has one headland. Lengths are in km."""
    return -6 + 3 * np.exp(-((x + 3) / 4) ** 2)


def stream(x, y):
    """The stream function of a unit current along the shore. It is constant on the shore and on the island."""
    free = y - shore(x)
    on_island = ISLAND_Y - shore(ISLAND_X)
    away = np.clip((np.hypot(x - ISLAND_X, y - ISLAND_Y) - ISLAND_RADIUS) / 4, 0, 1)
    return on_island + (free - on_island) * (1 - (1 - away) ** 3)


def ring(x, y):
    points = [[round(LON + a / EAST_KM, 5), round(LAT + b / NORTH_KM, 5)] for a, b in zip(x, y)]
    return points + points[:1]


def write_land():
    x = np.linspace(18, -18, 145)
    turn = np.linspace(0, 2 * np.pi, 48, endpoint=False)
    rings = {
        "Mainland": ring([-18, 18, *x], [-12, -12, *shore(x)]),
        "Island": ring(ISLAND_X + ISLAND_RADIUS * np.cos(turn), ISLAND_Y + ISLAND_RADIUS * np.sin(turn)),
    }
    features = [
        json.dumps({"type": "Feature", "properties": {"name": name}, "geometry": {"type": "Polygon", "coordinates": [points]}})
        for name, points in rings.items()
    ]
    (HERE / "land.geojson").write_text('{"type": "FeatureCollection", "features": [\n' + ",\n".join(features) + "\n]}\n")


def write_currents():
    lon, lat, hours = LON + np.linspace(-0.2, 0.2, 41), LAT + np.linspace(-0.07, 0.09, 25), np.arange(13)
    x, y = np.meshgrid((lon - LON) * EAST_KM, (lat - LAT) * NORTH_KM)
    land = (y < shore(x)) | (np.hypot(x - ISLAND_X, y - ISLAND_Y) < ISLAND_RADIUS)
    speed = 0.25 + 0.2 * np.sin(2 * np.pi * hours / TIDE_HOURS)
    step = 1e-4
    components = [
        ("uo", "eastward", (stream(x, y + step) - stream(x, y - step)) / (2 * step)),
        ("vo", "northward", (stream(x - step, y) - stream(x + step, y)) / (2 * step)),
    ]
    with netCDF4.Dataset(HERE / "currents.nc", "w", format="NETCDF3_CLASSIC") as file:
        file.Conventions = "CF-1.8"
        file.title = "An invented tidal current along an invented coast"
        axes = [("time", hours, "hours since 2025-06-01 00:00:00"), ("lat", lat, "degrees_north"), ("lon", lon, "degrees_east")]
        for name, values, units in axes:
            file.createDimension(name, len(values))
            axis = file.createVariable(name, "f8", (name,))
            axis.units = units
            axis[:] = values
        for name, direction, shape in components:
            variable = file.createVariable(name, "i2", ("time", "lat", "lon"), fill_value=-32767)
            variable.standard_name = direction + "_sea_water_velocity"
            variable.units = "m s-1"
            variable.scale_factor = 1e-4
            variable[:] = np.ma.masked_array(speed[:, None, None] * shape, np.broadcast_to(land, variable.shape))


write_land()
write_currents()
