// Sorts counts by method, and gathers those of each into whole vectors for the kernel.
#include "counts.h"

namespace topfloor {
namespace {

class Counter : CountLists {
 public:
  Counter(const CountLaw& law, const CountWords& words, Scratch& scratch, double* out)
      : CountLists(words, scratch, out), law_(law) {}

  void run(double small_mean, size_t size) {
    uint16_t* small = scratch_.lists[0];
    uint16_t* large = scratch_.lists[1];
    const bool varies = law_.n.varies() || law_.p.varies();
    size_t small_count = !varies && mean_of(0) < small_mean ? size : 0;
    if (varies) {
      small_count = sort_by_mean(small_mean, size, small, large);
    } else if (small_count > 0) {
      for (size_t i = 0; i < size; i++) small[i] = static_cast<uint16_t>(i);
    }
    if (small_count == 0) {
      reject(large, first_attempt_of_all(size, large), 1);
    } else {
      invert(small, small_count, [&](size_t padded, const double* u, double* counts) {
        kernel_.invert_counts(law_of(small, padded), u, padded, counts);
      });
      reject(large, size - small_count, 0);
    }
    unfold(size);
  }

  void attempt(size_t size) {
    mark_rejected(scratch_.lists[0], first_attempt_of_all(size, scratch_.lists[0]));
    unfold(size);
  }

 private:
  // From counts of a binomial's rarer outcome to those of successes.
  void unfold(size_t size) {
    if (!law_.is_binomial || (!law_.p.varies() && *law_.p.values <= 0.5)) return;
    const Constant half(0.5);
    apply(kernel_, Operation::kSubtract, {law_.n, Operand::of(out_)}, size, work(0));
    apply(kernel_, Operation::kIfBelow, {half.operand(), law_.p, Operand::of(work(0)), Operand::of(out_)}, size, out_);
  }

  double mean_of(size_t i) const {
    return law_.is_binomial ? *law_.n.at(i) * scalar::lesser(*law_.p.at(i), 1 - *law_.p.at(i)) : *law_.n.at(i);
  }

  // A row is as slow as its largest count, so inversion takes together those whose mean and uniform promise a like
  // one. Returns how many it takes.
  size_t sort_by_mean(double small_mean, size_t size, uint16_t* small, uint16_t* large) {
    constexpr size_t kBuckets = 64;
    constexpr double kSdsAcross = 3.4;
    const Constant numbers[] = {Constant(1),          Constant(48 / small_mean), Constant(kBuckets - 1),
                                Constant(small_mean), Constant(kBuckets),        Constant(-kSdsAcross / 2),
                                Constant(kSdsAcross)};
    const Operand key = Operand::of(work(1));
    Operand mean = law_.n;
    if (law_.is_binomial) {
      mean = Operand::of(work(0));
      apply(kernel_, Operation::kSubtract, {numbers[0].operand(), law_.p}, size, work(0));
      apply(kernel_, Operation::kLesser, {law_.p, mean}, size, work(0));
      apply(kernel_, Operation::kMultiply, {law_.n, mean}, size, work(0));
    }
    apply(kernel_, Operation::kAffine, {numbers[5].operand(), numbers[6].operand(), Operand::of(uniforms(0))}, size,
          work(1));
    apply(kernel_, Operation::kSqrt, {mean}, size, work(2));
    apply(kernel_, Operation::kAffine, {mean, key, Operand::of(work(2))}, size, work(1));
    apply(kernel_, Operation::kMultiply, {key, numbers[1].operand()}, size, work(1));
    apply(kernel_, Operation::kLesser, {key, numbers[2].operand()}, size, work(1));
    apply(kernel_, Operation::kIfBelow, {mean, numbers[3].operand(), key, numbers[4].operand()}, size, work(1));
    int32_t* buckets = scratch_.indices;
    kernel_.to_integers(work(1), size, 0, kBuckets, buckets);
    uint32_t starts[kBuckets + 2] = {};
    for (size_t i = 0; i < size; i++) starts[buckets[i] + 1]++;
    for (size_t bucket = 0; bucket < kBuckets; bucket++) starts[bucket + 1] += starts[bucket];
    const size_t count = starts[kBuckets];
    for (size_t i = 0; i < size; i++) small[starts[buckets[i]]++] = static_cast<uint16_t>(i);
    std::copy(small + count, small + size, large);
    return count;
  }

  CountLaw law_of(const uint16_t* list, size_t count) const {
    return {law_.is_binomial, gather(law_.n, list, count, work(0)), gather(law_.p, list, count, work(1))};
  }

  // Proposes a count for each pair of uniforms, lists the pairs that need the full test, and returns their number.
  size_t propose(const CountLaw& law, const double* u, const double* v, size_t count, double* out,
                 uint16_t* unsure) const {
    uint16_t masks[kSpan / kLanes + 4];
    const size_t rows = in_whole_rows(count) / kLanes;
    kernel_.propose_counts(law, u, v, rows * kLanes, out, masks);
    std::fill_n(masks + rows, 4, uint16_t{0});
    size_t found = 0;
    for (size_t row = 0; row < rows; row += 4) {
      uint64_t bits = 0;
      for (std::memcpy(&bits, masks + row, sizeof bits); bits != 0; bits &= bits - 1)
        unsure[found++] = static_cast<uint16_t>(row * kLanes + lowest_set_bit(bits));
    }
    while (found > 0 && unsure[found - 1] >= count) found--;
    return found;
  }

  // Tests the counts of `list`, whose uniforms `pairs` finds in u and v. Leaves the rejected in the list.
  size_t test(uint16_t* list, uint16_t* pairs, size_t count, const double* u, const double* v) const {
    if (count == 0) return 0;
    const size_t size = pad(list, count);
    pad(pairs, count);
    kernel_.test_counts(law_of(list, size), gather(u, pairs, size, work(4)), gather(v, pairs, size, work(5)), size,
                        work(4));
    return settle(list, count, work(4), list);
  }

  // The usual case, in which nothing needs gathering.
  size_t first_attempt_of_all(size_t size, uint16_t* rejected) {
    const double* u = uniforms(0);
    const double* v = uniforms(1);
    return test(rejected, rejected, propose(law_, u, v, size, out_, rejected), u, v);
  }

  void reject(uint16_t* list, size_t count, int first_attempt) {
    uint16_t* unsure = scratch_.lists[2];
    for (int attempt = first_attempt; attempt < kMostAttempts && count > 0; attempt++) {
      const size_t size = pad(list, count);
      if (attempt < 2) {
        gather(uniforms(static_cast<uint32_t>(2 * attempt)), list, size, work(2));
        gather(uniforms(static_cast<uint32_t>(2 * attempt + 1)), list, size, work(3));
      } else {
        draw_spill(list, size, kCountChannels - 1, attempt - 2, work(2), work(3));
      }
      const size_t tested = propose(law_of(list, size), work(2), work(3), count, work(4), unsure);
      for (size_t i = 0; i < count; i++) out_[list[i]] = work(4)[i];
      for (size_t i = 0; i < tested; i++) list[i] = list[unsure[i]];
      count = test(list, unsure, tested, work(2), work(3));
    }
  }

  const CountLaw& law_;
};

}  // namespace

void draw_counts(const CountLaw& law, double small_mean, const CountWords& words, size_t size, Scratch& scratch,
                 double* out) {
  Counter(law, words, scratch, out).run(small_mean, size);
}

void attempt_counts(const CountLaw& law, const CountWords& words, size_t size, Scratch& scratch, double* out) {
  Counter(law, words, scratch, out).attempt(size);
}

}  // namespace topfloor
