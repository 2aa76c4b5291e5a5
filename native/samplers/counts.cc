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
    const bool may_invert = law_.n.varies() || law_.p.varies() || mean_of(0) < small_mean;
    const Undecided left = may_invert ? estimate(small_mean, size, small, large) : Undecided{0, size};
    if (left.large_count == size) {
      reject(large, first_attempt_of_all(size, large), 1);
    } else {
      invert(small, left.small_count, [&](size_t padded, const double* u, double* counts) {
        kernel_.invert_counts(law_of(small, padded), u, padded, counts);
      });
      reject(large, left.large_count, 0);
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

  struct Undecided {
    size_t small_count;
    size_t large_count;
  };

  // Writes the counts that a shortcut decides, and lists the others by their method. A row of inversions takes as long
  // as its largest count, so those with a small mean are sorted by their likely count.
  Undecided estimate(double small_mean, size_t size, uint16_t* small, uint16_t* large) {
    int32_t* estimates = scratch_.indices;
    uint16_t* undecided = scratch_.lists[2];
    kernel_.estimate_counts(law_, small_mean, uniforms(0), size, estimates);
    std::copy_n(estimates, size, out_);
    size_t count = 0;
    for (size_t i = 0; i < size; i++) {
      undecided[count] = static_cast<uint16_t>(i);
      count += static_cast<size_t>(estimates[i] < 0);
    }
    const auto bucket_of = [&](size_t k) { return -1 - std::max(estimates[undecided[k]], -1 - kCountBuckets); };
    uint32_t starts[kCountBuckets + 2] = {};
    for (size_t k = 0; k < count; k++) starts[bucket_of(k) + 1]++;
    for (int bucket = 0; bucket < kCountBuckets; bucket++) starts[bucket + 1] += starts[bucket];
    const size_t small_count = starts[kCountBuckets];
    for (size_t k = 0; k < count; k++) small[starts[bucket_of(k)]++] = undecided[k];
    std::copy(small + small_count, small + count, large);
    return {small_count, count - small_count};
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
