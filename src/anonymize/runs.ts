/** Runs of another protocol's elements, each an identifier, a length and contents. */
import type { Rewriter } from "./rewriter.js";

/** By identifier: how an element is rewritten, or the most octets of one that is harmless. Any other is blanked. */
type Elements = Readonly<Record<number, Rewriter | number | undefined>>;

/** A time has as many, and looks like anything. */
const TOO_SHORT_TO_TELL = 6;

/** Whether the contents end with what seems a whole element, which their length has then taken in. */
const endsInElement = (contents: Buffer): boolean =>
  contents.length > TOO_SHORT_TO_TELL &&
  contents.some((length, at) => at > 1 && contents[at - 1] < 0x80 && length > 2 && at + 1 + length === contents.length);

/** Where `hasShortElements`, one whose top bit is set is that octet alone. The run must fill its octets exactly. */
export function rewriteRuns(elements: Elements, hasShortElements: boolean): Rewriter {
  return (octets, replaced, cipher, element) => {
    let at = 0;
    // Any octets would pass for short elements, and real ones stand alone or in pairs.
    for (let short = 0; at < octets.length; ) {
      const identifier = octets[at];
      replaced[at++] = identifier;
      if (hasShortElements && identifier >= 0x80) {
        if (++short > 2) return false;
        continue;
      }
      if (at === octets.length) return false;
      const end = at + 1 + octets[at];
      replaced[at] = octets[at];
      const [from, to] = [octets.subarray(at + 1, end), replaced.subarray(at + 1, end)];
      const rule = elements[identifier] ?? 0;
      if (typeof rule === "number" && from.length <= rule && !endsInElement(from)) from.copy(to);
      else if (typeof rule === "number" || !rule(from, to, cipher, element)) cipher.blank(to);
      at = end;
    }
    return at === octets.length;
  };
}
