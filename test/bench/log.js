/** Writes a node's log that is mostly prose, full of identifiers and digests, the same for the same seed. */

import { closeSync, openSync, writeSync } from "node:fs";
import { be } from "../support/hex.js";
import { aare, aarq, begin, end, invoke, result } from "../support/messages.js";
import { udt } from "../support/sccp.js";

const START_MS = Date.UTC(2026, 2, 2, 9, 15);
/** One line in so many holds a message. */
const RARITY = 100;
const CONTEXT = "0.4.0.0.1.0.20.3";
const ARGUMENT = "30158007914477000910328101ff820791447700090010";
const RESULT = "3015040800010121436587f9a009810791447700090010";

/** Marsaglia's xorshift. */
function randomFrom(seed) {
  let state = seed || 1;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state >>> 0;
  };
}

function proseFrom(next) {
  const below = (limit) => next() % limit;
  const hex = (digits) =>
    Array.from({ length: Math.ceil(digits / 8) }, () => be(next(), 4))
      .join("")
      .slice(0, digits);
  const decimal = (digits) => Array.from({ length: digits }, () => below(10)).join("");
  const kinds = [
    () => `INFO  [link-${below(8)}] association to 192.0.2.${below(255)}:2905 is up, ${below(64)} streams in service`,
    () => `INFO  [route] no rule matches translation type ${below(255)}, so the default route is used instead`,
    () => `WARN  [main] the outgoing queue is ${below(100)}% full (${below(9999)} of 10000), slowing down the senders`,
    () => `DEBUG [timer] org.example.sccp.RoutingControl - heartbeat answered after ${below(500)} ms by the peer`,
    () =>
      `INFO  [config] reloaded /etc/stp/routes/*.conf: ${below(900)} rules, weights [${below(9)}, 2, 3, ${below(99)}]`,
    () => `DEBUG [pool] worker ${below(32)} is idle and goes back to the pool; it handled ${below(99999)} requests`,
    () => `INFO  [alarm] the condition "link congested" was cleared on link set ${below(16)} by the operator`,
    () =>
      `ERROR [store] the write failed and is tried again\n\tat org.example.store.Journal.append(Journal.java:${below(999)})`,
    () => `INFO  [api] request ${hex(8)}-${hex(4)}-${hex(4)}-${hex(4)}-${hex(12)} was answered with status 200`,
    () => `DEBUG [trace] span closed after ${below(90)} ms, trace=${hex(32)} span=${hex(16)}`,
    () => `INFO  [store] segment ${below(9999)} verified, digest ${hex([32, 40, 64][below(3)])}`,
    () => `INFO  [hlr] subscriber ${decimal(15)} with number ${decimal(12)} was updated in transaction ${decimal(16)}`,
  ];
  return () => kinds[below(kinds.length)]();
}

/** Endless entries, each `{ text, message }`, where `message` is the TCAP hex or undefined. */
export function* logEntries(seed = 1) {
  const next = randomFrom(seed);
  const prose = proseFrom(next);
  for (let count = 1, ms = START_MS; ; count++, ms += next() % 3) {
    const time = new Date(ms).toISOString().slice(0, 23).replace("T", " ");
    if (count % RARITY !== 0) {
      yield { text: `${time} ${prose()}` };
      continue;
    }
    const isBegin = (count / RARITY) % 2 === 1;
    const id = be(Math.ceil(count / RARITY / 2), 4);
    const message = isBegin
      ? begin(id, aarq(CONTEXT), invoke(1, 45, ARGUMENT))
      : end(id, aare(CONTEXT), result(1, 45, RESULT));
    yield { text: `${time} DEBUG [sccp] ${isBegin ? "TX" : "RX"} data=${udt(message)}`, message };
  }
}

/** Writes at least `size` octets, and returns how many lines and messages they are. */
export function writeLog(path, size, seed = 1) {
  const totals = { octets: 0, lines: 0, messages: 0 };
  const descriptor = openSync(path, "w");
  let block = "";
  for (const { text, message } of logEntries(seed)) {
    block += `${text}\n`;
    totals.lines += text.includes("\n") ? 2 : 1;
    if (message) totals.messages++;
    const isLast = totals.octets + block.length >= size;
    if (!isLast && block.length < 1 << 20) continue;
    totals.octets += writeSync(descriptor, block);
    block = "";
    if (isLast) break;
  }
  closeSync(descriptor);
  return totals;
}
