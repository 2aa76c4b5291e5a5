/** `topfloor report`: writes the figures into one page, with the script that draws them. */
import { readFileSync } from "node:fs";
import { packageRoot } from "../../host/node.js";
import type { Job } from "../job.js";
import type { ReportData } from "./data.js";
import { scalarData } from "./scalar.js";
import { vectorData } from "./vector.js";

const STYLE = `body{font:15px/1.4 system-ui,sans-serif;color:#1b1e23;max-width:1120px;margin:1.5em auto;padding:0 1em}
h1{font-size:1.3em;overflow-wrap:anywhere}h2{font-size:1em;margin:0}p{color:#555;margin:.2em 0;font-size:.9em}
main{display:grid;grid-template-columns:repeat(auto-fit,minmax(min(440px,100%),1fr));gap:1.5em 2em}
figure{margin:0}td,th{text-align:left;padding:.1em 1.5em .1em 0;font-variant-numeric:tabular-nums}
section{min-width:0}table{place-self:start}summary{cursor:pointer;color:#555}
.wide{grid-column:1/-1}.figures td{text-align:right;padding-right:.9em}.figures{font-size:.9em}
.figures th{max-width:min(28em,36vw);white-space:nowrap;overflow:hidden;text-overflow:ellipsis}.figures tr:first-child,.figures tr:nth-child(2){font-weight:600}
.figures tr:nth-child(n+3) th{font-weight:400}.scrolls{max-height:24em;overflow:auto}
.grid{display:grid;grid-template-columns:repeat(auto-fill,minmax(min(var(--least),100%),1fr));gap:.8em 1.5em;margin-top:.5em}
.about{white-space:pre-wrap;overflow-wrap:anywhere;color:inherit;font-size:1em;margin:0 0 1em}.warning{color:#a3280f;overflow-wrap:anywhere}
.headline{display:flex;flex-wrap:wrap;gap:.5em 2.5em;margin-top:.4em}.headline b{font-size:1.35em;font-variant-numeric:tabular-nums}
.foot{color:#555;font-size:.85em}.key{display:inline-block;width:.8em;height:.8em;margin-right:.3em}.figures td{white-space:nowrap}
h3{font-size:.85em;margin:0;white-space:nowrap;overflow:hidden;text-overflow:ellipsis}.grid p{font-size:.8em;margin:0}`;

export function report(
  job: Job,
  percents: readonly number[],
  title: string = job.description,
  description?: string,
): string {
  const data: ReportData = { title, description, ...(job.isVector ? vectorData : scalarData)(job, percents) };
  if (title !== job.description) data.facts.unshift(["draws", job.description]);
  // The user's text reaches the page only inside this JSON, and leaves it only as text nodes.
  const json = JSON.stringify(data).replaceAll("<", "\\u003c");
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:">
<title>topfloor report</title><style>${STYLE}</style></head>
<body><script type="application/json" id="data">${json}</script>
<script>${readFileSync(`${packageRoot()}dist/report-page.js`, "utf8")}</script></body></html>
`;
}
