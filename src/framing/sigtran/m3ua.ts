/** The parameters of an M3UA DATA message: RFC 4666 §3.3.1. */
import { uint32 } from "../../ber/octets.js";
import { mtp3User } from "../contents.js";
import type { Protocol } from "../context.js";
import { NONE, present } from "../envelope.js";
import { mtp3, SI_SCCP } from "../ss7/mtp.js";
import { sccp } from "../ss7/sccp.js";
import { ABSENT, findParameter, numberParameter, ROUTING_CONTEXT, valueEnd } from "./parameters.js";

export const PROTOCOL_DATA = 0x0210;
const NETWORK_APPEARANCE = 0x0200;
const CORRELATION_ID = 0x0013;
/** The drafts before RFC 3332 carried a whole MTP3 message under this tag. */
const DRAFT_PROTOCOL_DATA = 0x0002;

const LABEL_SIZE = 12;

export const m3uaData: Protocol = (context, bytes, start, end) => {
  const { envelope } = context;
  envelope.carrier = "M3UA";
  const label = findParameter(bytes, start, end, PROTOCOL_DATA, LABEL_SIZE);
  if (label === ABSENT) {
    const draft = findParameter(bytes, start, end, DRAFT_PROTOCOL_DATA);
    if (draft === ABSENT) context.damaged("M3UA message");
    else mtp3(context, bytes, draft, valueEnd(bytes, draft, end));
    return;
  }
  if (bytes[label + 8] !== SI_SCCP) {
    context.found(mtp3User(bytes[label + 8]));
    return;
  }
  envelope.labelled = true;
  // §3.3.1: a point code has at most 24 bits, and the rest are zero.
  envelope.opc = uint32(bytes, label) & 0xffffff;
  envelope.dpc = uint32(bytes, label + 4) & 0xffffff;
  envelope.networkIndicator = bytes[label + 9];
  envelope.linkSelection = bytes[label + 11];
  envelope.serviceIndicator = SI_SCCP;
  envelope.priority = bytes[label + 10];
  envelope.routingContext = numberParameter(bytes, start, end, ROUTING_CONTEXT) ?? NONE;
  if (envelope.layers) {
    context.describe("M3UA", {
      networkAppearance: numberParameter(bytes, start, end, NETWORK_APPEARANCE),
      routingContext: present(envelope.routingContext),
      opc: envelope.opc,
      dpc: envelope.dpc,
      serviceIndicator: SI_SCCP,
      networkIndicator: envelope.networkIndicator,
      priority: envelope.priority,
      linkSelection: envelope.linkSelection,
      correlationId: numberParameter(bytes, start, end, CORRELATION_ID),
    });
  }
  sccp(context, bytes, label + LABEL_SIZE, valueEnd(bytes, label, end));
};
