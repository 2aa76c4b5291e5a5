// The baseline for draw.mjs.
