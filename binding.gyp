{"variables": {"sources_in": "native"}, "includes": ["native/addon.gypi"]}
