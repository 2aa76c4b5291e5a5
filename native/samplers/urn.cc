// Sorts urns by method, and gathers those of each into whole vectors for the kernel.
#include "counts.h"

namespace topfloor {
namespace {

// Inversion serves means below this.
constexpr double kInvertedMean = 64;

class UrnCounter : CountLists {
 public:
  UrnCounter(const Urns& urns, const CountWords& words, Scratch& scratch, double* out)
      : CountLists(words, scratch, out), urns_(urns) {}

  void run(size_t size) {
    uint16_t* small = scratch_.lists[0];
    uint16_t* large = scratch_.lists[1];
    size_t large_count = 0;
    for (size_t i = 0; i < size; i++) {
      small[i - large_count] = large[large_count] = static_cast<uint16_t>(i);
      large_count +=
          static_cast<size_t>(*urns_.marked.at(i) / *urns_.total.at(i) * *urns_.taken.at(i) >= kInvertedMean);
    }
    invert(small, size - large_count, [&](size_t padded, const double* u, double* counts) {
      kernel_.invert_urns(urns_of(small, padded), u, padded, counts);
    });
    if (large_count > 0) reject(large, large_count, kMostAttempts);
  }

  void attempt(size_t size) {
    uint16_t* all = scratch_.lists[0];
    for (size_t i = 0; i < size; i++) all[i] = static_cast<uint16_t>(i);
    mark_rejected(all, reject(all, size, 1));
  }

 private:
  // Gathers the listed urns into the work arrays that inversion does not use.
  Urns urns_of(const uint16_t* list, size_t count) const {
    return {gather(urns_.marked, list, count, work(0)), gather(urns_.taken, list, count, work(1)),
            gather(urns_.total, list, count, work(5))};
  }

  // Returns how many of the list are still rejected after the last attempt.
  size_t reject(uint16_t* list, size_t count, int attempts) {
    const bool varies = urns_.varies();
    // The peaks are indexed by slot. An urn takes uniforms from only two channels, so the last channel's array is free
    // for them.
    double* peaks = scratch_.work[kCountChannels - 1].values;
    const size_t distinct = varies ? pad(list, count) : kLanes;
    kernel_.urn_peaks(urns_of(list, distinct), distinct, work(4));
    for (size_t i = 0; i < distinct; i++) peaks[varies ? list[i] : i] = work(4)[i];
    const Operand peak = varies ? Operand::of(peaks) : Operand{peaks, 0};
    for (int attempt = 0; attempt < attempts && count > 0; attempt++) {
      const size_t size = pad(list, count);
      if (attempt == 0) {
        gather(uniforms(0), list, size, work(2));
        gather(uniforms(1), list, size, work(3));
      } else {
        draw_spill(list, size, 1, attempt - 1, work(2), work(3));
      }
      kernel_.attempt_urns(urns_of(list, size), gather(peak, list, size, work(4)), work(2), work(3), size, work(4));
      count = settle(list, count, work(4), list);
    }
    return count;
  }

  const Urns& urns_;
};

}  // namespace

void draw_overlaps(const Urns& urns, const CountWords& words, size_t size, Scratch& scratch, double* out) {
  UrnCounter(urns, words, scratch, out).run(size);
}

void attempt_overlaps(const Urns& urns, const CountWords& words, size_t size, Scratch& scratch, double* out) {
  UrnCounter(urns, words, scratch, out).attempt(size);
}

}  // namespace topfloor
