#!/usr/bin/env python3
"""Rebuild data/geometry from PROJ's copy of the EPSG dataset, keeping only the codes on which we agree with PROJ.

Needs pyproj, numpy and the .NET SDK. Run with no arguments. It
 1. lists every current EPSG system whose projection method we have, with the published datum shift nearest to PROJ's answer,
    or with its datum's shift for each region if no single shift is within a metre of PROJ;
 2. records where PROJ puts five points in each, for the test that checks every shipped code;
 3. runs that test, and leaves out each code on which it finds that we disagree with PROJ.
"""
import gzip
import re
import sqlite3
import subprocess
import warnings
from functools import cache
from pathlib import Path

import numpy as np
import pyproj

ROOT = Path(__file__).resolve().parent.parent
TESTS = ROOT / "tests/RouteScreen.Analysis.Tests"
DB = sqlite3.connect(Path(pyproj.datadir.get_data_dir()) / "proj.db")
WORST_SINGLE_SHIFT_M = 10
WORST_REGIONAL_SHIFT_M = 50
# Frames that are realisations of the ITRS, as WGS 84 is. EPSG publishes no shift for them that is free of time, and PROJ applies none.
GLOBAL_FRAMES = re.compile(r"ITRF\d+|IG[Sb]\d+|WGS 84 \(G\d+\)|China Geodetic Coordinate System 2000|GDM2000")
# Shares of the area of use, west to east and south to north. ShippedSystemsTests has the same five.
SPOTS = np.array([(0.5, 0.5), (0.15, 0.15), (0.15, 0.85), (0.85, 0.15), (0.85, 0.85)])
METHODS = {"9807": "tm", "9801": "lcc", "9802": "lcc", "1051": "lcc", "9822": "aea", "9809": "sterea", "9820": "laea",
           "9812": "hotine-a", "9815": "hotine-b", "1024": "webmerc", "1041": "krovak", "9806": "cass", "9811": "nzmg",
           "9808": "tm-south", "9804": "merc", "9805": "merc", "9835": "cea", "1078": "eqearth"}
PARAMETERS = {"8801": "lat0", "8821": "lat0", "8811": "lat0", "8802": "lon0", "8822": "lon0", "8812": "lon0",
              "8805": "k", "8815": "k", "1038": "k", "8806": "x0", "8826": "x0", "8816": "x0",
              "8807": "y0", "8827": "y0", "8817": "y0", "8823": "a1", "8813": "a1", "8824": "a2", "8814": "a2",
              "8833": "lon0", "1036": "a1", "8818": "a2", "8819": "k"}
WORLD = [-180.0, -90.0, 180.0, 90.0]
NO_SHIFT = {"code": "4326", "name": "None", "accuracy": 0, "values": [0] * 7, "area": WORLD}
SAME_FRAME = {"code": "1", "name": "no shift between global frames", "accuracy": 2, "values": [0] * 7, "area": WORLD}
BY_REGION = {"code": "0"}


def factor(unit):
    return DB.execute("select conv_factor from unit_of_measure where auth_name='EPSG' and code=?", (unit,)).fetchone()[0] if unit else 0


@cache
def shifts_from(base):
    """Published shifts to WGS 84 or ETRS89, as position-vector metres, arc seconds and parts per million."""
    if base == 4326:
        return [NO_SHIFT]
    if GLOBAL_FRAMES.fullmatch(pyproj.CRS.from_epsg(base).name):
        return [SAME_FRAME]
    rows = DB.execute("""select code, name, accuracy, method_code, tx, ty, tz, translation_uom_code, rx, ry, rz, rotation_uom_code,
        scale_difference, scale_difference_uom_code from helmert_transformation where auth_name='EPSG' and not deprecated
        and source_crs_code=? and target_crs_code in (4326, 4258) and method_code in (9603, 9606, 9607) and accuracy <= ?
        order by target_crs_code desc, code""", (base, WORST_REGIONAL_SHIFT_M)).fetchall()
    found = []
    for code, name, accuracy, method, tx, ty, tz, metre, rx, ry, rz, angle, scale, ratio in rows:
        turn = np.degrees(factor(angle)) * 3600 * (-1 if int(method) == 9607 else 1)
        values = [t * factor(metre) for t in (tx, ty, tz)] + [(r or 0) * turn + 0.0 for r in (rx, ry, rz)]
        *area, place = DB.execute("""select west_lon, south_lat, east_lon, north_lat, e.name from usage u join extent e
            on e.auth_name=u.extent_auth_name and e.code=u.extent_code
            where object_table_name='helmert_transformation' and object_auth_name='EPSG' and object_code=?""", (code,)).fetchone()
        found.append({"code": str(code), "name": name, "accuracy": accuracy, "values": values + [(scale or 0) * factor(ratio) * 1e6],
                      "area": area, "offshore": "offshore" in place and "onshore" not in place})
    return found


