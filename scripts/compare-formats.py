#!/usr/bin/env python3
"""Convert the Wolds sample with GDAL to each format and coordinate system, screen every copy, and compare it with the original.

    scripts/compare-formats.py [COMMAND...]        the command that runs RouteScreen; by default, routescreen

Needs ogr2ogr. Under scripts/with-postgis.sh it also loads the layers into PostGIS.
Exits 1 if a verdict differs, or an EV by more than 1%.
"""
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

SAMPLE = Path(__file__).resolve().parent.parent / "samples" / "wolds"
LAYERS = {"routes": "routes.geojson", "areas": "settlements.geojson", "dwellings": "dwellings.csv",
          "roads": "roads.geojson", "sites": "sites.csv", "coverage": "coverage.geojson"}
GRID, DEGREES = "EPSG:27700", "EPSG:4326"
EV_TOLERANCE = 0.01

# Name, extension, coordinate system, ogr2ogr options.
CASES = [
    ("GeoPackage", "gpkg", GRID, []),
    ("shapefile", "shp", GRID, []),
    ("zipped shapefile", "shp.zip", GRID, []),
    ("GeoJSON", "geojson", DEGREES, ["-lco", "RFC7946=YES"]),
    ("CSV", "csv", GRID, ["-lco", "GEOMETRY=AS_WKT"]),
    ("xlsx", "xlsx", GRID, []),
    ("KML", "kml", DEGREES, ["-f", "KML"]),
    ("KMZ", "kmz", DEGREES, ["-f", "LIBKML"]),
    ("GPX", "gpx", DEGREES, ["-dsco", "GPX_USE_EXTENSIONS=YES"]),
    ("shapefile", "shp", DEGREES, []),
    ("shapefile", "shp", "EPSG:3857", []),
    ("shapefile", "shp", "EPSG:32630", []),
    ("GeoPackage with Z and M", "gpkg", "EPSG:3035", ["-dim", "XYZM"]),
]


def run(*command):
    done = subprocess.run([str(word) for word in command], capture_output=True, text=True, check=False)
    if done.returncode:
        sys.exit(done.stderr)
    return done.stdout


def convert(role, folder, extension, crs, options):
    """Returns the layer's name in a study file."""
    source, target = SAMPLE / LAYERS[role], folder / f"{role}.{extension}"
    reading = ["-s_srs", GRID, "-t_srs", crs]
    if source.suffix == ".csv":
        reading += ["-oo", "X_POSSIBLE_NAMES=x", "-oo", "Y_POSSIBLE_NAMES=y", "-oo", "KEEP_GEOM_COLUMNS=NO", "-oo", "AUTODETECT_TYPE=YES"]
    if extension == "postgis":
        run("ogr2ogr", "-f", "PostgreSQL", "PG:", source, "-nln", f"wolds_{role}", "-overwrite", *reading)
        return f"postgis:wolds_{role}"
    if extension == "xlsx":
        source, reading = convert(role, folder, "csv", crs, ["-lco", "GEOMETRY=AS_WKT"]), ["-oo", "AUTODETECT_TYPE=YES"]
    if extension == "gpx" and role in ("areas", "coverage"):
        return source  # GPX has no polygons.
    run("ogr2ogr", target, source, *reading, *options)
    return target


def findings(command, *changes):
    """Every verdict, and every EV that is not negligible, by what it belongs to."""
    result = json.loads(run(*command, "screen", SAMPLE / "study.toml", "--json", *changes))
    verdicts, evs = {}, {}
    for route in result["routes"]:
        verdicts[route["name"]] = route["verdict"], route["rank"], len(route["full_qra"])
        evs[route["name"], "total"], evs[route["name"], "worst km"] = route["total_ev"], route["worst_km"]["ev"]
        for kind in ("interactions", "roads", "sites"):
            for number, item in enumerate(route[kind]):
                verdicts[route["name"], kind, number] = item["verdict"]
                evs.update({(route["name"], kind, number, key): item[key] for key in ("ev", "ev_closest", "ev_strips") if item.get(key)})
    return verdicts, evs


def main(command):
    verdicts, evs = findings(command)
    print(f"{len(verdicts)} verdicts and {len(evs)} EVs")
    failed = False
    for name, extension, crs, options in CASES + [("PostGIS", "postgis", GRID, [])] * ("PGHOST" in os.environ):
        with tempfile.TemporaryDirectory() as folder:
            flags = [word for role in LAYERS for word in (f"--{role}", convert(role, Path(folder), extension, crs, options))]
            their_verdicts, their_evs = findings(command, *flags)
        same = their_verdicts == verdicts
        worst = max(abs(their_evs.get(key, 0) / value - 1) for key, value in evs.items())
        failed |= not same or worst > EV_TOLERANCE
        print(f"{name:26}{crs:12}verdicts {'same' if same else 'DIFFER'}   EVs within {worst:.2%}", flush=True)
    return failed


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:] or ["routescreen"]))
