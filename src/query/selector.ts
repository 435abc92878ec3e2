import { Queue } from "../common/queue.js";
import { ByDialogue } from "../dialogue/by-dialogue.js";
import { Dialogue } from "../dialogue/dialogue.js";
import { RELAY_MS } from "../dialogue/recent.js";
import type { Dissection, Held } from "../dissect/dissection.js";
import { sizeOfWholes } from "../dissect/long-messages.js";
import type { Envelope } from "../framing/envelope.js";
import type { Selection } from "./selection.js";

/** Takes the selected messages, and word of each dialogue's end after its messages. */
export interface Consumer {
  message(dissection: Dissection): void;
  closed?(dialogue: Dialogue): void;
}

/** Each limit is on the octets of messages plus what holding each costs. */
const MAX_IN_ORDER = 12 << 20;
const MAX_SET_ASIDE = 20 << 20;
const HOLDING_COST = 1000;
const MAX_UNUSED = MAX_IN_ORDER / HOLDING_COST;
/** An answer keeps its invoke alive, and -V keeps the fields of each layer. */
const COMPONENT_COST = 96;
const LAYER_COST = 256;

const weight = ({ envelope, placement, wholes }: Held): number =>
  envelope.end -
  envelope.start +
  HOLDING_COST +
  COMPONENT_COST * Math.max(0, placement.invokes.length - 2) +
  LAYER_COST * (envelope.layers?.length ?? 0) +
  (wholes === undefined ? 0 : sizeOfWholes(wholes));

/** A message in the queue. It is emptied early where its dialogue is excluded, so that the copy is short-lived. */
interface Queued {
  held: Held | undefined;
}

const EMPTY_COST = 48;

/** The earlier messages of one dialogue that is not selected so far. */
interface SetAside {
  readonly messages: Held[];
  /** Whether the consumer is owed word of its end. */
  isOver: boolean;
}

/**
 * Passes on the messages that a selection wants. To reach back to a dialogue's earlier messages it holds them, in
 * order, until the dialogue is selected or over. A message that would hold up the others for too long is set aside,
 * and comes out of order if its dialogue is selected after all.
 */
export class Selector implements Consumer {
  /** Messages of selected dialogues that were dropped at the limit before the dialogue was selected. */
  lost = 0;
  private readonly inOrder = new Queue<Queued | Dialogue>();
  /** Of the dialogues in progress. */
  private readonly firstQueued = new ByDialogue<{ dialogue: Dialogue; queued: Queued }>();
  private inOrderWeight = 0;
  private readonly setAside = new Map<Dialogue, SetAside>();
  private setAsideWeight = 0;
  private readonly dropped = new WeakMap<Dialogue, number>();
  /** Envelopes of messages that were dropped. Reusing them spares the garbage collector most of its work. */
  private readonly unused: Envelope[] = [];
  private spare: Dissection | undefined;
  private revision = 0;

  constructor(
    private readonly selection: Selection,
    private readonly patienceMs: number,
    private readonly consumer: Consumer,
  ) {}

  message(dissection: Dissection): void {
    const { selection } = this;
    const isWanted = selection.ofMessage === undefined || selection.ofMessage(dissection);
    if (selection.ofDialogue.length === 0) {
      if (isWanted) this.consumer.message(dissection);
      return;
    }
    const { dialogue } = dissection;
    const isSelected = selection.consider(dissection);
    this.spare ??= dissection.spare();
    if (selection.hindsight !== undefined && selection.hindsight.revision !== this.revision) {
      this.revision = selection.hindsight.revision;
      for (const earlier of this.setAside.keys()) if (selection.has(earlier)) this.recall(earlier);
    }
    if (isSelected && dialogue !== undefined) this.recall(dialogue);
    if (isWanted && isSelected && this.inOrder.size === 0) this.consumer.message(dissection);
    else if (isWanted && (isSelected || (dialogue !== undefined && !selection.excludes(dialogue)))) {
      const held = dissection.hold(this.unused.pop());
      const queued = { held };
      this.inOrder.push(queued);
      this.inOrderWeight += weight(held);
      if (dialogue?.closed === false && this.firstQueued.get(dialogue) === undefined)
        this.firstQueued.add({ dialogue, queued });
    }
    this.release(dissection.placement.time);
  }

