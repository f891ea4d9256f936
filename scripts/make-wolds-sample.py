#!/usr/bin/env python3
"""Draws the invented country of samples/wolds. Every place, road, head count and risk is made up. Needs only Python 3."""
import csv
import json
import math
import random
from pathlib import Path

FOLDER = Path(__file__).resolve().parent.parent / "samples" / "wolds"
WEST, SOUTH = 420_000, 340_000
random.seed(7)

# Name, centre in km, hectares, people, long axis in degrees.
PLACES = [
    ("Market Aldwick", 12.1, 8.55, 430, 21_500, 20), ("Aldwick Park", 14.4, 9.65, 38, 900, 60),
    ("Bramthorpe", 4.9, 5.25, 46, 1_350, 30), ("Bramthorpe Green", 5.75, 5.85, 12, 240, 110),
    ("Cold Harby", 18.4, 8.35, 24, 520, 150), ("Dunsdale", 6.5, 10.45, 55, 1_500, 10),
    ("Elstow Magna", 10.4, 2.75, 105, 4_300, 165), ("Fenby", 15.9, 2.6, 21, 430, 40),
    ("Garrowby End", 20.9, 4.55, 15, None, 70), ("Hazelwick", 2.4, 9.4, 18, 380, 0),
    ("Ingthorpe", 17.6, 12.9, 30, 700, 100), ("Kelby", 6.3, 0.7, 20, 410, 130),
    ("Little Marram", 8.6, 4.6, 4, 55, 45), ("Norcliffe", 22.4, 1.6, 26, 610, 20),
    ("Oxcombe Vale", 23.2, 13.1, 14, 260, 80), ("Pockley Cross", 10.2, 13.6, 16, 330, 10),
]

# Name, class, vehicles a day, course in km.
ROADS = [
    ("M99", "motorway", 64_000, [(13.0, 15), (13.6, 13.2), (15.2, 11.2), (16.2, 9.0), (15.9, 6.9), (14.6, 6.1)]),
    ("A9901", "primary", 14_500, [(0, 6.6), (2.6, 5.7), (4.9, 5.25), (8.0, 6.9), (12.1, 8.55), (14.4, 9.65), (17.0, 11.3), (19.2, 11.62),
                                  (21.2, 11.75), (24, 12.6)]),
    ("A9902", "primary", 7_400, [(12.1, 8.55), (13.6, 7.0), (14.6, 6.1), (14.2, 4.4), (13.4, 2.2), (13.1, 0)]),
    ("B9910", "secondary", 2_900, [(2.4, 9.4), (4.4, 10.3), (6.5, 10.45), (9.2, 10.1), (12.1, 8.55)]),
    ("B9911", "secondary", None, [(6.3, 0.7), (8.2, 2.2), (10.4, 2.75), (13.4, 3.0), (15.9, 2.6), (18.6, 3.9), (20.9, 4.55), (24, 4.9)]),
    ("Marram Lane", "minor", None, [(10.4, 2.75), (8.6, 4.6), (8.0, 6.9), (7.2, 8.6), (6.5, 10.45), (6.9, 13.0), (7.6, 15)]),
    ("Harby Road", "minor", None, [(17.6, 12.9), (18.1, 10.6), (18.4, 8.35), (19.6, 6.3), (20.9, 4.55), (22.4, 1.6)]),
    ("Kelby Drove", "minor", None, [(6.3, 0.7), (5.2, 2.8), (4.9, 5.25), (3.4, 7.4), (2.4, 9.4), (1.6, 12.6)]),
    ("Top Road", "minor", None, [(1.6, 12.6), (6.9, 13.0), (10.2, 13.6), (14.0, 14.0), (17.6, 12.9), (20.4, 13.6), (23.2, 13.1)]),
    ("A9903", "dual", 26_000, [(0, 14.2), (1.3, 12.0), (2.7, 10.8), (3.45, 9.88)]),
]

