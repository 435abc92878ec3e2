/** The jobs that are timed. Each has our arguments, the release's where it had the job, and tshark's nearest. */

import { imsiOf } from "./identities.js";

const FIELDS = ["frame.number", "sccp.calling.digits", "sccp.called.digits", "tcap.otid", "tcap.dtid", "e212.imsi"];
const fields = ["-T", "fields", ...FIELDS.flatMap((field) => ["-e", field])];
const filter = ["-Y", `e212.imsi == "${imsiOf(0)}"`];
const imsi = ["--imsi", imsiOf(0)];
const timed = ["-e", "tcap.srt.session_id", "-e", "tcap.srt.sessiontime"];
const sessions = ["-o", "tcap.persistentsrt:TRUE", "-T", "fields", ...timed];

const released = (ours, tshark) => ({ ours, release: ours, tshark });

export const JOBS = {
  tree: released([], ["-O", "tcap,gsm_map,camel"]),
  fields: released(fields, fields),
  ndjson: released(["-T", "ndjson"], ["-T", "ek", "-J", "sccp tcap gsm_map camel"]),
  summary: released(["-T", "summary"], []),
  filter: released(filter, filter),
  check: released(["check"], ["-q", "-z", "expert"]),
  // tshark finds only the messages that carry the IMSI, not their dialogues.
  imsi: released(imsi, filter),
  subscriber: { ours: ["--subscriber", imsiOf(0)], release: imsi, tshark: filter },
  dialogues: released(["dialogues"], sessions),
  stats: released(["stats"], ["-q", "-z", "gsm_map,operation", "-z", "camel,srt"]),
  anonymize: { ours: ["anonymize", "--key", "bench", "-w", "-"] },
};
