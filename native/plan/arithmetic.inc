// A plan's elementwise steps. Twin: lib/plan/arithmetic.ts

// It returns void for an operation that has no case here, so forgetting one is a compile error.
template <Operation kOperation>
TOPFLOOR_INLINE auto computed(Real a, [[maybe_unused]] Real b, [[maybe_unused]] Real c, [[maybe_unused]] Real d) {
  if constexpr (kOperation == Operation::kAdd) return a + b;
  if constexpr (kOperation == Operation::kSubtract) return a - b;
  if constexpr (kOperation == Operation::kMultiply) return a * b;
  if constexpr (kOperation == Operation::kDivide) return a / b;
  if constexpr (kOperation == Operation::kAffine) return a + b * c;
  if constexpr (kOperation == Operation::kLesser) return lesser(a, b);
  if constexpr (kOperation == Operation::kGreater) return greater(a, b);
  if constexpr (kOperation == Operation::kIfBelow) return select(below(a, b), c, d);
  if constexpr (kOperation == Operation::kFloor) return round_down(a);
  if constexpr (kOperation == Operation::kSqrt) return square_root(a);
  if constexpr (kOperation == Operation::kSine) return Angle(a).sine();
  if constexpr (kOperation == Operation::kCosine) return Angle(a).cosine();
  if constexpr (kOperation == Operation::kLog1p) return log1p(a);
  if constexpr (kOperation == Operation::kRoundedLog) return split_log(a).high;
  if constexpr (kOperation == Operation::kPower) return pow(a, b);
  if constexpr (kOperation == Operation::kDeviance) return deviance(a, b, c);
  if constexpr (kOperation == Operation::kBetaExcess) return beta_excess(a, b, c, d);
}

template <Operation kOperation>
static void apply_each(const Operand* operands, size_t count, double* out) {
  const Operand a = operands[0];
  const Operand b = operands[1];
  const Operand c = operands[2];
  const Operand d = operands[3];
  // The cheap steps take a group of vectors in each iteration, which saves most of their address arithmetic. The long
  // steps take two vectors, so that those overlap.
  constexpr size_t kVectors = kind_of(kOperation) == OperationKind::kCheap ? kGrouped : 2;
  for (size_t i = 0; i < count; i += kVectors * kReals) {
    Real results[kVectors];
    for (size_t v = 0; v < kVectors; v++) {
      const size_t k = v * kReals;
      results[v] = computed<kOperation>(load(a.at(i) + k), load(b.at(i) + k), load(c.at(i) + k), load(d.at(i) + k));
    }
    for (size_t v = 0; v < kVectors; v++) store(out + i + v * kReals, results[v]);
  }
}

template <Operation kOperation>
static void apply_grouped(const Operand* operands, size_t count, double* out) {
  const Operand x = operands[0];
  for (size_t i = 0; i < count; i += kGroup)
    store(out + i, kOperation == Operation::kExp ? exp(load_group(x.at(i))) : log(load_group(x.at(i))));
}

// Only one value in seven needs the tail's logarithm and root, so those are gathered first.
static void apply_normal_quantile(const Operand* operands, size_t count, double* out) {
  constexpr size_t kPart = 256;
  double tails[kPart + kReals];
  uint8_t places[kPart + 1];
  for (size_t done = 0; done < count; done += kPart) {
    const Operand p = operands[0].from(done);
    size_t found = 0;
    for (size_t i = 0; i < kPart && done + i < count; i += kReals) {
      const unsigned in_tail = bits_of(is_in_tail(load(p.at(i))));
      for (size_t k = 0; k < kReals; k++) {
        tails[found] = p.at(i)[k];
        places[found] = static_cast<uint8_t>(i + k);
        found += (in_tail >> k) & 1;
      }
      store(out + done + i, central_quantile(load(p.at(i))));
    }
    store(tails + found, real(0.01));
    for (size_t i = 0; i < found; i += kReals) store(tails + i, tail_quantile(load(tails + i)));
    for (size_t i = 0; i < found; i++) out[done + places[i]] = tails[i];
  }
}

using Apply = void (*)(const Operand*, size_t, double*);

template <Operation kOperation>
constexpr Apply loop_of() {
  if constexpr (!is_arithmetic(kOperation)) {
    return nullptr;
  } else if constexpr (kOperation == Operation::kExp || kOperation == Operation::kLog) {
    return apply_grouped<kOperation>;
  } else if constexpr (kOperation == Operation::kNormalQuantile) {
    return apply_normal_quantile;
  } else if constexpr (kOperation == Operation::kGammaRatio) {
    return apply_gamma_ratio;
  } else if constexpr (kOperation == Operation::kBetaFraction) {
    return apply_beta_fraction;
  } else {
    return apply_each<kOperation>;
  }
}

static void apply(Operation operation, const Operand* operands, size_t count, double* out) {
  static constexpr Apply kByNumber[] = {
#define TOPFLOOR_OPERATION(name, number, operands, kind) loop_of<Operation::name>(),
#include "operations.inc"
#undef TOPFLOOR_OPERATION
  };
  kByNumber[static_cast<size_t>(operation)](operands, count, out);
}
