"""Seeded random cases with exact answers at their probes, from Gaussian puffs, images and Laplace transforms."""
import json
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from scipy import optimize, special

History = Callable[[Any], Any]  # The excess over the background at a probe, at an array of times
Answers = dict[str, float | None]


@dataclass
class Problem:
    name: str
    family: str
    case: str
    threshold: float | None
    probes: dict[str, Answers]


def short(value: float) -> float:
    return float(f"{value:.4g}")


class Draft:
    """A case being drawn. Numbers are rounded as they are drawn, so the exact solution sees what the file has."""

    def __init__(self, seed: int, number: int) -> None:
        self.random = np.random.default_rng([seed, number])
        self.length, self.time, self.level = self.spread(1e-2, 1e5), self.spread(1e-1, 1e7), self.spread(1e-5, 1e3)
        self.tables: dict[str, dict[str, Any]] = {"problem": {}}
        self.probes: list[tuple[list[float], History]] = []
        self.events = [0.0]
        # The keys that hold a background, each with its value per unit of background.
        self.background: list[tuple[str, str, float]] = []

    def spread(self, low: float, high: float) -> float:
        return short(low * (high / low) ** self.random.random())

    def between(self, low: float, high: float) -> float:
        return short(self.random.uniform(low, high))

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def flank(self) -> float:
        """A probe's distance from a plume's axis, in standard deviations."""
        low, high = [(0, 0.3), (0.7, 2.5), (3.5, 5)][self.random.choice(3, p=[0.55, 0.35, 0.1])]
        return self.between(low, high) * self.random.choice([-1, 1])

    def pulse(self, height: float, shortest: float) -> tuple[float, float, str]:
        """The start, end and expression of a datum that lasts for a part of the run."""
        on = 0.0 if self.chance(0.4) else short(self.time * self.between(0.02, 0.4))
        off = float(f"{on + self.time * self.spread(shortest, 0.5):.7g}")
        self.events += [on, off]
        return on, off, f"if({on} <= t < {off}, {height}, 0)"


def gauss(edges: Any) -> tuple[Any, Any]:
    nodes, weights = np.polynomial.legendre.leggauss(8)
    half = np.diff(edges)[:, None] / 2
    return (edges[:-1, None] + half * (1 + nodes)).ravel(), (half * weights).ravel()


def normal(distance: Any, variance: Any) -> Any:
    return np.exp(-distance**2 / (2 * variance)) / np.sqrt(2 * np.pi * variance)


