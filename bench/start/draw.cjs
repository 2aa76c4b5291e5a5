require("topfloor").randn();
