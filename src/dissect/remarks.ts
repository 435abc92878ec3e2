/** What the tree says beside an element that does not come from the element's own octets. */

import { Flag } from "../ber/tlv.js";
import { octetsCoding } from "../schema/codings.js";
import type { Element } from "../schema/types.js";
import { universalType } from "../schema/universal.js";
import { valueText } from "../schema/values.js";
import { NATIONAL_LAYOUT } from "./ansi-layouts.js";
import type { Dissection } from "./dissection.js";

/** Where the names in a parameter come from. */
export function parameterRemark({ layouts, book }: Dissection, index: number): string | undefined {
  const layout = layouts[index];
  if (layout === undefined || layout === NATIONAL_LAYOUT) return undefined;
  return layout.loaded ? "from the loaded ASN.1" : book.label;
}

/** For an element that no schema knows: its universal type, and what it then says. */
export function universalRemark(element: Element): string | undefined {
  const type = universalType(element.tag);
  const coding = type?.coding;
  if (coding === undefined || coding === octetsCoding || element.flags & (Flag.Incomplete | Flag.Constructed))
    return type?.name;
  const contents = [element.bytes, element.start, element.end] as const;
  const text = coding.text?.(...contents) ?? valueText(coding.value(...contents) ?? "");
  return text === "" ? type?.name : `${type?.name} ${text}`;
}
