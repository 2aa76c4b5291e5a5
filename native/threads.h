// Runs one function on several threads, the caller's among them. If a thread cannot be started, fewer run it.
#pragma once

#include <vector>

#if defined(_WIN32)
#include <system_error>
#include <thread>
#elif !defined(__wasm__)
#include <pthread.h>
#endif

// glibc 2.34 moved these functions into libc and gave them new symbol versions. Asking for the old versions, which
// still exist, lets the addon load on older systems.
#if defined(__GLIBC__) && defined(TOPFLOOR_OLD_GLIBC) && defined(__x86_64__)
__asm__(".symver pthread_create,pthread_create@GLIBC_2.2.5\n.symver pthread_join,pthread_join@GLIBC_2.2.5");
#elif defined(__GLIBC__) && defined(TOPFLOOR_OLD_GLIBC) && defined(__aarch64__)
__asm__(".symver pthread_create,pthread_create@GLIBC_2.17\n.symver pthread_join,pthread_join@GLIBC_2.17");
#endif

namespace topfloor {

#if defined(_WIN32)
template <class Work>
void run_on_threads(size_t count, Work work) {
  std::vector<std::thread> helpers;
  helpers.reserve(count);
  try {
    while (helpers.size() + 1 < count) helpers.emplace_back(work);
  } catch (const std::system_error&) {
  }
  work();
  for (std::thread& helper : helpers) helper.join();
}
#elif defined(__wasm__)
template <class Work>
void run_on_threads(size_t /*count*/, Work work) {
  work();
}
#else
// Not std::thread, whose calls of the C library could not be given the versions above.
template <class Work>
void run_on_threads(size_t count, Work work) {
  const auto start = [](void* shared) -> void* {
    (*static_cast<Work*>(shared))();
    return nullptr;
  };
  std::vector<pthread_t> helpers;
  helpers.reserve(count);
  for (pthread_t helper{}; helpers.size() + 1 < count && pthread_create(&helper, nullptr, start, &work) == 0;) {
    helpers.push_back(helper);
  }
  work();
  for (const pthread_t& helper : helpers) pthread_join(helper, nullptr);
}
#endif

}  // namespace topfloor
