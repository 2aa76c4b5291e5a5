// Chooses among the classic engines. Each makes 32-bit outputs a batch at a time, from a state that JavaScript owns:
//   start(kernel, state)                  reads the state, and returns how many outputs of the first batch are used up
//   refill(kernel, state, is_first, out)  writes a batch, two outputs to a word, and returns the number of outputs
//   save(used, state)                     writes the state as it is after `used` outputs of the current batch
// Twin: lib/engines/classic.ts
#pragma once

#include "lcg48.h"
#include "mt19937.h"
#include "pcg64.h"
#include "shr3.h"

namespace topfloor {

enum class EngineKind : uint8_t { kShr3, kMt19937, kMt19937x64, kLcg48, kPcg64 };

constexpr size_t kLargestBatch = Shr3::kBatch;

class ClassicEngine {
  template <class Use>
  auto with_engine(Use use) {
    switch (kind_) {
      case EngineKind::kShr3:
        return use(engine_.shr3);
      case EngineKind::kMt19937:
        return use(engine_.mt19937);
      case EngineKind::kMt19937x64:
        return use(engine_.mt19937x64);
      case EngineKind::kLcg48:
        return use(engine_.lcg48);
      case EngineKind::kPcg64:
        break;
    }
    return use(engine_.pcg64);
  }

 public:
  ClassicEngine(const Kernel& kernel, EngineKind kind, uint32_t* state) : kernel_(kernel), state_(state), kind_(kind) {}

  static size_t state_length(EngineKind kind) {
    constexpr size_t kLengths[] = {Shr3::kStateLength, Mt19937::kStateLength, Mt19937x64::kStateLength,
                                   Lcg48::kStateLength, Pcg64::kStateLength};
    return kLengths[static_cast<size_t>(kind)];
  }

  size_t start() {
    return with_engine([&](auto& engine) { return engine.start(kernel_, state_); });
  }
  size_t refill(bool is_first, uint64_t* out) {
    return with_engine([&](auto& engine) { return engine.refill(kernel_, state_, is_first, out); });
  }
  void save(size_t used) {
    with_engine([&](auto& engine) { engine.save(used, state_); });
  }

 private:
  union {
    Shr3 shr3;
    Mt19937 mt19937;
    Mt19937x64 mt19937x64;
    Lcg48 lcg48;
    Pcg64 pcg64;
  } engine_;
  const Kernel& kernel_;
  uint32_t* state_;
  EngineKind kind_;
};

}  // namespace topfloor
