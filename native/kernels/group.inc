// A group is several vectors that go through a formula together, one operation at a time. On a single vector, each
// operation of a long formula waits for the previous one, and the CPU cannot look far enough ahead to overlap the next
// vector.

constexpr size_t kGrouped = kLanes / kReals < 4 ? kLanes / kReals : 4;
constexpr size_t kGroup = kGrouped * kReals;

template <class Vector>
struct Group {
  Vector of[kGrouped];
};
using Reals = Group<Real>;

// The k-th vector of a group. A single vector can stand for a group of equal ones.
template <class Vector>
TOPFLOOR_INLINE Vector member(const Group<Vector>& group, size_t k) {
  return group.of[k];
}
TOPFLOOR_INLINE Real member(Real x, size_t /*k*/) { return x; }
TOPFLOOR_INLINE Word member(Word w, size_t /*k*/) { return w; }

// Defines a function of groups, from an expression for their k-th vectors.
// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a declarator.
#define TOPFLOOR_FOR_GROUPS(Result, parameters, expression)       \
  TOPFLOOR_INLINE Group<Result> parameters {                      \
    Group<Result> all;                                            \
    for (size_t k = 0; k < kGrouped; k++) all.of[k] = expression; \
    return all;                                                   \
  }
// NOLINTEND(bugprone-macro-parentheses)
#define TOPFLOOR_GROUP_OPERATOR(Vector, sign)                                                                      \
  TOPFLOOR_FOR_GROUPS(Vector, operator sign(const Group<Vector>& a, const Group<Vector>& b), a.of[k] sign b.of[k]) \
  TOPFLOOR_FOR_GROUPS(Vector, operator sign(Vector a, const Group<Vector>& b), a sign b.of[k])                     \
  TOPFLOOR_FOR_GROUPS(Vector, operator sign(const Group<Vector>& a, Vector b), a.of[k] sign b)

TOPFLOOR_GROUP_OPERATOR(Real, +)
TOPFLOOR_GROUP_OPERATOR(Real, -)
TOPFLOOR_GROUP_OPERATOR(Real, *)
TOPFLOOR_GROUP_OPERATOR(Real, /)
TOPFLOOR_GROUP_OPERATOR(Word, +)
TOPFLOOR_GROUP_OPERATOR(Word, &)
TOPFLOOR_GROUP_OPERATOR(Word, |)
TOPFLOOR_FOR_GROUPS(Word, as_word(const Reals& x), as_word(x.of[k]))
TOPFLOOR_FOR_GROUPS(Real, as_real(const Group<Word>& w), as_real(w.of[k]))
TOPFLOOR_FOR_GROUPS(Real, load_group(const double* values), load(values + k * kReals))
template <int kBits>
TOPFLOOR_FOR_GROUPS(Word, shift_left(const Group<Word>& w), shift_left<kBits>(w.of[k]))
template <int kBits>
TOPFLOOR_FOR_GROUPS(Word, shift_right(const Group<Word>& w), shift_right<kBits>(w.of[k]))
template <class A, class B, class C>
TOPFLOOR_FOR_GROUPS(Real, if_below(const Reals& x, const A& limit, const B& a, const C& b),
                    select(below(x.of[k], member(limit, k)), member(a, k), member(b, k)))
#undef TOPFLOOR_GROUP_OPERATOR
#undef TOPFLOOR_FOR_GROUPS

TOPFLOOR_INLINE void store(double* out, const Reals& x) {
  for (size_t k = 0; k < kGrouped; k++) store(out + k * kReals, x.of[k]);
}

template <class Limit>
TOPFLOOR_INLINE bool are_all_below(const Reals& x, const Limit& limit) {
  unsigned all = ~0U;
  for (size_t k = 0; k < kGrouped; k++) all &= bits_of(below(x.of[k], member(limit, k)));
  return all == (1U << kReals) - 1;
}
