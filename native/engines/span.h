// A span is up to four consecutive blocks of the default engine, which a fill handles at once. Seeding one block's
// lanes is limited by latency, so a span's blocks are seeded together. A slot is an index within the span.
// `for_each_block` supplies the words, whether they come from one stream or from a list of streams.
#pragma once

#include <algorithm>

#include "stream_list.h"

namespace topfloor {

constexpr size_t kSpanBlocks = 4;
constexpr size_t kSpan = kSpanBlocks * kBlock;

// The rows of one block that contain wanted positions. `begin` and `count` are in slots, and `first_row` counts from
// the block's start.
struct Rows {
  size_t begin;
  size_t count;
  size_t first_row;
};

class Span {
 public:
  // As many as `most` positions from the given one, within `blocks` blocks.
  Span(const Kernel& kernel, const Places& places, uint64_t position, size_t most, size_t blocks = kSpanBlocks)
      : kernel_(kernel),
        places_(places),
        origin_(position - position % kLanes),
        begin_(static_cast<size_t>(position % kLanes)),
        end_(begin_ + std::min(most, blocks * kBlock - static_cast<size_t>(position % kBlock))) {}

  // The wanted slots are [begin, end), and those of their whole rows [0, room).
  size_t begin() const { return begin_; }
  size_t end() const { return end_; }
  size_t size() const { return end_ - begin_; }
  size_t room() const { return in_whole_rows(end_); }
  uint64_t position_of(size_t slot) const { return origin_ + slot; }
  const Kernel& kernel() const { return kernel_; }
  const Places& places() const { return places_; }

  // Whether a block's words come from 16 lanes, which a kernel can step while it uses them.
  bool has_lanes() const { return !places_.is_list(); }

  // Calls use(rows, seeds) for each block, with its lanes' starting states. The span must have lanes.
  template <class Use>
  void for_each_seeded_block(uint32_t channel, Use use) const {
    const auto skipped = static_cast<size_t>(origin_ % kBlock);
    const size_t blocks = (skipped + end_ + kBlock - 1) / kBlock;
    Counters seeds[kSpanBlocks];
    for (size_t b = 0; b < blocks; b++) {
      const uint64_t block = origin_ / kBlock + b;
      for (uint32_t lane = 0; lane < kLanes; lane++) {
        seeds[b].words[0][lane] = static_cast<uint32_t>(block);
        seeds[b].words[1][lane] = static_cast<uint32_t>(block >> 32);
        seeds[b].words[2][lane] = lane;
        seeds[b].words[3][lane] = kPurposeLane | channel;
      }
    }
    kernel_.threefry(places_.key, seeds, blocks);
    for (size_t b = 0; b < blocks; b++) {
      const size_t first = b == 0 ? 0 : b * kBlock - skipped;
      use(Rows{first, std::min(room(), (b + 1) * kBlock - skipped) - first, b == 0 ? skipped / kLanes : 0}, seeds[b]);
    }
  }

  // Calls use(rows, words) for each block, with the lane words of those rows in `words`, which holds a block.
  template <class Use>
  void for_each_block(uint32_t channel, uint64_t* words, Use use) const {
    if (!has_lanes()) {
      for (size_t first = 0; first < room(); first += kBlock) {
        const size_t count = std::min(kBlock, room() - first);
        make_first_words(kernel_, places_, static_cast<size_t>(origin_) + first, channel, count, words);
        use(Rows{first, count, 0}, words);
      }
      return;
    }
    for_each_seeded_block(channel, [&](Rows rows, const Counters& seeds) {
      kernel_.lanes(seeds, rows.first_row, rows.count, words);
      use(rows, words);
    });
  }

  // Calls use(slot, word) for each wanted slot.
  template <class Use>
  void for_each_word(uint32_t channel, uint64_t* words, Use use) const {
    for_each_block(channel, words, [&](Rows rows, const uint64_t* block) {
      const size_t end = std::min(rows.begin + rows.count, end_);
      for (size_t slot = std::max(rows.begin, begin_); slot < end; slot++) use(slot, block[slot - rows.begin]);
    });
  }

 private:
  const Kernel& kernel_;
  const Places& places_;
  uint64_t origin_;
  size_t begin_;
  size_t end_;
};

// Calls use(span, done) for the spans that cover `count` positions; `done` of them lie before each.
template <class Use>
void for_each_span(const Kernel& kernel, const Places& places, uint64_t position, size_t count, size_t blocks,
                   Use use) {
  for (size_t done = 0; done < count;) {
    const Span span(kernel, places, position + done, count - done, blocks);
    use(span, done);
    done += span.size();
  }
}

}  // namespace topfloor
