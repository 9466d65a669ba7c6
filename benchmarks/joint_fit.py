"""SeisQ's amplitude joint fit in NumPy, step for step, for one source above a vertical well."""

import numpy as np
from scipy import fft, ndimage, stats


class Regression:
    """t* on the layers' times, with the levels' scatter by restricted maximum likelihood."""

    def __init__(self, design, y, noise, trust, scatter):
        self.design, self.y, self.noise, self.trust, self.scatter = design, y, noise, trust, scatter
        self.weights = trust / (noise + scatter)
        self.weighted = design.T * self.weights
        self.normal = self.weighted @ design
        self.slopes = np.linalg.solve(self.normal, self.weighted @ y)
        self.left = y - design @ self.slopes
        self.freedom = len(y) - design.shape[1]
        self.scale = (self.weights @ self.left**2 + 2) / (self.freedom + 2)
        self.deviance = (
            np.linalg.slogdet(self.normal)[1] - np.log(self.weights).sum() + (self.freedom + 2) * np.log(self.scale)
        )

    def refit(self, y, noise):
        return Regression(self.design, y, noise, self.trust, self.scatter)

    def smoothed(self):
        return self.y - self.left * self.noise * self.weights

    def coverage(self):
        size = (len(self.y) + 40) // 80
        z = (self.left * np.sqrt(self.weights))[: len(self.y) // size * size]
        sums = z.reshape(-1, size).sum(1)
        lagged = sums[1:] @ sums[:-1] / (sums @ sums)
        rho = np.clip(lagged + (len(self.slopes) + 3 * lagged) / len(sums), 0, 0.9)
        sharing = max(1, sums @ sums / (z @ z)) * (1 + rho) / (1 - rho)
        return np.sqrt(sharing) * stats.t.ppf(0.975, self.freedom / sharing + 2)


def likeliest(design, y, noise, trust):
    low, high = np.log(np.quantile(noise, [0.1, 0.9])) + [-4, 8]

    def best(logs, *known):
        return min((*known, *(Regression(design, y, noise, trust, np.exp(x)) for x in logs)), key=lambda f: f.deviance)

    fit, step = best(np.linspace(low, high, 7)), (high - low) / 12
    while step > 0.25:
        fit, step = best(np.log(fit.scatter) + [-step, step], fit), step / 2
    return fit


def regress(design, y, noise):
    fit = likeliest(design, y, noise, np.ones(len(y)))
    for turn in range(3):
        z = fit.left / np.sqrt(noise + fit.scatter)
        limit = 2.5 * max(1.4826 * np.median(abs(z - np.median(z))), 0.5 * np.sqrt(fit.scale))
        if abs(z).max() < limit:
            break
        trust = np.minimum(1, (limit / z) ** 2)
        fit = likeliest(design, y, noise, trust) if turn == 1 else Regression(design, y, noise, trust, fit.scatter)
    return fit


class Model:
    """Power = gain × source × exp(−2πf t*) + noise. Arrays are frequencies by levels."""

    def __init__(self, hertz, signal, noise, t_star):
        peak = signal.max(0)
        self.hertz, self.noise = hertz[:, None], (noise / peak) ** 2
        power = (signal / peak) ** 2
        self.net, self.t_star = power - self.noise, t_star - t_star.min()
        self.ripple = np.full((len(hertz), 1), 0.03)
        loss = self.loss()
        self.gain = power.sum(0) / (loss * power).sum(0)
        self.source = (np.maximum(self.net, 0.1 * self.noise).sum(1) / (loss @ self.gain))[:, None]

    def loss(self):
        return np.exp(-2 * np.pi * (self.hertz - self.hertz[0]) * self.t_star)

    def weigh(self):
        inverse = 1 / (self.loss() * self.gain * self.source)
        self.share = self.noise * inverse
        ratio = self.share + 2e-4 / inverse.min(0) * inverse
        self.plain, self.residual = 1 / (ratio * (2 + ratio) + self.ripple), self.net * inverse - 1
        self.w = self.plain * 4 / np.sqrt(np.maximum(16, self.plain * self.residual**2))
        self.total = self.w.sum(0)
        self.mean = (self.w * self.residual).sum(0) / self.total

    def fit_source(self):
        self.weigh()
        change = np.clip(1 + self.mean, 0.2, 5)
        self.gain *= change
        self.source *= np.clip((self.w * (1 + self.residual)) @ (1 / change) / self.w.sum(1), 0.2, 5)[:, None]

    def measure(self):
        self.weigh()
        w, random = self.w, self.plain * (self.share * (2 + self.share) + self.ripple)
        self.centre = self.hertz[:, 0] @ w / self.total
        away = self.hertz - self.centre
        self.lever = w * away
        moment = self.lever * away
        self.spread = moment.sum(0)
        tilt = (self.lever * self.residual).sum(0) / self.spread
        self.free = 1 - w / self.total - moment / self.spread
        excess = (w * (np.minimum(9, w * (self.residual - self.mean - tilt * away) ** 2) - self.free * random)).sum(1)
        information = (w * w * self.free).sum(1)
        own = np.maximum(self.ripple[:, 0] / 4, self.ripple[:, 0] + excess / information)
        self.ripple[:, 0] = np.maximum(max(1e-4, own @ information / information.sum()), own - 2 / np.sqrt(information))
        return (
            self.t_star - tilt / (2 * np.pi * np.clip(1 + self.mean, 0.2, 5)),
            (moment * random).sum(0) / (2 * np.pi * self.spread) ** 2,
        )

    def move(self, fit):
        centre = self.centre - self.hertz[0]
        step = np.clip((fit.smoothed() - self.t_star) * centre, -0.3, 0.3)
        self.gain *= np.exp(2 * np.pi * step)
        self.t_star = self.t_star + step / centre

    def source_variances(self, influences):
        pulls = influences @ (self.lever / (2 * np.pi * self.spread)).T
        return pulls**2 @ (1 / ((self.w * np.maximum(0, self.free)).sum(1) + 1))


def amplitudes(shot, picks, window, interval):
    first = np.rint((picks - window[0]) / interval).astype(int)
    cut = np.lib.stride_tricks.sliding_window_view(shot, len(window) - 1, 1)[np.arange(len(shot)), first]
    return fft.rfftfreq(len(window) - 1, interval), np.abs(fft.rfft(cut * window[1:], workers=2)).T


def fit(shot, interval, depths, boundaries, picks, snr, spectra, noise, band, windows):
    """Returns each layer's 1/Q and half-width. As in SeisQ, the first window's spectra are given."""
    thickness = np.clip(depths[:, None] - boundaries[:-1], 0, np.diff(boundaries))
    design = np.c_[thickness, np.ones(len(depths))]
    design[:, :-1] *= np.linalg.lstsq(design, picks, rcond=None)[0][:-1]
    hertz, signal = spectra
    low, top = np.rint(band / hertz[1]).astype(int)
    errors = np.minimum(1, (noise / signal)[low : top + 1] ** 2) / 2
    f, weights = hertz[low : top + 1], 1 / (1e-3 + errors.mean(1))
    lever = weights * (weights @ f / weights.sum() - f)
    lever /= -np.pi * lever @ f
    ratio = 10 ** (snr / 10)
    result = regress(design, lever @ np.log(signal[low : top + 1]), ndimage.median_filter(lever**2 @ errors * ratio, 9) / ratio)

    clear = (signal > np.maximum(0.05 * signal.max(0), 2.5 * noise)).sum(1) > len(picks) // 3
    while clear[top + 1 : top + 4].any():
        top += 1 + clear[top + 1 :].argmax()
    model = Model(hertz[1 : top + 1], signal[1 : top + 1], noise[1 : top + 1], result.smoothed())
    for _ in range(3):
        model.fit_source()
    for turn in range(30):
        model.fit_source()
        last, result = result, regress(design, *model.measure()) if turn in (1, 5) else result.refit(*model.measure())
        model.move(result)
        if turn >= 5 and abs(result.slopes - last.slopes).max() < 5e-6:
            break

    shifts = []
    for window in windows[1:]:
        own, through = amplitudes(shot, picks, window, interval)
        bins = np.arange(max(1, round(hertz[1] / own[1])), round(hertz[top] / own[1]) + 1)
        at = own[bins, None] / hertz[1]
        below = at[:, 0].astype(int)
        power = noise[below] ** 2 * (1 - at % 1) + noise[below + 1] ** 2 * (at % 1)
        gain = window[1:] @ window[1:] / (windows[0][1:] @ windows[0][1:])
        again = Model(own[bins], through[bins], np.sqrt(gain * power), model.t_star)
        for turn in range(5):
            again.fit_source()
            if turn >= 3:
                again.move(result.refit(*again.measure()))
        shifts.append(abs(result.refit(*again.measure()).slopes - result.slopes))

    covariance = np.linalg.inv(result.normal)
    variances = result.scale * covariance.diagonal() + model.source_variances(covariance @ result.weighted)
    widths = np.hypot(result.coverage() * np.sqrt(variances), np.max(shifts, 0))
    return (result.slopes * (1 + result.slopes / np.pi))[:-1], widths[:-1]
