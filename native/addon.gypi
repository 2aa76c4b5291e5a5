{
  "targets": [
    {
      "target_name": "topfloor",
      "sources": [
        "addon.cc",
        "fill.cc",
        "fill_sequential.cc",
        "store.cc",
        "kernels/dispatch.cc",
        "kernels/avx2/kernel.cc",
        "kernels/avx512/kernel.cc",
        "kernels/neon/kernel.cc",
        "kernels/scalar/kernel.cc",
      ],
      "include_dirs": ["<!(node -p \"path.dirname(require.resolve('node-addon-api'))\")"],
      "defines": ["NAPI_VERSION=8", "NAPI_CPP_EXCEPTIONS", "NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS"],
      "cflags!": ["-fno-exceptions", "-fno-omit-frame-pointer"],
      "cflags_cc!": ["-fno-exceptions"],
      # Contraction would fuse a * b + c, and round differently from JavaScript.
      "cflags_cc": ["-std=c++17", "-O3", "-ffp-contract=off", "-fno-math-errno", "-fno-trapping-math", "-fvisibility=hidden", "-Wall", "-Wextra"],
      "conditions": [["target_arch=='ia32'", {"cflags_cc": ["-msse2", "-mfpmath=sse"]}]],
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
