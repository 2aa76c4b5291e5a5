// A few neighbouring blocks of the default engine, whose Threefry calls are made together because
// each alone is bound by latency.
#pragma once

#include <algorithm>

#include "../fill.h"
#include "positional_source.h"

namespace topfloor {

constexpr size_t kSpanBlocks = 4;
constexpr size_t kSpan = kSpanBlocks * kBlock;

// The whole rows of one block that hold wanted positions, as slots of the span.
struct Rows {
  size_t begin;
  size_t count;

  size_t first_row() const { return begin % kBlock / kLanes; }
};

class Span {
 public:
  // As many as `most` positions from the stream's, up to the end of the last block.
  Span(const Kernel& kernel, const Stream& stream, size_t most)
      : kernel_(kernel),
        stream_(stream),
        begin_(static_cast<size_t>(stream.position % kBlock)),
        end_(begin_ + std::min(most, kSpan - begin_)) {}

  // The wanted slots are [begin, end); slot 0 is the start of a block.
  size_t begin() const { return begin_; }
  size_t end() const { return end_; }
  size_t size() const { return end_ - begin_; }
  uint64_t position_of(size_t slot) const { return stream_.position - begin_ + slot; }
  const Key& key() const { return stream_.key; }
  uint32_t channel() const { return stream_.channel; }

  // Calls use(rows, words) for each block, with the lane words of those rows.
  template <class Use>
  void for_each_block(uint32_t channel, Use use) const {
    alignas(64) uint64_t words[kBlock];
    for_each_seeded_block(channel, [&](Rows rows, const Counters& seeds) {
      kernel_.lanes(seeds, rows.first_row(), rows.count, words);
      use(rows, words);
    });
  }

  // Calls use(rows, seeds) for each block, with its lanes' starting states.
  template <class Use>
  void for_each_seeded_block(uint32_t channel, Use use) const {
    const size_t blocks = (end_ + kBlock - 1) / kBlock;
    Counters seeds[kSpanBlocks];
    for (size_t b = 0; b < blocks; b++) {
      const uint64_t block = stream_.position / kBlock + b;
      for (uint32_t lane = 0; lane < kLanes; lane++) {
        seeds[b].words[0][lane] = static_cast<uint32_t>(block);
        seeds[b].words[1][lane] = static_cast<uint32_t>(block >> 32);
        seeds[b].words[2][lane] = lane;
        seeds[b].words[3][lane] = kPurposeLane | channel;
      }
    }
    kernel_.threefry(stream_.key, seeds, blocks);
    for (size_t b = 0; b < blocks; b++) {
      const size_t first_row = b == 0 ? begin_ / kLanes : 0;
      const size_t end_row = std::min(kRows, (end_ - b * kBlock + kLanes - 1) / kLanes);
      use(Rows{b * kBlock + first_row * kLanes, (end_row - first_row) * kLanes}, seeds[b]);
    }
  }

  // Copies the wanted lane words to `out`, which need not be aligned.
  void copy_words(uint32_t channel, void* out) const {
    for_each_block(channel, [&](Rows rows, const uint64_t* words) {
      const size_t from = std::max(rows.begin, begin_);
      const size_t to = std::min(rows.begin + rows.count, end_);
      std::memcpy(static_cast<char*>(out) + (from - begin_) * sizeof *words, words + (from - rows.begin),
                  (to - from) * sizeof *words);
    });
  }

 private:
  const Kernel& kernel_;
  Stream stream_;
  size_t begin_;
  size_t end_;
};

// Calls use(span, done) for the spans that cover `count` positions; `done` of them lie before each.
template <class Use>
void for_each_span(const Kernel& kernel, const Stream& stream, size_t count, Use use) {
  for (size_t done = 0; done < count;) {
    const Span span(kernel, Stream{stream.key, stream.channel, stream.position + done}, count - done);
    use(span, done);
    done += span.size();
  }
}

}  // namespace topfloor
