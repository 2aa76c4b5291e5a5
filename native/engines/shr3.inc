// The vector loops of SHR3; shr3.h drives them. Twin: lib/engines/shr3.ts

// The xorshift is linear over GF(2), so each state is the XOR of certain earlier ones, as given by its characteristic
// polynomial. Squaring that polynomial doubles the distance between its terms. With the terms `spacing` apart, the
// nearest one lies more than a vector behind the new states, so a whole vector of them can be made at once.
static void shr3(uint32_t* states, size_t spacing, size_t count) {
  constexpr size_t kTerms[] = {6, 9, 14, 15, 17, 18, 19, 20, 21};
  for (size_t i = 0; i < count; i += kLanesAtOnce) {
    const uint32_t* oldest = states + i - 32 * spacing;
    Lane next = load(oldest);
    for (const size_t term : kTerms) next = next ^ load(oldest + spacing * term);
    store(states + i, next);
  }
}

static void shr3_outputs(const uint32_t* olds, const uint32_t* news, size_t count, uint64_t* words) {
  write_pairs(count, words, [olds, news](size_t i) { return olds[i] + news[i]; });
}
