// Rearranges a batch of a classic engine's outputs. These are plain loops that compilers vectorise.
// A batch holds two 32-bit outputs in each word, with the first as the high half.

// Writing the halves separately lets the compiler exchange them with one shuffle for each vector.
template <class Output>
TOPFLOOR_INLINE void write_pairs(size_t count, uint64_t* words, Output output) {
  auto* bytes = reinterpret_cast<unsigned char*>(words);
  for (size_t i = 0; i < count; i += 2) {
    const uint32_t high = output(i);
    const uint32_t low = output(i + 1);
    std::memcpy(bytes + 4 * i, &low, sizeof low);
    std::memcpy(bytes + 4 * i + 4, &high, sizeof high);
  }
}

static void split(const uint64_t* words, size_t count, uint32_t* out) {
  for (size_t i = 0; i < count / 2; i++) {
    const uint64_t both = words[i];
    const uint64_t exchanged = (both >> 32) | (both << 32);
    std::memcpy(out + 2 * i, &exchanged, sizeof exchanged);
  }
}

static void straddle(const uint64_t* words, size_t count, uint64_t* out) {
  for (size_t i = 0; i < count; i++) out[i] = (words[i] << 32) | (words[i + 1] >> 32);
}

static void widen(const uint64_t* words, size_t count, uint64_t* out) {
  for (size_t i = 0; i < count / 2; i++) {
    const uint64_t both = words[i];
    out[2 * i] = both;
    out[2 * i + 1] = both << 32;
  }
}
