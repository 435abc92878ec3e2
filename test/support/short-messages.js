/** TPDUs of TS 23.040, in hex. */
const octet = (number) => number.toString(16).padStart(2, "0");

/** TP-UDL and TP-UD: a header's elements, then codes of the GSM alphabet, or ASCII that is the same in it. */
export function septets(elements, codes) {
  const header = Buffer.from(octet(elements.length / 2) + elements, "hex");
  const all = [...Array(Math.ceil((8 * header.length) / 7)).fill(0), ...Buffer.from(codes)];
  const packed = Buffer.alloc(Math.ceil((7 * all.length) / 8));
  for (let bit = 0; bit < 7 * all.length; bit++)
    packed[bit >> 3] |= ((all[Math.floor(bit / 7)] >> (bit % 7)) & 1) << (bit & 7);
  header.copy(packed);
  return octet(all.length) + packed.toString("hex");
}

/** The same for UCS-2 or 8-bit data, given in hex. */
export const wholeOctets = (elements, data) =>
  octet(1 + (elements.length + data.length) / 2) + octet(elements.length / 2) + elements + data;

export const deliver = (userData, { address = "0c91447700094065", scheme = "00", time = "62302090510000" } = {}) =>
  `44${address}00${scheme}${time}${userData}`;

export const submit = (userData, { address = "0c91447700094065", reference = "01" } = {}) =>
  `51${reference}${address}0000a7${userData}`;

export const concatenation = (reference, part, parts) =>
  (reference > 255 ? `0804${reference.toString(16).padStart(4, "0")}` : `0003${octet(reference)}`) +
  octet(parts) +
  octet(part);
