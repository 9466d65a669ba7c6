"""The NumPy, SciPy and segyio peers of the JMH benchmarks.

Usage: peers.py INPUT_FOLDER NAME. Prints the tenth-percentile milliseconds and the answer,
which must match SeisQ's. Each function loads its input and returns the work to time.
"""

import sys
import timeit
from pathlib import Path

import numpy as np
import segyio
from scipy import fft, ndimage, sparse

FOLDER = Path(sys.argv[1])
DT = 0.0005
BOUNDARIES = np.array([200.0, 500, 800, 1100, 1400])


def load(name):
    return np.fromfile(FOLDER / f"{name}.f64", "<f8")


def traces(name):
    with segyio.open(FOLDER / name, ignore_geometry=True) as file:
        file.mmap()
        return file.trace.raw[:]


def centroids():
    arrivals = load("arrivals").reshape(-1, 256)
    window = np.hanning(257)[:-1]
    edges = np.r_[0.5, np.ones(127), 0.5]
    moments = np.c_[edges, edges * np.arange(129)]

    def work():
        out = np.empty(len(arrivals))
        for at in range(0, len(arrivals), 2000):  # batches that stay in the cache
            spectra = fft.rfft(arrivals[at : at + 2000] * window, workers=2, overwrite_x=True)
            sums = np.abs(spectra) @ moments
            out[at : at + 2000] = sums[:, 1] / sums[:, 0]
        return out.mean()

    return work


def sirt():
    starts = np.r_[0, np.cumsum(load("counts"))].astype(np.int32)
    times = load("times")
    rays = sparse.csr_matrix((load("lengths"), load("cells").astype(np.int32), starts), (len(times), 120 * 210))
    back = rays.T.tocsr()
    lengths = rays @ np.ones(rays.shape[1])
    coverage = back @ np.ones(len(times))
    share = np.divide(1, coverage, out=np.zeros_like(coverage), where=coverage > 0)
    start = np.full(rays.shape[1], times.sum() / lengths.sum())
    return lambda: (start + share * (back @ ((times - rays @ start) / lengths))).std(ddof=1)


def segy():
    return lambda: np.sqrt(np.mean(traces("ibm.sgy")[-1].astype(float) ** 2))


def picking():
    """An envelope threshold, then correlation with a running stack. It measures no noise or spectra."""
    shot = traces("shot.sgy")
    rows = np.arange(len(shot))[:, None]

    def work():
        smooth = ndimage.uniform_filter1d(shot, 9) - ndimage.uniform_filter1d(shot, 61)
        power = ndimage.uniform_filter1d(smooth**2, 19)
        rough = (power > 0.4 * power.max(1, keepdims=True)).argmax(1)
        pulses = smooth[rows, rough[:, None] + np.arange(-48, 80)]
        peaks = rough - 48 + np.abs(pulses).argmax(1)
        spectra = fft.rfft(smooth[rows, peaks[:, None] + np.arange(-64, 64)])
        stack = ndimage.uniform_filter1d(spectra.real, 7, 0) + 1j * ndimage.uniform_filter1d(spectra.imag, 7, 0)
        match = fft.fftshift(fft.irfft(spectra * stack.conj()), 1)
        best = match[:, 1:-1].argmax(1)[:, None] + 1
        a, b, c = (match[rows, best + k][:, 0] for k in (-1, 0, 1))
        picks = (peaks + best[:, 0] - 64 + 0.5 * (a - c) / (a - 2 * b + c)) * DT
        return picks[-1] - picks[0]

    return work


