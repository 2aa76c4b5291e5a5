"""Prints the ns a value of one NumPy job: one of bench/arrays.ts by its name, or a named distribution's as JSON."""
import json, math, sys
from timing import report
import numpy as np

rng = np.random.Generator(np.random.SFC64(1))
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
}[sys.argv[1]]()
report(run)
