// The series and continued fractions of the incomplete gamma and beta functions. A group iterates until all of its
// values have converged. A value that has converged only adds zeros from then on.
// Twin: lib/theory/special.ts

constexpr double kSettled = 1e-16;
constexpr int kMostTerms = 20000;

TOPFLOOR_INLINE bool is_any_below(const Reals& a, const Reals& b) {
  unsigned any = 0;
  for (size_t k = 0; k < kGrouped; k++) any |= bits_of(below(a.of[k], b.of[k]));
  return any != 0;
}

static Reals gamma_series(const Reals& a, const Reals& x) {
  Reals sum = real(1) / a;
  Reals term = sum * (x / (a + real(1)));
  for (int k = 2; k < kMostTerms && is_any_below(sum * real(1e-17), term); k++) {
    term = if_below(sum * real(1e-17), term, term, real(0));
    sum = sum + term;
    term = term * (x / (a + real(k)));
  }
  return sum;
}

static Reals gamma_fraction(const Reals& a, const Reals& x) {
  Reals value = x + real(1) - a;
  Reals d = real(1) / (value + real(2));
  Reals change = (a - real(1)) * d;
  for (int k = 2; k < kMostTerms && is_any_below(real(kSettled) * value, magnitude(change)); k++) {
    const Reals top = real(k) * (a - real(k)) * d;
    d = real(1) / (x + real(2 * k) + real(1) - a + top);
    const Reals next = if_below(real(kSettled) * value, magnitude(change), change * ((real(0) - top) * d), real(0));
    value = value + change;
    change = next;
  }
  return value + change;
}

// The series where x is below a + 1, and otherwise the fraction. Those of each kind are gathered first.
static void apply_gamma_ratio(const Operand* operands, size_t count, double* out) {
  constexpr size_t kPart = 256;
  double shapes[2][kPart + kGroup];
  double places[2][kPart + kGroup];
  uint8_t slots[2][kPart];
  for (size_t done = 0; done < count; done += kPart) {
    size_t found[2] = {};
    for (size_t i = 0; i < kPart && done + i < count; i++) {
      const double a = *operands[0].at(done + i);
      const double x = *operands[1].at(done + i);
      const auto kind = static_cast<size_t>(x >= a + 1);
      shapes[kind][found[kind]] = a;
      places[kind][found[kind]] = x;
      slots[kind][found[kind]++] = static_cast<uint8_t>(i);
    }
    for (size_t kind = 0; kind < 2; kind++) {
      for (size_t i = found[kind]; i < found[kind] + kGroup; i++) shapes[kind][i] = places[kind][i] = kNoValue;
      for (size_t i = 0; i < found[kind]; i += kGroup)
        store(places[kind] + i,
              (kind == 0 ? gamma_series : gamma_fraction)(load_group(shapes[kind] + i), load_group(places[kind] + i)));
      for (size_t i = 0; i < found[kind]; i++) out[done + slots[kind][i]] = places[kind][i];
    }
  }
}

// a y - b x, for shapes whose sum is below 1e290.
TOPFLOOR_INLINE Real beta_excess(Real a, Real b, Real x, Real y) {
  const Mask is_mirrored = below(y, x);
  const Real own = select(is_mirrored, b, a);
  const Real share = select(is_mirrored, y, x);
  const Real n = a + b;
  const Real excess =
      own - n * share - (product_error(n, share, n * share) + sum_error(own, select(is_mirrored, a, b), n) * share);
  return select(is_mirrored, real(-1) * excess, excess);
}

static Reals beta_fraction(const Reals& a, const Reals& b, const Reals& x, const Reals& y, const Reals& excess) {
  Reals value = (a / (a + real(1))) * (excess + real(1));
  Reals odd = real(1) / (a + real(1));
  Reals d{};
  Reals change{};
  for (int k = 1; k < kMostTerms && (k == 1 || is_any_below(real(kSettled) * value, magnitude(change))); k++) {
    const Real m = real(k);
    const Reals step = m * ((b - m) * x) * odd;
    const Reals top = (a + real(k - 1)) * odd * ((a + b + real(k - 1)) * x) * step;
    odd = real(1) / (a + real(2 * k + 1));
    const Reals carried = top * d;
    d = real(1) / (m + step + (a + m) * odd * (excess + real(1) + m * (real(1) + y)) + carried);
    change = k == 1 ? top * d
                    : if_below(real(kSettled) * value, magnitude(change), change * (real(0) - carried) * d, real(0));
    value = value + change;
  }
  return value;
}

// The operands are a, b, x and y. It is the fraction of the lower tail where the excess is above x - y, or else of the
// upper.
static void apply_beta_fraction(const Operand* operands, size_t count, double* out) {
  for (size_t i = 0; i < count; i += kGroup) {
    const Reals a = load_group(operands[0].at(i));
    const Reals b = load_group(operands[1].at(i));
    const Reals x = load_group(operands[2].at(i));
    const Reals y = load_group(operands[3].at(i));
    const Reals lean = x - y;
    Reals excess{};
    for (size_t k = 0; k < kGrouped; k++) excess.of[k] = beta_excess(a.of[k], b.of[k], x.of[k], y.of[k]);
    store(out + i,
          beta_fraction(if_below(lean, excess, a, b), if_below(lean, excess, b, a), if_below(lean, excess, x, y),
                        if_below(lean, excess, y, x), if_below(lean, excess, excess, real(0) - excess)));
  }
}
