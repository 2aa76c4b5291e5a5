// A plan's elementwise steps. Twin: lib/plan/arithmetic.ts

template <Operation kOperation>
TOPFLOOR_INLINE Real computed(Real a, Real b, Real c, Real d) {
  switch (kOperation) {
    case Operation::kAdd:
      return a + b;
    case Operation::kSubtract:
      return a - b;
    case Operation::kMultiply:
      return a * b;
    case Operation::kDivide:
      return a / b;
    case Operation::kAffine:
      return a + b * c;
    case Operation::kLesser:
      return lesser(a, b);
    case Operation::kGreater:
      return greater(a, b);
    case Operation::kIfBelow:
      return select(below(a, b), c, d);
    case Operation::kFloor:
      return round_down(a);
    case Operation::kSqrt:
      return square_root(a);
    case Operation::kSine:
      return Angle(a).sine();
    case Operation::kCosine:
      return Angle(a).cosine();
    case Operation::kDeviance:
      return deviance(a, b, c);
    case Operation::kBetaExcess:
      return beta_excess(a, b, c, d);
    default:
      return log1p(a);
  }
}

template <Operation kOperation>
static void apply_each(const Operand* operands, size_t count, double* out) {
  const Operand a = operands[0];
  const Operand b = operands[1];
  const Operand c = operands[2];
  const Operand d = operands[3];
  // A group a turn spares the cheap steps most of their addressing. The long ones overlap two vectors.
  constexpr size_t kVectors = kOperation <= Operation::kSqrt ? kGrouped : 2;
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

static void apply(Operation operation, const Operand* operands, size_t count, double* out) {
  using Apply = void (*)(const Operand*, size_t, double*);
  static constexpr Apply kByOperation[] = {apply_each<Operation::kAdd>,
                                           apply_each<Operation::kSubtract>,
                                           apply_each<Operation::kMultiply>,
                                           apply_each<Operation::kDivide>,
                                           apply_each<Operation::kAffine>,
                                           apply_each<Operation::kLesser>,
                                           apply_each<Operation::kGreater>,
                                           apply_each<Operation::kIfBelow>,
                                           apply_each<Operation::kFloor>,
                                           apply_each<Operation::kSqrt>,
                                           apply_grouped<Operation::kExp>,
                                           apply_grouped<Operation::kLog>,
                                           apply_each<Operation::kSine>,
                                           apply_each<Operation::kCosine>,
                                           apply_normal_quantile,
                                           apply_each<Operation::kLog1p>,
                                           apply_each<Operation::kDeviance>,
                                           apply_gamma_ratio,
                                           apply_each<Operation::kBetaExcess>,
                                           apply_beta_fraction};
  kByOperation[static_cast<size_t>(operation)](operands, count, out);
}
