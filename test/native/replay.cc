// Replays recorded calls of the addon on the C++ core alone, on every kernel, and compares each byte with
// what Node got. It checks targets that have no Node. test/support/record-calls.js writes the recording.
// It stops after the first call that differs.
#include <algorithm>
#include <cstdio>
#include <fstream>

#include "../../native/checks.h"
#include "../../native/request.h"

namespace {

using topfloor::Element;

struct Array {
  Element element;
  size_t length;
  // Doubles, for their alignment.
  std::vector<double> before;
  std::vector<double> after;
};

std::vector<double> read_doubles(std::istream& in, size_t count) {
  std::vector<double> values(count);
  in.read(reinterpret_cast<char*>(values.data()), static_cast<std::streamsize>(count * sizeof(double)));
  return values;
}

// A header of element type, length, size in doubles and whether the call changed it; then its bytes.
Array read_array(std::istream& in) {
  const std::vector<double> header = read_doubles(in, 4);
  Array array{static_cast<Element>(static_cast<int>(header[0])), static_cast<size_t>(header[1]), {}, {}};
  array.before = read_doubles(in, static_cast<size_t>(header[2]));
  array.after = header[3] != 0 ? read_doubles(in, array.before.size()) : array.before;
  return array;
}

void call(std::vector<Array>& args, topfloor::Context& context) {
  std::vector<topfloor::Array> arrays;
  arrays.reserve(args.size());
  for (Array& array : args) arrays.push_back({array.before.data(), array.element, array.length});
  topfloor::call(arrays.data(), arrays.size(), context);
  // NaNs differ in their bits from one platform to the next.
  const double expected = args[0].after[topfloor::kSpare];
  double& spare = args[0].before[topfloor::kSpare];
  if (std::isnan(spare) && std::isnan(expected)) spare = expected;
}

int replay(std::istream& in) {
  topfloor::Context context{};
  size_t calls = 0;
  size_t different = 0;
  for (; in.peek() != EOF && different == 0; calls++) {
    const std::vector<double> header = read_doubles(in, 1);
    std::vector<Array> recorded;
    while (recorded.size() < static_cast<size_t>(header[0])) recorded.push_back(read_array(in));
    for (size_t kernel = 0; kernel < topfloor::available_kernels().size(); kernel++) {
      std::vector<Array> args = recorded;
      args[0].before[topfloor::Slot::kKernel] = args[0].after[topfloor::Slot::kKernel] = static_cast<double>(kernel);
      call(args, context);
      for (const Array& array : args) {
        const size_t bytes = array.after.size() * sizeof(double);
        if (bytes == 0 || std::memcmp(array.before.data(), array.after.data(), bytes) == 0) continue;
        different++;
        const auto [found, expected] = std::mismatch(array.before.begin(), array.before.end(), array.after.begin());
        if (found != array.before.end())
          std::fprintf(stderr, "call %lu gave %.17g for %.17g\n", static_cast<unsigned long>(calls), *found, *expected);
      }
    }
  }
  std::printf("%lu calls, %lu different\n", static_cast<unsigned long>(calls), static_cast<unsigned long>(different));
  return different == 0 ? 0 : 1;
}

}  // namespace

int main(int argc, char** argv) {
  try {
    std::ifstream in(argc == 2 ? argv[1] : "", std::ios::binary);
    topfloor::require(in.good(), "recording");
    return replay(in);
  } catch (const std::exception& error) {
    std::puts(error.what());
    return 2;
  }
}
