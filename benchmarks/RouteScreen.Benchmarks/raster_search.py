"""The open way to a low-risk route: convolve people with the kernel by FFT, then take one raster least-cost path for each price of length.

Usage: raster_search.py JOB RUNS. Prints the median seconds, leaving out start-up and the gridding of people.
"""
import json
import statistics
import sys
import time

import numpy as np
from scipy.signal import fftconvolve
from skimage.graph import route_through_array

job = json.load(open(sys.argv[1]))
people = np.fromfile(sys.argv[1] + ".people", np.float32).reshape(job["rows"], job["columns"])
steps = np.arange(-job["margin"], job["margin"] + 1)
kernel = np.interp(np.hypot(*np.meshgrid(steps, steps)), np.arange(len(job["kernel"])), job["kernel"], right=0)

seconds = []
for _ in range(int(sys.argv[2])):
    start = time.perf_counter()
    field = np.maximum(fftconvolve(people, kernel, mode="valid"), 0)
    for price in np.geomspace(100, 0.1, job["routes"]) * np.percentile(field, 25):
        route_through_array(field + price + 1e-30, *job["ends"], fully_connected=True, geometric=True)
    seconds.append(time.perf_counter() - start)
print(statistics.median(seconds))
