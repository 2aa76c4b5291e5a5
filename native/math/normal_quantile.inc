// Wichura (1988), algorithm AS 241, for 0 < p < 1. Twin: lib/math/normal-quantile.ts

constexpr double kCentre[] = {2509.0809287301227, 33430.57558358813,  67265.7709270087,   45921.95393154987,
                              13731.69376550946,  1971.5909503065513, 133.14166789178438, 3.3871328727963665,
                              5226.495278852854,  28729.085735721943, 39307.89580009271,  21213.794301586597,
                              5394.196021424751,  687.1870074920579,  42.31333070160091,  1};
constexpr double kNearTail[] = {0.0007745450142783414, 0.022723844989269184,  0.2417807251774506,   1.2704582524523684,
                                3.6478483247632045,    5.769497221460691,     4.630337846156546,    1.4234371107496835,
                                1.0507500716444169e-9, 0.0005475938084995345, 0.015198666563616457, 0.14810397642748008,
                                0.6897673349851,       1.6763848301838038,    2.053191626637759,    1};
constexpr double kFarTail[] = {
    2.0103343992922881e-7,  2.7115555687434876e-5, 0.0012426609473880784, 0.026532189526576124,
    0.29656057182850487,    1.7848265399172913,    5.463784911164114,     6.657904643501103,
    2.0442631033899397e-15, 1.421511758316446e-7,  1.8463183175100548e-5, 0.0007868691311456133,
    0.014875361290850615,   0.1369298809227358,    0.599832206555888,     1};

TOPFLOOR_INLINE Real polynomial(const double* coefficients, Real x) {
  Real sum = real(coefficients[0]);
  for (int i = 1; i < 8; i++) sum = sum * x + real(coefficients[i]);
  return sum;
}

TOPFLOOR_INLINE Real rational(const double (&coefficients)[16], Real x) {
  return polynomial(coefficients, x) / polynomial(coefficients + 8, x);
}

TOPFLOOR_INLINE Mask is_in_tail(Real p) { return below(real(0.425), magnitude(p - real(0.5))); }

TOPFLOOR_INLINE Real central_quantile(Real p) {
  const Real q = p - real(0.5);
  return q * rational(kCentre, real(0.180625) - q * q);
}

// The size of the quantile of a tail that has this logarithm.
TOPFLOOR_INLINE Real tail_size(Real logarithm) {
  const Real r = square_root(real(0) - logarithm);
  const Mask far = below(real(5), r);
  const Real x = rational(kNearTail, r - real(1.6));
  return bits_of(far) == 0 ? x : select(far, rational(kFarTail, r - real(5)), x);
}

TOPFLOOR_INLINE Real tail_quantile(Real p) {
  const Mask lower = below(p, real(0.5));
  const Real x = tail_size(log(select(lower, p, real(1) - p)));
  return select(lower, real(0) - x, x);
}
