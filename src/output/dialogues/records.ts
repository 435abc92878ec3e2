/** `dialogues` as NDJSON, CSV or chosen fields. */
import { elapsed } from "../../dialogue/dialogue.js";
import { isoTime } from "../../dissect/time.js";
import type { Field, Values } from "../../query/field.js";
import type { DialogueRow } from "../../report/dialogue-rows.js";
import type { DialogueSummary, Party } from "../../report/summaries.js";
import type { Canvas, Format } from "../format.js";
import { writeCsvRow } from "../messages/columns.js";
import { addressRecord } from "../messages/json.js";
import { writeJsonValue } from "../messages/json-parameter.js";
import { printable } from "../text/escapes.js";
import { Ascii } from "../text/sink.js";

export const responseMs = ({ dialogue, start }: DialogueSummary): number | undefined =>
  start.precision === 0 ? undefined : dialogue.response;
export const durationMs = ({ dialogue, start }: DialogueSummary): number | undefined =>
  start.precision === 0 ? undefined : elapsed(dialogue.start, dialogue.last);

export function dialogueNdjson({ sink }: Canvas): Format<DialogueSummary> {
  const party = ({ address, node }: Party): { [key: string]: string | number | undefined } => ({
    node,
    ...addressRecord(address),
  });
  return {
    write(summary) {
      const { dialogue } = summary;
      writeJsonValue(sink, {
        id: dialogue.id,
        input: summary.input,
        firstFrame: summary.firstFrame,
        lastFrame: summary.lastFrame,
        time: isoTime(summary.start) ?? null,
        variant: summary.variant,
        outcome: dialogue.outcome,
        cause: summary.cause ?? null,
        failed: dialogue.failed,
        reason: summary.reason?.text ?? null,
        startSeen: dialogue.startSeen,
        messages: dialogue.messages,
        responseMs: responseMs(summary) ?? null,
        durationMs: durationMs(summary) ?? null,
        originator: party(summary.originator),
        responder: party(summary.responder),
        otid: summary.otid ?? null,
        dtid: summary.dtid ?? null,
        acn: summary.acn ?? null,
        context: summary.context ?? null,
        operations: [...summary.operations],
        errors: [...summary.errors],
        imsi: summary.imsi ?? null,
        msisdn: summary.msisdn ?? null,
        min: summary.min ?? null,
      });
      sink.character(Ascii.Newline);
    },
  };
}

const CSV_COLUMNS: Record<string, (summary: DialogueSummary) => Values> = {
  id: ({ dialogue }) => dialogue.id,
  input: ({ input }) => input,
  firstFrame: ({ firstFrame }) => firstFrame,
  lastFrame: ({ lastFrame }) => lastFrame,
  time: ({ start }) => isoTime(start),
  outcome: ({ dialogue }) => dialogue.outcome,
  cause: ({ cause }) => cause,
  startSeen: ({ dialogue }) => dialogue.startSeen,
  messages: ({ dialogue }) => dialogue.messages,
  responseMs,
  durationMs,
  originator: ({ originator }) => originator.node,
  originatorSsn: ({ originator }) => originator.address?.ssn,
  responder: ({ responder }) => responder.node,
  responderSsn: ({ responder }) => responder.address?.ssn,
  otid: ({ otid }) => otid,
  dtid: ({ dtid }) => dtid,
  acn: ({ acn }) => acn,
  context: ({ context }) => context,
  operations: ({ operations }) => operations,
  errors: ({ errors }) => errors,
  imsi: ({ imsi }) => imsi,
  msisdn: ({ msisdn }) => msisdn,
  min: ({ min }) => min,
  failed: ({ dialogue }) => dialogue.failed,
  reason: ({ reason }) => reason?.text,
};

export function dialogueCsv({ sink }: Canvas): Format<DialogueSummary> {
  const columns = Object.values(CSV_COLUMNS);
  writeCsvRow(sink, Object.keys(CSV_COLUMNS));
  return {
    write: (summary) =>
      writeCsvRow(
        sink,
        columns.map((column) => column(summary)),
      ),
  };
}

/** A row a dialogue, and a column for each `-e`: `-T fields`, or with `isCsv`, `-T csv`. */
export function dialogueFields({ sink }: Canvas, fields: readonly Field[], isCsv: boolean): Format<DialogueRow> {
  if (isCsv)
    writeCsvRow(
      sink,
      fields.map(({ name }) => name),
    );
  return {
    write({ values }) {
      const columns = values?.columns ?? [];
      if (isCsv) writeCsvRow(sink, columns, fields);
      else sink.line(columns.map((column) => printable(column.join(","))).join("\t"));
    },
  };
}
