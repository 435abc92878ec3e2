/** One side of a comparison: its dialogues, held compactly. */
import { createHash } from "node:crypto";
import type { CodeBook } from "../apps/code-book.js";
import { Dialogue, Invoke } from "../dialogue/dialogue.js";
import { Placement } from "../dialogue/placement.js";
import type { Dissection } from "../dissect/dissection.js";
import type { Wholes } from "../dissect/long-messages.js";
import { Envelope } from "../framing/envelope.js";
import type { Element } from "../schema/types.js";
import { leafValue } from "../schema/values.js";
import { ComponentKind } from "../tcap/kinds.js";
import type { FormWriter } from "./form-writer.js";

export const MAX_MESSAGES = 2_000_000;
export const MAX_OCTETS = 200_000_000;

export class TooLarge extends Error {}

/** V8 hashes a string of more than 16,383 characters by its length alone. */
const MAX_KEY = 8000;

/** A key for a Map that is equal only for equal texts. */
export const keyOf = (text: string): string =>
  text.length < MAX_KEY ? text : createHash("sha256").update(text).digest("hex").padEnd(MAX_KEY);

/** Holds each distinct text once, for both sides. */
export class Texts {
  readonly all: string[] = [];
  private readonly numbers = new Map<string, number>();

  numberOf(text: string): number {
    const key = keyOf(text);
    let number = this.numbers.get(key);
    if (number === undefined) {
      number = this.all.push(text) - 1;
      this.numbers.set(key, number);
    }
    return number;
  }

  shared(text: string): string {
    return this.all[this.numberOf(text)];
  }
}

/** An ID that names an invoke of the dialogue. */
export interface Link {
  /** Of the ID in its message's form. */
  readonly offset: number;
  /** The invoke's message, by position, and its offset in that form. */
  readonly message: number;
  readonly invoke: number;
}

/** What it takes, beside its octets, to dissect a message again. Messages share these. */
interface Setting {
  readonly book: CodeBook;
  readonly invokes: readonly (Invoke | undefined)[];
  readonly isResponder: boolean;
  readonly returnCause: number | undefined;
  readonly onlyReturn: boolean;
  readonly isFragment: boolean;
  readonly cut: boolean;
  readonly wholes: Wholes | undefined;
}

export interface Recorded {
  /** Its number in the `Texts`. */
  readonly form: number;
  readonly frame: number;
  /** 0 for none. */
  readonly line: number;
  readonly block: Buffer;
  readonly start: number;
  readonly end: number;
  readonly setting: Setting;
  readonly links: readonly Link[] | undefined;
}

/** A dialogue, or a message that belongs to none. */
export class Exchange {
  messages: Recorded[] = [];
  /** The code of its first operation, and that operation's name. Empty for none. */
  code = "";
  operation = "";
  context = "";
  /** The first identities that it shows: "imsi 001010123456789". */
  subscriber = "";
  partner: Exchange | undefined = undefined;
  /** While it is open: its invokes, by ID and side. */
  invokes: Map<number, Omit<Link, "offset">> | undefined = undefined;
}

const BLOCK = 1 << 20;
/** How far back the original of a copy is sought. */
const SEARCHED = 64;
const MAX_IDENTITIES = 4;
const ANY_DIALOGUE = new Dialogue(0, true, 0);

function subscriberOf(leaves: readonly Element[]): string {
  const names = leaves.slice(0, MAX_IDENTITIES).flatMap((leaf) => {
    const identity = leaf.slot?.type.identity?.(leaf);
    const digits = leafValue(leaf);
    return identity === undefined || typeof digits !== "string" ? [] : `${identity} ${digits.slice(0, 40)}`;
  });
  return [...new Set(names)].join(", ");
}

export class Recording {
  readonly exchanges: Exchange[] = [];
  private readonly byDialogue = new Map<number, Exchange>();
  private readonly settings = new Map<CodeBook, Map<string, Setting>>();
  private messages = 0;
  private octets = 0;
  private block = Buffer.alloc(0);
  private used = 0;
  private spare: Dissection | undefined = undefined;

  constructor(
    private readonly writer: FormWriter,
    private readonly texts: Texts,
    private readonly limits = { messages: MAX_MESSAGES, octets: MAX_OCTETS },
  ) {}

  /** Throws TooLarge. */
  add(dissection: Dissection): void {
    const { envelope, dialogue, placement } = dissection;
    let exchange = dialogue && this.byDialogue.get(dialogue.id);
    if (placement.duplicate && (dialogue === undefined || hasOriginal(exchange, envelope))) return;
    this.spare ??= dissection.spare();
    if (exchange === undefined) {
      exchange = new Exchange();
      this.exchanges.push(exchange);
      if (dialogue !== undefined) this.byDialogue.set(dialogue.id, exchange);
    }
    const setting = this.settingOf(dissection, envelope.returnCause !== undefined && exchange.messages.length > 0);
    const form = this.texts.numberOf(this.writer.write(dissection, setting.onlyReturn));
    const start = this.keep(envelope);
    const { number: frame, line } = envelope.frame;
    const links = this.link(exchange, setting.isResponder);
    const recorded = { form, frame, line, block: this.block, start, end: this.used, setting, links };
    // Pushing reserves room for 17, and most dialogues have two.
    if (exchange.messages.length < 8) exchange.messages = exchange.messages.concat(recorded);
    else exchange.messages.push(recorded);
    this.describe(exchange, dissection);
  }

