/** The parameters of an M2UA Data message: RFC 3331 §3.3.1.1. */
import type { Protocol } from "../context.js";
import { mtp3 } from "../ss7/mtp.js";
import { ABSENT, findParameter, numberParameter, valueEnd } from "./parameters.js";

const INTERFACE_IDENTIFIER = 0x0001;
const PROTOCOL_DATA = 0x0300;
/** Starts with the priority octet of the Japanese MTP2. */
const TTC_PROTOCOL_DATA = 0x0301;

export const m2uaData: Protocol = (context, bytes, start, end) => {
  const { envelope } = context;
  envelope.carrier = "M2UA";
  if (envelope.layers)
    context.describe("M2UA", { interface: numberParameter(bytes, start, end, INTERFACE_IDENTIFIER) });
  const plain = findParameter(bytes, start, end, PROTOCOL_DATA);
  const data = plain !== ABSENT ? plain : findParameter(bytes, start, end, TTC_PROTOCOL_DATA, 1);
  if (data === ABSENT) context.damaged("M2UA message");
  else mtp3(context, bytes, data === plain ? data : data + 1, valueEnd(bytes, data, end));
};