  closed(dialogue: Dialogue): void {
    const first = this.firstQueued.get(dialogue);
    if (first !== undefined) this.firstQueued.delete(first);
    if (this.selection.excludes(dialogue)) {
      this.takeAside(dialogue);
      if (first?.queued.held === undefined) return;
      this.inOrderWeight -= weight(first.queued.held) - EMPTY_COST;
      this.drop(first.queued.held);
      first.queued.held = undefined;
    } else if (this.inOrder.size === 0) this.pass(dialogue);
    else {
      this.inOrder.push(dialogue);
      this.inOrderWeight += HOLDING_COST;
    }
  }

  /** At the end of a capture. */
  flush(): void {
    this.release(Infinity);
  }

  private release(now: number): void {
    const { inOrder } = this;
    for (let next = inOrder.first; next !== undefined; next = inOrder.first) {
      if (next instanceof Dialogue) {
        this.pass(next);
        this.inOrderWeight -= HOLDING_COST;
      } else if (next.held === undefined) this.inOrderWeight -= EMPTY_COST;
      else {
        const { held } = next;
        const dialogue = held.placement.sender?.dialogue;
        if (dialogue === undefined || this.selection.has(dialogue)) this.output(held);
        else {
          // Without hindsight, only a copy of its last message may yet select a dialogue that has closed.
          const isOver = dialogue.closed && this.selection.hindsight === undefined;
          const waited = isOver ? now - dialogue.last > RELAY_MS : now - held.placement.time > this.patienceMs;
          if (!waited && this.inOrderWeight <= MAX_IN_ORDER) return;
          if (isOver) this.drop(held);
          else this.putAside(dialogue, held);
        }
        this.inOrderWeight -= weight(held);
        next.held = undefined;
      }
      inOrder.dropFirst();
    }
  }

  private pass(dialogue: Dialogue): void {
    if (this.selection.has(dialogue)) this.consumer.closed?.(dialogue);
    else if (this.selection.hindsight === undefined) this.takeAside(dialogue);
    else {
      const aside = this.setAside.get(dialogue);
      if (aside !== undefined) aside.isOver = true;
    }
  }

  private drop({ envelope }: Held): void {
    if (this.unused.length < MAX_UNUSED && envelope.bytes.length <= HOLDING_COST) this.unused.push(envelope);
  }

  private output(held: Held): void {
    this.consumer.message((this.spare as Dissection).resume(held));
  }

  private putAside(dialogue: Dialogue, held: Held): void {
    const aside = this.setAside.get(dialogue) ?? { messages: [], isOver: false };
    aside.messages.push(held);
    this.setAside.set(dialogue, aside);
    this.setAsideWeight += weight(held);
    if (this.setAsideWeight <= MAX_SET_ASIDE) return;
    // Making room for many at once spares a search for the oldest at every message.
    for (const [oldest, { messages }] of this.setAside) {
      this.takeAside(oldest);
      if (!oldest.closed) this.dropped.set(oldest, (this.dropped.get(oldest) ?? 0) + messages.length);
      if (this.setAsideWeight < 0.9 * MAX_SET_ASIDE) break;
    }
  }

  private takeAside(dialogue: Dialogue): SetAside | undefined {
    const aside = this.setAside.size === 0 ? undefined : this.setAside.get(dialogue);
    if (aside === undefined) return undefined;
    this.setAside.delete(dialogue);
    for (const held of aside.messages) this.setAsideWeight -= weight(held);
    return aside;
  }

  private recall(dialogue: Dialogue): void {
    this.lost += this.dropped.get(dialogue) ?? 0;
    this.dropped.delete(dialogue);
    const aside = this.takeAside(dialogue);
    if (aside === undefined) return;
    for (const held of aside.messages) this.output(held);
    if (aside.isOver) this.consumer.closed?.(dialogue);
  }
}
