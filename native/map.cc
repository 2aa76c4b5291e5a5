// The calls that draw nothing: a plan run over values in place, and Sobol points.
#include "fill.h"
#include "plan/steps.h"
#include "shares.h"

namespace topfloor {
namespace {

// Maps at most one block of values.
bool map_block(const Kernel& kernel, const Plan& plan, double* values, size_t stride, size_t count, uint16_t* misses,
               Scratch& scratch) {
  const size_t size = in_whole_rows(count);
  const bool in_place = stride == 1 && size == count;
  double* given = in_place ? values : scratch.work[0].values;
  if (!in_place) {
    for (size_t i = 0; i < count; i++) given[i] = values[i * stride];
    std::fill(given + count, given + size, given[0]);
  }
  const double* results = run_steps(
      kernel, plan, plan.count, scratch, size, nullptr,
      [&](const Step& /*step*/, const Operands& /*operands*/, double* out) { std::copy_n(given, size, out); });
  const bool missed = kernel.replace(results, size, given, misses);
  if (!in_place) {
    for (size_t i = 0; i < count; i++) values[i * stride] = given[i];
  }
  return missed;
}

}  // namespace

bool map(const Kernel& kernel, const Plan& plan, const Target& target, size_t stride, uint16_t* misses, size_t threads,
         Scratch& scratch) {
  double* values = target.array.doubles() + target.at;
  const bool has_rows = plan.stage != Stage::kNone;
  const size_t unit = has_rows ? chunk_of_rows(plan) : kBlock;
  std::atomic<bool> missed{false};
  share_among(
      threads, target.count, 8 * kSpan, unit, scratch, [&](Scratch& own) { reserve_rows(plan, target.count, own); },
      [&](size_t skip, size_t count, Scratch& own) {
        for (size_t done = skip; done < skip + count; done += unit) {
          const size_t size = std::min(unit, skip + count - done);
          if (has_rows) {
            std::copy_n(values + done, size, own.rows.data());
            run_stage(kernel, plan, {}, 0, size, own);
            std::copy_n(own.rows.data(), size, values + done);
          } else if (map_block(kernel, plan, values + done * stride, stride, size, misses + done / kLanes, own)) {
            missed = true;
          }
        }
      });
  return missed;
}

void fill_sobol(const Kernel& kernel, const SobolTable& table, uint64_t row, const Target& target, size_t threads,
                Scratch& scratch) {
  share_among(
      threads, target.count, 32 * kSpan, table.width, scratch,
      [&](Scratch& own) { own.points.resize(table.period + table.width); },
      [&](size_t skip, size_t count, Scratch& own) {
        kernel.sobol(table, row + skip / table.width, count / table.width, own.points.data(),
                     target.array.doubles() + target.at + skip);
      });
}

}  // namespace topfloor
