import { loneValue } from "../../src/schema/types.js";
import { isLeaf, leafText } from "../../src/schema/values.js";
import { Walker } from "../../src/schema/walker.js";
import { octets } from "./ber.js";

/**
 * Lays a type over one element. `lines` has "name" or "name = text" for each element in wire order, with "?" for one
 * that got no name; `rules` has the faults; `subscriber` has "imsi 001..." for each identity.
 */
export function walk(type, hex) {
  const bytes = octets(hex);
  const walker = new Walker();
  walker.parse(bytes, 0, bytes.length);
  const { root } = walker.elements;
  walker.walk(root, loneValue(type, "parameter"));
  const lines = [];
  const subscriber = [];
  const list = (element) => {
    const name = element.slot?.name ?? "?";
    const text = isLeaf(element) ? leafText(element) : "";
    lines.push(text === "" ? name : `${name} = ${text}`);
    const identity = element.slot?.type.identity?.(element);
    if (identity) subscriber.push(`${identity} ${text.split(" ")[0]}`);
    for (let child = element.first; child; child = child.next) list(child);
  };
  list(root);
  return { lines, subscriber, rules: walker.faults.map((fault) => fault.rule) };
}
