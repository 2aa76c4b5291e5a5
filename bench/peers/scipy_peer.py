"""Prints the figure of one of the jobs of bench/jobs.ts, by the same name."""
import sys
from timing import report
import numpy as np
from scipy import special, stats

rng = np.random.default_rng(1)
BANDS = [0.05, 0.25, 0.5, 0.75, 0.95]


def over(function, values):
    report(lambda: function(values), values.size)


def risk():
    correlation = np.full((50, 50), 0.3) + 0.7 * np.eye(50)
    chances = stats.t.cdf(stats.multivariate_t(shape=correlation, df=5, seed=rng).rvs(200_000), 5)
    factor = lambda i: [stats.gamma(1 + i / 10), stats.t(3 + i / 5), stats.lognorm(0.2 + i / 100)][i % 3]
    return np.quantile(sum(factor(i).ppf(chances[:, i]) for i in range(50)), 0.99)


def bands():
    prices = 100 * np.exp(np.cumsum(rng.normal(0.005, 0.04, (360, 10_000)), axis=0))
    return np.quantile(prices, BANDS, axis=1)


p = rng.random(65536)
gamma, beta, t = stats.gamma(2.5), stats.beta(2, 5), stats.t(5)
{
    "quantiles of a normal": lambda: over(special.ndtri, p),
    "quantiles of a gamma": lambda: over(gamma.ppf, p),
    "quantiles of a beta": lambda: over(beta.ppf, p),
    "quantiles of a t": lambda: over(t.ppf, p),
    "quantiles of a Poisson": lambda: over(stats.poisson(40).ppf, p),
    "quantiles of a binomial": lambda: over(stats.binom(100, 0.3).ppf, p),
    "cdf of a normal": lambda: over(special.ndtr, special.ndtri(p)),
    "cdf of a t": lambda: over(t.cdf, t.rvs(p.size, rng)),
    "cdf of a gamma": lambda: over(gamma.cdf, gamma.rvs(p.size, rng)),
    "cdf of a beta": lambda: over(beta.cdf, beta.rvs(p.size, rng)),
    "one quantile of a gamma at a time": lambda: over(gamma.ppf, p),
    "five percentiles of 10,000": lambda: over(lambda x: np.quantile(x, BANDS), rng.lognormal(size=10**4)),
    "five percentiles of a million": lambda: over(lambda x: np.quantile(x, BANDS), rng.lognormal(size=10**6)),
    "50 factors in a t copula, 200,000 scenarios, a 99th percentile": lambda: report(risk, 1e6),
    "10,000 paths of 360 steps, five percentiles at each": lambda: report(bands, 1e6),
    "65,536 rows of 64 Sobol normals": lambda: report(lambda: special.ndtri(stats.qmc.Sobol(64).random(65536)), 1e6),
}[sys.argv[1].removesuffix(", into a new array")]()
