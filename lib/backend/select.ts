/** Chooses a backend, and remembers why. */
import { checkChoice } from "../checks.js";
import { openAddon, setting } from "../host/node.js";
import { lazy } from "../samplers/sampler.js";
import type { Backend, BackendSource } from "./backend.js";
import { JsBackend } from "./js.js";
import { ADDON_ABI, type Addon, NativeBackend } from "./native.js";

export const BACKEND_CHOICES = ["auto", "js", "native", "scalar", "avx2", "avx512", "neon"] as const;
export type BackendChoice = (typeof BACKEND_CHOICES)[number];

export interface BackendInfo {
  name: "native" | "js";
  /** The instruction set in use, on the native backend. */
  kernel?: string;
  /** Why the addon is not in use, on the fallback. */
  reason?: string;
}

/** The addon, or why there is none. */
const loadAddon: () => Addon | string = /* @__PURE__ */ lazy((): Addon | string => {
  try {
    const addon = openAddon() as Addon;
    return addon.abi === ADDON_ABI ? addon : `the addon is of another version (ABI ${addon.abi}, not ${ADDON_ABI})`;
  } catch (error) {
    return `the addon did not load: ${String((error as Error).message).split("\n")[0]}`;
  }
});

const forced: () => BackendChoice = /* @__PURE__ */ lazy(
  (): BackendChoice =>
    checkChoice("topfloor", "TOPFLOOR_BACKEND", setting("TOPFLOOR_BACKEND") ?? "auto", BACKEND_CHOICES),
);

const chosen: Partial<Record<BackendChoice, Backend>> = {};

function choose(choice: BackendChoice): Backend {
  if (choice === "js") return new JsBackend();
  const byEnvironment = forced();
  if (choice === "auto" && byEnvironment !== "auto") return backendFor(byEnvironment);
  if (choice === "native" && !["auto", "js", "native"].includes(byEnvironment)) return backendFor(byEnvironment);
  const addon = loadAddon();
  if (choice === "auto") return backendFor(typeof addon === "string" ? "js" : "native");
  if (typeof addon === "string") throw new Error(`topfloor: the backend "${choice}" is not available: ${addon}`);
  if (choice !== "native" && !addon.kernels.includes(choice)) {
    throw new Error(
      `topfloor: the backend "${choice}" is not available: this machine runs ${addon.kernels.join(", ")}`,
    );
  }
  return new NativeBackend(addon, choice === "native" ? addon.kernels[0] : choice);
}

export function backendFor(choice: BackendChoice): Backend {
  chosen[choice] ??= choose(choice);
  return chosen[choice];
}

const automatic: BackendSource = (): Backend => backendFor("auto");

/** A first few draws need no backend, so an automatic choice waits. A forced one fails at once if it must. */
export function backendSource(choice: BackendChoice): BackendSource {
  if (choice === "auto" && forced() === "auto") return automatic;
  const settled = backendFor(choice);
  return (): Backend => settled;
}

/** The backend that generators use unless they are given another. */
export function backend(): BackendInfo {
  const { kernel } = backendFor("auto");
  if (kernel !== undefined) return { name: "native", kernel };
  return { name: "js", reason: forced() === "js" ? "TOPFLOOR_BACKEND is js" : (loadAddon() as string) };
}
