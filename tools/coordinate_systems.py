#!/usr/bin/env python3
"""Rebuild data/geometry from PROJ's copy of the EPSG dataset, keeping only the codes on which we agree with PROJ.

Needs pyproj, numpy and the .NET SDK. Run with no arguments. It
 1. lists every current EPSG system whose projection method we have, with the published datum shift nearest to PROJ's answer;
 2. records where PROJ puts five WGS 84 points in each, for the test that checks every shipped code;
 3. runs that test, and leaves out each code that it finds more than a metre from PROJ.
"""
import gzip
import re
import sqlite3
import subprocess
from functools import cache
from pathlib import Path

import numpy as np
import pyproj

ROOT = Path(__file__).resolve().parent.parent
TESTS = ROOT / "tests/RouteScreen.Analysis.Tests"
DB = sqlite3.connect(Path(pyproj.datadir.get_data_dir()) / "proj.db")
WORST_SHIFT_M = 10
# Shares of the area of use, west to east and south to north. ShippedSystemsTests has the same five.
SPOTS = np.array([(0.5, 0.5), (0.15, 0.15), (0.15, 0.85), (0.85, 0.15), (0.85, 0.85)])
METHODS = {"9807": "tm", "9801": "lcc", "9802": "lcc", "1051": "lcc", "9822": "aea", "9809": "sterea", "9820": "laea",
           "9812": "hotine-a", "9815": "hotine-b", "1024": "webmerc"}
PARAMETERS = {"8801": "lat0", "8821": "lat0", "8811": "lat0", "8802": "lon0", "8822": "lon0", "8812": "lon0",
              "8805": "k", "8815": "k", "1038": "k", "8806": "x0", "8826": "x0", "8816": "x0",
              "8807": "y0", "8827": "y0", "8817": "y0", "8823": "a1", "8813": "a1", "8824": "a2", "8814": "a2"}
NO_SHIFT = {"code": "4326", "name": "None", "accuracy": 0, "values": [0] * 7}


def factor(unit):
    return DB.execute("select conv_factor from unit_of_measure where auth_name='EPSG' and code=?", (unit,)).fetchone()[0] if unit else 0


@cache
def shifts_from(base):
    """Published shifts to WGS 84 or ETRS89, as position-vector metres, arc seconds and parts per million."""
    if base == 4326:
        return [NO_SHIFT]
    rows = DB.execute("""select code, name, accuracy, method_code, tx, ty, tz, translation_uom_code, rx, ry, rz, rotation_uom_code,
        scale_difference, scale_difference_uom_code from helmert_transformation where auth_name='EPSG' and not deprecated
        and source_crs_code=? and target_crs_code in (4326, 4258) and method_code in (9603, 9606, 9607) and accuracy <= ?
        order by target_crs_code desc, code""", (base, WORST_SHIFT_M))
    found = []
    for code, name, accuracy, method, tx, ty, tz, metre, rx, ry, rz, angle, scale, ratio in rows:
        turn = np.degrees(factor(angle)) * 3600 * (-1 if int(method) == 9607 else 1)
        values = [t * factor(metre) for t in (tx, ty, tz)] + [(r or 0) * turn + 0.0 for r in (rx, ry, rz)]
        found.append({"code": str(code), "name": name, "accuracy": accuracy, "values": values + [(scale or 0) * factor(ratio) * 1e6]})
    return found


@cache
def from_wgs84(base):
    return pyproj.Transformer.from_crs(4326, base, always_xy=True, allow_ballpark=False)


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
    if values["method"] in ("lcc", "aea"):
        values["a1"], values["a2"] = sorted(values.get(key, values["lat0"]) for key in ("a1", "a2"))
    return values


def describe(code, base, datum):
    if not shifts_from(base):
        return None
    crs = pyproj.CRS.from_epsg(code)
    if sorted(axis.direction for axis in crs.axis_info) != ["east", "north"] or crs.prime_meridian.longitude != 0:
        return None
    projection = projection_of(crs)
    if projection is None or crs.area_of_use is None or crs.geodetic_crs.axis_info[0].unit_name != "degree":
        return None
    west, south, east, north = crs.area_of_use.bounds
    lon = (west + SPOTS[:, 0] * (east - west + (360 if east < west else 0)) + 180) % 360 - 180
    lat = south + SPOTS[:, 1] * (north - south)
    x, y = from_wgs84(base).transform(lon, lat)
    if not np.isfinite([x, y]).all():
        return None
    local = geocentric(x, y, crs.ellipsoid.semi_major_metre, crs.ellipsoid.semi_minor_metre)
    world = geocentric(lon, lat, 6378137, 6356752.314245)
    shift = min(shifts_from(base), key=lambda candidate: round(miss(candidate, local, world), 2))
    if crs.is_projected:
        x, y = pyproj.Transformer.from_crs(crs.geodetic_crs, crs, always_xy=True).transform(x, y)
    digits = 2 if crs.is_projected else 7
    return {"code": code, "name": crs.name, "datum": datum, "ellipsoid": crs.ellipsoid, "shift": shift, "projection": projection,
            "area": [west, south, east, north], "spots": [f"{value:.{digits}f}" for point in zip(x, y) for value in point]}