def jointFit():
    """Reweighted least squares on log spectra, gains centred out. It has one window and no intervals."""
    shot, picks = traces("shot.sgy").astype(float), load("picks")
    rows = np.arange(len(shot))[:, None]
    window = np.minimum(1, 4 * np.hanning(180))
    logs = np.log(np.abs(fft.rfft(shot[rows, (picks / DT).astype(int)[:, None] + np.arange(-46, 134)] * window)))[:, 2:12]
    hertz = np.arange(2, 12) / (180 * DT)
    noise = shot[:, -400:].var(1, keepdims=True) * (window**2).sum()
    knots = np.interp(BOUNDARIES, np.linspace(200, 1400, len(shot)), picks)
    times = np.clip(picks[:, None] - knots[:-1], 0, np.diff(knots))
    design = np.concatenate(
        [-np.pi * hertz[None, :, None] * times[:, None, :], np.broadcast_to(np.eye(10)[:, 1:], (len(shot), 10, 9))], 2
    )

    def work():
        model = logs
        for _ in range(8):
            weights = 1 / (noise * np.exp(-2 * model) / 2 + 1e-4)
            share = weights / weights.sum(1, keepdims=True)
            centred = design - np.einsum("if,ifk->ik", share, design)[:, None]
            flat = centred.reshape(-1, 13)
            weighted = flat * weights.reshape(-1, 1)
            answer = np.linalg.solve(weighted.T @ flat, weighted.T @ logs.ravel())
            model = centred @ answer + (share * logs).sum(1, keepdims=True)
        return answer[1]

    return work


def modelling():
    """Ganley's recursion over all frequencies at once."""
    velocity, depths = load("beds"), 200 + 15 * np.arange(81)

    def work():
        hertz = np.maximum(fft.rfftfreq(2048, 0.001), 1e-3)
        ricker = (hertz / 50) ** 2 * np.exp(1 - (hertz / 50) ** 2)
        band = ricker > 1e-7
        slow = (hertz[band] / 50) ** (-np.arctan(0.02) / np.pi) * (np.tan(np.arctan(0.02) / 2) + 1j)
        across = np.exp(-2 * np.pi * np.outer(1 / velocity, hertz[band] * slow))
        reflection = (velocity[:-1] - velocity[1:]) / (velocity[:-1] + velocity[1:])
        up, onward, below = np.zeros_like(across), np.ones_like(across), 0
        for k in range(len(velocity) - 2, -1, -1):
            reverberation = 1 / (1 + reflection[k] * below)
            up[k] = (reflection[k] + below) * reverberation
            onward[k + 1] = (1 + reflection[k]) * reverberation * across[k]
            below = up[k] * across[k] ** 2
        spectra = np.zeros((81, len(hertz)), complex)
        spectra[:, band] = (np.cumprod(onward, 0) * across * (1 + up))[depths - 1] * ricker[band]
        return np.sqrt(np.mean(fft.irfft(spectra)[80, :1024] ** 2))

    return work


def rays():
    """Bends all rays at once, with their nodes at fixed x. It does not cut them into cells."""
    slowness = np.repeat(1 / (3000 + 5 * (1.5 + 3 * np.arange(70)))[:, None], 40, 1)
    slope = np.gradient(slowness, 3, axis=0)
    ends = 1.3 + np.linspace(0, 200, 70)
    straight = np.linspace(np.repeat(ends, 70), np.tile(ends, 70), 41, axis=1)
    columns = np.broadcast_to(np.arange(40.0), (4900, 40))

    def work():
        z = straight.copy()
        for _ in range(4):
            where = [(z[:, 1:] + z[:, :-1]) / 6 - 0.5, columns]
            s, ds = (ndimage.map_coordinates(f, where, order=1, mode="nearest") for f in (slowness, slope))
            rise = np.diff(z)
            length = np.hypot(3, rise)
            pull, tension = 0.5 * length * ds, s * rise / length
            load_ = np.c_[np.zeros(4900), np.cumsum((pull + tension)[:, :-1] + (pull - tension)[:, 1:], 1)]
            give = length**3 / (9 * s)
            move, total = np.cumsum(load_ * give, 1), np.cumsum(give, 1)
            z[:, 1:] += move - move[:, -1:] * total / total[:, -1:]
        return (s * length).sum(1).mean()

    return work


if __name__ == "__main__":
    job = {f.__name__: f for f in (centroids, sirt, segy, picking, jointFit, modelling, rays)}[sys.argv[2]]()
    result = job()
    repeats = max(15, int(7 / timeit.timeit(job, number=1)))
    print(1000 * np.percentile(timeit.repeat(job, number=1, repeat=repeats), 10), float(result))
