/** The formats of the main command. */
import { createRequire } from "node:module";
import type { MessageCanvas, MessageFormat } from "../../output/format.js";
import { csvFormat, fieldsFormat } from "../../output/messages/columns.js";
import { hexFormat } from "../../output/messages/hex-dump.js";
import { jsonFormat, ndjsonFormat } from "../../output/messages/json.js";
import { SummaryFormat } from "../../output/messages/summary.js";
import { TreeFormat } from "../../output/messages/tree.js";
import { FittedTreeFormat } from "../../output/messages/tree-fitted.js";
import { complain } from "../run/streams.js";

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
    const { PageFormat }: typeof import("../../page/page.js") = require("../../page/page.js");
    return new PageFormat(canvas, complain);
  },
} satisfies Record<string, (canvas: MessageCanvas) => MessageFormat>;
