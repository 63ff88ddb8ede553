"""Writes the samples in this folder, in the styles of common models. Needs netCDF4, h5py and pyproj.

Unless it says otherwise, each holds the velocity of `flow` around its own centre, from 2024-03-01T00:00Z for 6 hours.
"""
import os
import zlib

import cftime
import h5py
import netCDF4
import numpy as np
import pyproj

os.chdir(os.path.dirname(os.path.abspath(__file__)))
HOURS = np.array([0.0, 3.0, 6.0])
SINCE = "hours since 2024-03-01 00:00:00"
EAST = {"standard_name": "eastward_sea_water_velocity", "units": "m s-1"}
NORTH = {"standard_name": "northward_sea_water_velocity", "units": "m s-1"}
ALONG_X = {"standard_name": "x_wind", "units": "m/s", "grid_mapping": "crs"}
ALONG_Y = {"standard_name": "y_wind", "units": "m/s", "grid_mapping": "crs"}


def flow(lon, lat, centre, hours=HOURS):
    """East and north in m/s, with time first."""
    east, north = (lon - centre[0] + 180) % 360 - 180, lat - centre[1]
    hour = np.reshape(hours, (-1,) + (1,) * np.ndim(lon))
    return 1 + 0.5 * east - 0.2 * north + 0.1 * hour, -0.5 + 0.1 * east + 0.4 * north - 0.05 * hour


def write(name, variables, form="NETCDF3_CLASSIC", records=None, **attributes):
    """Each variable is (dimensions, values, attributes), and may have the options of createVariable after those."""
    with netCDF4.Dataset(name + ".nc", "w", format=form) as file:
        file.setncatts(attributes)
        for key, (dimensions, values, own, *options) in variables.items():
            values, own = np.asarray(values), dict(own)
            for dimension, length in zip(dimensions.split(), values.shape):
                if dimension not in file.dimensions:
                    file.createDimension(dimension, None if dimension == records else length)
            kind = str if values.dtype.kind == "U" else values.dtype
            variable = file.createVariable(
                key, kind, dimensions.split(), fill_value=own.pop("_FillValue", None), **dict(*options))
            variable.set_auto_maskandscale(False)
            variable.setncatts(own)
        for key, (_, values, *_) in variables.items():
            file[key][...] = np.array(values, object) if file[key].dtype is str else values
    if form.startswith("NETCDF3"):
        trim(name + ".nc")


def trim(path):
    """The library pads a small classic file with zeros, which would hide a truncation. The data ends in the last variable."""
    with netCDF4.Dataset(path) as file:
        file.set_auto_maskandscale(False)
        variables = list(file.variables.values())
        in_records = [each for each in variables if each.ndim and each.get_dims()[0].isunlimited()]
        last = np.asarray(in_records[-1][-1] if in_records else variables[-1][...])
        ending = last.astype(last.dtype.newbyteorder(">")).tobytes()
    with open(path, "r+b") as file:
        file.truncate(file.read().rindex(ending) + len(ending))


def f4(values):
    return np.asarray(values, "f4")


def text(lines):
    return np.array([list(line) for line in lines], "S1")


def regular(centre=(5, 60), lon=None, hours=HOURS, **changes):
    lon = centre[0] + np.arange(-2.0, 2.1) if lon is None else np.asarray(lon, float)
    lat = centre[1] + np.array([-1.5, -1, 0, 0.5, 1.5])
    u, v = flow(*np.meshgrid(lon, lat), centre, hours)
    return {"time": ("time", hours, {"units": SINCE}), "lat": ("lat", lat, {}), "lon": ("lon", lon, {}),
            "u": ("time lat lon", f4(u), EAST), "v": ("time lat lon", f4(v), NORTH), **changes}