@cache
def regional_shifts(base):
    """Best first. The box round a sea takes in much land, so shifts for the sea come last. Of equals, PROJ's order decides."""
    if not shifts_from(base):
        return []
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        names = [each.description for each in pyproj.transformer.TransformerGroup(base, 4326, allow_ballpark=False).transformers]

    def rank(shift):
        return next((index for index, name in enumerate(names) if shift["name"] in name), len(names))

    return sorted(shifts_from(base), key=lambda shift: (shift.get("offshore", False), shift["accuracy"], rank(shift)))


@cache
def from_greenwich(base):
    """The geographic system that differs from this one only in counting degrees from Greenwich, and its datum."""
    row = DB.execute("""select target_crs_code from other_transformation where auth_name='EPSG' and method_code=9601
        and source_crs_code=? and not deprecated order by code""", (base,)).fetchone()
    twin = int(row[0]) if row else base
    if pyproj.CRS.from_epsg(twin).prime_meridian.longitude != 0:
        return None
    return twin, int(DB.execute("select datum_code from geodetic_crs where auth_name='EPSG' and code=?", (twin,)).fetchone()[0])


@cache
def from_wgs84(base):
    try:
        return pyproj.Transformer.from_crs(4326, base, always_xy=True, allow_ballpark=shifts_from(base) == [SAME_FRAME])
    except pyproj.exceptions.ProjError:
        return None


def geocentric(lon, lat, major, minor):
    lon, lat, e2 = np.radians(lon), np.radians(lat), 1 - (minor / major) ** 2
    nu = major / np.sqrt(1 - e2 * np.sin(lat) ** 2)
    return np.column_stack([nu * np.cos(lat) * np.cos(lon), nu * np.cos(lat) * np.sin(lon), nu * (1 - e2) * np.sin(lat)])


def miss(shift, local, world):
    """The worst horizontal distance between shifted local points and PROJ's."""
    move, turn, scale = np.array(shift["values"][:3]), np.radians(shift["values"][3:6]) / 3600, 1 + shift["values"][6] / 1e6
    gap = move + scale * (local + np.cross(turn, local)) - world
    return np.linalg.norm(np.cross(gap, world / np.linalg.norm(world, axis=1)[:, None]), axis=1).max()


def projection_of(crs):
    if crs.is_geographic:
        return {"method": "geographic"} if crs.axis_info[0].unit_name == "degree" else None
    conversion = crs.coordinate_operation
    if conversion.method_code not in METHODS or any(p.code not in PARAMETERS for p in conversion.params):
        return None
    values = {"method": METHODS[conversion.method_code], "unit": crs.axis_info[0].unit_conversion_factor, "k": 1}
    for p in conversion.params:
        value = p.value * p.unit_conversion_factor
        values[PARAMETERS[p.code]] = np.degrees(value) if p.unit_category == "angular" else value
    meridian = crs.prime_meridian
    values["lon0"] = values.get("lon0", 0) + np.degrees(meridian.longitude * meridian.unit_conversion_factor)
    if values["method"] in ("lcc", "aea"):
        values["a1"], values["a2"] = sorted(values.get(key, values["lat0"]) for key in ("a1", "a2"))
    return values


def single_shift(base, ellipsoid, lon, lat, x, y):
    """The one shift that puts all five points within a metre of PROJ's, if there is one."""
    local = geocentric(x, y, ellipsoid.semi_major_metre, ellipsoid.semi_minor_metre)
    world = geocentric(lon, lat, 6378137, 6356752.314245)
    good = [shift for shift in shifts_from(base) if shift["accuracy"] <= WORST_SINGLE_SHIFT_M]
    best = min(good, key=lambda candidate: round(miss(candidate, local, world), 2), default=None)
    return best if best and miss(best, local, world) <= 1 else None


