/** Recognises other libraries' names for a distribution's parameters. */

import { checkOptions, extended, faultOf } from "../checks.js";

/** Each name in lower case, with ours for it. The first that the distribution has is the one meant. */
const OUR_NAMES: Readonly<Record<string, readonly string[]>> = {
  std: ["sd"],
  stddev: ["sd"],
  stdev: ["sd"],
  sigma: ["sd", "scale"],
  mu: ["mean", "location"],
  lambda: ["rate", "mean"],
  loc: ["location", "shift", "mu", "mean"],
};

/** `checkOptions` for a distribution, which says what was probably meant by an unknown name. */
export function checkParameters<T>(owner: string, options: T, names: readonly (keyof T & string)[]): T {
  try {
    return checkOptions(owner, options, names);
  } catch (error) {
    const given = String(faultOf(error)?.path).toLowerCase();
    const ours = Object.hasOwn(OUR_NAMES, given) ? OUR_NAMES[given] : [];
    const meant = ours.find((name: string): boolean => names.includes(name as keyof T & string));
    throw meant === undefined ? error : extended(error, `; did you mean "${meant}"?`);
  }
}