def formats():
    write("cdf1", regular(), records="time")
    write("cdf2", regular(), "NETCDF3_64BIT_OFFSET")
    base = regular()
    packed = {key: ("time lat lon", np.rint((base[key][1] + 8) * 4000).astype("u2"),
                    {"scale_factor": 1 / 4000, "add_offset": -8.0, "units": "m/s"}) for key in "uv"}
    write("cdf5", regular(time=("time", HOURS.astype("i8"), {"units": SINCE}), **packed), "NETCDF3_64BIT_DATA", "time")
    # One variable in the records, which then have no padding.
    write("one-record-variable", {"level": ("time", np.array([5, 7, 9], "i2"), {})}, records="time")
    # The chunk indices of HDF5 1.10, a group, big-endian numbers, and a filter that is not read.
    with h5py.File("h5py.nc", "w", libver="latest") as file:
        group = file.create_group("surface")
        for key in ("time", "lat", "lon"):
            file.create_dataset(key, data=base[key][1], chunks=(2,) if key == "lat" else None).make_scale(key)
        file["time"].attrs["units"] = SINCE
        for key, source, options in (
                ("u", "u", dict(chunks=(1, 2, 3), maxshape=(None, 5, 5), compression="gzip", shuffle=True, fletcher32=True)),
                ("v", "v", dict(chunks=(2, 3, 2), dtype=">f8")),
                ("single", "u", dict(chunks=(3, 5, 5), compression="gzip")),
                ("tree", "u", dict(chunks=(2, 2, 2), maxshape=(None, None, 5), compression="gzip")),
                ("roomy", "u", dict(chunks=(2, 2, 2), maxshape=(9, 9, 9))),
                ("sideways", "u", dict(chunks=(2, 2, 2), maxshape=(3, None, 5))),
                ("holed", "u", dict(chunks=(2, 2, 2), maxshape=(7, None, 9))),
                ("squeezed", "u", dict(chunks=(3, 5, 5), compression="lzf"))):
            variable = group.create_dataset(key, data=base[source][1], **options)
            for axis, scale in zip(variable.dims, ("time", "lat", "lon")):
                axis.attach_scale(file[scale])


def axes():
    write("date-line", regular((180, -20), [178, 179, -180, -179, -178]))
    write("halves-swapped", regular((0, 50), [0, 1, 2, 358, 359]))
    base = regular()
    write("transposed", {
        "Longitude": ("i", base["lon"][1][::-1], {"units": "degrees_east"}),
        "Latitude": ("j", base["lat"][1], {"units": "degrees_north"}),
        "when": ("n", 60 * HOURS[::-1], {"units": "minutes since 2024-3-1 2:00 +02:00"}),
        **{name: ("i n j", 100 * base[key][1][::-1, :, ::-1].transpose(2, 0, 1), {"units": "cm/s"})
           for name, key in (("UCUR", "u"), ("VCUR", "v"))}})
    for calendar in ("standard", "julian", "noleap", "all_leap", "360_day"):
        units = "days since 0001-01-01 00:00:0.0"
        start = cftime.datetime(2024, 3, 1, calendar="standard" if calendar == "julian" else calendar)
        days = cftime.date2num(start.change_calendar("julian") if calendar == "julian" else start, units, calendar)
        write("calendar-" + calendar, regular(time=("time", days + HOURS / 24, {"units": units, "calendar": calendar})))


def hycom():
    """Longitudes to 360, levels, packing, land east of 236°, and enough chunks for an index of two levels."""
    lon, lat, hours = np.arange(232, 238.1, 0.5), np.arange(46, 50.1, 0.5), np.arange(-3.0, 10)
    variables = {
        "time": ("time", 211824 + hours, {"units": "hours since 2000-01-01 00:00:00", "calendar": "gregorian"}),
        "time_run": ("time", 211812 + 0 * hours,
                     {"units": "hours since 2000-01-01 00:00:00", "standard_name": "forecast_reference_time"}),
        "tau": ("time", hours + 12, {"units": "hours since analysis"}),
        "depth": ("depth", [0.0, 50.0], {"units": "m", "positive": "down"}),
        "lat": ("lat", lat, {"units": "degrees_north"}), "lon": ("lon", lon, {"units": "degrees_east"})}
    for name, values, own in zip(("water_u", "water_v"), flow(*np.meshgrid(lon, lat), (235, 48), hours), (EAST, NORTH)):
        stored = np.rint(1000 * np.stack([values, values / 2], 1)).astype("i2")
        stored[..., lon > 236] = -30000
        variables[name] = ("time depth lat lon", stored, {**own, "_FillValue": -30000, "scale_factor": f4(0.001)},
                           dict(zlib=True, shuffle=True, chunksizes=(4, 1, 4, 5)))
    write("hycom", variables, "NETCDF4_CLASSIC", "time")


