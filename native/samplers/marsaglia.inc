// The fast path of Marsaglia and Tsang's original ziggurats, in float32 as they wrote it. Twin:
// lib/samplers/marsaglia.ts

// A layer's pair is its threshold and its width.
struct LayerAddress {
  const double* pairs;
  const uint32_t* outputs;
  uint32_t mask;

  TOPFLOOR_INLINE const double* operator()(size_t i) const { return pairs + (outputs[i] & mask); }
};

// The paper compares integers, and this compares them after rounding both to float32. Rounding keeps their order, so it
// accepts nothing that the paper would not. In a rare tie it marks a miss, which the scalar code then accepts.
template <bool kNormal>
static void marsaglia_rows(const double* pairs, const uint32_t* outputs, size_t count, float* out, uint16_t* misses) {
  for (size_t row = 0; row < count; row += kLanes) {
    unsigned accepted = 0;
    for (size_t i = row; i < row + kLanes; i += kLanesAtOnce) {
      const Single whole = kNormal ? single_of_signed(load(outputs + i)) : single_of_unsigned(load(outputs + i));
      Single threshold{};
      Single width{};
      load_single_pairs(LayerAddress{pairs, outputs + i, kNormal ? 127U : 255U}, threshold, width);
      accepted |= bits_of_smaller_size(whole, threshold) << (i - row);
      store_singles(out + i, whole * width);
    }
    *misses++ = static_cast<uint16_t>(~accepted);
  }
}

static void marsaglia(const double* pairs, bool is_normal, const uint32_t* outputs, size_t count, float* out,
                      uint16_t* misses) {
  (is_normal ? marsaglia_rows<true> : marsaglia_rows<false>)(pairs, outputs, count, out, misses);
}
