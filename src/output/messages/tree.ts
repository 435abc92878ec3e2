/** `-T tree`: a line for every tag. */

import { OctetCache } from "../../ber/octet-cache.js";
import { hex } from "../../ber/octets.js";
import { groupBy } from "../../common/group-by.js";
import type { Dissection } from "../../dissect/dissection.js";
import { END_OF_CONTENTS, nameOf, remarkOf, textOf } from "../../dissect/lines.js";
import type { Element } from "../../schema/types.js";
import { type Finding, findingText } from "../../tcap/findings.js";
import type { MessageCanvas, MessageFormat } from "../format.js";
import { printable } from "../text/escapes.js";
import { brackets, type Palette } from "../text/palette.js";
import { Ascii, Literal, Literals } from "../text/sink.js";
import { writeHexDump } from "./hex-dump.js";
import { Branch, TreeColumns } from "./tree-columns.js";
import { TreeHeading } from "./tree-heading.js";

type Findings = ReadonlyMap<Element | undefined, readonly Finding[]>;

const OPEN_REMARK = new Literal(" (");
const CLOSE_REMARK = new Literal(")\n");

/** Whether the value is just the contents in hex, which are quicker to write than to make a text of. */
const isPlainOctets = (element: Element): boolean =>
  element.flags === 0 && element.first === undefined && element.size > 0 && (element.slot?.isHex ?? true);

export class TreeFormat implements MessageFormat {
  private readonly heading: TreeHeading;
  private readonly columns: TreeColumns;
  private readonly root: Branch;
  private readonly names: Literals;
  private readonly value: readonly [Literal, Literal];
  private readonly bareValue: readonly [Literal, Literal];
  /**
   * The only cache of the tree. Dialogue portions make up over a third of its lines, and a capture has few different
   * ones. By a portion's octets and then its place: its lines.
   */
  private readonly portions = new OctetCache(256, () => new Map<number, Buffer>());

  constructor(private readonly canvas: MessageCanvas) {
    const { palette } = canvas;
    this.heading = new TreeHeading(canvas);
    this.columns = new TreeColumns(canvas);
    this.root = new Branch(palette);
    this.names = new Literals((name) => (name === END_OF_CONTENTS ? palette.faint : palette.name)(printable(name)));
    this.value = brackets(palette.value, " = ");
    this.bareValue = brackets(palette.value);
  }

  write(dissection: Dissection): void {
    const { sink, palette, hexDump } = this.canvas;
    const { root, bytes, base, limit } = dissection.message.outline.elements;
    const findings =
      dissection.findings.length === 0 ? undefined : groupBy(dissection.findings, ({ element }) => element);
    this.heading.write(dissection);
    this.columns.writeTitles(limit - base);
    this.writeElement(dissection, findings, root, this.root);
    if (root.end < limit) {
      sink.line(
        `${this.columns.blank(root.end - base)}trailing octets = ${palette.value(hex(bytes, root.end, limit))}`,
      );
      this.writeFindings(findings?.get(undefined), "");
    }
    if (hexDump) writeHexDump(this.canvas, dissection.envelope);
    sink.character(Ascii.Newline);
  }

  private writeElement(dissection: Dissection, findings: Findings | undefined, element: Element, branch: Branch): void {
    const { sink, verbose } = this.canvas;
    this.columns.write(element);
    sink.literal(branch.literal);
    const name = nameOf(dissection, element);
    const isOctets = isPlainOctets(element);
    const value = isOctets ? "" : textOf(element);
    const remark = remarkOf(dissection, element, verbose);
    if (name !== "") sink.literal(this.names.get(name));
    if (isOctets || value !== "") {
      const paint = name === "" ? this.bareValue : this.value;
      sink.literal(paint[0]);
      if (isOctets) sink.hex(element.bytes, element.start, element.end);
      else sink.text(value);
      sink.literal(paint[1]);
    }
    if (remark === "") sink.character(Ascii.Newline);
    else {
      if (name === "" && value === "" && !isOctets) sink.text("(");
      else sink.literal(OPEN_REMARK);
      sink.text(remark);
      sink.literal(CLOSE_REMARK);
    }
    if (findings !== undefined)
      this.writeFindings(findings.get(element), branch.stem + (element.first === undefined ? "" : "│  "));
    for (let child = element.first; child !== undefined; child = child.next) {
      const below = branch.child(child.next === undefined);
      if (findings === undefined && child.slot?.role === "dialoguePortion") this.writePortion(dissection, child, below);
      else this.writeElement(dissection, findings, child, below);
    }
  }

  /** The lines of a faultless dialogue portion follow from its octets, the message's type, and where it stands. */
  private writePortion(dissection: Dissection, portion: Element, branch: Branch): void {
    const { sink } = this.canvas;
    const { bytes, offset, end, position, next, parent } = portion;
    const isKept = end - offset <= OctetCache.LONGEST && this.columns.offsetWidth === 3;
    const places = isKept ? this.portions.get(bytes, offset, end) : undefined;
    const place = ((parent?.tag ?? 0) << 11) | (position << 1) | Number(next === undefined);
    const lines = places?.get(place);
    if (lines !== undefined) sink.octets(lines);
    else this.writeWholePortion(dissection, portion, branch, places && ((written) => places.set(place, written)));
  }

  private writeWholePortion(
    dissection: Dissection,
    portion: Element,
    branch: Branch,
    keep?: (lines: Buffer) => void,
  ): void {
    const whole = dissection.message.elements.rows[portion.index];
    const write = (): void => this.writeElement(dissection, undefined, whole, branch);
    if (keep === undefined) write();
    else keep(this.canvas.sink.record(write));
  }

  private writeFindings(findings: readonly Finding[] | undefined, stem: string): void {
    const { sink, palette } = this.canvas;
    for (const finding of findings ?? [])
      sink.line(`${this.columns.blank()}${stem && palette.faint(stem)}${findingLine(palette, finding)}`);
  }
}

export function findingLine(palette: Palette, finding: Finding): string {
  const label = palette[finding.severity](`^ ${finding.severity} ${finding.rule}:`);
  return `${label} ${printable(findingText(finding))} (${finding.clause})`;
}
