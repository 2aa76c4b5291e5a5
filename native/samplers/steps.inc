// A plan's elementwise steps. Twin: lib/samplers/plan.ts

template <Operation kOperation>
TOPFLOOR_INLINE Real stepped(Real x, Real a, Real b) {
  switch (kOperation) {
    case Operation::kScale:
      return a + b * x;
    case Operation::kExp:
      return a + b * exp(x);
    case Operation::kLog:
      return a + b * log(x);
    case Operation::kLogit:
      return a + b * log(x / (real(1) - x));
    case Operation::kFloor:
      return a + b * round_down(x);
    case Operation::kClamp:
      return lesser(greater(x, a), b);
    case Operation::kQuotient:
      return a + round_down(x / b);
    default:
      return select(below(x, a), real(1), real(0));
  }
}

template <Operation kOperation>
static void apply_each(const Step& step, double* values, size_t count) {
  const Real a = real(step.a);
  const Real b = real(step.b);
  for (size_t i = 0; i < count; i += kReals) store(values + i, stepped<kOperation>(load(values + i), a, b));
}

static void apply(const Step& step, double* values, size_t count) {
  using Apply = void (*)(const Step&, double*, size_t);
  static constexpr Apply kByOperation[] = {apply_each<Operation::kScale>,    apply_each<Operation::kExp>,
                                           apply_each<Operation::kLog>,      apply_each<Operation::kLogit>,
                                           apply_each<Operation::kFloor>,    apply_each<Operation::kClamp>,
                                           apply_each<Operation::kQuotient>, apply_each<Operation::kBelow>};
  kByOperation[static_cast<size_t>(step.operation)](step, values, count);
}
