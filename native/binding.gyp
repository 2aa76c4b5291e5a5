# For an installed copy. The tarball has no binding.gyp at its root, where npm would run it on install.
{"variables": {"sources_in": "."}, "includes": ["addon.gypi"]}
