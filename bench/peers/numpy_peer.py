"""Prints the ns a value of one NumPy job: one of the benchmark's by its name, or a named distribution's as JSON.

It is on SFC64, or with a second argument on MT19937.
"""
import json, math, sys
from timing import report
import numpy as np

rng = np.random.Generator((np.random.MT19937 if len(sys.argv) > 2 else np.random.SFC64)(1))
N = 65536
out = np.empty(N)


def spread(least, most, turn=0.6180339887498949):
    return least * (most / least) ** (np.arange(N) * turn % 1)


def polynomial_inversion():
    from scipy.stats.sampling import NumericalInversePolynomial

    class Gumbel:
        def pdf(self, x):
            return math.exp(-x - math.exp(min(-x, 700)))

    sampler = NumericalInversePolynomial(Gumbel(), center=0, random_state=rng)
    return lambda: sampler.rvs(N)


def vectors(size, rows):
    places = np.arange(size)
    factor = np.linalg.cholesky(0.9 ** abs(places[:, None] - places)).T.copy()
    normals, product = np.empty((rows, size)), np.empty((rows, size))
    return lambda: np.matmul(rng.standard_normal(out=normals), factor, out=product)


def shuffle(items):
    return lambda: rng.shuffle(items) or items


def call(method, *arguments, **options):
    return lambda: method(*arguments, **options)


def each(name, fixed, varying):
    last = np.resize(np.array(varying), N)
    draw = {
        "exponential": lambda rate: rng.exponential(1 / rate),
        "logNormal": rng.lognormal,
        "pert": lambda a, m, b: a + (b - a) * rng.beta(1 + 4 * (m - a) / (b - a), 1 + 4 * (b - m) / (b - a)),
        "chiSquared": rng.chisquare,
        "studentT": rng.standard_t,
        "fisherF": rng.f,
        "vonMises": rng.vonmises,
        "cauchy": lambda location, scale: location + scale * rng.standard_cauchy(N),
        "integer": rng.integers,
        "bernoulli": lambda p: rng.random(N) < p,
        "negativeBinomial": rng.negative_binomial,
        "zipf": lambda _, exponent: rng.zipf(exponent),
    }.get(name) or getattr(rng, name)
    return call(draw, *fixed, last)


def two_normals():
    means, sds = np.array([0.0, 3.0]), np.array([1.0, 2.0])

    def run():
        which = rng.integers(2, size=N)
        return means[which] + sds[which] * rng.standard_normal(out=out)

    return run


def population(size=200_000):
    """NumPy has no keyed draws, so it hashes the ids as bench/population.ts does by hand."""
    ids, wealth, counts = np.arange(size, dtype=np.uint32), np.ones(size), {"tick": 0, "id": size}

    def scrambled(word):
        for shift, factor in (16, 0x85EBCA6B), (13, 0xC2B2AE35):
            word ^= word >> shift
            word *= np.uint32(factor)
        return word ^ (word >> 16)

    def run():
        counts["tick"] += 1
        key = scrambled(ids ^ scrambled(np.array([counts["tick"]], np.uint32)))
        fate, u, v = ((scrambled(key + np.uint32(k * 0x3779B9)) + 0.5) / 2**32 for k in (1, 2, 3))
        np.multiply(wealth, np.exp(0.1 * np.sqrt(-2 * np.log(u)) * np.cos(2 * np.pi * v)), out=wealth)
        dead = np.flatnonzero(fate < 0.01)
        wealth[dead], ids[dead] = 1, counts["id"] + np.arange(dead.size)
        counts["id"] += dead.size
        return wealth

    return run