ROUTES = {
    "Direct": [(0.8, 3.0), (6.0, 4.45), (12.6, 7.2), (17.6, 8.55), (23.2, 10.6)],
    "Northern": [(0.8, 3.0), (2.2, 6.6), (4.6, 9.2), (5.35, 10.7), (6.1, 11.2), (7.2, 11.25), (8.0, 10.9), (9.6, 11.9), (13.2, 12.5),
                 (16.6, 11.75), (18.6, 11.5), (21.0, 11.65), (23.2, 10.6)],
    "Southern": [(0.8, 3.0), (4.4, 2.1), (7.4, 1.95), (9.4, 1.7), (11.8, 1.7), (14.4, 1.85), (16.2, 2.25), (18.6, 2.9), (21.4, 4.15),
                 (22.3, 7.0), (23.2, 10.6)],
}

# Name, kind, place in km, people, share of the time present.
SITES = [
    ("Aldwick Academy", "school", 12.75, 7.5, 1_150, 0.25), ("Bramthorpe Primary", "school", 4.8, 5.2, 140, 0.2),
    ("Elstow Primary", "school", 10.3, 2.8, 260, 0.2), ("Aldwick Infirmary", "hospital", 11.4, 8.1, 620, 1),
    ("Highfield Caravan Park", "caravan_park", 10.9, 12.45, None, None), ("Harby Lakes Caravans", "caravan_park", 19.9, 9.15, 380, 0.6),
    ("Fenby Industrial Estate", "industrial", 16.8, 3.0, 210, 0.3),
]


def place(x, y):
    return [round(WEST + x * 1000), round(SOUTH + y * 1000)]


def outline(x, y, hectares, axis):
    waves = [(k, random.uniform(0.05, 0.24) / math.sqrt(k), random.uniform(0, 7)) for k in (2, 3, 4, 5, 7, 11)]
    ring, turn = [], math.radians(axis)
    for step in range(56):
        angle = 2 * math.pi * step / 56
        lobes = 1 + sum(size * math.sin(k * angle + phase) for k, size, phase in waves) + random.uniform(-0.04, 0.04)
        r = math.sqrt(hectares / 100 / math.pi) * lobes
        along, across = 1.25 * r * math.cos(angle), 0.8 * r * math.sin(angle)
        ring.append(place(x + along * math.cos(turn) - across * math.sin(turn), y + along * math.sin(turn) + across * math.cos(turn)))
    return [ring + ring[:1]]


def wind(course, wobble):
    """Halves each leg a few times, nudging the new points sideways."""
    for _ in range(3):
        bent = course[:1]
        for (x0, y0), (x1, y1) in zip(course, course[1:]):
            nudge = random.uniform(-wobble, wobble)
            bent += [((x0 + x1) / 2 - (y1 - y0) * nudge, (y0 + y1) / 2 + (x1 - x0) * nudge), (x1, y1)]
        course = bent
    return course


def smooth(course):
    for _ in range(3):
        cut = [(a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])) for a, b in zip(course, course[1:]) for t in (0.25, 0.75)]
        course = course[:1] + cut + course[-1:]
    return course


def distance(point, course):
    def leg(a, b):
        dx, dy = b[0] - a[0], b[1] - a[1]
        t = max(0, min(1, ((point[0] - a[0]) * dx + (point[1] - a[1]) * dy) / (dx * dx + dy * dy)))
        return math.dist(point, (a[0] + t * dx, a[1] + t * dy))
    return min(leg(a, b) for a, b in zip(course, course[1:]))


def write_layer(name, features):
    rows = [json.dumps({"type": "Feature", "properties": properties, "geometry": {"type": kind, "coordinates": points}}, separators=(",", ":"))
            for properties, kind, points in features]
    (FOLDER / name).write_text(
        '{"type":"FeatureCollection","description":"Invented sample data",'
        '"crs":{"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::27700"}},"features":[\n' + ",\n".join(rows) + "\n]}\n")


