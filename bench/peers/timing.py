"""Imported before NumPy: one thread, and the BLAS kernel that the CPU calls for."""
import os, time

os.environ["OPENBLAS_NUM_THREADS"] = "1"
for name in ("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE"):
    os.environ.pop(name, None)


def report(run, size=None):
    """Prints the least ns per value of a run. A run of over a second is timed once."""
    times = []
    end = time.perf_counter() + float(os.environ["BENCH_MILLISECONDS"]) / 1000
    while (time.perf_counter() < end or len(times) < 4) and min(times, default=0) < 1:
        start = time.perf_counter()
        values = run()
        times.append(time.perf_counter() - start)
    print(min(times) * 1e9 / (size or values.size))
