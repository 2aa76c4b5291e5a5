// Scrambled Sobol points, as plain loops that compilers vectorise. Twin: lib/engines/sobol.ts

TOPFLOOR_INLINE uint32_t reversed(uint32_t n) {
  n = ((n >> 1) & 0x55555555) | ((n & 0x55555555) << 1);
  n = ((n >> 2) & 0x33333333) | ((n & 0x33333333) << 2);
  n = ((n >> 4) & 0x0f0f0f0f) | ((n & 0x0f0f0f0f) << 4);
  n = ((n >> 8) & 0x00ff00ff) | ((n & 0x00ff00ff) << 8);
  return (n >> 16) | (n << 16);
}

static void scramble(const uint32_t* points, const uint32_t* seeds, size_t period, size_t count, double* out) {
  for (size_t i = 0; i < count; i++) {
    uint32_t n = points[i];
    n ^= n * 0x3d20adeaU;
    n = (n + seeds[i]) * seeds[period + i];
    n ^= n * 0x05526c56U;
    n ^= n * 0x53a22864U;
    uint32_t low = (n ^ seeds[2 * period + i]) * 0x9e3779b1U;
    low = (low ^ (low >> 15)) * 0x85ebca6bU;
    out[i] = static_cast<int32_t>(reversed(n)) * 0x1p-32 + static_cast<int32_t>((low >> 11) | 1) * 0x1p-53;
  }
}

// `points` has room for a period and a row.
static void sobol(const SobolTable& table, uint64_t first_row, size_t rows, uint32_t* points, double* out) {
  const size_t width = table.width;
  const uint64_t gray = first_row ^ (first_row >> 1);
  std::memset(points, 0, width * sizeof *points);
  for (size_t bit = 0; bit < kSobolBits; bit++) {
    if (((gray >> bit) & 1) == 0) continue;
    for (size_t j = 0; j < width; j++) points[j] ^= table.directions[bit * width + j];
  }
  for (size_t done = 0, size = 0; done < rows; done += size) {
    size = rows - done < table.period / width ? rows - done : table.period / width;
    // One dimension stays in a register, since a trip through memory for each row takes longer than all the rest.
    uint32_t point = points[0];
    for (size_t row = 0; row < size; row++) {
      const uint32_t* direction = table.directions + width * lowest_set_bit((first_row + done + row + 1) | 0x80000000U);
      uint32_t* before = points + row * width;
      if (width == 1) {
        before[1] = point ^= direction[0];
      } else {
        for (size_t j = 0; j < width; j++) before[width + j] = before[j] ^ direction[j];
      }
    }
    scramble(points, table.directions + kSobolBits * width, table.period, size * width, out + done * width);
    std::memcpy(points, points + size * width, width * sizeof *points);
  }
}
