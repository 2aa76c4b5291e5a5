"""Prints the figure of one of the jobs of bench/scipy-comparisons.ts, by the same name. A second argument asks for the practised way."""
import sys
from timing import report
import numpy as np
from scipy import special, stats
from scipy.stats.sampling import NumericalInversePolynomial
from math import exp

rng = np.random.default_rng(1)
BANDS = [0.05, 0.25, 0.5, 0.75, 0.95]
PRACTISED = len(sys.argv) > 2


def over(function, values):
    report(lambda: function(values), values.size)


class Density:
    """A plain function, which sets up far sooner than a frozen distribution's method."""

    def __init__(self, pdf, domain, center):
        self.pdf, self.domain, self.center = pdf, domain, center

    def ppf(self, p):
        return NumericalInversePolynomial(self, domain=self.domain, center=self.center).ppf(p)


def gamma_of(shape):
    density = Density(lambda x: x ** (shape - 1) * exp(-x), (0, np.inf), shape)
    return density if PRACTISED else stats.gamma(shape)


def t_of(df):
    density = Density(lambda x: (1 + x * x / df) ** (-(df + 1) / 2), (-np.inf, np.inf), 0)
    return density if PRACTISED else stats.t(df)


def quantiles(distribution):
    """The practised way's set-up is spread over a million values, as ours is."""
    over(distribution.ppf, rng.random(10**6 if PRACTISED else 65536))


def counts(distribution):
    if not PRACTISED:
        return quantiles(distribution)
    over(lambda p: np.searchsorted(distribution.cdf(np.arange(distribution.isf(1e-16) + 1)), p), rng.random(10**6))


def risk():
    correlation = np.full((50, 50), 0.3) + 0.7 * np.eye(50)
    if PRACTISED:
        z = np.linalg.cholesky(correlation) @ rng.standard_normal((50, 200_000))
        chances = special.stdtr(5, z * np.sqrt(5 / rng.chisquare(5, 200_000)))
    else:
        chances = stats.t.cdf(stats.multivariate_t(shape=correlation, df=5, seed=rng).rvs(200_000), 5).T

    def factor(i):
        if i % 3 < 2:
            return (gamma_of(1 + i / 10) if i % 3 == 0 else t_of(3 + i / 5)).ppf(chances[i])
        sigma = 0.2 + i / 100
        return np.exp(sigma * special.ndtri(chances[i])) if PRACTISED else stats.lognorm(sigma).ppf(chances[i])

    return np.quantile(sum(map(factor, range(50))), 0.99)


def sobol_normals(out):
    """`Sobol.random` always makes a new array, but the normals can go where ours do."""
    report(lambda: special.ndtri(stats.qmc.Sobol(64).random(65536), out=out), 1e6)


def bands():
    prices = 100 * np.exp(np.cumsum(rng.normal(0.005, 0.04, (360, 10_000)), axis=0))
    return np.quantile(prices, BANDS, axis=1)


p = rng.random(65536)
gamma, beta, t = stats.gamma(2.5), stats.beta(2, 5), stats.t(5)
{
    "quantiles of a normal": lambda: over(special.ndtri, p),
    "quantiles of a gamma": lambda: quantiles(gamma_of(2.5)),
    "quantiles of a beta": lambda: quantiles(Density(lambda x: x * (1 - x) ** 4, (0, 1), 0.2) if PRACTISED else beta),
    "quantiles of a t": lambda: quantiles(t_of(5)),
    "quantiles of a Poisson": lambda: counts(stats.poisson(40)),
    "quantiles of a binomial": lambda: counts(stats.binom(100, 0.3)),
    "cdf of a normal": lambda: over(special.ndtr, special.ndtri(p)),
    "cdf of a t": lambda: over(t.cdf, t.rvs(p.size, rng)),
    "cdf of a gamma": lambda: over(gamma.cdf, gamma.rvs(p.size, rng)),
    "cdf of a beta": lambda: over(beta.cdf, beta.rvs(p.size, rng)),
    "one quantile of a gamma at a time": lambda: over(gamma.ppf, p),
    "five percentiles of 10,000": lambda: over(lambda x: np.quantile(x, BANDS), rng.lognormal(size=10**4)),
    "five percentiles of a million": lambda: over(lambda x: np.quantile(x, BANDS), rng.lognormal(size=10**6)),
    "50 factors in a t copula, 200,000 scenarios, a 99th percentile": lambda: report(risk, 1e6),
    "10,000 paths of 360 steps, five percentiles at each": lambda: report(bands, 1e6),
    "65,536 rows of 64 Sobol normals": lambda: sobol_normals(np.zeros((65536, 64))),
    "65,536 rows of 64 Sobol normals, into a new array": lambda: sobol_normals(None),
}[sys.argv[1]]()