def heston(paths=8192, steps=64, rho=-0.7):
    normals, prices = np.empty((2, paths)), np.empty((steps, paths))

    def run():
        logs, variances = np.zeros(paths), np.full(paths, 0.04)
        for row in prices:
            z, w = rng.standard_normal(out=normals)
            v = np.maximum(variances, 0)
            root = np.sqrt(v / steps)
            logs += (0.03 - v / 2) / steps + root * z
            variances += 2 / steps * (0.04 - v) + 0.3 * root * (rho * z + math.sqrt(1 - rho * rho) * w)
            np.exp(logs, out=row).sum()
        return prices

    return run


NORMAL = lambda: call(rng.standard_normal, out=out)
run = each(*json.loads(sys.argv[1])) if sys.argv[1][0] == "[" else {
    "normal": NORMAL,
    "logNormal": lambda: lambda: np.exp(rng.standard_normal(out=out), out=out),
    "gamma": lambda: call(rng.standard_gamma, 2.5, out=out),
    "fromPdf": polynomial_inversion,
    "fillEach: binomial, means 0.1 to 600": lambda: call(rng.binomial, 2000, spread(0.00005, 0.3)),
    "fillEach: Poisson, means 0.1 to 26": lambda: call(rng.poisson, spread(0.1, 26)),
    "fillEach: beta, shapes 1 to 90": lambda: call(rng.beta, spread(1, 90), spread(1, 90, math.sqrt(2))),
    "multivariate normal, d = 5": lambda: vectors(5, 20_000),
    "multivariate normal, d = 100": lambda: vectors(100, 10_000),
    "multivariate normal, d = 500": lambda: vectors(500, 2000),
    "shuffle an Int32Array of a million": lambda: shuffle(np.arange(10**6, dtype=np.int32)),
    "pick 100 of 100,000": lambda: call(rng.choice, 100_000, 100, replace=False),
    "beta(2, 5)": lambda: call(rng.beta, 2, 5, N),
    "studentT(5)": lambda: call(rng.standard_t, 5, N),
    "poisson(1000)": lambda: call(rng.poisson, 1000, N),
    "binomial(10000, 0.3)": lambda: call(rng.binomial, 10_000, 0.3, N),
    "normal by inversion": NORMAL,
    "normal by Box-Muller": NORMAL,
    "triangular": lambda: call(rng.triangular, 0, 1, 4, N),
    "pert": lambda: lambda: 4 * rng.beta(2, 4, N),
    "rayleigh": lambda: call(rng.rayleigh, 1, N),
    "fisherF(5, 10)": lambda: call(rng.f, 5, 10, N),
    "vonMises(4)": lambda: call(rng.vonmises, 0, 4, N),
    "wald(1, 3)": lambda: call(rng.wald, 1, 3, N),
    "negativeBinomial(5, 0.3)": lambda: call(rng.negative_binomial, 5, 0.3, N),
    "negativeBinomial(50, 0.1)": lambda: call(rng.negative_binomial, 50, 0.1, N),
    "hypergeometric(50, 450, 100)": lambda: call(rng.hypergeometric, 50, 450, 100, N),
    "hypergeometric(5000, 45000, 10000)": lambda: call(rng.hypergeometric, 5000, 45_000, 10_000, N),
    "zipf(1.2)": lambda: call(rng.zipf, 1.2, N),
    "multinomial(100, 5 weights)": lambda: call(rng.multinomial, 100, np.arange(1, 6) / 15, N // 5),
    "dirichlet(5 alphas)": lambda: call(rng.dirichlet, [0.5, 1, 2, 3, 4], N // 5),
    "uniform": lambda: call(rng.random, out=out),
    "an integer below 1,000": lambda: call(rng.integers, 1000, size=N, dtype=np.int32),
    "poisson(4)": lambda: call(rng.poisson, 4, N),
    "binomial(20, 0.3)": lambda: call(rng.binomial, 20, 0.3, N),
    "gamma(2.5)": lambda: call(rng.standard_gamma, 2.5, out=out),
    "mixture of two normals": two_normals,
    "tick of 200,000 with births and deaths": population,
    "Heston paths": heston,
}[sys.argv[1].removeprefix("a ")]()
report(run)
