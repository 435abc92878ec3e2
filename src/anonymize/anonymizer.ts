/** From a message to one that is safe to share. */
import type { Dissection } from "../dissect/dissection.js";
import { Envelope } from "../framing/envelope.js";
import { Addresses } from "./addresses.js";
import type { Cipher } from "./cipher.js";
import { Copies, type Rewritten } from "./copies.js";
import { Draft } from "./draft.js";
import { Tally } from "./tally.js";

const findingsText = ({ findings }: Dissection): string =>
  findings.map(({ rule, offset }) => `${rule} ${offset}`).join();

/** Reads an envelope as a part of the same dialogue and application as the original. */
const reread = (spare: Dissection, { placement, book }: Dissection, envelope: Envelope): Dissection =>
  spare.resume({ envelope, placement, book, wholes: undefined });

export class Anonymizer {
  readonly tally = new Tally();
  private readonly addresses: Addresses;
  private readonly copies: Copies;
  private readonly envelope = new Envelope();
  private spares: { readonly result: Dissection; readonly mended: Dissection } | undefined = undefined;

  constructor(private readonly cipher: Cipher) {
    this.addresses = new Addresses(cipher);
    this.copies = new Copies(cipher);
  }

  /** The result is reused for the next message. */
  take(original: Dissection): Dissection {
    this.spares ??= { result: original.spare(), mended: original.spare() };
    const { result, mended } = this.spares;
    const { tally } = this;
    const envelope = original.envelope.copy(this.envelope);
    const { bytes, end } = envelope;
    envelope.layers = undefined;
    tally.add(this.addresses.rewrite(envelope));

    /** The octets that `result` has read. */
    let read: string | undefined;
    const isCopy = original.placement.duplicate || envelope.returnCause !== undefined;
    const { octets, counted, isAltered } = this.copies.take(bytes.toString("latin1", 0, end), isCopy, () => {
      const findings = findingsText(original);
      let plainest: Rewritten | undefined;
      for (const { octets, counted } of this.drafts(original, mended)) {
        octets.copy(bytes);
        const isAltered = findingsText(reread(result, original, envelope)) !== findings;
        read = octets.toString("latin1");
        const rewritten = { octets: read, counted, isAltered };
        if (!isAltered) return rewritten;
        plainest ??= rewritten;
      }
      return plainest as Rewritten;
    });
    tally.add(counted);
    tally.messages++;
    if (isAltered) tally.altered++;
    if (octets === read) return result;
    bytes.write(octets, "latin1");
    return reread(result, original, envelope);
  }

  /** Ways to write the message, of which the later keep more of the shape of what is broken. */
  private *drafts(original: Dissection, mended: Dissection): Generator<Draft> {
    const wrong = original.findings.find(({ wrongLength }) => wrongLength !== undefined)?.wrongLength;
    if (wrong === undefined) {
      for (const detailed of [false, true]) yield new Draft(original, this.cipher, { detailed });
      return;
    }
    // Where one wrong length explains the faults, the message as it was meant shows best what is private.
    const { element, length } = wrong;
    const envelope = original.envelope.copy();
    const width = Math.max(1, element.start - element.tagEnd - 1);
    envelope.bytes.writeUIntBE(length, element.start - original.envelope.start - width, width);
    reread(mended, original, envelope).walkParameters();
    const counterpart = mended.message.elements.list().find(({ position }) => position === element.position);
    for (const detailed of [false, true]) {
      yield new Draft(mended, this.cipher, { detailed, mended: counterpart }).misread(original, element, detailed);
    }
  }
}