def era5():
    """Global, with the window across its seam, falling latitudes, two winds, checksums, and long attributes."""
    lon, lat = np.arange(0, 360, 10.0), np.arange(70, 29, -10.0)
    variables = {
        "number": ("", np.int64(0), {}), "expver": ("valid_time", ["0001"] * 3, {}),
        "valid_time": ("valid_time", (1709251200 + 3600 * HOURS).astype("i8"),
                       {"units": "seconds since 1970-01-01", "calendar": "proleptic_gregorian"}),
        "latitude": ("latitude", lat, {"units": "degrees_north"}), "longitude": ("longitude", lon, {"units": "degrees_east"})}
    for height, factor in (("10", 1), ("100", 2)):
        for name, values in zip("uv", flow(*np.meshgrid(lon, lat), (0, 50))):
            variables[name + height] = (
                "valid_time latitude longitude", f4(factor * values),
                {"units": "m s**-1", "standard_name": "unknown", "_FillValue": np.nan, "coordinates": "number expver"},
                dict(zlib=True, shuffle=True, fletcher32=True, chunksizes=(2, 3, 20)))
    variables["u10"][2].update(comment="c" * 3000, **{f"GRIB_{key}": key for key in range(12)})
    write("era5", variables, "NETCDF4", history="h" * 4200, history_of_appended_files="a" * 4200, **dict.fromkeys("abcdefg", ""))


def projected(definition, centre, x, y, degrees=False):
    """The nodes around a centre, and the flow along the grid's axes."""
    to_degrees = pyproj.Transformer.from_crs(definition, pyproj.CRS(definition).source_crs, always_xy=True)
    origin = to_degrees.transform(*centre, direction="INVERSE")
    x, y = origin[0] + x, origin[1] + y
    lon, lat = to_degrees.transform(x, y)
    ahead = to_degrees.transform(x + (1e-4 if degrees else 10), y)
    angle = np.radians(90 - pyproj.Geod(a=6.4e6, f=0).inv(lon, lat, *ahead)[0])
    east, north = flow(lon, lat, centre)
    return x, y, lon, lat, f4(east * np.cos(angle) + north * np.sin(angle)), f4(north * np.cos(angle) - east * np.sin(angle))


def mappings():
    """Files with a grid mapping, and no longitudes."""
    steps = np.arange(-3.0, 3.1)
    for name, centre, unit, mapping in (
            ("lambert", (5, 60), "km", dict(
                grid_mapping_name="lambert_conformal_conic", standard_parallel=[50.0, 65.0], earth_radius=6.371e6,
                longitude_of_central_meridian=335.0, latitude_of_projection_origin=55.0)),
            ("polar", (5, 60), "m", dict(
                grid_mapping_name="polar_stereographic", straight_vertical_longitude_from_pole=70.0, standard_parallel=60.0,
                latitude_of_projection_origin=90.0, false_easting=3369600.0, false_northing=1844800.0,
                semi_major_axis=6378137.0, inverse_flattening=298.257223563)),
            ("antarctic", (5, -70), "m", dict(
                grid_mapping_name="polar_stereographic", straight_vertical_longitude_from_pole=100.0,
                standard_parallel=-71.0, latitude_of_projection_origin=-90.0, earth_radius=6.371e6)),
            ("oblique", (5, 60), "m", dict(
                grid_mapping_name="stereographic", longitude_of_projection_origin=-10.0, earth_radius=6.371e6,
                latitude_of_projection_origin=52.0, scale_factor_at_projection_origin=0.99)),
            ("mercator", (5, 30), "m", dict(
                grid_mapping_name="mercator", longitude_of_projection_origin=-10.0, standard_parallel=20.0,
                earth_radius=6.371e6)),
            ("albers", (5, 45), "m", dict(
                grid_mapping_name="albers_conical_equal_area", standard_parallel=[40.0, 50.0], earth_radius=6.371e6,
                longitude_of_central_meridian=-10.0, latitude_of_projection_origin=40.0)),
            ("equal-area", (5, 60), "m", dict(
                grid_mapping_name="lambert_azimuthal_equal_area", longitude_of_projection_origin=10.0,
                latitude_of_projection_origin=58.0, semi_major_axis=6378137.0, inverse_flattening=298.257222101)),
            ("rotated-pole", (5, 60), "degrees", dict(
                grid_mapping_name="rotated_latitude_longitude", grid_north_pole_longitude=-142.0,
                grid_north_pole_latitude=39.25))):
        step = 0.2 if unit == "degrees" else 25e3
        x, y, _, _, u, v = projected(
            pyproj.CRS.from_cf(mapping), centre, *np.meshgrid(step * steps, -step * steps), unit == "degrees")
        scale = 1e-3 if unit == "km" else 1
        write(name, {
            "crs": ("", np.int32(0), mapping), "time": ("time", HOURS, {"units": SINCE}),
            "x": ("x", scale * x[0], {"units": unit}), "y": ("y", scale * y[:, 0], {"units": unit}),
            "x_wind": ("time y x", u, ALONG_X), "y_wind": ("time y x", v, ALONG_Y)})


