"""Writes data/io/countries.tsv from countries-10m.json of the npm package world-atlas 2.0.2. Needs shapely.

usage: python3 scripts/make-country-outlines.py countries-10m.json > data/io/countries.tsv
"""
import itertools
import json
import sys

from shapely import wkt
from shapely.geometry import MultiPolygon, Polygon
from shapely.ops import unary_union

COUNTRIES = {
    "Us": ["United States of America", "Puerto Rico"],
    "Uk": ["United Kingdom"],
    "Netherlands": ["Netherlands"],
    "HongKong": ["Hong Kong"],
}
OFFSHORE_DEGREES = 0.3
BORDER_DEGREES = 0.005
COAST_DEGREES = 0.1

topology = json.load(open(sys.argv[1], encoding="utf8"))
scale = topology["transform"]["scale"]
shift = topology["transform"]["translate"]


def arc(index):
    steps = topology["arcs"][index if index >= 0 else ~index]
    xs = itertools.accumulate(step[0] for step in steps)
    ys = itertools.accumulate(step[1] for step in steps)
    points = [(x * scale[0] + shift[0], y * scale[1] + shift[1]) for x, y in zip(xs, ys)]
    return points if index >= 0 else points[::-1]


def polygons(country):
    parts = country["arcs"] if country["type"] == "MultiPolygon" else [country["arcs"]]
    shells = ([point for index in rings[0] for point in arc(index)] for rings in parts)

    # A shell that crosses the 180th meridian would wrap round the world.
    return [Polygon(shell).buffer(0) for shell in shells if len(shell) > 3 and max(shell)[0] - min(shell)[0] < 180]


land = [(country["properties"]["name"], part) for country in topology["objects"]["countries"]["geometries"] for part in polygons(country)]
print("# The countries that have rules of their own here, in degrees. From Natural Earth 4.1.0 at 1:10 million (public domain),")
print("# by scripts/make-country-outlines.py. Coasts are moved out to sea; land borders are good to a kilometre or two.")
print("country\toutline")
for country, names in COUNTRIES.items():
    grown = unary_union([part.simplify(0.02).buffer(OFFSHORE_DEGREES, 2) for name, part in land if name in names]).simplify(COAST_DEGREES)
    neighbours = unary_union([part for name, part in land if name not in names and part.intersects(grown)])
    outline = grown.difference(neighbours).simplify(BORDER_DEGREES)
    own = [part for name, part in land if name in names]
    for part in outline.geoms if isinstance(outline, MultiPolygon) else [outline]:
        if abs(part.centroid.x) < 179 and any(part.intersects(each.representative_point()) for each in own):
            print(f"{country}\t{wkt.dumps(part, rounding_precision=3).replace(', ', ',')}")