def lines(rows):
    return "".join("\t".join(f"{cell + 0.0:.12g}" if isinstance(cell, float) else str(cell) for cell in row) + "\n" for row in rows)


def datum_row(code, ellipsoid):
    name = DB.execute("select name from geodetic_datum where auth_name='EPSG' and code=?", (code,)).fetchone()[0]
    aliases = DB.execute("select source, alt_name from alias_name where table_name='geodetic_datum' and auth_name='EPSG' and code=?",
                         (code,)).fetchall()
    esri = next((alias for source, alias in aliases if source == "ESRI"), "")
    return [code, name.removesuffix(" ensemble"), esri, ellipsoid.name, ellipsoid.semi_major_metre, ellipsoid.inverse_flattening,
            "|".join(sorted({alias for _, alias in aliases} - {esri}))]


def write(systems):
    version = DB.execute("select value from metadata where key='EPSG.VERSION'").fetchone()[0]
    source = (f"# From the EPSG Geodetic Parameter Dataset {version} (owner: IOGP, https://epsg.org), as held by PROJ "
              f"{pyproj.proj_version_str}.\n# Written by tools/coordinate_systems.py; do not edit.\n")

    def table(name, note, header, rows):
        (ROOT / "data/geometry" / name).write_text(f"{source}# {note}\n" + lines([header.split(), *rows]), encoding="utf-8")

    keys = "method unit lat0 lon0 k x0 y0 a1 a2"
    table("coordinate-systems.tsv", "Degrees and metres. a1, a2: the standard parallels, or the azimuth and the grid's skew.",
          f"code name datum shift west south east north {keys}",
          [[s["code"], s["name"], s["datum"], s["shift"]["code"], *s["area"], *(s["projection"].get(key, 0) for key in keys.split())]
           for s in systems])
    table("datums.tsv", "Names by which files know each datum.", "code name esri_name ellipsoid semi_major_m inverse_flattening aliases",
          [datum_row(*item) for item in sorted({s["datum"]: s["ellipsoid"] for s in systems}.items())])
    table("datum-shifts.tsv", "To WGS 84, position-vector convention: metres, arc seconds, parts per million.",
          "code name accuracy_m tx ty tz rx ry rz ppm",
          [[code, s["name"], s["accuracy"], *s["values"]] for code, s in sorted({s["shift"]["code"]: s["shift"] for s in systems}.items())])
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
    for code in (4326, 3857, 27700, 28992, 29903, 3035, 2277, 5070, 26931):
        for dialect in ("WKT1_GDAL", "WKT1_ESRI", "WKT2_2019"):
            text = pyproj.CRS.from_epsg(code).to_wkt(dialect)
            rows += [[code, form] for form in dict.fromkeys([text, re.sub(r',(AUTHORITY|ID)\[[^]]*]', "", text)])]
    (TESTS / "Coordinates/proj-wkt.tsv").write_text("# Written by tools/coordinate_systems.py from the EPSG dataset.\n" + lines(rows), "utf-8")


def disagreements():
    run = subprocess.run(["dotnet", "run", "--project", TESTS, "--", "-class", "*ShippedSystemsTests"], capture_output=True, text=True)
    found = re.search(r"Over a metre from PROJ: ([\d ]+)", run.stdout)
    if run.returncode and not found:
        raise SystemExit(run.stdout + run.stderr)
    return set(map(int, found[1].split())) if found else set()


def main():
    rows = DB.execute("""select code, code, datum_code from geodetic_crs where auth_name='EPSG' and type='geographic 2D' and not deprecated
        union select p.code, g.code, g.datum_code from projected_crs p join geodetic_crs g on g.code=p.geodetic_crs_code
        and g.auth_name=p.geodetic_crs_auth_name where p.auth_name='EPSG' and not p.deprecated""").fetchall()
    systems = [system for row in sorted(tuple(map(int, row)) for row in rows) if (system := describe(*row))]
    write(systems)
    write_dialects()
    wrong = disagreements()
    write([system for system in systems if system["code"] not in wrong])
    print(f"{len(rows)} current codes, {len(systems)} with a method and a shift that we have, {len(wrong)} left out:", *sorted(wrong))


if __name__ == "__main__":
    main()
