// Poisson and binomial counts, each with its own parameters.
// Twins: lib/samplers/count-shortcuts.ts, count-inversion.ts and transformed-rejection.ts

// No count that inversion serves passes this.
constexpr int kMostInverted = 320;

TOPFLOOR_INLINE Real largest_count(Real mean) {
  return real(0) - round_down(real(0) - (mean + real(12) * square_root(mean) + real(40)));
}

// A Poisson, or a binomial's rarer outcome.
template <bool kBinomial>
struct Count {
  Real n;
  Real p;
  Real mean;

  TOPFLOOR_INLINE Count(const CountLaw& law, size_t i)
      : n(load(law.n.at(i))), p(lesser(load(law.p.at(i)), real(1) - load(law.p.at(i)))), mean(kBinomial ? n * p : n) {}

  TOPFLOOR_INLINE Real most() const { return kBinomial ? lesser(n, largest_count(mean)) : largest_count(mean); }

  TOPFLOOR_INLINE Real probability_of_none() const { return exp(kBinomial ? n * log1p(real(0) - p) : real(0) - mean); }

  // For 0 <= k <= most().
  TOPFLOOR_INLINE Real probability_of(Real k) const {
    const Real inner = greater(kBinomial ? lesser(k, n - real(1)) : k, real(1));
    Real probability = kBinomial ? exp(binomial_log_kernel(inner, n, mean)) / square_root((inner * (n - inner)) / n)
                                 : exp(poisson_log_kernel(inner, mean)) / square_root(inner);
    if (bits_of(below(k, inner)) != 0) probability = select(below(k, inner), probability_of_none(), probability);
    if (bits_of(below(inner, k)) != 0) probability = select(below(inner, k), exp(n * log(p)), probability);
    return probability;
  }
};

// The standard normal's quantile to 1e-6, for |u - 1/2| < 0.496, by the single-precision erfinv of Giles (2012).
TOPFLOOR_INLINE Real rough_normal_quantile(Real u) {
  constexpr double kCoefficients[] = {3.43273939e-07, -3.5233877e-06, -4.39150654e-06, 0.00021858087,
                                      -0.00125372503, -0.00417768164, 0.246640727,     1.50140941};
  const Real x = u + u - real(1);
  const Real w = real(-2.5) - log(greater(real(1) - x * x, real(0.01)));
  Real sum = real(2.81022636e-08);
  for (const double coefficient : kCoefficients) sum = sum * w + real(coefficient);
  return real(1.4142135623730951) * sum * x;
}

// count-shortcuts.ts explains the shortcuts and their margins.
template <bool kBinomial>
static void estimate_rows(const CountLaw& law, double small_mean, const double* uniforms, size_t count, int32_t* out) {
  for (size_t i = 0; i < count; i += kReals) {
    const Count<kBinomial> one(law, i);
    const Real u = load(uniforms + i);
    const Real p = kBinomial ? one.p : real(0);
    const Real variance = one.mean * (real(1) - p);
    const Real sd = square_root(variance);
    const Real likely = (one.mean + (u - real(0.5)) * real(3.4) * sd) * real(48 / small_mean);
    Real result = real(-1) - lesser(greater(likely, real(0)), real(kCountBuckets - 1));
    const Mask is_small = below(one.mean, real(small_mean));
    const Mask is_expanded = below(real(6), one.mean);
    if ((bits_of(is_small) & bits_of(is_expanded)) != 0) {
      const Real z = rough_normal_quantile(u);
      const Real square = z * z;
      const Real pq = p * (real(1) - p);
      const Real inverse_sd = real(1) / sd;
      const Real x = one.mean + sd * z + (real(2) + p + p + (real(1) - p - p) * square) * real(1.0 / 6) +
                     z * (real(14) * pq - real(2) - (real(1) + pq + pq) * square) * inverse_sd * real(1.0 / 72);
      const Real margin = (real(0.045) + real(0.015) * square * square) * inverse_sd * inverse_sd;
      const Real k = round_down(x);
      const Real decided =
          select(below(magnitude(x - k - real(0.5)), real(0.5) - margin), greater(k, real(-1)), result);
      const Real inside = select(below(magnitude(u - real(0.5)), real(0.496)), decided, result);
      result = select(is_expanded, select(below(one.mean, real(128)), inside, result), result);
    }
    result = select(below(u, real(0.999999999) - one.mean), real(0), result);
    // Clamping keeps the conversion defined, whatever the parameters were.
    store(out + i, select(is_small, lesser(greater(result, real(-kCountBuckets)), real(kMostInverted)),
                          real(-1 - kCountBuckets)));
  }
}

static void estimate_counts(const CountLaw& law, double small_mean, const double* u, size_t count, int32_t* out) {
  (law.is_binomial ? estimate_rows<true> : estimate_rows<false>)(law, small_mean, u, count, out);
}