def describe(code, own_base, own_datum):
    crs = pyproj.CRS.from_epsg(code)
    projection = projection_of(crs)
    if projection is None or crs.area_of_use is None or from_greenwich(own_base) is None:
        return None
    base, datum = from_greenwich(own_base)
    directions = [axis.direction for axis in crs.axis_info]
    if sorted(directions) != (["south", "west"] if projection["method"] == "tm-south" else ["east", "north"]):
        return None
    if (crs.is_geographic and base != own_base) or pyproj.CRS.from_epsg(base).axis_info[0].unit_name != "degree":
        return None
    west, south, east, north = crs.area_of_use.bounds
    lon = (west + SPOTS[:, 0] * (east - west + (360 if east < west else 0)) + 180) % 360 - 180
    lat = south + SPOTS[:, 1] * (north - south)
    shifted = from_wgs84(base).transform(lon, lat) if shifts_from(base) and from_wgs84(base) else ([np.inf], [np.inf])
    known = np.isfinite(shifted).all()
    shift = known and single_shift(base, crs.ellipsoid, lon, lat, *shifted)
    digits = 2 if crs.is_projected else 7

    def spots(x, y):
        if crs.is_projected:
            x, y = pyproj.Transformer.from_crs(base, crs, always_xy=True).transform(x, y)
        return [f"{value:.{digits}f}" for point in zip(x, y) for value in point]

    # With shifts by region, the projection is checked alone, and the shift at the middle if PROJ has one there.
    middle = [[value[0]] for value in shifted]
    points = spots(*shifted) if shift else spots(lon, lat) + (spots(*middle) if np.isfinite(middle).all() else [])
    return {"code": code, "name": crs.name, "datum": datum, "own_datum": own_datum, "base": base, "ellipsoid": crs.ellipsoid,
            "shift": shift or BY_REGION, "projection": projection, "area": [west, south, east, north],
            "north_first": int(directions[0] == "north"), "spots": ["single" if shift else "regional", *points]}


def lines(rows):
    return "".join("\t".join(f"{cell + 0.0:.12g}" if isinstance(cell, float) else str(cell) for cell in row) + "\n" for row in rows)


def names_of(datum):
    name = DB.execute("select name from geodetic_datum where auth_name='EPSG' and code=?", (datum,)).fetchone()[0]
    return [("EPSG", name), *DB.execute("""select source, alt_name from alias_name where table_name='geodetic_datum' and auth_name='EPSG'
        and code=?""", (datum,))]


def datum_row(code, systems):
    (_, name), *aliases = names_of(code)
    esri = next((alias for source, alias in aliases if source == "ESRI"), "")
    others = {alias for own in {code} | {s["own_datum"] for s in systems} for _, alias in names_of(own)}
    others |= {s["name"] for s in systems if s["code"] == s["base"]}
    regional = next((regional_shifts(s["base"]) for s in systems if s["shift"] is BY_REGION), [])
    ellipsoid = pyproj.CRS.from_epsg(systems[0]["base"]).ellipsoid
    return [code, name.removesuffix(" ensemble"), esri, ellipsoid.name, ellipsoid.semi_major_metre, ellipsoid.inverse_flattening,
            "|".join(sorted(others - {esri, name})), " ".join(shift["code"] for shift in regional)]


def height_units():
    return DB.execute("""with heights as (select v.code, u.conv_factor * (case orientation when 'down' then -1 else 1 end) as metres
        from vertical_crs v join axis a on a.coordinate_system_auth_name=v.coordinate_system_auth_name
        and a.coordinate_system_code=v.coordinate_system_code join unit_of_measure u on u.auth_name=a.uom_auth_name and u.code=a.uom_code
        where v.auth_name='EPSG') select * from heights union select c.code, metres from compound_crs c join heights h
        on h.code=c.vertical_crs_code where c.auth_name='EPSG'""").fetchall()


