#include "rows.h"

#include "counts.h"
#include "span_draws.h"

namespace topfloor {
namespace {

// The table is tiles of (depth, the variables' indices, their means, depth rows of their factors).
// Rows go into the kernel side by side, so that every sum still runs over k in rising order.
template <class Count>
void multiply_rows(const Kernel& kernel, const Plan& plan, Count rows, double* values, double* normals) {
  const size_t width = plan.width;
  alignas(64) double sums[kTileWidth * kLanes];
  for (size_t k = 0; k < width; k++) {
    for (size_t row = 0; row < rows; row++) normals[k * kLanes + row] = values[row * width + k];
  }
  const double* end = plan.stage_table.doubles() + plan.stage_table.length;
  for (const double* tile = plan.stage_table.doubles(); tile < end;) {
    const auto depth = static_cast<size_t>(static_cast<int32_t>(tile[0]));
    const double* factors = tile + 1 + 2 * kTileWidth;
    kernel.product(factors, depth, normals, rows, sums);
    for (size_t j = 0; j < kTileWidth && tile[1 + j] >= 0; j++) {
      double* out = values + static_cast<int32_t>(tile[1 + j]);
      const double mean = tile[1 + kTileWidth + j];
      for (size_t row = 0; row < rows; row++) out[row * width] = mean + sums[j * kLanes + row];
    }
    tile = factors + depth * kTileWidth;
  }
}

void multiply(const Kernel& kernel, const Plan& plan, double* values, size_t count) {
  double* normals = values + count;
  normals += (64 - reinterpret_cast<uintptr_t>(normals) % 64) % 64 / sizeof *normals;
  const size_t rows = count / plan.width;
  // A count that is known at compile time lets the compiler unroll the copy.
  for (size_t row = 0; row + kLanes <= rows; row += kLanes)
    multiply_rows(kernel, plan, std::integral_constant<size_t, kLanes>{}, values + row * plan.width, normals);
  if (rows % kLanes == 0) return;
  std::fill_n(normals, kLanes * plan.width, 0.0);
  multiply_rows(kernel, plan, rows % kLanes, values + count - rows % kLanes * plan.width, normals);
}

void share_out(size_t width, double* values, size_t count) {
  for (double* row = values; row < values + count; row += width) {
    double total = 0;
    for (size_t j = 0; j < width; j++) total += row[j];
    for (size_t j = 0; j < width; j++) row[j] /= total;
  }
}

void leave_logarithms(const Kernel& kernel, size_t width, double* values, size_t count) {
  for (double* row = values; row < values + count; row += width) {
    double largest = row[0];
    for (size_t j = 1; j < width; j++) largest = scalar::greater(row[j], largest);
    for (size_t j = 0; j < width; j++) row[j] -= largest;
  }
  apply(kernel, Operation::kExp, {Operand::of(values)}, in_whole_rows(count), values);
}

// The table holds the number of trials, the mean below which counts are inverted, and then one entry for each category.
// The entry is the category's probability given that no earlier one is chosen or, if negative, minus the probability of
// the later ones. On entry, the values are the first channel's uniforms.
void draw_values(const Kernel& kernel, const Plan& plan, const Places& places, uint64_t position, double* values,
                 size_t count, Scratch& scratch) {
  const double* table = plan.stage_table.doubles();
  const size_t width = plan.width;
  const size_t rows = count / width;
  const size_t size = in_whole_rows(rows);
  double* counts = scratch.registers[0].values;
  double* left = scratch.registers[1].values;
  // Only counts with a mean too large for inversion read the other channels.
  const uint32_t channels = table[0] / 2 < table[1] ? 1 : kCountChannels;
  for (uint32_t channel = 1; channel < channels; channel++) {
    for_each_span(kernel, places, position, count, 1, [&](const Span& span, size_t done) {
      draw_uniforms(span, channel, scratch, counts);
      std::copy_n(counts + span.begin(), span.size(), values + channel * count + done);
    });
  }
  std::fill_n(left, rows, table[0]);
  std::fill(left + rows, left + size, 0.0);
  for (size_t j = 0; j < width; j++) {
    CountWords words{kernel, places, 0, position + j, width, {}, nullptr};
    for (uint32_t channel = 0; channel < kCountChannels; channel++) {
      double* column = scratch.work[channel % channels].values;
      words.uniforms[channel] = column;
      if (channel >= channels) continue;
      for (size_t row = 0; row < rows; row++) column[row] = values[channel * count + row * width + j];
      std::fill(column + rows, column + size, 0.0);
    }
    const bool is_of_others = table[2 + j] < 0;
    const Constant probability(std::abs(table[2 + j]));
    draw_counts(CountLaw{true, Operand::of(left), probability.operand()}, table[1], words, size, scratch, counts);
    for (size_t row = 0; row < rows; row++) {
      values[row * width + j] = is_of_others ? left[row] - counts[row] : counts[row];
      left[row] -= values[row * width + j];
    }
  }
}

}  // namespace

size_t chunk_of_rows(const Plan& plan) {
  const size_t width = plan.width;
  if (plan.stage == Stage::kProduct) return in_whole_rows(kSpan / 2 / width + 1) * width;
  const size_t rows =
      plan.stage == Stage::kMultinomial ? std::clamp(16 * kSpan / width, 2 * kLanes, kBlock / 2) : kSpan / width;
  return std::max<size_t>(rows, 1) * width;
}

void reserve_rows(const Plan& plan, size_t count, Scratch& scratch) {
  if (plan.stage == Stage::kNone || count == 0) return;
  const size_t chunk = std::min(count, chunk_of_rows(plan));
  const size_t room = kLanes + (plan.stage == Stage::kMultinomial ? kCountChannels * chunk : chunk) +
                      (plan.stage == Stage::kProduct ? kLanes * plan.width : 0);
  if (scratch.rows.size() < room) scratch.rows.resize(room);
}

void run_stage(const Kernel& kernel, const Plan& plan, const Places& places, uint64_t position, size_t count,
               Scratch& scratch) {
  double* values = scratch.rows.data();
  if (plan.stage == Stage::kProduct) return multiply(kernel, plan, values, count);
  if (plan.stage == Stage::kMultinomial) return draw_values(kernel, plan, places, position, values, count, scratch);
  if (plan.stage == Stage::kLogShares) leave_logarithms(kernel, plan.width, values, count);
  share_out(plan.width, values, count);
}

}  // namespace topfloor
