// The Node-API binding: one function over typed arrays that JavaScript owns. No JavaScript runs between
// reading an array's length and the last write to it. Twin: lib/backend/native.ts
#include <napi.h>

#include "checks.h"
#include "request.h"

#if defined(__MINGW32__)
#include <windows.h>
// It needs windows.h.
#include <delayimp.h>

// Node-API comes from the host, whatever its file is named. node-gyp and cmake-js add such a hook for MSVC.
PfnDliHook __pfnDliNotifyHook2 = [](unsigned event, PDelayLoadInfo /*info*/) {
  return event == dliNotePreLoadLibrary ? reinterpret_cast<FARPROC>(GetModuleHandleW(nullptr)) : nullptr;
};
#endif

namespace topfloor {
namespace {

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
      require(type == napi_float64_array, "array type");
      return Element::kFloat64;
  }
}

// The C function is faster than the C++ wrapper, and also accepts views of shared buffers.
Array array_of(napi_env env, napi_value value) {
  napi_typedarray_type type{};
  Array array{};
  if (napi_get_typedarray_info(env, value, &type, &array.length, &array.data, nullptr, nullptr) != napi_ok)
    throw Napi::TypeError::New(env, "topfloor addon: arguments must be typed arrays");
  array.element = element_of(type);
  return array;
}

// This avoids passing a double, because MinGW's delay-loading stub does not preserve that register on a function's
// first call.
Napi::Value integer(Napi::Env env, size_t value) {
  napi_value made = nullptr;
  napi_create_uint32(env, static_cast<uint32_t>(value), &made);
  return {env, made};
}

Napi::Value checked_call(const Napi::CallbackInfo& info) {
  try {
    Array arrays[kMostArrays];
    require(info.Length() <= kMostArrays, "arrays");
    for (size_t i = 0; i < info.Length(); i++) arrays[i] = array_of(info.Env(), info[i]);
    const size_t misses = call(arrays, info.Length(), *static_cast<Context*>(info.Data()));
    return integer(info.Env(), misses);
  } catch (const std::invalid_argument& error) {
    throw Napi::RangeError::New(info.Env(), error.what());
  } catch (const std::bad_alloc&) {
    throw Napi::RangeError::New(info.Env(), "topfloor addon: out of memory");
  }
}

Napi::Object initialise(Napi::Env env, Napi::Object exports) {
  Napi::Array kernels = Napi::Array::New(env);
  for (const Kernel* kernel : available_kernels()) kernels.Set(kernels.Length(), kernel->name);
  // Each thread that loads the addon has an environment, which frees its own context.
  auto* context = new Context;
  env.SetInstanceData(context);
  exports.Set("abi", integer(env, kAbi));
  exports.Set("kernels", kernels);
  exports.Set("call", Napi::Function::New<checked_call>(env, "call", context));
  return exports;
}

}  // namespace
}  // namespace topfloor

using topfloor::initialise;
NODE_API_MODULE(topfloor, initialise)