def curvilinear():
    steps = 25e3 * np.arange(-3.0, 3.1)
    _, _, lon, lat, u, v = projected("+proj=lcc +lon_0=-25 +lat_1=60 +lat_0=60 +R=6370000", (5, 60), *np.meshgrid(steps, steps))
    plane, own = "Time south_north west_east", {"units": "m s-1", "coordinates": "XLONG XLAT XTIME"}
    write("wrf", {
        "Times": ("Time DateStrLen", text(["2024-03-01_%02d:00:00" % hour for hour in HOURS]), {}),
        "XLAT": (plane, f4([lat] * 3), {"units": "degree_north"}), "XLONG": (plane, f4([lon] * 3), {"units": "degree_east"}),
        "U": ("Time south_north west_east_stag", np.zeros((3, 7, 8), "f4"), {"units": "m s-1"}),
        "V": ("Time south_north_stag west_east", np.zeros((3, 8, 7), "f4"), {"units": "m s-1"}),
        "U10": (plane, u, own), "V10": (plane, v, own)}, "NETCDF3_64BIT_OFFSET", "Time", MAP_PROJ=np.int32(1))
    # It does not say which way its components point, and two nodes far inland have a false place.
    lon[0, :2] = lat[0, :2] = 0
    write("nemo", {
        "time_counter": ("time_counter", HOURS, {"units": SINCE}), "nav_lon": ("y x", lon, {}), "nav_lat": ("y x", lat, {}),
        "vozocrtx": ("time_counter y x", u, {"units": "m/s"}), "vomecrty": ("time_counter y x", v, {"units": "m/s"})})


