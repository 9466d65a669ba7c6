"""The inverse Q filter as one matrix product, from SEG-Y of IEEE floats to the same.

Usage: compensate.py INPUT OUTPUT Q REFERENCE_HZ GAIN_LIMIT_DB
"""

import sys

import numpy as np

q, reference, decibels = map(float, sys.argv[3:])
with open(sys.argv[1], "rb") as source, open(sys.argv[2], "wb") as target:
    head = source.read(3600)
    target.write(head)
    dt = int.from_bytes(head[3216:3218], "big") * 1e-6
    n = int.from_bytes(head[3220:3222], "big")

    f = np.fft.rfftfreq(2 * n, dt)
    t = np.arange(n)[:, None] * dt
    limit = 10 ** (decibels / 20)
    floor = 1 / (4 * limit * (limit - 1))
    loss = np.exp(-np.pi * f * t / q)
    phase = 2 * f * t / q * np.log(np.maximum(f, f[1]) / reference) - 2 * np.pi * f * t
    rows = np.fft.irfft((loss + floor) / (loss**2 + floor) * np.exp(1j * phase))[:, :n]
    operator = np.ascontiguousarray(rows.T, np.float32)

    trace = np.dtype([("header", "V240"), ("samples", ">f4", n)])
    while len(block := np.fromfile(source, trace, 2048)):
        block["samples"] = block["samples"].astype(np.float32) @ operator
        block.tofile(target)