def releases(d: Draft) -> None:
    """Puffs in a current that is uniform in space. A rate is their integral over the age."""
    end, speed, bank, tidal = d.time, short(d.length / d.time), d.chance(0.3), d.chance(0.4)
    tide, omega = (short(speed * d.between(0.5, 4)) if tidal else 0), short(2 * np.pi * d.between(1, 3) / end)
    kx = short((speed + tide / 2) * d.length / d.spread(50, 3000))
    ky = kx if d.chance(0.5) else short(kx / d.spread(2, 100))
    cross = 0 if bank or d.chance(0.4) else short(speed * (ky / kx) ** 0.5 * d.between(-0.7, 0.7))
    depth, decay = d.spread(0.3, 30), short(d.spread(0.1, 3) / end) * d.chance(0.5)
    width, mass = (2 * ky * end) ** 0.5, d.level * depth * 4 * np.pi * (kx * ky) ** 0.5 * end
    velocity = [f"{speed} + {tide}*sin({omega}*t)", f"{cross}*cos({omega}*t)"] if tidal else [speed, cross]
    d.tables["problem"] = {"velocity": velocity, "diffusion": kx if kx == ky else [kx, ky], "depth": depth,
                           "decay": decay, "end_time": end}

    def drift(t: Any) -> Any:
        return np.array([speed * t - tide / omega * np.cos(omega * t),
                         cross * (np.sin(omega * t) / omega if tidal else t)])

    sources, y, ranks = [], 0.0, d.random.permutation(d.random.integers(2, 4))
    for n, rank in enumerate(ranks):
        radius, amount = short(width * d.spread(0.005, 1)), short(mass / (d.spread(2, 1000) if rank else 1))
        # Five radii from a bank, the part of the Gaussian that is cut off is below 1e-6.
        y = max(y + width * (d.spread(0.5, 10) if n else d.spread(0.1, 2)), 5 * radius)
        at = [short(d.length * d.between(0, 0.3)), short(y)]
        on, off, switch = (0.0, 0.0, "") if d.chance(0.45) else d.pulse(1, 1e-4)
        amount = short(amount / (off - on)) if switch else amount
        size = {"rate": f"{amount} * {switch}"} if switch else {"mass": amount}
        d.tables[f"release.r{n}"] = {"at": at, "radius": radius, **size}
        sources.append((np.array(at), radius, amount, on, off))
    nodes, weights = gauss(np.linspace(0, 1, 33))

    def history(point: list[float], t: Any) -> Any:
        total, t = 0, t[:, None]
        for at, radius, amount, on, off in sources:
            age, weight = t, 1
            if off:  # A puff's width grows as the root of its age, so that is the variable of integration.
                young, old = np.sqrt(np.maximum(t - off, 0)), np.sqrt(np.maximum(t - on, 0))
                root = young + (old - young) * nodes
                age, weight = root**2, 2 * root * (old - young) * weights
            cx, cy = at[:, None, None] + drift(t) - drift(t - age)
            across = sum(normal(point[1] - side * cy, radius**2 + 2 * ky * age) for side in (1, -1)[:1 + bank])
            puff = normal(point[0] - cx, radius**2 + 2 * kx * age) * across * np.exp(-decay * age)
            total += amount / depth * (weight * puff).sum(axis=1)
        return total

    for n in range(d.random.integers(len(sources), 5)):
        at, radius, _, on, off = sources[n % len(sources)]
        born = d.random.uniform(on, (on + off) / 2)
        age = (end - born) * d.between(0.08, 0.9)
        x, y = at + drift(born + age) - drift(born) + [0, d.flank() * (radius**2 + 2 * ky * age) ** 0.5]
        point = [short(x), short(abs(y) if bank else y)]
        d.probes.append((point, partial(history, point)))
    paths = np.hstack([at[:, None] + drift(np.linspace(born, end, 100)) - drift(born)[:, None]
                       for at, _, _, on, off in sources for born in np.linspace(on, off, 20)])
    margin = 6 * np.sqrt(max(source[1] for source in sources) ** 2 + 2 * np.array([kx, ky]) * end)
    low, high = paths.min(axis=1) - margin, paths.max(axis=1) + margin
    d.tables["domain"] = {"box": [[short(low[0]), short(high[0])], [0 if bank else short(low[1]), short(high[1])]]}
    d.tables |= {"boundary.default": {"open": True}} | ({"boundary.bottom": {"flux": 0}} if bank else {})
    if d.chance(0.3):
        d.background = [("problem", "initial", 1), ("problem", "source", depth * decay),
                        ("boundary.default", "inflow", 1)]