def meshes():
    side = 8
    across, up = np.meshgrid(np.linspace(-1, 1, side), np.linspace(-1, 1, side))
    jitter = np.random.default_rng(1).uniform(-0.06, 0.06, (2, side, side)) * (abs(across) < 1) * (abs(up) < 1)
    across, up = (across + jitter[0]).ravel(), (up + jitter[1]).ravel()
    first = np.array([node for node in range(side * (side - 1)) if node % side < side - 1])
    quads = np.stack([first, first + 1, first + side + 1, first + side], 1).astype("i4")
    triangles = np.concatenate([quads[:, :3], quads[:, [0, 3, 2]]])
    lon, lat, time = 5 + 1.5 * across, 60 + up, ("time", HOURS, {"units": SINCE})
    u, v = flow(lon, lat, (5, 60))
    write("adcirc", {
        "mesh": ("", np.int32(0), dict(cf_role="mesh_topology", node_coordinates="x y", face_node_connectivity="element")),
        "x": ("node", lon, {"units": "degrees_east"}), "y": ("node", lat, {"units": "degrees_north"}), "time": time,
        "element": ("nele nvertex", triangles + 1, {"start_index": np.int32(1)}),
        "nbdv": ("neta", np.arange(1, side + 1, dtype="i4"), {}), "depth": ("node", 20 + 5 * across, {"units": "m"}),
        "u-vel": ("time node", f4(u), {"units": "m s-1"}), "v-vel": ("time node", f4(v), {"units": "m s-1"})})
    u, v = flow(lon[triangles].mean(1), lat[triangles].mean(1), (5, 60))
    write("fvcom", {
        "x": ("node", f4(0 * lon), {"units": "meters"}), "y": ("node", f4(0 * lon), {"units": "meters"}),
        "lon": ("node", f4(lon), {"units": "degrees_east"}), "lat": ("node", f4(lat), {"units": "degrees_north"}),
        "nv": ("three nele", triangles.T + 1, {}),
        "time": ("time", f4(60370 + HOURS / 24 + 0.004), {"units": "days since 1858-11-17 00:00:00"}),
        "Times": ("time DateStrLen", text(["2024-03-01T%02d:00:00.000000" % hour for hour in HOURS]), {}),
        "u": ("time siglay nele", f4(np.stack([u, u / 2], 1)), {"units": "meters s-1"}),
        "v": ("time siglay nele", f4(np.stack([v, v / 2], 1)), {"units": "meters s-1"})}, records="time")
    # In UTM zone 30, with triangles and quadrilaterals, and an open southern side.
    utm = "+proj=utm +zone=30 +ellps=WGS84"
    faces = np.full((len(quads) + 10, 4), -999, "i4")
    faces[:10, :3], faces[10:20, :3], faces[20:] = quads[:10, :3] + 1, quads[:10, [0, 2, 3]] + 1, quads[10:] + 1
    centres = [np.array([values[face[face > 0] - 1].mean() for face in faces]) for values in (across, up)]
    x, y = projected(utm, (5, 60), 8e4 * across, 8e4 * up)[:2]
    u, v = projected(utm, (5, 60), 8e4 * centres[0], 8e4 * centres[1])[4:]
    rim = np.concatenate([quads[:side - 1, :2], quads[1 - side:, 2:]]) + 1
    write("delft3d", {
        "crs": ("", np.int32(0), dict(grid_mapping_name="Unknown projected", proj4_params=utm + " +units=m")),
        "mesh2d": ("", np.int32(0), dict(
            cf_role="mesh_topology", node_coordinates="mesh2d_node_x mesh2d_node_y",
            face_node_connectivity="mesh2d_face_nodes", edge_node_connectivity="mesh2d_edge_nodes")),
        "mesh2d_node_x": ("nodes", x, {"units": "m", "standard_name": "projection_x_coordinate"}),
        "mesh2d_node_y": ("nodes", y, {"units": "m", "standard_name": "projection_y_coordinate"}), "time": time,
        "mesh2d_face_nodes": ("faces corners", faces, {"start_index": np.int32(1), "_FillValue": -999}),
        "mesh2d_edge_nodes": ("edges two", rim, {"start_index": np.int32(1)}),
        "mesh2d_edge_type": ("edges", np.repeat(np.int32([2, 3]), side - 1), dict(
            flag_values=np.int32([0, 1, 2, 3]), flag_meanings="internal_closed internal boundary boundary_closed")),
        "mesh2d_u1": ("time edges", np.zeros((3, len(rim)), "f4"), {"location": "edge", "units": "m s-1"}),
        "mesh2d_ucx": ("time faces", u, {"standard_name": "sea_water_x_velocity", "units": "m s-1"}),
        "mesh2d_ucy": ("time faces", v, {"standard_name": "sea_water_y_velocity", "units": "m s-1"})})


def plane():
    """No flow here: a plane in km, plain seconds, and fields whose formulas are in the tests."""
    x, y, t = np.arange(0, 21.0) / 10, np.arange(0, 11.0) / 10, np.array([0.0, 50, 100])
    across, up = np.meshgrid(1000 * x, 1000 * y)
    spike = np.zeros((3,) + across.shape, "f4")
    spike[1, 7, 13] = 100
    write("plane", {
        "x": ("x", x, {"units": "km"}), "y": ("y", y, {"units": "km"}), "t": ("t", t, {"units": "s"}),
        "u": ("y x", 2 + up / 500, {"units": "m/s"}), "v": ("y x", across / 1000 - 1, {"units": "m/s"}),
        "h": ("y x", f4(np.where(across > 1500, -9, 1000 + up)), {"units": "cm", "_FillValue": -9}),
        "spike": ("t y x", spike, {}), "rate": ("t", [1.0, 3, 2], {"units": "kg/s"})})


