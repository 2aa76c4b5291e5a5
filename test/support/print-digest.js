// Prints the backend and the digest of every sampler's output.
import * as topfloor from "topfloor";
import * as compat from "topfloor/compat";
import * as stats from "topfloor/stats";
import { digestOf, outputs } from "./catalogue.js";

console.log(JSON.stringify({ ...topfloor.backend(), digest: digestOf(outputs(topfloor, compat, stats)) }));
