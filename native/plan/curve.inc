// A function by cells, each with a polynomial of degree 7. Twin: lib/plan/curve.ts

struct CoefficientAddress {
  const double* const* cells;
  size_t first;

  TOPFLOOR_INLINE const double* operator()(size_t i) const { return cells[i] + first; }
};

// A value's top 16 bits give its sign, its octave, and one of the 16 cells in that octave. A value outside the table
// gets the table's last cell, which holds NaN.
static void curve(const Cells& table, const double* values, size_t count, double* out) {
  const Cells own = table;
  for (size_t i = 0; i < count; i += kReals) {
    const double* cells[kReals];
    for (size_t k = 0; k < kReals; k++) {
      uint16_t top = 0;
      std::memcpy(&top, reinterpret_cast<const char*>(values + i + k) + 6, sizeof top);
      const uint32_t cell = static_cast<uint16_t>((top << 1) | (top >> 15)) - own.first;
      cells[k] = own.coefficients + kCellLength * (cell < own.last ? cell : own.last);
    }
    const Real t = one_to_two(shift_left<4>(as_word(load(values + i)))) - real(own.anchor);
    Real c[kCellLength];
    for (size_t k = 0; k < kCellLength; k += 2) load_pairs(CoefficientAddress{cells, k}, c[k], c[k + 1]);
    const Real square = t * t;
    const Real rest =
        c[1] + t * c[2] + square * (c[3] + t * c[4]) + (square * square) * (c[5] + t * c[6] + square * c[7]);
    store(out + i, c[0] + t * rest);
  }
}

static bool replace(const double* values, size_t count, double* out, uint16_t* misses) {
  unsigned all = 0xffff;
  for (size_t row = 0; row < count; row += kLanes) {
    unsigned known = 0;
    for (size_t k = 0; k < kLanes; k += kReals) {
      const Real value = load(values + row + k);
      const Mask is_known = below(value, real(std::numeric_limits<double>::infinity()));
      known |= bits_of(is_known) << k;
      store(out + row + k, select(is_known, value, load(out + row + k)));
    }
    all &= known;
    *misses++ = static_cast<uint16_t>(~known);
  }
  return all != 0xffff;
}