def traps():
    base = regular()
    # At the centre, u is truly -0.999 m/s, which packs to the fill value. Both lack the north-eastern corner.
    stored = {key: np.rint(1000 * base[key][1]).astype("i4") for key in "uv"}
    stored["u"][:, 2, 2] = stored["u"][:, 4, 4] = stored["v"][:, 4, 4] = -999
    own = {"scale_factor": 0.001, "_FillValue": -999, "valid_min": -300.0, "valid_max": 300.0, "units": "m s**-1"}
    write("valid-fill", {**{key: base[key] for key in ("time", "lat", "lon")},
                         **{key + "10": ("time lat lon", stored[key], own) for key in "uv"}})
    marked = base["u"][1].copy()
    marked[:, 4, 4] = -9999
    write("refused", {
        **base, "marked": ("time lat lon", marked, {"units": "m/s"}), "stress": ("time lat lon", marked, {"units": "Pa"}),
        "members": ("time member height lat lon", np.zeros((3, 2, 2, 5, 5), "i1"), {}),
        "stations": ("time station", np.zeros((3, 4), "i1"), {}),
        "month": ("month", [0.0, 1], {"units": "months since 2024-01-01"}), "monthly": ("month", [1.0, 2], {}),
        "twice": ("twice", [0.0, 3, 3, 6], {"units": SINCE}), "repeated": ("twice", [1.0, 2, 3, 4], {})})
    # A chunk that was never written, one that unpacks to far more than it should, and one too large to unpack.
    with netCDF4.Dataset("chunks.nc", "w") as file:
        for key in ("lat", "lon"):
            file.createDimension(key, 5)
            file.createVariable(key, "f8", key)[:] = base[key][1]
        file.createDimension("long", None)
        file.createVariable("sparse", "f4", ("lat", "lon"), chunksizes=(5, 3))[:, :3] = 7
        file.createVariable("bomb", "f4", ("lat", "lon"), zlib=True, shuffle=False)[:] = 1
        file.createVariable("huge", "f4", ("long", "lat", "lon"), zlib=True, shuffle=False, chunksizes=(20_000_000, 5, 5))
    with h5py.File("chunks.nc", "r+") as file:
        file["bomb"].id.write_direct_chunk((0, 0), zlib.compress(bytes(1 << 20)))
        file["huge"].resize(1, 0)
        file["huge"].id.write_direct_chunk((0, 0, 0), zlib.compress(bytes(100)))


def pages():
    """A user block, and an index of three pages of 1,024 chunks, of which the second was never written."""
    with h5py.File("pages.nc", "w", libver="latest", userblock_size=1024) as file:
        values = np.arange(30 * 9 * 9, dtype="i2").reshape(30, 9, 9)
        variable = file.create_dataset("q", values.shape, "i2", chunks=(1, 1, 1), fletcher32=True, fillvalue=-7)
        variable[:2], variable[28:] = values[:2], values[28:]
        for axis, key, length in zip(variable.dims, ("time", "y", "x"), values.shape):
            file.create_dataset(key, data=np.arange(float(length))).make_scale(key)
            axis.attach_scale(file[key])


def pairs():
    write("pairs", {f"{key}_{pair}": ("time", f4(HOURS), {"units": "m/s"}) for pair in range(25) for key in "uv"})


def turned(i, j, hours=HOURS):
    """At indices of a conformal grid around (5, 60), whose rows are 35 degrees from east: the degrees, and the flow along it."""
    i, j = np.meshgrid(i, j)
    turn = np.exp(1j * np.radians(35))
    place = (i + 0.6j * j) * turn * 0.007
    lon, lat = 5 + np.degrees(place.real), np.degrees(np.arctan(np.sinh(np.arcsinh(np.tan(np.radians(60))) + place.imag)))
    east, north = flow(lon, lat, (5, 60), hours)
    along = (east + 1j * north) / turn
    return lon, lat, along.real, along.imag


