"""Draws surveys from the independent modellers in ../shared/modelling, and lists them with the real ones for the scoreboard.

    python3 draws.py FOLDER FIRST_SEED DRAWS [plain] [factor=value ...]

It prints the table's path. With factors it draws population.py alone. Surveys already in the folder are not drawn again.
"""
import csv
import json
import os
import sys
from multiprocessing import Pool
from pathlib import Path

os.environ["OPENBLAS_NUM_THREADS"] = os.environ["OMP_NUM_THREADS"] = "1"
SHARED = Path(__file__).resolve().parents[2] / "shared"
sys.path.insert(0, str(SHARED / "modelling"))
sys.dont_write_bytecode = True

import numpy as np
import campaigns
import dipping
import field
import population
import wild
from earth import slowness

FIELD = ("tool8+vib+drift", "tool8+gun+tide+monitor", "tool8+jitter", "faintcasing", "gain", "softclip")
CAMPAIGNS = ("settings", "repeats", "walkaway", "monitored")
ELASTIC = ("land", "offset", "shallow", "tube", "wireline", "fibre", "faint")
FOUR_LAYERS = [200, 500, 800, 1100, 1400]


def spread(x, weights):
    return (weights * (x - (weights * x).sum(1, keepdims=True) / weights.sum(1, keepdims=True)) ** 2).sum(1)


def bounds_of(made, factors):
    """The Cramér–Rao bound on each layer's 1/Q, with a free gain and time for each level."""
    g, n = made.ground, made.clean.shape[1]
    f = np.fft.rfftfreq(n, made.dt)[1:]
    noise = abs(np.fft.rfft((made.traces - made.clean) * np.hanning(n))[:, 1:]) ** 2 / np.mean(np.hanning(n) ** 2)
    level = np.median(noise / np.median(noise, 0), 1, keepdims=True)
    weights = 2 * abs(np.fft.rfft(made.downgoing)[:, 1:]) ** 2 / (level * np.median(noise / level, 0) / np.log(2))
    weights *= f < min(0.38 / made.dt, 5 * factors.hertz)
    information = np.pi**2 * spread(f, weights) + spread(np.log(f), 4 * weights * f**2)
    inside = (g.tops[:, None] >= g.bounds[:-1]) & (g.tops[:, None] < g.bounds[1:])
    rows = np.c_[population.rays(g, made.z, made.offset)[0] / g.v @ inside, np.ones(len(made.z))]
    return np.sqrt(np.diag(np.linalg.pinv(rows.T * information @ rows)))[:-1]


