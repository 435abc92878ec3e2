import { hex, int32 } from "../ber/octets.js";
import { classOf, context, privateUse, universal } from "../ber/tag.js";
import { Flag } from "../ber/tlv.js";
import { readInteger, readOid } from "../ber/values.js";
import type { Members, Slot } from "../schema/slots.js";
import type { Element } from "../schema/types.js";
import { Walker } from "../schema/walker.js";
import { NATIONAL_ERROR_TAG, NATIONAL_OPERATION_TAG } from "./ansi/components.js";
import type { AnsiEdition, Edition, ItuEdition, Variant } from "./editions.js";
import { type KnownPortion, KnownPortions } from "./itu/known-portions.js";
import { ComponentKind, componentKind, MessageKind, messageKind } from "./kinds.js";
import { editionsOf, schemaOf } from "./schemas.js";

/** A local code, or a global one in dotted form. */
export type Code = number | string;

export type Fragment = "dialoguePortion" | "components" | "component" | "parameter";

const INTEGER_TAG = universal(2);
const ACCEPTED = 0;
const NULL_DIAGNOSTIC = 0;

/** Undefined for an INTEGER that is empty, or too long to be exact. */
export const smallInteger = ({ bytes, start, end }: Element): number | undefined =>
  end > start && end - start <= 6 ? readInteger(bytes, start, end) : undefined;

/** Where a transaction ID is in the message's octets. */
export class TransactionId {
  /** -1 where the message has none. */
  size = -1;
  start = 0;
  /** The octets as one integer: with `size`, a key. An ID of more than four octets, which is a fault, is hashed. */
  key = 0;

  set(bytes: Buffer, start: number, end: number): void {
    this.start = start;
    this.size = end - start;
    let key = 0;
    if (end - start === 4) key = int32(bytes, start);
    else for (let at = start; at < end; at++) key = (Math.imul(key, 257) + bytes[at]) | 0;
    this.key = key;
  }
}

/** What the transaction layer knows of a component. What it lacks is undefined. */
export class Component {
  kind = ComponentKind.Invoke;
  type = "";
  invokeId: number | undefined = undefined;
  linkedId: number | undefined = undefined;
  correlationId: number | undefined = undefined;
  /** The operation code, or the error code of an error. */
  code: Code | undefined = undefined;
  codeElement: Element | undefined = undefined;
  /** ANSI: whether the code is national rather than private. */
  national = false;
  parameter: Element | undefined = undefined;
  problem: Element | undefined = undefined;

  constructor(public element: Element) {}
}

/**
 * One TCAP message, walked as far as its parameters. The object and its components are reused for the next message,
 * and they borrow the octets.
 */
export class Message {
  readonly walker = new Walker();
  readonly elements = this.walker.elements;
  variant: Variant = "itu";
  kind = MessageKind.Unknown;
  /** Which piece of a message the octets are, where they are no whole one. */
  fragment: Fragment | undefined = undefined;
  readonly otid = new TransactionId();
  readonly dtid = new TransactionId();
  hasDialoguePortion = false;
  /** The application context name, as this message carries it. */
  context: string | undefined = undefined;
  /** The element with a P-Abort cause, an abort source, or the diagnostic or result of a refusal. */
  cause: Element | undefined = undefined;
  /** The first `componentCount` are this message's. */
  readonly components: Component[] = [];
  componentCount = 0;

  /** Where the dialogue portion is left closed: the same object for the same octets. */
  closedPortion: KnownPortion | undefined = undefined;

  private readonly knownPortions = new KnownPortions();
  private readonly ituEdition: ItuEdition;
  private readonly ansiEdition: AnsiEdition;
  private itu: Members | undefined = undefined;
  private ansi: Members | undefined = undefined;

  constructor(editions: readonly Edition[] = []) {
    ({ itu: this.ituEdition, ansi: this.ansiEdition } = editionsOf(editions));
  }

  get edition(): Edition {
    return this.variant === "itu" ? this.ituEdition : this.ansiEdition;
  }

  /** The name in the tree; undefined for an unknown message type. */
  get type(): string | undefined {
    return this.elements.root.slot?.name;
  }

  /** As far as it has been walked. */
  get isFaultless(): boolean {
    const { elements } = this;
    return elements.allFaults === 0 && this.walker.faults.length === 0 && elements.root.end === elements.limit;
  }

  /** Decodes any one or more octets. A dialogue portion that is known already is left closed: see `open`. */
  decode(bytes: Buffer, start: number, end: number): void {
    const known = this.knownPortions.find(bytes, start, end);
    if (known?.context !== undefined) {
      this.walk(bytes, start, end, this.knownPortions.position);
      if (this.isFaultless && this.elements.closed?.slot?.role === "dialoguePortion") {
        this.context = known.context;
        this.closedPortion = known;
        return;
      }
    }
    this.walk(bytes, start, end);
    if (known !== undefined && this.isFaultless && this.saysOnlyContext(this.knownPortions.position))
      known.context = this.context;
  }

  /** Decodes the message afresh with all its elements. Whatever was walked after `decode` is forgotten. */
  open(): void {
    this.walk(this.elements.bytes, this.elements.base, this.elements.limit);
  }

