"""Made-up populations with Siler's hazard and an accident hump, and their tables in any groups."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from tests.support.own_tables import age_labels

STEPS = 50
FINE_AGES = (np.arange(140 * STEPS) + 0.5) / STEPS
GROUPINGS = {
    "single": list(range(101)),
    "single to 90": list(range(91)),
    "abridged": [0, 1, *range(5, 86, 5)],
    "abridged to 100": [0, 1, *range(5, 101, 5)],
    "five": list(range(0, 91, 5)),
    "ten": list(range(0, 81, 10)),
}


@dataclass(frozen=True)
class Siler:
    infant: float = 0.004
    pace: float = 4.0
    constant: float = 2e-4
    hump: float = 2e-4
    at_60: float = 0.007
    slope: float = 0.1
    growth: float = 0.0

    @classmethod
    def drawn(cls, random):
        """From an e0 of about 40 to one of about 86."""
        level, spread = random.uniform(), np.exp(random.normal(0, 0.25, 4))
        return cls(
            infant=0.003 * 70**level * spread[0],
            pace=4.2 - 2.7 * level,
            constant=8e-5 * 70**level * spread[1],
            hump=3e-4 * 5**level * spread[2],
            at_60=0.005 * 4**level * spread[3],
            slope=random.uniform(0.1, 0.115) - 0.025 * level,
            growth=random.uniform(-0.005, 0.02),
        )

    @property
    def hazard(self):
        senescent = self.at_60 * np.exp(self.slope * (FINE_AGES - 60))
        return (
            self.infant * self.pace * np.exp(-self.pace * FINE_AGES)
            + self.constant
            + self.hump * np.exp(-((np.log(FINE_AGES / 22) / 0.25) ** 2))
            + senescent / (1 + senescent)
        )

    @property
    def alive(self):
        return np.exp((self.hazard / 2 - np.cumsum(self.hazard)) / STEPS)

    @property
    def threshold(self):
        ex = (np.cumsum(self.alive[::-1])[::-1] / self.alive - 0.5) / STEPS
        falling = slice(10 * STEPS, 120 * STEPS)
        return np.interp(-15, -ex[falling], FINE_AGES[falling])

    def table(self, ages, people=1e6):
        """Every measure by age group, exact, for a stable population of this size."""
        firsts = np.array(ages) * STEPS
        lx = 1e5 * np.exp(-np.append(0, np.cumsum(self.hazard))[firsts] / STEPS)
        dx, lived = -np.diff(lx, append=0), 1e5 * np.add.reduceat(self.alive, firsts) / STEPS
        population = np.add.reduceat(self.alive * np.exp(-self.growth * FINE_AGES), firsts)
        population *= people / population.sum()
        return pd.DataFrame(
            {
                "age": age_labels(ages),
                "mx": dx / lived,
                "qx": dx / lx,
                "lx": lx,
                "dx": dx,
                "ex": np.cumsum(lived[::-1])[::-1] / lx,
                "population": population,
                "deaths": population * dx / lived,
            }
        )


def observed(table, random):
    """Whole people, and deaths by chance."""
    population = table.population.round()
    deaths = random.poisson(population * table.mx).astype(float)
    return table.assign(population=population, deaths=deaths, mx=deaths / population)


def keyed(table, location, *columns, year=2020, sex="female"):
    return table[["age", *columns]].assign(location=location, year=year, sex=sex)
