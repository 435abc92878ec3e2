/** The TPDUs of the short message transfer layer (TS 23.040 §9.2). Their type depends on the direction too. */
import { readTbcd } from "../../address/digits.js";
import { hex } from "../../ber/octets.js";
import type { Coding, Names, Reader } from "../../schema/codings.js";
import type { PrivateForm } from "../../schema/privacy.js";
import { language, readGsm7 } from "./gsm7.js";
import { nameOr } from "./packed.js";
import type { Parts } from "./readings.js";
import {
  COMMAND_FLAGS,
  DELIVER_FLAGS,
  protocolName,
  readEnhancedValidity,
  readTimestamp,
  STATUS_REPORT_FLAGS,
  SUBMIT_FLAGS,
  schemeParts,
  validityMinutes,
} from "./sms-octets.js";
import { HAS_HEADER } from "./sms-segment.js";
import { describe, type Meaning, type Tpdu } from "./sms-text.js";
import { type Body, findUserData, readUserData } from "./sms-user-data.js";

const ALPHANUMERIC = 5;

/** §9.2.3.15 */
const STATUSES: Names = {
  0: "delivered",
  1: "forwardedUnconfirmed",
  2: "replaced",
  32: "retryingCongestion",
  33: "retryingBusy",
  34: "retryingNoResponse",
  35: "retryingServiceRejected",
  36: "retryingQualityOfServiceNotAvailable",
  37: "retryingErrorInSME",
  64: "remoteProcedureError",
  65: "incompatibleDestination",
  66: "connectionRejected",
  67: "notObtainable",
  68: "qualityOfServiceNotAvailable",
  69: "noInterworking",
  70: "expired",
  71: "deletedByOriginator",
  72: "deletedByAdministration",
  73: "doesNotExist",
  96: "abandonedCongestion",
  97: "abandonedBusy",
  98: "abandonedNoResponse",
  99: "abandonedServiceRejected",
  100: "abandonedQualityOfServiceNotAvailable",
  101: "abandonedErrorInSME",
};

/** §9.2.3.22 */
const FAILURE_CAUSES: Names = {
  128: "telematicInterworkingNotSupported",
  129: "type0NotSupported",
  130: "cannotReplace",
  143: "protocolIdError",
  144: "alphabetNotSupported",
  145: "messageClassNotSupported",
  159: "dataCodingSchemeError",
  160: "commandCannotBeActioned",
  161: "commandUnsupported",
  175: "commandError",
  176: "tpduNotSupported",
  192: "serviceCentreBusy",
  193: "noServiceCentreSubscription",
  194: "serviceCentreFailure",
  195: "invalidAddress",
  196: "destinationBarred",
  197: "duplicate",
  198: "validityFormatNotSupported",
  199: "validityNotSupported",
  208: "simStorageFull",
  209: "noSimStorage",
  210: "errorInMS",
  211: "memoryCapacityExceeded",
  212: "simToolkitBusy",
  213: "simDataDownloadError",
  255: "unspecified",
};

/** §9.2.3.19 */
const COMMANDS: Names = ["enquiry", "cancelStatusReport", "delete", "enableStatusReport"];

const addressSize = (halves: number): number => 2 + ((halves + 1) >> 1);

/** §9.1.2.5: a count of the half-octets in use, the type of address, and digits or GSM 7-bit text. */
export const readSmsAddress: Reader<string> = (bytes, start, end) => {
  if (end - start < 2 || end - start !== addressSize(bytes[start])) return undefined;
  const halves = bytes[start];
  if (((bytes[start + 1] >> 4) & 7) === ALPHANUMERIC)
    return readGsm7(bytes, start + 2, 0, Math.floor((4 * halves) / 7));
  return readTbcd(bytes, start + 2, end).slice(0, halves);
};

/** Reads a TPDU's fields in turn. A field that is not there reads as empty and leaves `at` past `end`. */
class FieldReader {
  private readonly firstOctet: number;
  body: Body | undefined = undefined;
  enhancedValidity: Parts | undefined = undefined;

  constructor(
    private readonly bytes: Buffer,
    private at: number,
    private readonly end: number,
  ) {
    this.firstOctet = this.octet();
  }

  /** TP-MTI */
  get type(): number {
    return this.firstOctet & 3;
  }

  get remaining(): number {
    return this.end - this.at;
  }

  flags(names: Names): string[] {
    const set: string[] = [];
    for (let bit = 2; bit < 8; bit++) {
      const name = this.firstOctet & (1 << bit) ? names[bit] : undefined;
      if (name !== undefined) set.push(name);
    }
    return set;
  }

  octet(): number {
    return this.at++ < this.end ? this.bytes[this.at - 1] : 0;
  }

  code(names: Names): string | number {
    return nameOr(names, this.octet());
  }

  octets(size: number, read: Reader<string> = hex): string {
    const start = this.at;
    this.at += size;
    return this.at > this.end ? "" : (read(this.bytes, start, this.at) ?? hex(this.bytes, start, this.at));
  }

  address(): string {
    return this.octets(addressSize(this.remaining > 0 ? this.bytes[this.at] : 0), readSmsAddress);
  }

  time(): string {
    return this.octets(7, readTimestamp);
  }

  /** §9.2.3.3, §9.2.3.12 */
  validity(): number | string | undefined {
    const format = (this.firstOctet >> 3) & 3;
    if (format === 0) return undefined;
    if (format === 1 && this.remaining >= 7)
      this.enhancedValidity = readEnhancedValidity(this.bytes, this.at, this.at + 7);
    return format === 2 ? validityMinutes(this.octet()) : format === 3 ? this.time() : this.octets(7);
  }