def plumes(d: Draft) -> None:
    """Steady plumes: puffs of all ages, with their images in two banks."""
    speed, banks, count = short(d.length / d.time), d.chance(0.5), d.random.integers(1, 3)
    kx = short(speed * d.length / d.spread(50, 2e5))
    ky = kx if d.chance(0.5) else short(kx / d.spread(2, 100))
    depth, decay = d.spread(0.3, 30), short(d.spread(0.1, 3) / d.time) * d.chance(0.4)
    width = (2 * ky * d.time) ** 0.5
    breadth, sources = short(width * (d.spread(1, 30) if banks else d.spread(18, 80))), []
    d.tables["problem"] = {"steady": True, "velocity": [speed, 0], "diffusion": kx if kx == ky else [kx, ky],
                           "depth": depth, "decay": decay}
    for n in range(count):
        radius = short(min(width * d.spread(0.01, 0.5), breadth / 12))
        clear = max(5.1 * radius, breadth / 30) if banks else 7 * width
        at = [short(d.length * d.between(0, 0.3)), d.between(clear, breadth - clear)]
        rate = short(d.level * depth * speed * width / (d.spread(2, 1000) if n else 1))
        d.tables[f"release.r{n}"] = {"at": at, "radius": radius, "rate": rate}
        sources.append((at, radius, rate))
    # The trapezoidal rule in the logarithm of the age converges exponentially.
    logs, step = np.linspace(-25, 2, 20001, retstep=True)
    age, shifts = d.time * np.exp(logs), 2 * breadth * np.arange(-6, 7)[:, None]

    def value(point: list[float], t: Any) -> Any:
        total = 0
        for at, radius, rate in sources:
            images = np.vstack([shifts + at[1], shifts - at[1]])
            across = normal(point[1] - images, radius**2 + 2 * ky * age).sum(axis=0)
            along = normal(point[0] - at[0] - speed * age, radius**2 + 2 * kx * age)
            total += rate / depth * step * (age * along * across * np.exp(-decay * age)).sum()
        return np.full_like(t, total)

    for n in range(d.random.integers(count, 5)):
        at, radius, _ = sources[n % count]
        travel = d.spread(0.04, 1)
        y = np.clip(at[1] + d.flank() * (radius**2 + travel * width**2) ** 0.5, 0, breadth)
        point = [short(at[0] + travel * d.length), short(y)]
        d.probes.append((point, partial(value, point)))
    margin = 0.1 * d.length + 15 * kx / speed + 3 * width
    d.tables["domain"] = {"box": [[short(-margin), short(1.3 * d.length + margin)], [0, breadth]]}
    d.tables["boundary.default"] = {"open": True}
    if banks:
        d.tables |= {"boundary.bottom": {"flux": 0}, "boundary.top": {"flux": 0}}
    if d.chance(0.45):
        d.background = [("problem", "source", depth * decay), ("boundary.default", "inflow", 1)]


def layered(layers: Any, speed: float, inlet: tuple[float, float], outlet: float, x: float, s: Any) -> Any:
    """The transfer function from the inlet's datum g to x. A layer is (start, end, K, H, R, c).

    At the inlet, inlet[0] φ + inlet[1] flux = g. At the outlet, flux = outlet φ. The ratio of flux to φ is carried
    from there to the inlet, and only decaying exponentials are formed.
    """
    admittance, gain = outlet, 1
    for start, end, k, h, r, c in layers[::-1]:
        root, w = np.sqrt(speed**2 + 4 * k * (r * s + c)), end - start
        forward, backward = h * (speed + root) / 2, h * (speed - root) / 2
        reflection = -1 if np.all(np.isinf(admittance)) else (forward - admittance) / (admittance - backward)
        echo = reflection * np.exp(-root * w / k)
        admittance = (forward + echo * backward) / (1 + echo)
        z = np.clip(x - start, 0, w)
        gain *= np.exp((speed - root) * z / (2 * k)) * (1 + reflection * np.exp(-root * (w - z) / k)) / (1 + echo)
    return gain / (inlet[0] + inlet[1] * admittance)


def step_response(transfer: Callable[[Any], Any], t: Any) -> Any:
    """Inverts transfer(s) / s by the Euler method of Abate and Whitt (1995), to about 1e-9."""
    k, shift = np.arange(121), 22
    weights = (-1.0) ** k * np.where(k, special.bdtrc(np.maximum(k - 101, -1), 20, 0.5), 0.5)
    z = shift / 2 + 1j * np.pi * k
    return (t > 0) * np.exp(shift / 2) * ((transfer(z / np.where(t > 0, t, 1)[:, None]) / z).real @ weights)


