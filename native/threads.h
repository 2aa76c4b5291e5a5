// Runs one function on several threads, the caller's among them. If a thread cannot be started, fewer run it.
#pragma once

#include <vector>

#if defined(_WIN32)
#include <system_error>
#include <thread>
#else
#include <pthread.h>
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
#else
// A fill keeps about 200 KB of scratch on its stack. std::thread cannot ask for that, and musl gives 128 KB.
template <class Work>
void run_on_threads(size_t count, Work work) {
  const auto start = [](void* shared) -> void* {
    (*static_cast<Work*>(shared))();
    return nullptr;
  };
  std::vector<pthread_t> helpers;
  helpers.reserve(count);
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, size_t{2} << 20);
  for (pthread_t helper{}; helpers.size() + 1 < count && pthread_create(&helper, &attributes, start, &work) == 0;) {
    helpers.push_back(helper);
  }
  pthread_attr_destroy(&attributes);
  work();
  for (const pthread_t& helper : helpers) pthread_join(helper, nullptr);
}
#endif

}  // namespace topfloor