  userData(tpdu: Tpdu): Tpdu {
    const hasHeader = (this.firstOctet & HAS_HEADER) !== 0;
    this.body = findUserData(this.bytes, this.at, this.end, tpdu.dataCodingScheme ?? 0, hasHeader);
    this.at = this.body?.end ?? Infinity;
    if (this.body) readUserData(tpdu, this.bytes, this.body);
    return tpdu;
  }

  /** §9.2.3.27: says which of a report's last three fields are there. Older equipment ends the report before it. */
  indicator(): number {
    const indicator = this.remaining > 0 ? this.octet() : 0;
    for (let last = indicator; last & 0x80 && this.remaining > 0; ) last = this.octet();
    return indicator;
  }

  indicated(tpdu: Tpdu, indicator: number): Tpdu {
    if (indicator & 1) tpdu.protocolId = this.octet();
    if (indicator & 2) tpdu.dataCodingScheme = this.octet();
    return indicator & 4 ? this.userData(tpdu) : tpdu;
  }
}

/** §9.2.2.1 */
const deliver = (fields: FieldReader): Tpdu =>
  fields.userData({
    type: "SMS-DELIVER",
    flags: fields.flags(DELIVER_FLAGS),
    originator: fields.address(),
    protocolId: fields.octet(),
    dataCodingScheme: fields.octet(),
    timestamp: fields.time(),
  });

/** §9.2.2.2 */
function submit(fields: FieldReader): Tpdu {
  const tpdu: Tpdu = {
    type: "SMS-SUBMIT",
    flags: fields.flags(SUBMIT_FLAGS),
    reference: fields.octet(),
    destination: fields.address(),
    protocolId: fields.octet(),
    dataCodingScheme: fields.octet(),
  };
  const validity = fields.validity();
  if (validity !== undefined) tpdu.validity = validity;
  return fields.userData(tpdu);
}

/** §9.2.2.3 */
function statusReport(fields: FieldReader): Tpdu {
  const tpdu: Tpdu = {
    type: "SMS-STATUS-REPORT",
    flags: fields.flags(STATUS_REPORT_FLAGS),
    reference: fields.octet(),
    recipient: fields.address(),
    timestamp: fields.time(),
    dischargeTime: fields.time(),
    status: fields.code(STATUSES),
  };
  return fields.indicated(tpdu, fields.indicator());
}

/** §9.2.2.4 */
const command = (fields: FieldReader): Tpdu => ({
  type: "SMS-COMMAND",
  flags: fields.flags(COMMAND_FLAGS),
  reference: fields.octet(),
  protocolId: fields.octet(),
  command: fields.code(COMMANDS),
  messageNumber: fields.octet(),
  destination: fields.address(),
  data: fields.octets(fields.octet()),
});

/** §9.2.2.1a, §9.2.2.2a */
function report(fields: FieldReader, failed: boolean): Tpdu {
  const tpdu: Tpdu = { type: fields.type === 0 ? "SMS-DELIVER-REPORT" : "SMS-SUBMIT-REPORT" };
  if (failed) tpdu.failureCause = fields.code(FAILURE_CAUSES);
  const indicator = fields.indicator();
  if (fields.type === 1 && fields.remaining > 0) tpdu.timestamp = fields.time();
  return fields.indicated(tpdu, indicator);
}

/** What the numbers and the header of a TPDU mean. */
function meaningOf({ protocolId, dataCodingScheme }: Tpdu, { body, enhancedValidity }: FieldReader): Meaning {
  const locking = language(body?.lockingShift);
  return {
    protocol: protocolId === undefined ? undefined : protocolName(protocolId),
    scheme: schemeParts(dataCodingScheme ?? 0),
    lockingShift: locking?.locking && locking.name,
    singleShift: language(body?.singleShift)?.name,
    enhancedValidity,
  };
}

/** `layouts` is indexed by TP-MTI. */
function tpduCoding(form: PrivateForm, layouts: readonly (((fields: FieldReader) => Tpdu) | undefined)[]): Coding {
  const reader =
    <T>(show: (tpdu: Tpdu, fields: FieldReader) => T | undefined): Reader<T> =>
    (bytes, start, end) => {
      const fields = new FieldReader(bytes, start, end);
      const tpdu = layouts[fields.type]?.(fields);
      if (tpdu === undefined || fields.remaining < 0) return undefined;
      if (fields.remaining > 0) tpdu.trailing = fields.octets(fields.remaining);
      return show(tpdu, fields);
    };
  return {
    privacy: { form },
    value: reader((tpdu) => tpdu),
    text: reader((tpdu, fields) => describe(tpdu, meaningOf(tpdu, fields))),
    reading: reader((tpdu, fields) => {
      const { scheme, ...rest } = meaningOf(tpdu, fields);
      const parts = Object.entries({ ...rest, ...scheme }).filter(([, part]) => part !== undefined);
      return parts.length > 0 ? Object.fromEntries(parts) : undefined;
    }),
  };
}

const acknowledgement = (fields: FieldReader): Tpdu => report(fields, false);
const refusal = (fields: FieldReader): Tpdu => report(fields, true);

export const toMobileCoding = tpduCoding("tpduToMobile", [deliver, undefined, statusReport]);
export const fromMobileCoding = tpduCoding("tpduFromMobile", [undefined, submit, command]);
export const acknowledgementCoding = tpduCoding("tpduAcknowledgement", [acknowledgement, acknowledgement]);
export const refusalCoding = tpduCoding("tpduRefusal", [refusal, refusal]);
