// Finds the kernels that both the CPU and the operating system support.
#include "kernel.h"

#if defined(TOPFLOOR_X64)
#if defined(_MSC_VER)
#include <immintrin.h>
#include <intrin.h>
#else
#include <cpuid.h>
#endif
#endif

namespace topfloor {

namespace scalar {
extern const Kernel kKernel;
}
namespace avx2 {
extern const Kernel kKernel;
}
namespace avx512 {
extern const Kernel kKernel;
}
namespace wasm {
extern const Kernel kKernel;
}
namespace neon {
extern const Kernel kKernel;
}

namespace {

#if defined(TOPFLOOR_X64)
struct CpuId {
  uint32_t eax, ebx, ecx, edx;
};

CpuId cpu_id(uint32_t leaf) {
#if defined(_MSC_VER)
  int r[4];
  __cpuidex(r, static_cast<int>(leaf), 0);
  return {static_cast<uint32_t>(r[0]), static_cast<uint32_t>(r[1]), static_cast<uint32_t>(r[2]),
          static_cast<uint32_t>(r[3])};
#else
  CpuId id{};
  __cpuid_count(leaf, 0, id.eax, id.ebx, id.ecx, id.edx);
  return id;
#endif
}

// XCR0: the registers that the operating system saves.
uint32_t saved_registers() {
#if defined(_MSC_VER)
  return static_cast<uint32_t>(_xgetbv(0));
#else
  uint32_t low = 0;
  uint32_t high = 0;
  __asm__ volatile("xgetbv" : "=a"(low), "=d"(high) : "c"(0));
  return low;
#endif
}

bool has_all(uint32_t flags, uint32_t wanted) { return (flags & wanted) == wanted; }

void add_x64_kernels(std::vector<const Kernel*>& kernels) {
  constexpr uint32_t kOsXsaveAndAvx = (1U << 27) | (1U << 28);
  constexpr uint32_t kAvx2 = 1U << 5;
  constexpr uint32_t kAvx512FAndDq = (1U << 16) | (1U << 17);
  constexpr uint32_t kYmmState = 0x06;
  constexpr uint32_t kZmmState = 0xe6;
  if (cpu_id(0).eax < 7 || !has_all(cpu_id(1).ecx, kOsXsaveAndAvx)) return;
  const uint32_t features = cpu_id(7).ebx;
  const uint32_t saved = saved_registers();
  if (has_all(features, kAvx2 | kAvx512FAndDq) && has_all(saved, kZmmState)) kernels.push_back(&avx512::kKernel);
  if (has_all(features, kAvx2) && has_all(saved, kYmmState)) kernels.push_back(&avx2::kKernel);
}
#endif

std::vector<const Kernel*> detect() {
  std::vector<const Kernel*> kernels;
#if defined(TOPFLOOR_X64)
  add_x64_kernels(kernels);
#elif defined(TOPFLOOR_ARM64)
  kernels.push_back(&neon::kKernel);  // Every arm64 CPU has it.
#endif
#if defined(TOPFLOOR_WASM)
  kernels.push_back(&wasm::kKernel);  // A module with vectors does not load where there are none.
#else
  kernels.push_back(&scalar::kKernel);
#endif
  return kernels;
}

}  // namespace

const std::vector<const Kernel*>& available_kernels() {
  static const std::vector<const Kernel*> kernels = detect();
  return kernels;
}

}  // namespace topfloor
