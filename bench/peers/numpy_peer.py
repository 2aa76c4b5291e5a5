"""Prints the median ns a value of one NumPy or SciPy sampler, filling 65,536 doubles."""
import math, os, statistics, sys, time
import numpy as np

rng = np.random.Generator(np.random.SFC64(1))
out = np.empty(65536)


def polynomial_inversion():
    from scipy.stats.sampling import NumericalInversePolynomial

    class Gumbel:
        def pdf(self, x):
            return math.exp(-x - math.exp(min(-x, 700)))

    sampler = NumericalInversePolynomial(Gumbel(), center=0, random_state=rng)
    return lambda: sampler.rvs(out.size)


fill = {
    "normal": lambda: lambda: rng.standard_normal(out=out),
    "logNormal": lambda: lambda: np.exp(rng.standard_normal(out=out), out=out),
    "gamma": lambda: lambda: rng.standard_gamma(2.5, out=out),
    "fromPdf": polynomial_inversion,
}[sys.argv[1]]()

times = []
end = time.perf_counter() + float(os.environ["BENCH_MILLISECONDS"]) / 1000
while time.perf_counter() < end:
    start = time.perf_counter()
    fill()
    times.append(time.perf_counter() - start)
print(statistics.median(times) * 1e9 / out.size)