def strip(d: Draft, layers: Any, speed: float, inlet: str, outlet: str, places: list[float]) -> None:
    """Completes a problem in one dimension, along x or y, with these kinds of wall at its ends."""
    turn, steady = (-1 if d.chance(0.25) else 1), "steady" in d.tables["problem"]
    conductance = 1 / sum((end - start) / (k * h) for start, end, k, h, _, _ in layers)
    h0, h1, breadth = layers[0][3], layers[-1][3], short(d.length * d.spread(1e-3, 0.5))
    film0, film1 = (short(conductance / h * d.spread(0.3, 100)) for h in (h0, h1))
    height = short(d.level * conductance) if inlet == "flux" else d.level
    on, off, datum = (0.0, np.inf, str(height)) if steady or d.chance(0.35) else d.pulse(height, 0.01)
    inlets: dict[str, Any] = {"value": ({"value": datum}, (1, 0)), "flux": ({"flux": f"-{datum}"}, (0, 1)),
                              "inflow": ({"inflow": datum}, (0, 1 / (h0 * speed) if speed else 0)),
                              "transfer": ({"transfer": film0, "ambient": datum}, (1, 1 / (h0 * film0)))}
    outlets: dict[str, Any] = {"value": ({"value": 0}, np.inf), "open": ({"open": True}, h1 * speed),
                               "flux": ({"flux": 0}, 0), "transfer": ({"transfer": film1}, h1 * film1)}
    (near, mix), (far, admittance) = inlets[inlet], outlets[outlet]
    for column, key in enumerate(["diffusion", "depth", "retardation", "decay"], 2):
        field = layers[-1][column]
        for layer in layers[-2::-1] if len({layer[column] for layer in layers}) > 1 else []:
            field = f"if({'xy'[::turn][0]} < {layer[1]}, {layer[column]}, {field})"
        d.tables["problem"][key] = field
    d.tables["problem"] |= {"velocity": [speed, 0][::turn]} | ({} if steady else {"end_time": d.time})
    d.tables |= {"domain": {"box": [[0, d.length], [0, breadth]][::turn]}, "boundary.default": {"flux": 0}}
    d.tables["boundary.left" if turn > 0 else "boundary.bottom"] = near
    d.tables["boundary.right" if turn > 0 else "boundary.top"] = far

    def history(x: float, t: Any) -> Any:
        transfer = partial(layered, layers, speed, mix, admittance, x)
        if steady:  # At s = 0 itself the two exponentials of a layer without decay coincide.
            return np.full_like(t, height * transfer(1e-12 / d.time))
        return height * (step_response(transfer, t - on) - (step_response(transfer, t - off) if off < np.inf else 0))

    d.probes = [([x, breadth / 2][::turn], partial(history, x)) for x in sorted({short(x) for x in places})]


def columns(d: Draft) -> None:
    retardation = d.spread(1, 50)
    speed = short(d.length * retardation / d.time * d.spread(0.7, 5))
    decay = short(d.spread(0.1, 4) * speed / d.length) * d.chance(0.6)
    layer = (0, d.length, short(speed * d.length / d.spread(5, 500)), d.between(0.2, 0.6), retardation, decay)
    places = [d.length * min(d.between(0.05, 1.2), 1) for _ in range(d.random.integers(1, 5))]
    strip(d, [layer], speed, "inflow" if d.chance(0.6) else "value", "open", places)


def walls(d: Draft) -> None:
    steady, count = d.chance(0.3), d.random.integers(2, 4)
    shares = np.cumsum([0] + [d.spread(1, 15) for _ in range(count)])
    edges = [short(d.length * share / shares[-1]) for share in shares]
    diffusions, retardations = (np.array([d.spread(1, most) for _ in range(count)]) for most in (1000, 30))
    # The root of the time that diffusion needs to reach each edge, scaled so that the run lasts for 1.
    reach = np.cumsum([0, *np.diff(edges) * np.sqrt(retardations / diffusions)])
    total = d.spread(0.7, 6)
    diffusions, reach = diffusions * (reach[-1] / total) ** 2 / d.time, reach * total / reach[-1]
    decay = short(d.spread(0.3, 10) / d.time) * d.chance(0.4)
    layers = [(edges[n], edges[n + 1], short(diffusions[n]), d.between(0.05, 0.6), retardations[n], decay)
              for n in range(count)]
    inlet = str(d.random.choice(["value", "flux", "transfer"]))
    outlet = str(d.random.choice(["value", "transfer"] + ["flux"] * (decay > 0 or not steady)))
    deepest = total if steady or d.chance(0.2) else min(total, 2.5)
    low, high = 0.03 if inlet == "value" else -0.15, 0.97 if outlet == "value" else 1.1
    places = [np.interp(deepest * d.between(low, high), reach, edges) for _ in range(d.random.integers(1, 5))]
    d.tables["problem"] |= {"steady": True} if steady else {}
    strip(d, layers, 0, inlet, outlet, places)


