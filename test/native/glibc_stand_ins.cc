// What Debian's libstdc++ takes from glibc and musl lacks, so that Bun's musl build can run with it. No exception
// unwinds through that library, and no thread's destructors matter to a test.
// NOLINTBEGIN(bugprone-reserved-identifier, readability-identifier-naming)
#include <sys/auxv.h>

extern "C" {
char __libc_single_threaded = 0;

int _dl_find_object(void* /*address*/, void* /*result*/) { return -1; }

int __cxa_thread_atexit_impl(void (* /*destructor*/)(void*), void* /*object*/, void* /*library*/) { return 0; }

unsigned long __getauxval(unsigned long type) { return getauxval(type); }
}
// NOLINTEND(bugprone-reserved-identifier, readability-identifier-naming)