  closed(dialogue: Dialogue): void {
    const exchange = this.byDialogue.get(dialogue.id);
    if (exchange !== undefined) exchange.invokes = undefined;
  }

  /** After the last message. */
  finish(): void {
    this.byDialogue.clear();
  }

  /** The message again, and its elements by their offsets in the form. Both last until the next call. */
  revisit({ block, start, end, setting }: Recorded): [Dissection, ReadonlyMap<number, Element>] {
    const { book, wholes, isFragment, returnCause, cut, onlyReturn } = setting;
    const envelope = new Envelope();
    envelope.bytes = block;
    envelope.start = start;
    envelope.end = end;
    envelope.isFragment = isFragment;
    envelope.returnCause = returnCause;
    envelope.cut = cut;
    const placement = new Placement();
    placement.sender = setting.isResponder ? ANY_DIALOGUE.responder : ANY_DIALOGUE.originator;
    for (const invoke of setting.invokes) placement.invokes.push(invoke);
    const dissection = (this.spare as Dissection).resume({ envelope, placement, book, wholes });
    this.writer.write(dissection, onlyReturn, true);
    return [dissection, this.writer.elements as Map<number, Element>];
  }

  /** Returns where the octets start in the block. */
  private keep({ bytes, start, end }: Envelope): number {
    const { messages, octets } = this.limits;
    this.octets += end - start;
    if (++this.messages > messages) throw new TooLarge(`${messages.toLocaleString("en")} messages`);
    if (this.octets > octets) throw new TooLarge(`${octets.toLocaleString("en")} octets of TCAP`);
    if (this.used + end - start > this.block.length) {
      this.block = Buffer.allocUnsafeSlow(Math.max(BLOCK, end - start));
      this.used = 0;
    }
    const at = this.used;
    this.used += bytes.copy(this.block, at, start, end);
    return at;
  }

  private settingOf(dissection: Dissection, onlyReturn: boolean): Setting {
    const { book, placement, envelope, dialogue } = dissection;
    const { wholes } = book.application === "map" ? dissection.hold() : { wholes: undefined };
    const { returnCause, isFragment, cut } = envelope;
    const isResponder = dialogue !== undefined && placement.sender === dialogue.responder;
    let key = `${returnCause ?? ""} ${+isResponder + 2 * +onlyReturn + 4 * +isFragment + 8 * +cut}`;
    for (const invoke of placement.invokes) key += invoke === undefined ? " " : ` ${invoke.code}${+invoke.national}`;
    const known = this.settings.get(book) ?? new Map<string, Setting>();
    let setting = wholes === undefined ? known.get(key) : undefined;
    if (setting !== undefined) return setting;
    const invokes = placement.invokes.map((one) => one && new Invoke(0, one.code, one.national, 0, 0, undefined));
    setting = { book, invokes, isResponder, returnCause, onlyReturn, isFragment, cut, wholes };
    if (wholes === undefined) this.settings.set(book, known.set(key, setting));
    return setting;
  }

  private link(exchange: Exchange, isResponder: boolean): Link[] | undefined {
    let links: Link[] | undefined;
    for (const { offset, id, kind } of this.writer.mentions) {
      const key = 2 * id + Number(isResponder !== (kind === "other"));
      if (kind === "invoke") {
        exchange.invokes ??= new Map();
        exchange.invokes.set(key, { message: exchange.messages.length, invoke: offset });
        continue;
      }
      const target = exchange.invokes?.get(key);
      if (target === undefined) continue;
      const link = { offset, message: target.message, invoke: target.invoke };
      if (links === undefined) links = [link];
      else links.push(link);
    }
    return links;
  }

  /** Notes what the dialogue is about, from the first message that says so. What is ignored says nothing. */
  private describe(exchange: Exchange, dissection: Dissection): void {
    const { texts, writer } = this;
    const { components, context, walker, variant } = dissection.message;
    if (exchange.subscriber === "" && writer.identities.length > 0)
      exchange.subscriber = texts.shared(subscriberOf(writer.identities));
    if (exchange.context === "" && context !== undefined) {
      const element = walker.marks.find(({ slot }) => slot?.role === "applicationContext");
      if (writer.keeps(element)) exchange.context = texts.shared(context);
    }
    if (exchange.operation !== "") return;
    const index = components.findIndex(({ kind, code }) => kind !== ComponentKind.Error && code !== undefined);
    if (index < 0) return;
    const { code, national, codeElement } = components[index];
    exchange.operation = texts.shared(dissection.operation(index) ?? `operation ${code}`);
    exchange.code = texts.shared(writer.keeps(codeElement) ? `${variant} ${national} ${code}` : variant);
  }
}

/** A filter may select only the relayed copy of a message, which then stands for it. */
function hasOriginal(exchange: Exchange | undefined, { bytes, start, end, returnCause }: Envelope): boolean {
  return (exchange?.messages ?? [])
    .slice(-SEARCHED)
    .some(
      (one) =>
        (one.setting.returnCause === undefined) === (returnCause === undefined) &&
        one.block.compare(bytes, start, end, one.start, one.end) === 0,
    );
}
