/** The formats of the main command. */
import { createRequire } from "node:module";
import { csvFormat, fieldsFormat } from "../output/columns.js";
import type { MessageCanvas, MessageFormat } from "../output/format.js";
import { hexFormat } from "../output/hex-dump.js";
import { jsonFormat, ndjsonFormat } from "../output/json.js";
import { SummaryFormat } from "../output/summary.js";
import { TreeFormat } from "../output/tree.js";
import { FittedTreeFormat } from "../output/tree-fitted.js";
import { complain } from "./streams.js";

const require = createRequire(import.meta.url);

export const FORMATS = {
  tree: (canvas) => (canvas.width === Infinity ? new TreeFormat(canvas) : new FittedTreeFormat(canvas)),
  summary: (canvas) => new SummaryFormat(canvas),
  ndjson: ndjsonFormat,
  json: jsonFormat,
  fields: fieldsFormat,
  csv: csvFormat,
  hex: hexFormat,
  html(canvas) {
    const { PageFormat }: typeof import("../page/page.js") = require("../page/page.js");
    return new PageFormat(canvas, complain);
  },
} satisfies Record<string, (canvas: MessageCanvas) => MessageFormat>;
