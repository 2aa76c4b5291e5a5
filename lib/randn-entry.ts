/** `topfloor/randn`: the shared generator alone, for programs that start often and need nothing else. */
export { rand, randn, setSeed } from "./randn.js";
