/** `import "topfloor/wasm"` brings the WebAssembly kernel to a bundle or a browser. */

import type { Backend } from "./backend/backend.js";
import { offerWasm } from "./backend/select.js";
import { compileWasm } from "./backend/wasm.js";

/** The module, which the build writes in. */
declare const WASM_BASE64: string;

offerWasm((): Backend => {
  const text = atob(WASM_BASE64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
  return compileWasm(bytes);
});
