/** Runs in the browser: draws the report from its embedded data. */
import type { ReportData } from "../data.js";
import { classed, element, table } from "./parts.js";
import { scalarSections } from "./scalar.js";
import { vectorSections } from "./vector.js";

const data = JSON.parse(document.getElementById("data")?.textContent ?? "") as ReportData;
const sections =
  data.kind === "scalar"
    ? [table(data.facts), ...scalarSections(data)]
    : [...vectorSections(data), classed("wide foot", table(data.facts))];
document.title = data.title;
const about = data.description ? [Object.assign(element("p", data.description), { className: "about" })] : [];
document.body.append(element("h1", data.title), ...about, element("main", ...sections));
