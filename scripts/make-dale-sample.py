#!/usr/bin/env python3
"""Draws the invented hills of samples/dale. Every height, place and head count is made up. Needs only Python 3."""
import csv
import json
import math
import random
import struct
import zlib
from pathlib import Path

FOLDER = Path(__file__).resolve().parent.parent / "samples" / "dale"
WEST, SOUTH, EPSG = 380_000, 470_000, 27700
WIDTH_KM, HEIGHT_KM, CELL_M = 14, 15, 50
random.seed(11)

# Course in km from head to mouth, floor level in metres at each end, and half-width in km.
SKELDALE = [(5.2, 8.3), (5.5, 7.6), (6.1, 7.15), (6.15, 6.5), (5.8, 5.9), (6.0, 5.2), (6.6, 4.6), (6.8, 3.6), (6.5, 2.4), (6.9, 0)]
VALLEYS = [
    (SKELDALE, 205, 22, 0.42),
    ([(7.7, 7.9), (7.2, 7.3), (6.6, 7.1), (6.12, 6.8)], 215, 140, 0.3),
    ([(3.9, 6.3), (4.6, 5.7), (5.3, 5.6), (5.9, 5.5)], 200, 103, 0.3),
    ([(10.4, 6.9), (10.7, 6.0), (10.3, 5.0), (10.8, 3.8), (10.5, 2.2), (11.0, 0)], 190, 24, 0.4),
    ([(2.3, 6.6), (1.9, 5.6), (2.4, 4.6), (2.0, 3.2), (2.3, 0)], 195, 25, 0.38),
    ([(8.6, 9.3), (9.0, 10.1), (8.6, 11.2), (9.1, 12.1), (8.9, 13), (9.2, 15)], 225, 120, 0.36),
    ([(3.6, 9.3), (3.0, 10.1), (3.3, 11.2), (2.7, 12.2), (2.9, 13), (2.5, 15)], 225, 125, 0.36),
    ([(5.9, 10.3), (6.3, 11.1), (5.9, 12.0), (6.2, 13), (6.0, 15)], 220, 130, 0.3),
    ([(7.5, 5.9), (7.1, 5.3), (6.6, 5.2), (6.3, 4.9)], 190, 68, 0.2),
    ([(4.7, 7.1), (5.2, 6.7), (5.7, 6.7), (6.1, 6.5)], 225, 125, 0.2),
    ([(9.2, 7.0), (9.7, 6.4), (10.2, 6.3), (10.6, 5.9)], 220, 140, 0.22),
    ([(12.3, 6.4), (11.8, 5.5), (11.1, 5.2), (10.4, 4.8)], 205, 85, 0.24),
    ([(0.7, 6.6), (1.0, 5.8), (1.6, 5.4), (2.1, 5.2)], 215, 115, 0.22),
]

# Name, centre in km, homes, spread in km.
VILLAGES = [("Skelby", 5.9, 5.75, 110, 0.16), ("High Garth", 8.1, 6.0, 90, 0.18), ("Nether Skelby", 6.75, 3.2, 160, 0.24)]
HAMLETS = [(6.0, 6.15, 7), (10.4, 5.2, 6), (3.3, 7.0, 5)]

ROUTES = {
    "Dale Head": [(3.5, 8.5), (5.5, 7.7), (7.3, 8.3), (9.3, 8.6)],
    "North Moor": [(3.5, 8.5), (4.5, 9.4), (7.2, 9.7), (8.5, 9.4), (9.3, 8.6)],
}

# Name, kind, place in km, people, share of the time present.
SITES = [("Skelby Primary", "school", 5.88, 5.55, 70, 0.2), ("Beckside Campsite", "campsite", 6.1, 6.38, 60, 0.4)]


def place(x, y):
    return [round(WEST + x * 1000), round(SOUTH + y * 1000)]


def smooth(course):
    for _ in range(2):
        cut = [(a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])) for a, b in zip(course, course[1:]) for t in (0.25, 0.75)]
        course = course[:1] + cut + course[-1:]
    return course


def stations(course):
    """Points every 40 m or so along a course, each with the share of the way that it lies along it."""
    points = []
    for a, b in zip(course, course[1:]):
        count = max(1, round(math.dist(a, b) / 0.04))
        points += [(a[0] + i / count * (b[0] - a[0]), a[1] + i / count * (b[1] - a[1])) for i in range(count)]
    return [(x, y, i / len(points)) for i, (x, y) in enumerate(points)]


WAVES = [(size, random.uniform(0, math.pi), random.uniform(0, 7)) for size in (4.1, 3.3, 2.6, 1.9, 1.5, 1.2, 0.9, 0.7, 0.55, 0.4)]
FLOORS = [(stations(smooth(course)), head, mouth, width) for course, head, mouth, width in VALLEYS]


def level(x, y):
    """A moor that falls to a plain in the south, with the valleys cut into it."""
    moor = 1 / (1 + math.exp(-(y - 4.4) / 0.95))
    ripple = sum(1.5 * size * math.sin(2 * math.pi * (x * math.cos(turn) + y * math.sin(turn)) / size + phase)
                 for size, turn, phase in WAVES)
    top = 30 + moor * (215 + ripple - 110 * math.tanh(max(0, y - 8.8) ** 2 / 16))
    cuts = []
    for points, head, mouth, width in FLOORS:
        near = min(points, key=lambda point: (point[0] - x) ** 2 + (point[1] - y) ** 2)
        floor = mouth + (head - mouth) * (1 - near[2]) ** 2
        cuts.append(max(0, top - floor) * math.exp(-(math.dist((x, y), near[:2]) / width) ** 1.6))
    return top - sum(cut ** 6 for cut in cuts) ** (1 / 6)