def exposure(history: History, times: Any, values: Any, threshold: float) -> Answers:
    """The arrival and the time above, from samples that bracket each crossing."""
    above = values > threshold
    crossings = [optimize.brentq(lambda t: history(np.array([t]))[0] - threshold, times[n], times[n + 1],
                                 xtol=1e-12 * times[-1]) for n in np.flatnonzero(above[1:] != above[:-1])]
    ends = [times[0]] * int(above[0]) + crossings + [times[-1]] * int(above[-1])
    return {"arrival": ends[0] if ends else None, "time_above": sum(ends[1::2]) - sum(ends[::2])}


def sampled(d: Draft, history: History) -> tuple[Any, Any, float]:
    """Times that include every extremum, the values there, and the dose. Panels are graded after each event."""
    graded = np.add.outer(d.events, d.time * np.append(0, np.geomspace(1e-6, 0.03, 14)))
    edges = np.unique(np.append(np.linspace(0, d.time, 151), graded).clip(0, d.time))
    nodes, weights = gauss(edges)
    times = np.append(nodes, [*d.events, d.time])
    values = history(times)
    dose = weights @ values[:len(nodes)]
    times, order = np.unique(times, return_index=True)
    values = values[order]
    rise = np.diff(values)
    turning = np.flatnonzero((rise[:-1] * rise[1:] < 0) & (abs(np.diff(rise)) > 1e-6 * values.max() + 1e-8 * d.level))
    close = np.linspace(times[turning], times[turning + 2], 41)[1:-1].ravel()
    times, order = np.unique(np.append(times, close), return_index=True)
    return times, np.append(values, history(close))[order], dose


def problem(seed: int, number: int) -> Problem:
    d, family = Draft(seed, number), [releases, plumes, columns, walls][number % 4]
    family(d)
    steady = "steady" in d.tables["problem"]
    curves = [(None, history(np.zeros(1)), 0.0) if steady else sampled(d, history) for _, history in d.probes]
    peaks = [float(values.max()) for _, values, _ in curves]
    # The background and the threshold are of the size of what one probe sees, which may be a weak one.
    signal = d.random.choice([peak for peak in peaks if peak >= 1e-4 * max(peaks)])
    background = short(signal * d.spread(0.2, 10)) if d.background else 0
    for table, key, factor in d.background:
        d.tables[table].pop("open", None)
        d.tables[table][key] = float(f"{factor * background:.12g}")
    threshold = None if steady or d.chance(0.15) else short(background + signal * d.spread(0.03, 0.8))
    answers: dict[str, Answers] = {}
    for n, ((_, history), (times, values, dose)) in enumerate(zip(d.probes, curves, strict=True)):
        answers[f"p{n}"] = {"peak": background + peaks[n]}
        answers[f"p{n}"] |= {} if steady else {"dose": background * d.time + dose}
        if threshold is not None:
            answers[f"p{n}"] |= exposure(history, times, values, threshold - background)
    d.tables["problem"] |= {"form": "advective"} if d.chance(0.2) else {}
    d.tables["output"] = {} if threshold is None else {"threshold": threshold}
    d.tables["output"] |= {f"probes.p{n}": point for n, (point, _) in enumerate(d.probes)}
    case = "".join(f"[{name}]\n" + "".join(f"{key} = {json.dumps(value)}\n" for key, value in table.items())
                   for name, table in d.tables.items())
    return Problem(f"{family.__name__}-{seed}-{number}", family.__name__, case, threshold, answers)