// All elements of a row add up their probabilities together, until the row's largest count is found.
template <bool kBinomial>
static void invert_rows(const CountLaw& law, const double* u, size_t count, double* out) {
  constexpr size_t kVectors = kLanes / kReals < 4 ? kLanes / kReals : 4;
  for (size_t i = 0; i < count; i += kVectors * kReals) {
    Real a[kVectors];
    Real b[kVectors];
    Real term[kVectors];
    Real sum[kVectors];
    Real passed[kVectors];
    for (size_t v = 0; v < kVectors; v++) {
      const Count<kBinomial> one(law, i + v * kReals);
      const Real odds = one.p / (real(1) - one.p);
      a[v] = real(0) - odds;
      b[v] = kBinomial ? (one.n + real(1)) * odds : one.mean;
      sum[v] = term[v] = one.probability_of_none();
      passed[v] = real(0);
    }
    unsigned found = 0;
    for (int k = 1; k < kMostInverted && found != (1U << kReals) - 1; k++) {
      found = ~0U;
      for (size_t v = 0; v < kVectors; v++) {
        const Mask done = below(load(u + i + v * kReals), sum[v]);
        found &= bits_of(done);
        passed[v] = select(done, passed[v], real(k));
        // A count that is found stands still, which also keeps its terms from becoming subnormal.
        term[v] = select(done, real(0), term[v]) * (kBinomial ? a[v] + b[v] / real(k) : b[v] / real(k));
        sum[v] = sum[v] + term[v];
      }
    }
    for (size_t v = 0; v < kVectors; v++) {
      const Real most = Count<kBinomial>(law, i + v * kReals).most();
      store(out + i + v * kReals, select(below(most, passed[v]), real(-1), passed[v]));
    }
  }
}

static void invert_counts(const CountLaw& law, const double* u, size_t count, double* out) {
  (law.is_binomial ? invert_rows<true> : invert_rows<false>)(law, u, count, out);
}

// The constants of PTRS or BTRS.
template <bool kBinomial>
struct Hat {
  Count<kBinomial> count;
  Real sd;
  Real b;
  Real a;
  Real whole;
  Real rest;

  TOPFLOOR_INLINE Hat(const CountLaw& law, size_t i)
      : count(law, i),
        sd(square_root(kBinomial ? count.mean * (real(1) - count.p) : count.mean)),
        b(real(kBinomial ? 1.15 : 0.931) + real(2.53) * sd),
        a(kBinomial ? real(-0.0873) + real(0.0248) * b + real(0.01) * count.p : real(-0.059) + real(0.02483) * b),
        whole(round_down(count.mean)),
        rest(count.mean - whole + real(kBinomial ? 0.5 : 0.43)) {}

  TOPFLOOR_INLINE Real squeeze() const {
    return kBinomial ? real(0.92) - real(4.2) / b : real(0.9277) - real(3.6224) / (b - real(2));
  }

  TOPFLOOR_INLINE Real height() const {
    if constexpr (!kBinomial) return real(1.1239) + real(1.1328) / (b - real(3.4));
    return (real(2.83) + real(5.1) / b) * sd * count.probability_of(round_down(count.mean + count.p));
  }

  TOPFLOOR_INLINE Real candidate(Real u, Real margin) const {
    return whole + round_down(((real(2) * a) / margin + b) * u + rest);
  }
};

template <bool kBinomial>
static void propose_rows(const CountLaw& law, const double* uniforms, const double* v, size_t count, double* out,
                         uint16_t* misses) {
  const bool varies = law.n.varies() || law.p.varies();
  Hat<kBinomial> hat(law, 0);
  Real squeeze = hat.squeeze();
  for (size_t row = 0; row < count; row += kLanes) {
    unsigned missed = 0;
    for (size_t k = 0; k < kLanes; k += kReals) {
      if (varies) {
        hat = Hat<kBinomial>(law, row + k);
        squeeze = hat.squeeze();
      }
      const Real u = load(uniforms + row + k) - real(0.5);
      const Real margin = real(0.5) - magnitude(u);
      missed |= (bits_of(below(margin, real(0.07))) | bits_of(below(squeeze, load(v + row + k)))) << k;
      store(out + row + k, hat.candidate(u, margin));
    }
    *misses++ = static_cast<uint16_t>(missed);
  }
}

static void propose_counts(const CountLaw& law, const double* u, const double* v, size_t count, double* out,
                           uint16_t* misses) {
  (law.is_binomial ? propose_rows<true> : propose_rows<false>)(law, u, v, count, out, misses);
}

template <bool kBinomial>
static void test_rows(const CountLaw& law, const double* uniforms, const double* v, size_t count, double* out) {
  const bool varies = law.n.varies() || law.p.varies();
  Hat<kBinomial> hat(law, 0);
  Real height = hat.height();
  Real most = hat.count.most();
  for (size_t i = 0; i < count; i += kReals) {
    if (varies && i > 0) {
      hat = Hat<kBinomial>(law, i);
      height = hat.height();
      most = hat.count.most();
    }
    const Real u = load(uniforms + i) - real(0.5);
    const Real margin = real(0.5) - magnitude(u);
    const Real k = hat.candidate(u, margin);
    const Real possible = select(below(most, k), real(-1), greater(k, real(-1)));
    // An impossible candidate is replaced by the mean for the test, which avoids the rare branches.
    const Real probability = hat.count.probability_of(select(below(possible, real(0)), hat.whole, k));
    store(out + i,
          select(below(load(v + i), probability / height * (hat.a / (margin * margin) + hat.b)), possible, real(-1)));
  }
}

static void test_counts(const CountLaw& law, const double* u, const double* v, size_t count, double* out) {
  (law.is_binomial ? test_rows<true> : test_rows<false>)(law, u, v, count, out);
}
