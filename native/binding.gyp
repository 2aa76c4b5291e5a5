# For an installed copy. The tarball has no binding.gyp at its root, where npm would run it on install.
{"includes": ["addon.gypi"]}
