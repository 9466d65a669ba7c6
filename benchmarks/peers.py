"""The NumPy, SciPy, segyio and h5py peers of the JMH benchmarks.

Usage: peers.py INPUT_FOLDER NAME. Prints the tenth-percentile milliseconds and the answer,
which must match SeisQ's. Each function loads its input and returns the work to time.
"""

import sys
import timeit
import zlib
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import h5py
import joint_fit
import numpy as np
import segyio
from picking import pick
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


def write():
    """Writes PRODML files of 20,000 times by 2000 channels, for both sides to read."""
    samples = np.random.default_rng(1).standard_normal((20_000, 2000), np.float32)
    packed = dict(data=(300 * samples).astype("i2"), chunks=(1000, 250), compression="gzip", shuffle=True)
    for name, storage in (("plain", dict(data=samples)), ("packed", packed)):
        with h5py.File(FOLDER / f"{name}.h5", "w") as file:
            raw = file.create_group("Acquisition/Raw[0]")
            raw.parent.attrs.update(schemaVersion=2.0, GaugeLength=10.0, SpatialSamplingInterval=1.0)
            raw.attrs.update(OutputDataRate=1 / DT, StartLocusIndex=0)
            raw.create_dataset("RawData", **storage).attrs["Dimensions"] = np.array(["time", "locus"], "S")


def stored(name):
    with h5py.File(FOLDER / name) as file:
        return file["Acquisition/Raw[0]/RawData"][:]


def channels(name):
    """Returns the last of a file's channels, each made a row of floats as SeisQ's traces are."""
    samples = stored(name)
    rows = np.empty(samples.shape[::-1], np.float32)
    for at in range(0, len(samples), 128):  # strips that stay in the cache
        rows[:, at : at + 128] = samples[at : at + 128].T
    return np.sqrt(np.mean(rows[-1].astype(float) ** 2))


def hdf5():
    return lambda: channels("plain.h5")


def hdf5Packed():
    return lambda: channels("packed.h5")


def hdf5Unturned():
    return lambda: stored("plain.h5")[-1, -1]


def inflating():
    """Only unzips the packed file's chunks, from memory and on both cores."""
    with h5py.File(FOLDER / "packed.h5") as file:
        data = file["Acquisition/Raw[0]/RawData"].id
        chunks = [data.read_direct_chunk(data.get_chunk_info(k).chunk_offset)[1] for k in range(data.get_num_chunks())]
    pool = ThreadPoolExecutor(2)
    return lambda: sum(pool.map(lambda chunk: len(zlib.decompress(chunk, bufsize=4 * len(chunk))), chunks))


def picking():
    shot, track = traces("shot.sgy"), load("track")
    return lambda: pick(shot, DT, track[0], track[1:])[0].mean()


def jointFit():
    shot, picks = traces("shot.sgy"), load("picks")
    windows = [load(f"window-{k}") for k in range(3)]
    noise = np.ascontiguousarray(load("noise").reshape(len(shot), -1).T)
    hertz, signal = joint_fit.amplitudes(shot, picks, windows[0], DT)
    given = picks, load("snr"), (hertz, np.ascontiguousarray(signal)), noise, load("band"), windows
    return lambda: joint_fit.fit(shot, DT, np.linspace(200, 1400, len(shot)), BOUNDARIES, *given)[0][1]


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
    job = globals()[sys.argv[2]]()
    if job is None:
        sys.exit()
    result = job()
    repeats = max(15, int(7 / timeit.timeit(job, number=1)))
    print(1000 * np.percentile(timeit.repeat(job, number=1, repeat=repeats), 10), float(result))
