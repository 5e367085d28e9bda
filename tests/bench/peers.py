"""The same work done with SciPy and matplotlib. Each function returns the seconds that it took."""

import time
from pathlib import Path

import matplotlib
import numpy as np
import scipy
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from scipy.optimize import linear_sum_assignment, newton_krylov
from scipy.special import expit

try:
    from scipy.optimize import NoConvergence
except ImportError:  # before SciPy 1.13
    from scipy.optimize._nonlin import NoConvergence

VERSIONS = f"SciPy {scipy.__version__}, matplotlib {matplotlib.__version__}"


def probabilities(costs: np.ndarray, mu: np.ndarray, beta: float) -> np.ndarray:
    """The diagonal of costs is infinite, which makes V_ii 0."""
    return expit(beta / 2 * (mu[:, None] + mu[None, :] - costs))


def energy(costs: np.ndarray, v: np.ndarray) -> float:
    return float((np.nan_to_num(costs, posinf=0) * v).sum() / 2)


def equilibrium(costs: np.ndarray, guess: np.ndarray, beta: float, tolerance: float) -> np.ndarray:
    return newton_krylov(lambda mu: probabilities(costs, mu, beta).sum(axis=1) - 1, guess, f_tol=tolerance)


def hot_guess(n: int, beta: float) -> np.ndarray:
    """The potentials at which each row of V sums to about 1, for uniform costs and a small β."""
    return np.full(n, -np.log(n * -np.expm1(-beta / 2) / (beta / 2)) / beta)


def anneal(costs: np.ndarray, last_beta: float) -> tuple[float, float]:
    """The paper's recipe. Returns the seconds and U."""
    start = time.perf_counter()
    beta = 10.0
    mu = hot_guess(len(costs), beta)
    while beta < last_beta:
        mu = equilibrium(costs, mu, beta, 1e-8)
        beta *= 1.5
    mu = equilibrium(costs, mu, last_beta, 1e-8)
    return time.perf_counter() - start, energy(costs, probabilities(costs, mu, last_beta))


def assign(costs: np.ndarray) -> tuple[float, float]:
    """Returns the seconds and the cost."""
    start = time.perf_counter()
    rows, columns = linear_sum_assignment(costs)
    return time.perf_counter() - start, float(costs[rows, columns].sum())


class Slide:
    """Our six panels at 1920×1080. The figure is built once and only its data change."""

    def __init__(self, costs: np.ndarray, betas: np.ndarray, states: list[np.ndarray]) -> None:
        self.costs, self.betas, self.states = costs, betas, states
        n = len(costs)
        every_v = [probabilities(costs, mu, beta) for mu, beta in zip(states, betas)]
        self.energies = [energy(costs, v) for v in every_v]
        self.accuracies = [(v.argmax(axis=1) == every_v[-1].argmax(axis=1)).mean() for v in every_v]
        self.pairs = np.triu_indices(n, 1)
        self.bins = np.linspace(np.min(states), np.max(states), 25)

        self.figure = Figure(figsize=(19.2, 10.8), dpi=100)
        FigureCanvasAgg(self.figure)
        self.heading = self.figure.suptitle("", fontsize=24)
        heatmap, network, fermi, histogram, cooling, accuracy = self.figure.subplots(2, 3).flat
        self.image = heatmap.imshow(every_v[0], vmin=0, vmax=1)
        self.figure.colorbar(self.image)
        heatmap.set(title="link probabilities")
        angles = np.linspace(0, 2 * np.pi, n, endpoint=False)
        self.places = np.column_stack([np.cos(angles), np.sin(angles)])
        self.links = network.add_collection(LineCollection([]))
        network.scatter(*self.places.T)
        network.set(title="network", xticks=[], yticks=[])
        self.reduced_axis = np.linspace(-0.5, 1, 200)
        (self.curve,) = fermi.plot([], [])
        (self.dots,) = fermi.plot([], [], ".")
        fermi.set(title="Fermi curve", xlabel="reduced cost", xlim=(-0.5, 1), ylim=(0, 1))
        self.bars = histogram.stairs(np.zeros(len(self.bins) - 1), self.bins, fill=True)
        histogram.set(title="potentials", xlabel="μ", ylim=(0, n))
        (self.energy_line,) = cooling.semilogx(betas, self.energies)
        cooling.set(title="energy", xlabel="β")
        (self.accuracy_line,) = accuracy.semilogx(betas, self.accuracies)
        accuracy.set(title="accuracy", xlabel="β")

    def save(self, frame: int, path: Path) -> None:
        mu, beta = self.states[frame], self.betas[frame]
        v = probabilities(self.costs, mu, beta)
        reduced = self.costs - mu[:, None] - mu[None, :]
        self.heading.set_text(f"β {beta:.1f}    U {self.energies[frame]:.3f}")
        self.image.set_data(v)
        self.links.set_segments(np.stack([self.places, self.places[v.argmax(axis=1)]], axis=1))
        self.curve.set_data(self.reduced_axis, expit(-beta / 2 * self.reduced_axis))
        self.dots.set_data(reduced[self.pairs], v[self.pairs])
        self.bars.set_data(np.histogram(mu, self.bins)[0])
        self.energy_line.set_data(self.betas[: frame + 1], self.energies[: frame + 1])
        self.accuracy_line.set_data(self.betas[: frame + 1], self.accuracies[: frame + 1])
        self.figure.savefig(path)


def draw_frames(costs: np.ndarray, count: int, folder: Path) -> float:
    """Solving and building the figure are not timed."""
    betas = np.geomspace(2, 300, count)
    states = [hot_guess(len(costs), betas[0])]
    for beta in betas:
        states.append(equilibrium(costs, states[-1], beta, 1e-4))
    slide = Slide(costs, betas, states[1:])
    start = time.perf_counter()
    for frame in range(count):
        slide.save(frame, folder / f"matplotlib-{frame:03}.png")
    return time.perf_counter() - start