def staggered():
    """C grids. Where there are levels, the flow is their mean by thickness."""
    time, speed = ("time", HOURS, {"units": SINCE}), {"units": "m/s"}
    centres, faces, outer = np.arange(-4.0, 4.1), np.arange(-3.5, 4), np.arange(-4.5, 5)
    nodes = {"rho": (centres, centres), "u": (faces, centres), "v": (centres, faces)}
    s_w = np.linspace(-1, 0, 4)
    s_rho = (s_w[1:] + s_w[:-1]) / 2
    grid, history = {}, {"time": time}
    for key, (i, j) in nodes.items():
        lon, lat, *along = turned(i, j)
        plane, depth = f"eta_{key} xi_{key}", 100 + 15 * np.meshgrid(i, j)[0]
        grid.update({f"lon_{key}": (plane, lon, {}), f"lat_{key}": (plane, lat, {})})
        if key == "rho":
            grid.update(h=(plane, depth, {}), mask_rho=(plane, f4(np.meshgrid(i, j)[0] < 4), {}))
            continue
        z = (50 * s_w[:, None, None] + depth * s_w[:, None, None] ** 3) / (50 + depth)
        values = along["uv".index(key)][:, None] * (2 + z[1:] + z[:-1])
        values[..., -1] = 99  # on land, and unmarked
        history[key] = (f"time s_rho {plane}", f4(values), speed)
    for key, s in (("rho", s_rho), ("w", s_w)):
        history[f"Cs_{key}"] = (f"s_{key}", s ** 3, {})
        history[f"s_{key}"] = (f"s_{key}", s, dict(
            standard_name="ocean_s_coordinate_g2", formula_terms=f"s: s_{key} C: Cs_{key} eta: zeta depth: h depth_c: hc"))
    history["hc"] = ("", 50.0, {})
    write("models/roms", {**grid, **history})
    write("models/roms-history", history)
    write("models/roms-grid", {key: each for key, each in grid.items() if key[-2:] not in ("_u", "_v")})
    # Fixed levels of 10, 30 and 60 m, of which the last is below the floor and 0.
    for part, (key, i, j) in enumerate((("u", centres + 0.5, centres), ("v", centres, centres + 0.5))):
        lon, lat, *along = turned(i, j)
        write("models/nemo-" + key, {
            "time": time, "nav_lon": ("y x", lon, {}), "nav_lat": ("y x", lat, {}),
            f"depth{key}": (f"depth{key}", [5.0, 25, 70], dict(units="m", positive="down", bounds="ends")),
            "ends": (f"depth{key} two", [[0.0, 10], [10, 40], [40, 100]], {}),
            f"{key}oce": (f"time depth{key} y x", f4(along[part][:, None] * np.reshape([2.5, 0.5, 0], (3, 1, 1))), speed)})
    lon, lat, _, _ = turned(centres, centres)
    placed = {"time": time, "lon": ("y x", lon, {}), "lat": ("y x", lat, {})}
    write("models/wrf", {**placed, "U": ("time y x_stag", f4(turned(outer, centres)[2]), speed),
                         "V": ("time y_stag x", f4(turned(centres, outer)[3]), speed)})
    write("models/sgrid", {
        **placed, "grid": ("", np.int32(0), dict(face_dimensions="x: i (padding: low) y: j (padding: high)")),
        "u": ("time y i", f4(turned(centres + 0.5, centres)[2]), speed),
        "v": ("time j x", f4(turned(centres, centres - 0.5)[3]), speed)})
    # In a plane, with rows along y, and the velocity (1, 2).
    plane = {}
    for key, value in (("u", 2), ("v", -1)):
        i, j = np.meshgrid(*nodes[key])
        axes = f"eta_{key} xi_{key}"
        plane.update({f"x_{key}": (axes, -100 * j, {}), f"y_{key}": (axes, 300 * i, {}), key: (axes, f4(0 * i + value), speed)})
    write("models/plane", plane)


