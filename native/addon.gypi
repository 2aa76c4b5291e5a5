{
  "targets": [
    {
      "target_name": "topfloor",
      "sources": [
        "addon.cc",
        "array.cc",
        "fill.cc",
        "fill_sequential.cc",
        "map.cc",
        "request.cc",
        "engines/stream_list.cc",
        "plan/decode.cc",
        "plan/tables.cc",
        "samplers/counts.cc",
        "samplers/speculator.cc",
        "samplers/rows.cc",
        "samplers/span_draws.cc",
        "samplers/urn.cc",
        "kernels/dispatch.cc",
        "kernels/avx2/kernel.cc",
        "kernels/avx512/kernel.cc",
        "kernels/neon/kernel.cc",
        "kernels/scalar/kernel.cc",
      ],
      # Relative, since make cannot take a path with a space in it.
      "include_dirs": ["<!(node -p \"path.relative('.', path.dirname(require.resolve('node-addon-api')))\")"],
      "defines": ["NAPI_VERSION=8", "NAPI_CPP_EXCEPTIONS", "NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS"],
      "cflags!": ["-fno-exceptions", "-fno-omit-frame-pointer"],
      "cflags_cc!": ["-fno-exceptions"],
      # Contraction would fuse a * b + c, and round differently from JavaScript.
      "cflags_cc": ["-std=c++17", "-O3", "-ffp-contract=off", "-fno-math-errno", "-fno-trapping-math", "-fvisibility=hidden", "-Wall", "-Wextra"],
      "conditions": [
        ["target_arch=='ia32'", {"cflags_cc": ["-msse2", "-mfpmath=sse"]}],
        # Node's common.gypi turns the standard library's exceptions off for MSVC.
        ["OS=='win'", {"defines!": ["_HAS_EXCEPTIONS=0"], "defines": ["_HAS_EXCEPTIONS=1"]}],
        # See threads.h. Node has libpthread loaded wherever glibc still keeps it apart.
        # Binding a symbol lazily, in a new thread, kills Bun on an old glibc.
        ["OS=='linux'", {"defines": ["TOPFLOOR_OLD_GLIBC"], "ldflags": ["-Wl,-z,now", "-Wl,--version-script=../<(sources_in)/exports.map"]}],
      ],
      "xcode_settings": {
        "CLANG_CXX_LANGUAGE_STANDARD": "c++17",
        "GCC_ENABLE_CPP_EXCEPTIONS": "YES",
        "GCC_SYMBOLS_PRIVATE_EXTERN": "YES",
        "MACOSX_DEPLOYMENT_TARGET": "11.0",
        "OTHER_CPLUSPLUSFLAGS": ["-O3", "-ffp-contract=off"],
      },
      "msvs_settings": {"VCCLCompilerTool": {"ExceptionHandling": 1, "AdditionalOptions": ["/fp:strict"]}},
    }
  ]
}
