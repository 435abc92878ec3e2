/** `-T summary`: a line a message. */
import type { Dissection } from "../dissect/dissection.js";
import type { Envelope } from "../framing/envelope.js";
import { COMPONENT_WORDS, nodeOf } from "../report/summaries.js";
import { ComponentKind } from "../tcap/kinds.js";
import type { TransactionId } from "../tcap/message.js";
import { Clock } from "./clock.js";
import { printable } from "./escapes.js";
import type { MessageCanvas, MessageFormat } from "./format.js";
import { writeHexDump } from "./hex-dump.js";
import { Ascii, Piece, Pieces } from "./sink.js";
import { peculiarities } from "./tree-heading.js";

const GAP = new Piece("  ");
const COMMA = new Piece(", ");
const ARROW = new Piece(" → ");
const DIALOGUE = new Piece("  #");
const OTID = new Piece(" otid=");
const DTID = new Piece(" dtid=");

export class SummaryFormat implements MessageFormat {
  private readonly clock = new Clock(" ");
  private readonly inputs = new Pieces((input) => `${printable(input)} `);
  private readonly types: Pieces;
  /** By ComponentKind. */
  private readonly components: Pieces[];

  constructor(private readonly canvas: MessageCanvas) {
    const { palette } = canvas;
    this.types = new Pieces((type) => `  ${palette.heading(type)}`);
    this.components = Object.values(COMPONENT_WORDS).map((word, kind) => {
      const paint = kind === ComponentKind.Error || kind === ComponentKind.Reject ? palette.error : palette.name;
      return new Pieces((name) => (name === "" ? word : `${word} ${paint(printable(name))}`));
    });
  }

  write(dissection: Dissection): void {
    const { sink, palette } = this.canvas;
    const { envelope, message, dialogue, cause } = dissection;
    if (this.canvas.namesInputs) sink.piece(this.inputs.get(envelope.input));
    sink.number(envelope.frame.number, 5);
    if (envelope.frame.precision > 0) {
      sink.piece(GAP);
      if (this.canvas.timeText === undefined) this.clock.write(sink, envelope.frame);
      else sink.text(this.canvas.timeText(dissection));
    }
    if (envelope.sccpType !== undefined) this.writeNodes(envelope);
    if (dialogue !== undefined) {
      sink.piece(DIALOGUE);
      sink.number(dialogue.id);
    }
    sink.piece(this.types.get(message.type ?? "unknown"));
    this.writeId(OTID, message.otid, envelope);
    this.writeId(DTID, message.dtid, envelope);
    if (cause !== undefined) sink.raw(`  ${palette.error(printable(cause))}`);
    for (let i = 0; i < message.componentCount; i++) {
      sink.piece(i === 0 ? GAP : COMMA);
      sink.piece(
        this.components[message.components[i].kind].get(dissection.failure(i) ?? dissection.operationLabel(i) ?? ""),
      );
      if (dissection.isGuessed(i)) sink.text("?");
    }
    const marks = peculiarities(dissection);
    if (marks !== undefined) sink.raw(`  ${palette.warning(marks)}`);
    // A summary does not look into parameters, unless something else is wrong already.
    const findings = message.isFaultless ? undefined : dissection.findings;
    if (findings !== undefined && findings.length > 0) {
      const paint = findings.some(({ severity }) => severity === "error") ? palette.error : palette.warning;
      sink.raw(`  ${paint(`[${[...new Set(findings.map(({ rule }) => rule))].join(", ")}]`)}`);
    }
    sink.character(Ascii.Newline);
    if (this.canvas.hexDump) writeHexDump(this.canvas, envelope);
  }

  private writeNodes(envelope: Envelope): void {
    const { sink } = this.canvas;
    sink.piece(GAP);
    sink.text(nodeOf(envelope, true) ?? "?");
    sink.piece(ARROW);
    sink.text(nodeOf(envelope, false) ?? "?");
  }

  private writeId(label: Piece, { start, size }: TransactionId, { bytes }: Envelope): void {
    if (size < 0) return;
    this.canvas.sink.piece(label);
    this.canvas.sink.hex(bytes, start, start + size);
  }
}