def write(systems):
    version = DB.execute("select value from metadata where key='EPSG.VERSION'").fetchone()[0]
    source = (f"# From the EPSG Geodetic Parameter Dataset {version} (owner: IOGP, https://epsg.org), as held by PROJ "
              f"{pyproj.proj_version_str}.\n# Written by tools/coordinate_systems.py; do not edit.\n")

    def table(name, note, header, rows):
        (ROOT / "data/geometry" / name).write_text(f"{source}# {note}\n" + lines([header.split(), *rows]), encoding="utf-8")

    keys = "method unit lat0 lon0 k x0 y0 a1 a2"
    table("coordinate-systems.tsv", "Degrees from Greenwich, and metres. a1, a2: the standard parallels, or the azimuth and the grid's "
          "skew.\n# Shift 0 stands for the datum's regional shifts.", f"code name datum shift west south east north {keys} north_first",
          [[s["code"], s["name"], s["datum"], s["shift"]["code"], *s["area"], *(s["projection"].get(key, 0) for key in keys.split()),
            s["north_first"]] for s in systems])
    table("datums.tsv", "Names by which files know each datum, and its regional shifts, best first.",
          "code name esri_name ellipsoid semi_major_m inverse_flattening aliases shifts",
          [datum_row(datum, [s for s in systems if s["datum"] == datum]) for datum in sorted({s["datum"] for s in systems})])
    shifts = {each["code"]: each for s in systems for each in (regional_shifts(s["base"]) if s["shift"] is BY_REGION else [s["shift"]])}
    table("datum-shifts.tsv", "To WGS 84, position-vector convention: metres, arc seconds, parts per million. Code 1 is RouteScreen's own.",
          "code name accuracy_m tx ty tz rx ry rz ppm west south east north",
          [[code, s["name"], s["accuracy"], *s["values"], *s["area"]] for code, s in sorted(shifts.items())])
    table("height-units.tsv", "Vertical and compound systems. Depths are negative.", "code metres_per_unit", height_units())
    shipped = {s["code"] for s in systems}
    with_height = DB.execute("""select code, horiz_crs_code from compound_crs where auth_name='EPSG' and not deprecated union
        select a.code, min(b.code) from geodetic_crs a join geodetic_crs b using (auth_name, datum_code) where auth_name='EPSG'
        and a.type='geographic 3D' and b.type='geographic 2D' and not a.deprecated and not b.deprecated group by a.code""")
    table("systems-with-height.tsv", "Systems that add a height to one of ours.", "code horizontal",
          [row for row in with_height if int(row[1]) in shipped])
    points = lines([s["code"], *s["spots"]] for s in systems)
    (TESTS / "Coordinates/proj-points.tsv.gz").write_bytes(gzip.compress(points.encode(), mtime=0))


def write_dialects():
    """A few systems in each dialect of WKT, with and without their codes, for the test of our WKT reader."""
    rows = []
    for code in (4326, 3857, 27700, 28992, 29903, 3035, 2277, 5070, 26931, 25832, 3067, 7791, 5514, 27572, 2048, 27200, 3395, 6933,
                 23031, 31467):
        for dialect in ("WKT1_GDAL", "WKT1_ESRI", "WKT2_2019"):
            text = pyproj.CRS.from_epsg(code).to_wkt(dialect)
            rows += [[code, form] for form in dict.fromkeys([text, re.sub(r',(AUTHORITY|ID)\[[^]]*]', "", text)])]
    (TESTS / "Coordinates/proj-wkt.tsv").write_text("# Written by tools/coordinate_systems.py from the EPSG dataset.\n" + lines(rows), "utf-8")


def disagreements():
    run = subprocess.run(["dotnet", "run", "--project", TESTS, "--", "-class", "*ShippedSystemsTests"], capture_output=True, text=True)
    found = re.findall(r"Disagree with PROJ: ([\d ]+)", run.stdout)
    if run.returncode and not found:
        raise SystemExit(run.stdout + run.stderr)
    return {int(code) for codes in found for code in codes.split()}


def main():
    rows = DB.execute("""select code, code, datum_code from geodetic_crs where auth_name='EPSG' and type='geographic 2D' and not deprecated
        union select p.code, g.code, g.datum_code from projected_crs p join geodetic_crs g on g.code=p.geodetic_crs_code
        and g.auth_name=p.geodetic_crs_auth_name where p.auth_name='EPSG' and not p.deprecated""").fetchall()
    systems = [system for row in sorted(tuple(map(int, row)) for row in rows) if (system := describe(*row))]
    write(systems)
    write_dialects()
    wrong = disagreements()
    write([system for system in systems if system["code"] not in wrong])
    print(f"{len(rows)} current codes, {len(systems)} with a method that we have, {len(wrong)} left out:", *sorted(wrong))


if __name__ == "__main__":
    main()