def write_table(name, header, rows):
    with open(FOLDER / name, "w", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows([header, *rows])


write_layer("settlements.geojson", [({"name": name, "population": people}, "Polygon", outline(x, y, hectares, axis))
                                    for name, x, y, hectares, people, axis in PLACES])
courses = [smooth(course) if kind in ("motorway", "dual") else wind(course, 0.025 if kind == "primary" else 0.07) for _, kind, _, course in ROADS]
write_layer("roads.geojson", [({"name": name, "class": kind, "flow": flow}, "LineString", [place(*p) for p in course])
                              for (name, kind, flow, _), course in zip(ROADS, courses)])
write_layer("routes.geojson", [({"name": name}, "LineString", [place(*p) for p in course]) for name, course in ROUTES.items()])
corners = [(-1.5, -1), (25.5, -1), (25.5, 15.5), (-1.5, 15.5), (-1.5, -1)]
write_layer("coverage.geojson", [({"name": "Surveyed land"}, "Polygon", [[place(*p) for p in corners]])])

# Farms stand along the lanes, in ones and twos, with a few out in the fields.
homes = [(random.uniform(0, 24), random.uniform(0, 15)) for _ in range(90)]
for course in courses[1:-1]:
    for x, y in course:
        if random.random() < 0.6:
            homes += [(x + random.gauss(0, 0.05), y + random.gauss(0, 0.05)) for _ in range(random.choice([1, 1, 2, 3, 5]))]

# Four hamlets close to the Northern route, each too small to be an area; and one big enough, which no outline shows.
for x, y, count in [(2.45, 7.1, 28), (2.8, 7.04, 27), (2.8, 7.47, 28), (3.12, 7.38, 26), (21.2, 8.2, 60)]:
    homes += [(x + random.uniform(-1, 1) * 0.0018 * count, y + random.uniform(-1, 1) * 0.0018 * count) for _ in range(count)]
homes = [home for home in homes if all(distance(home, course) > 0.05 for course in ROUTES.values())]
write_table("dwellings.csv", ["x", "y", "name"], [[*place(*home), ""] for home in homes] + [[*place(9.3, 5.842), "Rookery Farm"]])
write_table("sites.csv", ["name", "kind", "x", "y", "people", "presence"],
            [[name, kind, *place(x, y), people, share] for name, kind, x, y, people, share in SITES])
write_table("transect.csv", ["distance_m", "resident", "outdoor", "vehicle", "vulnerable"],
            [[y, *(f"{times * 9e-8 * math.exp(-y / 550):.3e}" for times in (1, 4, 2, 2.5))]
             for y in (0, 100, 250, 500, 750, 1000, 1500, 2000, 3000, 4000, 5000)])

# The land is drawn last, so that adding to it moves nothing else. None of the three routes enters any that is barred.
LAND = [
    ("Marram Mere", "lake", 11.0, 4.85, 150, 15), ("Harby Lakes", "lake", 20.35, 8.75, 14, 60), ("Kelby Pits", "quarry", 3.2, 1.0, 30, 0),
    ("Fenby Moss", "reserve", 17.4, 5.4, 110, 140), ("Aldwick Camp", "ancient", 8.9, 8.9, 12, 0), ("Bram Wood", "wood", 6.6, 3.3, 70, 20),
    ("Hazel Holt", "wood", 1.2, 7.6, 55, 80), ("Harby Great Wood", "wood", 21.3, 6.0, 90, 100), ("Dunsdale Hanger", "wood", 8.3, 11.6, 45, 30),
]
LINES = [
    ("River Marram", "river", [(8.4, 15.5), (8.9, 12.4), (9.8, 9.4), (9.9, 7.2), (10.6, 5.2)], 0.12),
    ("River Marram", "river", [(11.5, 4.7), (12.3, 3.6), (12.4, 1.6), (12.0, -1)], 0.12),
    ("Wolds Railway", "railway", [(12.6, 9.0), (13.0, 10.5), (12.2, 12.6), (11.9, 15.5)], 0),
]
write_layer("land.geojson",
            [({"name": name, "kind": kind}, "Polygon", outline(x, y, hectares, axis)) for name, kind, x, y, hectares, axis in LAND]
            + [({"name": name, "kind": kind}, "LineString", [place(*p) for p in (wind(course, wobble) if wobble else smooth(course))])
               for name, kind, course, wobble in LINES])
