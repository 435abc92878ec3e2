/** The library: the records that `tcap-dump -T ndjson` prints, as ordinary objects. */
import { STANDARDS } from "./address/point-code.js";
import { APP_OPTIONS } from "./apps/catalogue.js";
import { Capture, type Listener } from "./dissect/capture.js";
import type { Dissection } from "./dissect/dissection.js";
import { scan } from "./dissect/scan.js";
import { catalogueFor, type Settings } from "./dissect/settings.js";
import { LAYERS } from "./framing/pasted/layers.js";
import { InputError } from "./input/error.js";
import { Frame } from "./input/frames.js";
import { fileSource, streamSource } from "./input/source.js";
import { RecordWriter } from "./output/messages/json.js";
import type { MessageRecord } from "./output/messages/record.js";
import { Sink } from "./output/text/sink.js";
import { EDITIONS } from "./tcap/editions.js";

export { Asn1Error } from "./asn1/error.js";
export type {
  AddressRecord,
  ComponentRecord,
  FindingRecord,
  MessageRecord,
  TreeNode,
} from "./output/messages/record.js";
export { InputError };

/** Each means what the command's option of that name does. */
export interface Options {
  layer?:
    | "tcap"
    | "sccp"
    | "mtp3"
    | "mtp2"
    | "m3ua"
    | "m2pa"
    | "m2ua"
    | "sua"
    | "sctp"
    | "ip"
    | "ethernet"
    | "sll"
    | "sll2";
  mtp3?: "itu" | "ansi" | "japan" | "china";
  edition?: "1988" | "1993" | "1997" | "bellcore" | "t1.114";
  app?: "auto" | "none" | "map" | "cap" | "inap" | "ansi41" | "ain";
  as?: string;
  asn1?: readonly string[];
  /** Adds `layers` and `tree` to each record. */
  verbose?: boolean;
  /** Hears what was passed over, as the command says it on standard error. */
  onNote?: (text: string) => void;
}

export type CaptureOptions = Options;

function settingsOf({ layer, mtp3, edition, app, as, asn1, verbose }: Options): Settings {
  const choices = [
    ["layer", layer, Object.keys(LAYERS)],
    ["mtp3", mtp3, STANDARDS],
    ["edition", edition, EDITIONS],
    ["app", app, APP_OPTIONS],
  ] as [string, string | undefined, readonly string[]][];
  for (const [name, value, allowed] of choices) {
    if (value !== undefined && !allowed.includes(value))
      throw new TypeError(`${name} must be one of ${allowed.join(", ")}`);
  }
  return { layer, standard: mtp3, editions: edition && [edition], app, as, asn1, verbose };
}

let text = "";
const sink = new Sink((octets) => {
  text += octets.toString();
});
const writers = { plain: new RecordWriter(sink, false), verbose: new RecordWriter(sink, true) };

/** Records come from the command's own JSON writer, so that the two cannot differ. */
class Collector implements Listener {
  records: MessageRecord[] = [];
  firstProblem: string | undefined;

  constructor(private readonly options: Options) {}

  message(dissection: Dissection): void {
    text = "";
    writers[this.options.verbose ? "verbose" : "plain"].write(dissection);
    sink.flush();
    this.records.push(JSON.parse(text));
  }

  problem(input: string, text: string): void {
    this.firstProblem ??= `${input}: ${text}`;
  }

  note(input: string, text: string): void {
    this.options.onNote?.(`${input}: ${text}`);
  }
}

function octetsOf(message: Uint8Array | string): Buffer {
  if (typeof message !== "string") return Buffer.from(message.buffer, message.byteOffset, message.length);
  const digits = message.replace(/^\s*0x|[\s:]/g, "");
  if (!/^[\da-f]*$/i.test(digits) || digits.length % 2 === 1)
    throw new InputError("the text is not an even number of hex digits");
  return Buffer.from(digits, "hex");
}

/**
 * Decodes one message, given as octets or plain hex and starting at any layer. A malformed message is decoded as far
 * as it goes and has `findings`. Where the octets are a bundle, the first message has the others as `following`.
 * Throws InputError where the octets hold no TCAP at all.
 */
export function decode(message: Uint8Array | string, options: Options = {}): MessageRecord {
  const bytes = octetsOf(message);
  const settings = settingsOf(options);
  const collector = new Collector(options);
  const capture = new Capture(settings, catalogueFor(settings), collector, () => {});
  capture.frame("message", Object.assign(new Frame(), { number: 1, bytes, end: bytes.length }));
  capture.finish();
  const [first, ...following] = collector.records;
  if (first === undefined) throw new InputError("the octets hold no TCAP message");
  if (following.length === 0) return first;
  collector.note("message", `the octets hold ${following.length + 1} messages; the later ones are in "following"`);
  return { ...first, following };
}

/**
 * The messages of a capture or of pasted text, given as a file's path, as octets or as a stream. Nothing is read ahead
 * of the loop. Where the input is missing or damaged, InputError is thrown after every readable message.
 */
export async function* readCapture(
  input: string | Uint8Array | Iterable<Uint8Array | string> | AsyncIterable<Uint8Array | string>,
  options: CaptureOptions = {},
): AsyncGenerator<MessageRecord> {
  const source = typeof input === "string" ? fileSource(input) : streamSource("stream", input);
  const collector = new Collector(options);
  for await (const _ of scan([source], settingsOf(options), collector)) yield* collector.records.splice(0);
  if (collector.firstProblem !== undefined) throw new InputError(collector.firstProblem);
}
