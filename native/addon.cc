// The Node-API binding: stateless functions over typed arrays that JavaScript owns. No JavaScript runs
// between reading an array's length and the last write to it. Twin: lib/backend/native.ts
#include <napi.h>

#include "request.h"

namespace topfloor {
namespace {

constexpr int kAbi = 1;

struct View {
  napi_typedarray_type type;
  size_t length;
  void* data;
};

// The C call, because it also takes views of shared buffers, and is the faster.
View view_of(const Napi::CallbackInfo& info, size_t index) {
  View view{};
  const napi_status status =
      napi_get_typedarray_info(info.Env(), info[index], &view.type, &view.length, &view.data, nullptr, nullptr);
  if (status != napi_ok) throw Napi::TypeError::New(info.Env(), "topfloor addon: arguments must be typed arrays");
  return view;
}

template <class T>
struct Array {
  T* data;
  size_t length;

  Array(const Napi::CallbackInfo& info, size_t index, napi_typedarray_type type) {
    const View view = view_of(info, index);
    Request::require(view.type == type, "array type");
    data = static_cast<T*>(view.data);
    length = view.length;
  }
};

Array<double> doubles(const Napi::CallbackInfo& info, size_t index) { return {info, index, napi_float64_array}; }

Request request_of(const Napi::CallbackInfo& info) {
  const Array<double> slots = doubles(info, 0);
  return {slots.data, slots.length};
}

Plan plan_of(const Request& request, const Napi::CallbackInfo& info) {
  const Array<double> table = doubles(info, 1);
  return request.plan(table.data, table.length);
}

Element element_of(napi_typedarray_type type) {
  switch (type) {
    case napi_float32_array:
      return Element::kFloat32;
    case napi_int8_array:
      return Element::kInt8;
    case napi_uint8_array:
    case napi_uint8_clamped_array:
      return Element::kUint8;
    case napi_int16_array:
      return Element::kInt16;
    case napi_uint16_array:
      return Element::kUint16;
    case napi_int32_array:
      return Element::kInt32;
    case napi_uint32_array:
      return Element::kUint32;
    default:
      Request::require(type == napi_float64_array, "output type");
      return Element::kFloat64;
  }
}

Target target_of(const Request& request, const Napi::CallbackInfo& info) {
  const View out = view_of(info, 2);
  return request.target(out.data, element_of(out.type), out.length);
}

// Each function below returns a count, or 0.

size_t call_words(const Request& request, const Napi::CallbackInfo& info) {
  const Array<uint32_t> out(info, 1, napi_int32_array);
  const Target range = request.target(out.data, Element::kInt32, out.length / 2);
  fill_words(request.kernel(), request.stream(), out.data + 2 * range.at, range.count);
  return 0;
}

size_t call_fill(const Request& request, const Napi::CallbackInfo& info) {
  fill(request.kernel(), plan_of(request, info), request.stream(), target_of(request, info), request.threads());
  return 0;
}

size_t call_candidates(const Request& request, const Napi::CallbackInfo& info) {
  const Plan plan = plan_of(request, info);
  const Target target = target_of(request, info);
  const Array<uint32_t> misses(info, 3, napi_int32_array);
  Request::require(plan.kind == Kind::kEtf && plan.has_fast_path(), "table");
  Request::require(misses.length / 3 >= target.count, "list of misses");
  return fill_candidates(request.kernel(), plan, request.stream(), target, misses.data);
}

size_t call_fill_sequential(const Request& request, const Napi::CallbackInfo& info) {
  const Array<uint32_t> state(info, 3, napi_uint32_array);
  Request::require(state.length == ClassicEngine::state_length(request.engine()), "state");
  const double spare = fill_sequential(request.kernel(), plan_of(request, info), request.engine(), state.data,
                                       request.spare(), target_of(request, info));
  doubles(info, 0).data[Request::kSpare] = spare;
  return 0;
}

size_t call_apply(const Request& request, const Napi::CallbackInfo& info) {
  const Array<double> values = doubles(info, 1);
  const Target range = request.target(values.data, Element::kFloat64, values.length);
  apply_steps(request.kernel(), request.steps(), values.data + range.at, range.count);
  return 0;
}

size_t call_store(const Request& request, const Napi::CallbackInfo& info) {
  const Array<double> values = doubles(info, 1);
  const Target target = target_of(request, info);
  Request::require(values.length >= target.count, "count");
  store(request.kernel(), values.data, target.count, target, 0);
  return 0;
}

template <size_t (*kCall)(const Request&, const Napi::CallbackInfo&)>
Napi::Value checked(const Napi::CallbackInfo& info) {
  try {
    return Napi::Number::New(info.Env(), static_cast<double>(kCall(request_of(info), info)));
  } catch (const std::invalid_argument& error) {
    throw Napi::RangeError::New(info.Env(), error.what());
  }
}

Napi::Object initialise(Napi::Env env, Napi::Object exports) {
  Napi::Array kernels = Napi::Array::New(env);
  for (const Kernel* kernel : available_kernels()) kernels.Set(kernels.Length(), kernel->name);
  exports.Set("abi", kAbi);
  exports.Set("kernels", kernels);
  exports.Set("words", Napi::Function::New<checked<call_words>>(env));
  exports.Set("fill", Napi::Function::New<checked<call_fill>>(env));
  exports.Set("candidates", Napi::Function::New<checked<call_candidates>>(env));
  exports.Set("fillSequential", Napi::Function::New<checked<call_fill_sequential>>(env));
  exports.Set("apply", Napi::Function::New<checked<call_apply>>(env));
  exports.Set("store", Napi::Function::New<checked<call_store>>(env));
  return exports;
}

}  // namespace
}  // namespace topfloor

using topfloor::initialise;
NODE_API_MODULE(topfloor, initialise)
