import type { SccpAddress } from "../../address/sccp-address.js";
import { type Envelope, NONE } from "../../framing/envelope.js";
import { PROTOCOL_DATA } from "../../framing/sigtran/m3ua.js";
import { ROUTING_CONTEXT } from "../../framing/sigtran/parameters.js";
import { Sigtran } from "../../framing/sigtran/sigtran.js";
import { Sua } from "../../framing/sigtran/sua.js";
import { SI_SCCP } from "../../framing/ss7/mtp.js";
import { SCCP_FORMATS, type SccpFormat } from "../../framing/ss7/sccp-parts.js";
import type { Packer } from "./packer.js";

/** For a message that came without one, and has to be written in the long form. */
const HOP_COUNTER = 15;
/** More octets than this in both addresses, and a pointer of one octet might not reach past them. */
const MAX_SHORT_ADDRESSES = 250;

/** The type that it came in, or the long one where it does not fit that. */
function packSccp(packer: Packer, envelope: Envelope): void {
  const { bytes, start, end } = envelope;
  const addresses = [envelope.called?.octets ?? "", envelope.calling?.octets ?? ""];
  const own = SCCP_FORMATS.find(({ type }) => type === envelope.sccpType) as SccpFormat;
  const fits = end - start <= 255 && addresses.join("").length <= MAX_SHORT_ADDRESSES;
  const format = fits
    ? own
    : (SCCP_FORMATS.find(({ long, returned }) => long && returned === own.returned) as SccpFormat);
  const width = format.long ? 2 : 1;
  packer.octet(format.code).octet(envelope.returnCause ?? envelope.protocolClass);
  if (format.extended) packer.octet(envelope.hopCounter === NONE ? HOP_COUNTER : envelope.hopCounter);
  const pointers = packer.at;
  for (let i = format.extended ? 4 : 3; i > 0; i--) packer.little(0, width);
  // §2.3: a pointer counts from its own last octet.
  const pointHere = (index: number): void => {
    const pointer = pointers + index * width;
    packer.setLittle(pointer, packer.at - (pointer + width - 1), width);
  };
  for (const [index, address] of addresses.entries()) {
    pointHere(index);
    packer.octet(address.length).latin1(address);
  }
  pointHere(2);
  packer.little(end - start, width).copy(bytes, start, end);
}

function packParameter(packer: Packer, tag: number, packValue: () => void): void {
  const from = packer.at;
  packer.big(tag, 2).big(0, 2);
  packValue();
  packer.setBig(from + 2, packer.at - from, 2);
  packer.pad(from);
}

const packNumber = (packer: Packer, tag: number, value: number): Packer => packer.big(tag, 2).big(8, 2).big(value, 4);

/** RFC 3868 §3.10.2. An IP address is written as a host name. */
function packSuaAddress(packer: Packer, address: SccpAddress | undefined): void {
  const {
    digits,
    pc,
    ssn,
    host,
    gti = 0,
    translationType = 0,
    numberingPlan = 0,
    nature = 0,
  }: Partial<SccpAddress> = address ?? {};
  packer.big(address?.routeOnSsn ? 2 : digits === undefined && host !== undefined ? 3 : 1, 2);
  packer.big((ssn === undefined ? 0 : 1) | (pc === undefined ? 0 : 2) | (digits === undefined ? 0 : 4), 2);
  if (digits !== undefined) {
    packParameter(packer, Sua.GlobalTitle, () => {
      packer.big(gti, 4).octet(digits.length).octet(translationType).octet(numberingPlan).octet(nature).digits(digits);
    });
  }
  if (pc !== undefined) packNumber(packer, Sua.PointCode, pc);
  if (ssn !== undefined) packNumber(packer, Sua.Subsystem, ssn);
  if (host !== undefined) packParameter(packer, Sua.HostName, () => packer.latin1(host).octet(0));
}

const RETURN_CAUSE_TYPE = 0x0100;

function packSua(packer: Packer, envelope: Envelope): void {
  const { returnCause, protocolClass, hopCounter, calling, called, bytes, start, end } = envelope;
  if (returnCause === undefined) packNumber(packer, Sua.ProtocolClass, protocolClass);
  else packNumber(packer, Sua.Cause, RETURN_CAUSE_TYPE | returnCause);
  packParameter(packer, Sua.SourceAddress, () => packSuaAddress(packer, calling));
  packParameter(packer, Sua.DestinationAddress, () => packSuaAddress(packer, called));
  if (returnCause === undefined) packNumber(packer, Sua.SequenceControl, 0);
  if (hopCounter !== NONE) packNumber(packer, Sua.HopCount, hopCounter);
  packParameter(packer, Sua.Data, () => packer.copy(bytes, start, end));
}

function packM3ua(packer: Packer, envelope: Envelope): void {
  packParameter(packer, PROTOCOL_DATA, () => {
    const { opc, dpc, networkIndicator, linkSelection } = envelope;
    packer
      .big(opc, 4)
      .big(dpc, 4)
      .octet(SI_SCCP)
      .octet(networkIndicator)
      .octet(Math.max(0, envelope.priority))
      .octet(linkSelection);
    packSccp(packer, envelope);
  });
}

/** What the 16-bit lengths of SIGTRAN leave for data, beside two addresses. */
const MAX_DATA = 64_000;

/** The lowest layer, by Wireshark's name. Every routing label becomes M3UA's, which has one form for all standards. */
export function protocolOf({ sccpType, carrier, labelled, start, end }: Envelope): "tcap" | "sccp" | "sua" | "m3ua" {
  if (sccpType === undefined || end - start > MAX_DATA) return "tcap";
  return carrier === "SUA" ? "sua" : labelled ? "m3ua" : "sccp";
}

export function packSignalling(packer: Packer, envelope: Envelope): void {
  const protocol = protocolOf(envelope);
  if (protocol === "tcap") packer.copy(envelope.bytes, envelope.start, envelope.end);
  else if (protocol === "sccp") packSccp(packer, envelope);
  else {
    const from = packer.at;
    const suaType = envelope.returnCause === undefined ? Sigtran.SuaData : Sigtran.SuaReturn;
    packer
      .octet(1)
      .octet(0)
      .big(protocol === "sua" ? suaType : Sigtran.M3uaData, 2)
      .big(0, 4);
    if (envelope.routingContext !== NONE) packNumber(packer, ROUTING_CONTEXT, envelope.routingContext);
    (protocol === "sua" ? packSua : packM3ua)(packer, envelope);
    packer.setBig(from + 4, packer.at - from, 4);
  }
}