def columns():
    """Each variable is a profile that is the same at all nodes."""
    found = {key: regular()[key] for key in ("lat", "lon")}
    sigma = dict(standard_name="ocean_sigma_coordinate")
    for key, axis, levels, own, profile in (
            ("points", "depth", [0, 10, 40, 100], {"units": "m"}, [4, 3, 0, np.nan]),
            ("middles", "z", [-25, -15, -5], {"units": "m", "positive": "up"}, [1, 2, 6]),
            ("deep", "deep_z", [100, 110], {"units": "m", "positive": "down"}, [1, 2]),
            ("layers", "siglay", [-0.05, -0.55], sigma, [11, 1]),
            ("air", "pressure", [500, 850, 1000], {"units": "hPa"}, [30, 20, 10]),
            ("thick", "zl", [1, 2], {"positive": "down"}, [5, 1]),
            ("unknown", "k", [1, 2], {}, [1, 2])):
        found[axis] = (axis, f4(levels), own)
        found[key] = (axis + " lat lon", f4(np.reshape(profile, (-1, 1, 1)) + np.zeros((5, 5))), {})
    write("models/columns", {**found, "siglev": ("siglev", f4([0, -0.1, -1]), sigma),
                             "dz": ("zl", f4([1, 3]), {"standard_name": "cell_thickness"})})


def basins():
    """Meshes of 20 by 10 km that mark no open edge, with both components in one variable."""
    x, y = (each.ravel() for each in np.meshgrid(np.linspace(0, 2e4, 11), np.linspace(0, 1e4, 6)))
    first = np.array([node for node in range(55) if node % 11 < 10], "i4")
    mesh = {"mesh": ("", np.int32(0), dict(node_coordinates="x y", face_node_connectivity="faces")),
            "x": ("node", x, {}), "y": ("node", y, {}), "time": ("time", HOURS, {"units": SINCE}),
            "faces": ("face four", np.stack([first, first + 1, first + 12, first + 11], 1), {})}
    tide = np.reshape([1, 0, -1], (3, 1, 1))
    gyre = np.stack([np.sin(np.pi * x / 2e4) * np.cos(np.pi * y / 1e4), -np.cos(np.pi * x / 2e4) * np.sin(np.pi * y / 1e4) / 2], 1)
    write("models/lake", {**mesh, "dahv": ("time node two", f4(tide * gyre), {})})
    # The flow is x / 20 km along x, times 0, 1 and 1 at the depths 10, 2 and 0: a mean of 0.6.
    bay = tide * np.stack([x / 2e4, 0 * y], 1)
    write("models/bay", {
        **mesh, "zcor": ("time node vgrid_layers", f4(np.tile([np.nan, -10, -2, 0], (3, 66, 1))), {}),
        "hvel": ("time node vgrid_layers two", f4(bay[:, :, None] * np.reshape([np.nan, 0, 1, 1], (4, 1))), {})})


def series():
    """Pieces of one run, each with its own epoch and packing."""
    for name, hours, changes in (
            ("0", [0, 1, 2], {}), ("1", [3, 4], {}), ("2", [4, 5, 6], {}), ("between", [1.5, 2.5], {}),
            ("other", [2, 3, 4], {"centre": (5.2, 60), "lon": np.arange(3.0, 7.1)}),
            ("shifted", [3, 4], {"lon": np.arange(3.1, 7.2)}), ("wider", [3, 4], {"lon": np.arange(3.0, 8.1)})):
        part, scale = regular(hours=np.array(hours, float), **changes), 2e-4 * (1 + hours[0] / 7)
        part["time"] = ("time", 60.0 * (np.array(hours) - int(hours[0])), {"units": f"minutes since 2024-03-01 {int(hours[0])}:00"})
        for key in "uv":
            part[key] = ("time lat lon", np.rint(part[key][1] / scale).astype("i2"), {"scale_factor": scale, "units": "m/s"})
        write("models/day-" + name, part)
    write("models/hour", regular(hours=np.array([0.125])))


for make in (formats, axes, hycom, era5, mappings, curvilinear, meshes, plane, traps, pages, pairs, staggered, columns, basins, series):
    make()
