// The overlap of the marked and the taken in an urn, where both are at most half. Twin: lib/samplers/urn.ts

struct Urn {
  Real marked;
  Real taken;
  Real total;
  Real mean;

  TOPFLOOR_INLINE Urn(const Urns& urns, size_t i)
      : marked(load(urns.marked.at(i))),
        taken(load(urns.taken.at(i))),
        total(greater(load(urns.total.at(i)), real(1))),
        mean((marked / total) * taken) {}

  TOPFLOOR_INLINE Real most() const { return lesser(lesser(marked, taken), largest_count(mean)); }

  TOPFLOOR_INLINE Real probability_of_none() const {
    const Real some = greater(taken, real(1));
    const Real share = some / greater(total, real(2));
    const Real probability =
        exp(marked * log1p(real(0) - share) + binomial_log_probability(some, total - marked, share) -
            binomial_log_probability(some, total, share));
    return select(below(real(0), most()), probability, real(1));
  }

  // The width of the bounding box in the ratio-of-uniforms method.
  TOPFLOOR_INLINE Real width() const {
    const Real variance = (mean * (real(1) - marked / total) * (total - taken)) / (total - real(1));
    return real(1.7155277699214135) * square_root(variance + real(0.5)) + real(0.8989161620588988);
  }

  // The log probability up to a constant. The count must leave all four cells of the two-by-two table above 0.
  TOPFLOOR_INLINE Real log_probability(Real k) const {
    const Real rest = total - marked - taken;
    return poisson_log_kernel(k, mean) + poisson_log_kernel(marked - k, marked - mean) +
           poisson_log_kernel(taken - k, taken - mean) + poisson_log_kernel(rest + k, rest + mean) +
           real(-0.5) * log(k * (marked - k) * ((taken - k) * (rest + k)));
  }
};

static void invert_urns(const Urns& urns, const double* u, size_t count, double* out) {
  for (size_t i = 0; i < count; i += kReals) {
    const Urn urn(urns, i);
    const Real uniform = load(u + i);
    const Real rest = urn.total - urn.marked - urn.taken;
    Real term = urn.probability_of_none();
    Real sum = term;
    Real passed = real(0);
    for (int step = 1; step < kMostInverted && bits_of(below(uniform, sum)) != (1U << kReals) - 1; step++) {
      const Real k = real(step);
      const Mask done = below(uniform, sum);
      passed = select(done, passed, k);
      term =
          select(done, real(0), term) * (((urn.marked - k + real(1)) * (urn.taken - k + real(1))) / (k * (rest + k)));
      sum = sum + term;
    }
    store(out + i, select(below(urn.most(), passed), real(-1), passed));
  }
}

static void urn_peaks(const Urns& urns, size_t count, double* out) {
  for (size_t i = 0; i < count; i += kReals) {
    const Urn urn(urns, i);
    store(out + i,
          urn.log_probability(round_down(((urn.taken + real(1)) * (urn.marked + real(1))) / (urn.total + real(2)))));
  }
}

static void attempt_urns(const Urns& urns, Operand peak, const double* u, const double* v, size_t count, double* out) {
  const bool varies = urns.varies();
  Urn urn(urns, 0);
  Real width = urn.width();
  for (size_t i = 0; i < count; i += kReals) {
    if (varies) {
      urn = Urn(urns, i);
      width = urn.width();
    }
    const Real whole = round_down(urn.mean);
    const Real height = real(1) - load(u + i);
    const Real k = whole + round_down(urn.mean - whole + real(0.5) + width * ((load(v + i) - real(0.5)) / height));
    const Real last = lesser(urn.most(), lesser(urn.marked, urn.taken) - real(1));
    const Real possible = select(below(k, real(1)), real(-1), select(below(last, k), real(-1), k));
    // An impossible candidate is replaced by the mean for the test, which avoids the rare branches.
    const Real probability = urn.log_probability(select(below(possible, real(0)), whole, k));
    store(out + i, select(below(probability, load(peak.at(i)) + real(2) * log(height)), real(-1), possible));
  }
}
