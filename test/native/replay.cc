// Replays recorded calls of the addon on the C++ core alone, on every kernel, and compares each byte with
// what Node got. It checks targets that have no Node. test/support/record-calls.js writes the recording.
#include <cstdio>
#include <fstream>

#include "../../native/request.h"

namespace {

using topfloor::Element;
using topfloor::Request;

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

enum class Function : uint8_t { kWords, kFill, kCandidates, kFillSequential, kApply, kStore };

void call(Function function, std::vector<Array>& args) {
  const Request request(args[0].before.data(), args[0].length);
  const topfloor::Kernel& kernel = request.kernel();
  double* first = args[1].before.data();
  auto* last = reinterpret_cast<uint32_t*>(args.back().before.data());
  if (function == Function::kWords || function == Function::kApply) {
    const topfloor::Target range = request.target(first, Element::kFloat64, args[1].length);
    if (function == Function::kWords) return fill_words(kernel, request.stream(), last + 2 * range.at, range.count);
    return apply_steps(kernel, request.steps(), first + range.at, range.count);
  }
  const topfloor::Target target = request.target(args[2].before.data(), args[2].element, args[2].length);
  if (function == Function::kStore) return store(kernel, first, target.count, target, 0);
  const topfloor::Plan plan = request.plan(first, args[1].length);
  if (function == Function::kFill) return fill(kernel, plan, request.stream(), target, request.threads());
  if (function == Function::kCandidates) {
    fill_candidates(kernel, plan, request.stream(), target, last);
    return;
  }
  const double spare = fill_sequential(kernel, plan, request.engine(), last, request.spare(), target);
  const double expected = args[0].after[Request::kSpare];
  args[0].before[Request::kSpare] = std::isnan(spare) && std::isnan(expected) ? expected : spare;
}

int replay(std::istream& in) {
  size_t calls = 0;
  size_t different = 0;
  for (; in.peek() != EOF; calls++) {
    const std::vector<double> header = read_doubles(in, 2);
    std::vector<Array> recorded;
    while (recorded.size() < static_cast<size_t>(header[1])) recorded.push_back(read_array(in));
    for (size_t kernel = 0; kernel < topfloor::available_kernels().size(); kernel++) {
      std::vector<Array> args = recorded;
      args[0].before[Request::kKernel] = args[0].after[Request::kKernel] = static_cast<double>(kernel);
      call(static_cast<Function>(static_cast<int>(header[0])), args);
      for (const Array& array : args) {
        const size_t bytes = array.after.size() * sizeof(double);
        if (bytes > 0 && std::memcmp(array.before.data(), array.after.data(), bytes) != 0) different++;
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
    Request::require(in.good(), "recording");
    return replay(in);
  } catch (const std::exception& error) {
    std::puts(error.what());
    return 2;
  }
}
