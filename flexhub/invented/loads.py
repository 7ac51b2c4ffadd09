"""What each kind of site draws over the day, the week and the year."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

import numpy as np
from numpy.typing import NDArray

from foundation.calendar import is_working_day, quarters_of, start_of

Floats = NDArray[np.float64]


@dataclass(frozen=True)
class Trade:
    """A kind of site. Its load, solar panels and flexible powers are fractions of its size."""

    name: str
    size_kw: tuple[float, float]
    base: float
    peaks: tuple[tuple[float, float, float], ...]  # hour, width in hours, height
    day_off: float  # what is left of the peaks on a day off
    solar: float
    up: float
    down: float
    noise: float


HOME = Trade("Household", (2.5, 5), 0.12, ((7.5, 1.2, 0.22), (19, 2.4, 0.45)), 1.1, 0.55, 0.7, 0.6, 0.05)
BUSINESSES = (
    Trade("Cold store", (400, 1600), 0.6, ((13, 4.5, 0.25),), 0.5, 0.1, 0.45, 0.2, 0.015),
    Trade("Battery park", (1000, 4000), 0.01, ((3.5, 1.5, 0.15), (19, 1.2, -0.12)), 1, 0, 0.8, 0.8, 0.004),
    Trade("Greenhouses", (600, 2200), -0.25, ((3, 3.5, 0.6), (18, 3, -0.3)), 1, 0, 0.4, 0.4, 0.012),
    Trade("Water works", (300, 1100), 0.5, ((8, 2.5, 0.3), (20, 2.5, 0.2)), 0.8, 0.15, 0.4, 0.25, 0.015),
    Trade("Foundry", (1200, 3800), 0.35, ((9.5, 3, 0.45), (16, 3, 0.4)), 0.1, 0.05, 0.3, 0.1, 0.02),
    Trade("Data centre", (800, 2600), 0.8, ((14, 5, 0.1),), 0.6, 0, 0.35, 0.05, 0.006),
)
WORKS = (
    Trade("Electrolysis plant", (9000, 20000), 0.85, ((3, 4, 0.08),), 1, 0, 0.35, 0.08, 0.005),
    Trade("Cement mill", (6000, 12000), 0.55, ((2, 3.5, 0.3), (13, 2, 0.1)), 1.2, 0, 0.4, 0.15, 0.012),
)


class Weather:
    """The clock, the calendar and the sun, for each quarter of some days."""

    def __init__(self, days: Sequence[date], rng: np.random.Generator) -> None:
        self.days = days
        self.day = np.repeat(np.arange(len(days)), [len(quarters_of(day)) for day in days])
        starts = [start_of(quarter) for day in days for quarter in quarters_of(day)]
        self.hour = np.array([start.hour + start.minute / 60 for start in starts])
        self.working = np.array([is_working_day(day) for day in days])[self.day]
        self.summer = -np.cos((np.array([day.timetuple().tm_yday for day in days]) + 10) / 365 * 2 * np.pi)[self.day]
        from_noon = np.abs(self.hour - 12.7 - np.array([bool(start.dst()) for start in starts]))
        height = np.cos(np.minimum(from_noon / (6.1 + 2.1 * self.summer), 1) * np.pi / 2)
        self.sun = height**1.5 * (0.6 + 0.35 * self.summer) * rng.uniform(0.45, 1, len(days))[self.day]

    def shape(self, trade: Trade) -> Floats:
        load = np.full(len(self.hour), trade.base, float)
        for hour, width, height in trade.peaks:
            away = (self.hour - hour + 12) % 24 - 12
            load += height * np.exp(-0.5 * (away / width) ** 2) * np.where(self.working, 1, trade.day_off)
        return load * (1 - (0.2 if trade is HOME else 0.04) * self.summer)

    def vary(self, shape: Floats, trade: Trade, rng: np.random.Generator) -> Floats:
        """One site's own version of its trade's shape, as a fraction of its size."""
        jitter = np.convolve(rng.standard_normal(len(shape) + 3), [0.7, 0.5, 0.4, 0.3], "valid") * trade.noise
        load = shape * rng.normal(1, 0.04, len(self.days))[self.day] + jitter
        if trade is HOME:
            load = np.maximum(load, 0.02)
        return load - self.sun * trade.solar * rng.choice([0, 1, 1.5])