def write_heights(name):
    """A GeoTIFF of one deflated strip: 16-bit decimetres, each the step from the last in its row, with a scale to metres."""
    columns, rows = WIDTH_KM * 1000 // CELL_M, HEIGHT_KM * 1000 // CELL_M
    strip = b""
    for row in range(rows):
        y = HEIGHT_KM - (row + 0.5) * CELL_M / 1000
        levels = [round(10 * level((column + 0.5) * CELL_M / 1000, y)) for column in range(columns)]
        strip += struct.pack(f"<{columns}h", *(b - a for a, b in zip([0] + levels, levels)))
    strip = zlib.compress(strip, 9)
    strip += b"\0" * (len(strip) % 2)
    scale = b'<GDALMetadata><Item name="SCALE" sample="0" role="scale">0.1</Item></GDALMetadata>\0'
    tags = [
        (256, "H", [columns]), (257, "H", [rows]), (258, "H", [16]), (259, "H", [8]), (262, "H", [1]),
        (270, "B", b"Invented sample data\0"), (273, "I", [8]), (277, "H", [1]), (278, "H", [rows]), (279, "I", [len(strip)]),
        (317, "H", [2]), (339, "H", [2]), (33550, "d", [CELL_M, CELL_M, 0]), (33922, "d", [0, 0, 0, *place(0, HEIGHT_KM), 0]),
        (34735, "H", [1, 1, 0, 3, 1024, 0, 1, 1, 1025, 0, 1, 1, 3072, 0, 1, EPSG]), (42112, "B", scale),
    ]
    body, entries = strip, b""
    for tag, kind, values in tags:
        packed = struct.pack(f"<{len(values)}{kind}", *values)
        entries += struct.pack("<HHI", tag, {"B": 2, "H": 3, "I": 4, "d": 12}[kind], len(values))
        if len(packed) <= 4:
            entries += packed.ljust(4, b"\0")
        else:
            entries += struct.pack("<I", 8 + len(body))
            body += packed + b"\0" * (len(packed) % 2)
    (FOLDER / name).write_bytes(b"II*\0" + struct.pack("<I", 8 + len(body)) + body + struct.pack("<H", len(tags)) + entries + bytes(4))


def write_layer(name, features):
    rows = [json.dumps({"type": "Feature", "properties": about, "geometry": {"type": kind, "coordinates": points}}, separators=(",", ":"))
            for about, kind, points in features]
    (FOLDER / name).write_text(
        '{"type":"FeatureCollection","description":"Invented sample data",'
        f'"crs":{{"type":"name","properties":{{"name":"urn:ogc:def:crs:EPSG::{EPSG}"}}}},"features":[\n' + ",\n".join(rows) + "\n]}\n")


def write_table(name, header, rows):
    with open(FOLDER / name, "w", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows([header, *rows])


def oval(x, y, radius):
    turns = [2 * math.pi * step / 24 for step in range(24)]
    ring = [place(x + 0.8 * radius * math.cos(turn), y + (1.5 + 0.15 * math.sin(3 * turn)) * radius * math.sin(turn)) for turn in turns]
    return [ring + ring[:1]]


def home_in(x, y, radius):
    turn, out = random.uniform(0, 2 * math.pi), radius * math.sqrt(random.random())
    return x + 0.75 * out * math.cos(turn), y + 1.3 * out * math.sin(turn)


FOLDER.mkdir(exist_ok=True)
write_heights("heights.tif")
write_layer("routes.geojson", [({"name": name}, "LineString", [place(*p) for p in course]) for name, course in ROUTES.items()])
write_layer("settlements.geojson", [({"name": name, "population": round(2.4 * homes)}, "Polygon", oval(x, y, radius))
                                    for name, x, y, homes, radius in VILLAGES])
roads = [
    ("Dale Road", "secondary", 900, [(x + 0.04, y) for x, y in SKELDALE[3:]][::-1] + [(6.14, 6.75)]),
    ("Garth Lane", "minor", 300, [(6.5, 4.7), (7.4, 5.0), (8.1, 6.0), (9.3, 5.9), (10.4, 5.2), (10.8, 3.8), (10.6, 2.0)]),
    ("A9950", "primary", 8_000, [(0, 2.4), (3, 2.0), (6.5, 2.3), (10.6, 2.0), (14, 2.5)]),
]
write_layer("roads.geojson", [({"name": name, "class": kind, "flow": flow}, "LineString", [place(*p) for p in smooth(course)])
                              for name, kind, flow, course in roads])
corners = [(-3, -1), (WIDTH_KM + 3, -1), (WIDTH_KM + 3, HEIGHT_KM + 2), (-3, HEIGHT_KM + 2), (-3, -1)]
write_layer("coverage.geojson", [({"name": "Surveyed land"}, "Polygon", [[place(*p) for p in corners]])])
homes = [home_in(x, y, radius) for _, x, y, count, radius in VILLAGES for _ in range(count)]
homes += [home_in(x, y, 0.06) for x, y, count in HAMLETS for _ in range(count)]
homes += [(random.uniform(0, WIDTH_KM), random.uniform(0, 6.5)) for _ in range(30)]
write_table("dwellings.csv", ["x", "y"], [place(*home) for home in homes])
write_table("sites.csv", ["name", "kind", "x", "y", "people", "presence"],
            [[name, kind, *place(x, y), people, share] for name, kind, x, y, people, share in SITES])
