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
    case Operation::kExp:
      return exp(a);
    case Operation::kLog:
      return log(a);
    case Operation::kSine:
      return Angle(a).sine();
    case Operation::kCosine:
      return Angle(a).cosine();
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
  // Two vectors a turn, which a row always holds, overlap their long chains of operations.
  for (size_t i = 0; i < count; i += 2 * kReals) {
    const size_t j = i + kReals;
    const Real first = computed<kOperation>(load(a.at(i)), load(b.at(i)), load(c.at(i)), load(d.at(i)));
    const Real second = computed<kOperation>(load(a.at(j)), load(b.at(j)), load(c.at(j)), load(d.at(j)));
    store(out + i, first);
    store(out + j, second);
  }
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
  static constexpr Apply kByOperation[] = {
      apply_each<Operation::kAdd>,     apply_each<Operation::kSubtract>, apply_each<Operation::kMultiply>,
      apply_each<Operation::kDivide>,  apply_each<Operation::kAffine>,   apply_each<Operation::kLesser>,
      apply_each<Operation::kGreater>, apply_each<Operation::kIfBelow>,  apply_each<Operation::kFloor>,
      apply_each<Operation::kSqrt>,    apply_each<Operation::kExp>,      apply_each<Operation::kLog>,
      apply_each<Operation::kSine>,    apply_each<Operation::kCosine>,   apply_normal_quantile,
      apply_each<Operation::kLog1p>};
  kByOperation[static_cast<size_t>(operation)](operands, count, out);
}
