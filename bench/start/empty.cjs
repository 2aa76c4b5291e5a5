// The baseline for draw.cjs.
