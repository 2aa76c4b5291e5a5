// Takes the place of native/kernels/dispatch.cc, and lists the AVX-512 kernel whatever the CPU has.
#include "kernels/kernel.h"

namespace topfloor {

namespace scalar {
extern const Kernel kKernel;
}
namespace avx512 {
extern const Kernel kKernel;
}

const std::vector<const Kernel*>& available_kernels() {
  static const std::vector<const Kernel*> kernels = {&avx512::kKernel, &scalar::kKernel};
  return kernels;
}

}  // namespace topfloor
