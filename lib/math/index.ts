import { exp, log } from "./elementary.js";
import { log1p, pow } from "./power.js";
import { cos, sin, tan } from "./trigonometry.js";

/** Elementary functions that, unlike those of `Math`, give the same bits on every machine. */
export const math: Readonly<Pick<Math, "exp" | "log" | "log1p" | "pow" | "sin" | "cos" | "tan">> =
  /* @__PURE__ */ Object.freeze({ exp, log, log1p, pow, sin, cos, tan });