  /** Whether the dialogue portion is at this position, and has neither a refusal nor user information. */
  private saysOnlyContext(position: number): boolean {
    const elements = this.elements.list();
    return (
      elements.find(({ slot }) => slot?.role === "dialoguePortion")?.offset === position &&
      this.cause === undefined &&
      !elements.some(({ slot }) => slot?.name === "user-information")
    );
  }

  private walk(bytes: Buffer, start: number, end: number, closedAt?: number): void {
    const { walker } = this;
    walker.parse(bytes, start, end, closedAt);
    this.closedPortion = undefined;
    const { root } = this.elements;
    const { tag } = root;
    this.variant = classOf(tag) === classOf(privateUse(0)) ? "ansi" : "itu";
    this.kind = messageKind(tag);
    this.otid.size = -1;
    this.dtid.size = -1;
    this.hasDialoguePortion = false;
    this.context = undefined;
    this.cause = undefined;
    this.componentCount = 0;
    walker.walk(root, this.schema());
    for (let i = 0; i < walker.markCount; i++) this.take(walker.marks[i]);
  }

  idText(id: TransactionId): string | undefined {
    return id.size < 0 ? undefined : hex(this.elements.bytes, id.start, id.start + id.size);
  }

  /** The ID of the other side's invoke that this component answers, if it answers one. */
  answeredId(component: Component): number | undefined {
    if (this.variant === "ansi") return component.correlationId;
    if (component.kind === ComponentKind.Invoke) return undefined;
    // Q.772 §3.7: the last two kinds of problem reject an answer to the sender's own invoke.
    const rejectsAnswer = component.problem !== undefined && component.problem.tag >= context(2);
    return rejectsAnswer ? undefined : component.invokeId;
  }

  private schema(): Members {
    if (this.variant === "itu") this.itu ??= schemaOf(this.ituEdition);
    else this.ansi ??= schemaOf(this.ansiEdition);
    return (this.variant === "itu" ? this.itu : this.ansi) as Members;
  }

  /** Copies out what an element with a role says. */
  private take(element: Element): void {
    const slot = element.slot as Slot;
    const component = this.components[this.componentCount > 0 ? this.componentCount - 1 : 0];
    switch (slot.role) {
      case "component":
        this.addComponent(element, slot.name);
        return;
      case "parameter":
        component.parameter = element;
        return;
      case "dialoguePortion":
        this.hasDialoguePortion = true;
        return;
    }
    if (element.flags & (Flag.Incomplete | Flag.Constructed)) return;
    const { bytes, start, end } = element;
    switch (slot.role) {
      case "invokeID":
        component.invokeId = smallInteger(element);
        break;
      case "operationCode":
      case "errorCode":
        component.code =
          slot.tag === INTEGER_TAG && end - start === 1
            ? readInteger(bytes, start, end)
            : (slot.coding.value(bytes, start, end) as Code | undefined);
        component.codeElement = element;
        component.national = slot.tag === NATIONAL_OPERATION_TAG || slot.tag === NATIONAL_ERROR_TAG;
        break;
      case "otid":
        this.otid.set(bytes, start, end);
        break;
      case "dtid":
        this.dtid.set(bytes, start, end);
        break;
      case "applicationContext":
        this.context = readOid(bytes, start, end);
        break;
      case "associateResult":
        if (smallInteger(element) !== ACCEPTED) this.cause = element;
        break;
      case "diagnostic":
        // It explains a refusal better than the result does, unless it is null.
        if (this.cause !== undefined && smallInteger(element) !== NULL_DIAGNOSTIC) this.cause = element;
        break;
      case "abortCause":
        this.cause = element;
        break;
      case "linkedID":
        component.linkedId = smallInteger(element);
        break;
      case "problem":
        component.problem = element;
        break;
      case "transactionIDs":
        this.takeTransactionIds(bytes, start, end);
        break;
      case "componentIDs": {
        let at = start;
        if (component.kind === ComponentKind.Invoke && at < end) component.invokeId = bytes[at++];
        if (at < end) component.correlationId = bytes[at];
      }
    }
  }

  /** Bellcore Q.773 §3.5 */
  private takeTransactionIds(bytes: Buffer, start: number, end: number): void {
    const { kind } = this;
    if (kind === MessageKind.Unidirectional || start === end) return;
    const originates = kind === MessageKind.Begin || kind === MessageKind.Continue;
    const split = originates ? Math.min(start + 4, end) : start;
    if (originates) this.otid.set(bytes, start, split);
    if (kind !== MessageKind.Begin && split < end) this.dtid.set(bytes, split, end);
  }

  private addComponent(element: Element, type: string): void {
    if (this.componentCount === this.components.length) this.components.push(new Component(element));
    const component = this.components[this.componentCount++];
    component.element = element;
    component.kind = componentKind(element.tag);
    component.type = type;
    component.invokeId = undefined;
    component.linkedId = undefined;
    component.correlationId = undefined;
    component.code = undefined;
    component.codeElement = undefined;
    component.national = false;
    component.parameter = undefined;
    component.problem = undefined;
  }
}
