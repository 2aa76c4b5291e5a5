#include "stream_list.h"

#include <algorithm>

namespace topfloor {
namespace {

// How many groups one call of a kernel takes, so that their latencies overlap.
constexpr size_t kGroups = 8;

enum IdType : uint8_t { kNonNegative, kNegative, kFraction };

Key absorb(const Key& key, const Key& content) {
  Key result = content;
  scalar::encrypt(key.words, result.words);
  for (size_t k = 0; k < 4; k++) result.words[k] ^= content.words[k];
  return result;
}

// What an id is hashed as: its type, and `length` words of content.
struct Id {
  uint32_t type = kNonNegative;
  uint32_t length = 0;
  uint32_t words[32] = {};

  explicit Id(double id) {
    if (!std::isfinite(id)) return;
    if (std::floor(id) != id) {
      type = kFraction;
      length = 2;
      std::memcpy(words, &id, sizeof id);
      return;
    }
    type = id < 0 ? kNegative : kNonNegative;
    for (double rest = std::fabs(id); rest > 0;) {
      const double above = std::floor(rest * 0x1p-32);
      words[length++] = static_cast<uint32_t>(rest - above * 0x1p32);
      rest = above;
    }
  }

  Key header() const { return {{type, length, 0, kPurposeKey}}; }
  Key block(size_t first) const { return {{words[first], words[first + 1], words[first + 2], words[first + 3]}}; }
};

// Hashes each id's content into its key, in place.
void absorb_each(const Kernel& kernel, Counters* keys, const Counters* contents, size_t groups) {
  Counters ciphers[kGroups];
  std::copy_n(contents, groups, ciphers);
  kernel.threefry_each(keys, ciphers, groups);
  for (size_t group = 0; group < groups; group++) {
    for (size_t k = 0; k < 4; k++) {
      for (size_t i = 0; i < kLanes; i++)
        keys[group].words[k][i] = ciphers[group].words[k][i] ^ contents[group].words[k][i];
    }
  }
}

void spread(const Key& key, Counters* keys, size_t groups) {
  for (size_t k = 0; k < 4; k++) std::fill_n(keys->words[k], kLanes, key.words[k]);
  std::fill_n(keys + 1, groups - 1, *keys);
}

// Whether all the ids are integers from 1 to 2^32 - 1, which all hash with the same header. If so, their contents have
// been written.
bool are_usual(const double* ids, size_t groups, Counters* contents) {
  uint64_t strays = 0;
  for (size_t group = 0; group < groups; group++) {
    for (size_t i = 0; i < kLanes; i++) {
      const double id = ids[group * kLanes + i];
      const double shifted = id + 0x1p52;
      const uint64_t bits = scalar::as_word(shifted);
      strays |= ((bits >> 32) ^ 0x43300000) | (((bits - 1) >> 32) ^ 0x43300000) |
                (scalar::as_word(shifted - 0x1p52) ^ scalar::as_word(id));
      contents[group].words[0][i] = static_cast<uint32_t>(bits);
    }
  }
  return strays == 0;
}

void derive_any(const Kernel& kernel, const Key& parent, const double* ids, size_t groups, Counters* keys) {
  Counters headers[kGroups];
  Counters contents[kGroups];
  uint32_t lengths[kGroups * kLanes];
  for (size_t i = 0; i < groups * kLanes; i++) {
    const Id id(ids[i]);
    set_key(headers, i, id.header());
    set_key(contents, i, id.block(0));
    lengths[i] = id.length;
  }
  spread(parent, keys, groups);
  absorb_each(kernel, keys, headers, groups);
  absorb_each(kernel, keys, contents, groups);
  // The id 0 has no block of content, and one from 2^128 on has several.
  for (size_t i = 0; i < groups * kLanes; i++) {
    if (lengths[i] >= 1 && lengths[i] <= 4) continue;
    const Id id(ids[i]);
    Key key = absorb(parent, id.header());
    for (size_t first = 0; first < id.length; first += 4) key = absorb(key, id.block(first));
    set_key(keys, i, key);
  }
}

}  // namespace

void derive_keys(const Kernel& kernel, const Key& parent, const double* ids, size_t count, Counters* keys) {
  const Key usual = absorb(parent, Id(1).header());
  Counters contents[kGroups] = {};
  for (size_t done = 0; done < count; done += kGroups * kLanes) {
    const size_t groups = std::min(kGroups, (count - done) / kLanes);
    Counters* own = keys + done / kLanes;
    if (are_usual(ids + done, groups, contents)) {
      spread(usual, own, groups);
      absorb_each(kernel, own, contents, groups);
    } else {
      derive_any(kernel, parent, ids + done, groups, own);
    }
  }
}

// Each place lies in the first row of its stream's first block. So its word is the first output of one lane, whose
// number is the position.
void make_first_words(const Kernel& kernel, const Places& list, size_t first, uint32_t channel, size_t count,
                      uint64_t* words) {
  Counters gathered[kGroups];
  Counters seeds[kGroups];
  for (size_t done = 0; done < count; done += kGroups * kLanes) {
    const size_t groups = std::min(kGroups, (count - done) / kLanes);
    spread({{0, 0, 0, kPurposeLane | channel}}, seeds, groups);
    size_t stream = (first + done) / list.width;
    for (size_t i = 0, position = (first + done) % list.width; list.width > 1 && i < groups * kLanes; i++) {
      set_key(gathered, i, key_in(list.keys, stream));
      seeds[i / kLanes].words[2][i % kLanes] = static_cast<uint32_t>(position);
      if (++position < list.width) continue;
      position = 0;
      stream++;
    }
    kernel.threefry_each(list.width > 1 ? gathered : list.keys + stream / kLanes, seeds, groups);
    for (size_t group = 0; group < groups; group++)
      kernel.lanes(seeds[group], 0, kLanes, words + done + group * kLanes);
  }
}

}  // namespace topfloor
