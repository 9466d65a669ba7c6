"""SeisQ's picker in NumPy, for a dense line whose wave has been tracked.

Where SeisQ walks along the line with a running stack, this matches every channel with the typical
pulse at once, since a loop over channels would be unfair to Python.
"""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy import ndimage
from scipy.signal import windows


def cut(rows, starts, count):
    """Returns so many values from a fractional index of each row, by six-point Lagrange interpolation."""
    first = np.floor(starts).astype(int)
    near = sliding_window_view(rows, count + 5, 1)[np.arange(len(rows)), first - 2]
    gaps = (starts - first)[:, None] - np.arange(-2, 4)
    weights = np.stack([np.delete(gaps, k, 1).prod(1) for k in range(6)], 1) / [-120, 24, -12, 12, -24, 120]
    return np.einsum("ijk,ik->ij", sliding_window_view(near, 6, 1), weights)


def vertex(rows, at):
    a, b, c = (rows[np.arange(len(rows)), at + k] for k in (-1, 0, 1))
    return at + np.clip(0.5 * (a - c) / (a - 2 * b + c), -1, 1)


def correlate(rows, patterns):
    return np.einsum("ijk,ik->ij", sliding_window_view(rows, patterns.shape[1], 1), patterns)


def unit(rows):
    return rows / np.linalg.norm(rows, axis=1, keepdims=True)


def pick(shot, interval, period, onsets):
    """Returns each channel's time, its likeness to its neighbours, and its levels of noise and signal."""
    run = int(period / 12)
    period, count = period / run, len(shot)

    def samples(periods):
        return round(periods * period)

    def mean(x, half):
        return ndimage.uniform_filter1d(x, 2 * half + 1)

    coarse = sum(shot[:, k : shot.shape[1] // run * run : run] for k in range(run))
    filtered = mean(coarse, round(period / 9)) - mean(coarse, samples(0.8))
    envelope = mean(filtered**2, samples(0.25))
    blocks = min(32, envelope.shape[1] // samples(2))
    means = envelope[:, : envelope.shape[1] // blocks * blocks].reshape(count, blocks, -1).mean(2)
    floor = np.minimum(1.5 * np.quantile(means, 0.25, axis=1), 8 * means[:, 0])

    def rise(power):
        most = power.max(1)
        return (power >= np.minimum(0.9 * most, np.maximum(0.4 * most, 12 * floor))[:, None]).argmax(1), most

    track = (onsets / interval + 0.5) / run - 0.5
    opening = (track - period).astype(int)
    own, loudest = rise(envelope)
    rough, most = rise(sliding_window_view(envelope, samples(2.75), 1)[np.arange(count), opening])
    rough = np.where((own < opening) & (loudest > 2 * most), own, rough + opening) + 0.4 * period
    index = np.arange(-samples(6), 0) + rough.astype(int)[:, None] - samples(1.4)
    earlier = (np.take_along_axis(filtered, np.maximum(0, index), 1) ** 2).mean(1)
    weight = np.minimum(1, np.sqrt(most / floor) / 10)[:, None]

    before, reach = samples(1), samples(0.7)
    length = before + samples(0.6) + 1
    some = np.argsort(most / floor)[count // 2 :: count // 48]
    lobes = cut(filtered[some], rough[some] - 0.6 * period, samples(1.3))
    tops = rough[some] - 0.6 * period + vertex(lobes, abs(lobes[:, 1:-1]).argmax(1) + 1)
    pulses = unit(cut(filtered[some], tops - before, length))
    typical = pulses[abs(pulses @ pulses.T).sum(1).argmax()]

    expected = track + np.median(rough - track)
    near = cut(filtered, expected - before - reach, length + 2 * reach)
    products = sliding_window_view(near, length, 1) @ typical
    score = abs(products) / np.sqrt(sliding_window_view(near**2, length, 1).sum(2))
    best = (score - 0.4 * (np.arange(-reach, reach + 1) / period) ** 2)[:, 1:-1].argmax(1) + 1
    peaks, signs = expected + vertex(products, best) - reach, np.sign(products[np.arange(count), best])[:, None]

    reach, taper = samples(0.15) + 1, windows.tukey(length + 2, 0.5)[1:-1]
    for _ in range(2):
        pulses = signs * unit(cut(filtered, peaks - before, length))
        stack = ndimage.uniform_filter1d(weight * pulses, 7, 0)
        likeness = (pulses * unit(7 * stack - weight * pulses)).sum(1)
        crest = vertex(stack, before - 2 + abs(stack[:, before - 2 : before + 3]).argmax(1)) - before
        products = correlate(signs * cut(filtered, peaks - before - reach, length + 2 * reach), stack * taper)
        itself = correlate(np.pad(stack, ((0, 0), (reach, reach))), stack * taper)
        shift = vertex(products, products[:, 1:-1].argmax(1) + 1) - vertex(itself, np.full(count, reach)) + crest
        peaks += np.clip(shift, -reach, reach)
    return ((peaks + 0.5) * run - 0.5) * interval, likeness, floor, earlier, most