def effective(made, factors):
    """Each layer's 1/Q with the scattering by its beds: the slope of the transmitted wave's spectrum, weighted by the pulse's power."""
    g = made.ground
    f = np.fft.rfftfreq(4 * made.clean.shape[1], made.dt)
    pulse = abs(np.fft.rfft(made.downgoing[len(made.z) // 2], 2 * len(f) - 2))
    f, pulse = f[pulse > pulse.max() / 20], pulse[pulse > pulse.max() / 20]
    down = population.plane_waves(g, g.bounds, f, slowness(f[None], g.v[:, None], g.q[:, None], factors.hertz), False)[1]
    return np.diff(-np.polyfit(f, np.log(abs(down)).T, 1, w=pulse)[0] / np.pi) / np.diff(population.thickness(g, g.bounds) @ (1 / g.v))


def model(kind, seed, words, stem):
    """Writes a survey. Returns its file and options, its factors, its boundaries, and each layer's 1/Q and bound."""
    if kind == "population":
        factors = population.chosen(seed, words)
        made = population.survey(factors, seed)
        population.write(made, stem)
        truth = effective(made, factors) if factors.bedding or factors.body == "coal" else made.truth["inv_q"]
        return [f"{stem}.sgy"], made.truth["factors"], made.truth["bounds"], truth, bounds_of(made, factors)
    arguments = [f"{stem}.sgy"] + ["--gauge-length=10"] * (kind in ("fibre", "faint"))
    if kind in CAMPAIGNS:
        Path(stem).mkdir(exist_ok=True)
        campaigns.KINDS[kind](seed, stem)
        arguments, layers = [f"{stem}/survey.sgy"], campaigns.BOUNDS
        truth = [float(row["inv_q"]) for row in csv.DictReader(open(f"{stem}/truth.csv"))]
    elif kind == "events":  # their S wave, which fades into the noise
        Path(stem).mkdir(exist_ok=True)
        campaigns.events(seed, stem)
        arguments, layers = [f"{stem}/survey.sgy", "--gauge-length=10", "--wave=s"], campaigns.BOUNDS
        truth = [float(row["inv_q_s"]) for row in csv.DictReader(open(f"{stem}/truth.csv"))]
    elif kind in ELASTIC:
        layers, truth = wild.VSP_KINDS[kind], 1 / wild.vsp(kind, seed, stem)[0]
    elif kind == "dipping":
        layers, truth = FOUR_LAYERS, dipping.vsp(10, 500 * (-1) ** seed, seed, stem)
    else:
        layers, truth = field.vsp(kind, seed, stem)
    return arguments, {}, layers, truth, [np.nan] * len(truth)


def rows_of(kind, arguments, factors, layers, truth, bounds):
    arguments = "|".join(arguments + ["--layers=" + ",".join(f"{z:.6g}" for z in layers)])
    factors = " ".join(f"{name}={value}" for name, value in {"kind": kind, **factors}.items())
    return [[arguments, factors] + ["" if np.isnan(x) else float(x) for x in pair] for pair in zip(truth, bounds)]


def drawn(job):
    kind, seed, words, folder = job
    stem = str(Path(folder) / "-".join([kind, str(seed), *words]))
    kept = Path(stem + ".rows")
    if not kept.exists():
        kept.write_text(json.dumps(rows_of(kind, *model(kind, seed, words, stem))))
    return json.loads(kept.read_text())


def real():
    """Only the gabbro has a published 1/Q. The others count for their intervals, doubts and refusals."""
    data, unknown = SHARED / "data/real", [np.nan] * 3
    rows = rows_of("SAFOD", [f"{data}/safod-vsp/shot-1.sgy"], {}, [123, 380, 641, 1250], unknown, unknown)
    gabbro = [f"{data}/gabbro/traces.f32", "--raw=little", "--dt=1e-7", "--delay=-5e-5", f"--geometry={data}/gabbro/geometry.csv"]
    rows += rows_of("gabbro", gabbro, {}, [0.08, 0.42], [0.012], unknown)
    for event in sorted((data / "forge-das").glob("event-*")):
        sampling = ["--dt=0.001", "--spacing=1.02"] * (event.suffix == ".npy")
        for wave in "ps":
            arguments = [str(event), *sampling, "--gauge-length=10", "--upgoing", f"--wave={wave}"]
            rows += rows_of(f"FORGE-{wave.upper()}", arguments, {}, [120, 500], [np.nan], unknown)
    return rows


if __name__ == "__main__":
    folder, first, draws, words = Path(sys.argv[1]), int(sys.argv[2]), int(sys.argv[3]), sys.argv[4:]
    folder.mkdir(parents=True, exist_ok=True)
    chosen = [word[5:] for word in words if word.startswith("kind=")]
    counts = {kind: draws for kind in chosen or ["population"]}
    if not words:
        counts.update({kind: 1 + draws // 50 for kind in (*FIELD, *CAMPAIGNS, *ELASTIC, "dipping", "events")})
    with Pool() as pool:
        rows = pool.map(drawn, [(kind, first + k, [] if chosen else words, folder) for kind in counts for k in range(counts[kind])], 1)
    table = folder / ("-".join(["list", *sys.argv[2:]]) + ".csv")
    with open(table, "w", newline="") as out:
        csv.writer(out).writerows([["arguments", "factors", "inv_q", "bound"], *sum(rows, []), *([] if words else real())])
    print(table)
