/** Authentication, and the identification of subscribers and equipment (TS 29.002 §17.6.1, §17.7.1). */

import { privateUse } from "../../ber/tag.js";
import {
  BIT_STRING,
  BOOLEAN,
  choice,
  enumerated,
  implicit,
  listOf,
  NULL,
  OCTET_STRING,
  openSequence,
  optional,
  personal,
  quantity,
  sized,
  tagged,
  upTo,
} from "../../schema/notation.js";
import { flags, sizedBits } from "../codings/bit-strings.js";
import { KeySequence } from "../codings/radio.js";
import type { Operation } from "../dictionary.js";
import { IMEI, IMSI, ISDN_AddressString, MSISDN } from "../numbers.js";
import {
  BEFORE_V3,
  ExtensionContainer,
  ExtensionsOnly,
  identified,
  Kc,
  LAIFixedLength,
  LMSI,
  PLMN_Id,
  SINCE_V3,
  TMSI,
  UE_UsageType,
} from "./common.js";
import { SubscriberDataV2 } from "./subscriber-data.js";

// Vectors

const RAND = personal("secret", sized(OCTET_STRING, 16));
const Key = personal("secret", sized(OCTET_STRING, 16));
const XRES = personal("secret", sized(OCTET_STRING, 4, 16));
/** Release 99 let these two vary in size. */
const AUTN = personal("secret", sized(OCTET_STRING, 14, 18));
const AUTS = personal("secret", sized(OCTET_STRING, 12, 16));

const NumberOfRequestedVectors = quantity(1, 5);

const Triplet = openSequence({ rand: RAND, sres: personal("secret", sized(OCTET_STRING, 4)), kc: Kc });
const Quintuplet = openSequence({ rand: RAND, xres: XRES, ck: Key, ik: Key, autn: AUTN });

const EPC_AV = openSequence({
  rand: RAND,
  xres: XRES,
  autn: AUTN,
  kasme: personal("secret", sized(OCTET_STRING, 32)),
  extensionContainer: optional(ExtensionContainer),
});

const AuthenticationSetList = choice({
  tripletList: tagged(0, listOf(5, "AuthenticationTriplet", Triplet)),
  quintupletList: tagged(1, listOf(5, "AuthenticationQuintuplet", Quintuplet)),
});

const AuthenticationSetListV2 = listOf(5, "AuthenticationSet", Triplet);

// Authentication

const RequestingNodeType = enumerated({
  0: "vlr",
  1: "sgsn",
  2: "s-cscf",
  3: "bsf",
  4: "gan-aaa-server",
  5: "wlan-aaa-server",
  16: "mme",
  17: "mme-sgsn",
});

const SendAuthenticationInfoArg = openSequence({
  imsi: tagged(0, IMSI),
  numberOfRequestedVectors: NumberOfRequestedVectors,
  segmentationProhibited: optional(NULL),
  immediateResponsePreferred: optional(1, NULL),
  "re-synchronisationInfo": optional(openSequence({ rand: RAND, auts: AUTS })),
  extensionContainer: optional(2, ExtensionContainer),
  requestingNodeType: optional(3, RequestingNodeType),
  "requestingPLMN-Id": optional(4, PLMN_Id),
  "numberOfRequestedAdditional-Vectors": optional(5, NumberOfRequestedVectors),
  additionalVectorsAreForEPS: optional(6, NULL),
  ueUsageTypeRequestIndication: optional(7, NULL),
});

const SendAuthenticationInfoRes = tagged(
  3,
  openSequence({
    authenticationSetList: optional(AuthenticationSetList),
    extensionContainer: optional(ExtensionContainer),
    "eps-AuthenticationSetList": optional(2, listOf(5, "EPC-AV", EPC_AV)),
    ueUsageType: optional(3, UE_UsageType),
  }),
);

const AccessType = enumerated([
  "call",
  "emergencyCall",
  "locationUpdating",
  "supplementaryService",
  "shortMessage",
  "gprsAttach",
  "routingAreaUpdating",
  "serviceRequest",
  "pdpContextActivation",
  "pdpContextDeactivation",
  "gprsDetach",
]);

const AuthenticationFailureReportArg = openSequence({
  imsi: IMSI,
  failureCause: enumerated(["wrongUserResponse", "wrongNetworkSignature"]),
  extensionContainer: optional(ExtensionContainer),
  "re-attempt": optional(BOOLEAN),
  accessType: optional(AccessType),
  rand: optional(RAND),
  "vlr-Number": optional(0, ISDN_AddressString),
  "sgsn-Number": optional(1, ISDN_AddressString),
});

// Identification

const SendIdentificationArg = openSequence({
  tmsi: TMSI,
  numberOfRequestedVectors: optional(NumberOfRequestedVectors),
  segmentationProhibited: optional(NULL),
  extensionContainer: optional(ExtensionContainer),
  "msc-Number": optional(ISDN_AddressString),
  "previous-LAI": optional(0, LAIFixedLength),
  hopCounter: optional(1, quantity(0, 3)),
  mtRoamingForwardingSupported: optional(2, NULL),
  "newVLR-Number": optional(3, ISDN_AddressString),
  "new-lmsi": optional(4, LMSI),
});

const CurrentSecurityContext = choice({
  "gsm-SecurityContextData": tagged(0, openSequence({ kc: Kc, cksn: KeySequence })),
  "umts-SecurityContextData": tagged(1, openSequence({ ck: Key, ik: Key, ksi: KeySequence })),
});

const SendIdentificationRes = tagged(
  3,
  openSequence({
    imsi: optional(IMSI),
    authenticationSetList: optional(AuthenticationSetList),
    currentSecurityContext: optional(2, CurrentSecurityContext),
    extensionContainer: optional(3, ExtensionContainer),
    "lastUsedLtePLMN-Id": optional(4, PLMN_Id),
    mtCallPendingFlag: optional(5, NULL),
  }),
);

const SendIdentificationResV2 = openSequence({ imsi: IMSI, authenticationSetList: optional(AuthenticationSetListV2) });

// v1 fetches identities, vectors and subscriber data with one operation.

const RequestParameter = enumerated({
  0: "requestIMSI",
  1: "requestAuthenticationSet",
  2: "requestSubscriberData",
  4: "requestKi",
});

const SendParametersArg = openSequence({
  subscriberId: choice({ imsi: tagged(0, IMSI), tmsi: tagged(1, TMSI) }),
  requestParameterList: listOf(2, "RequestParameter", RequestParameter),
});

const SentParameterList = upTo(
  6,
  choice({
    imsi: tagged(0, IMSI),
    authenticationSet: tagged(1, Triplet),
    subscriberData: tagged(2, SubscriberDataV2),
    ki: tagged(4, Key),
  }),
);

// Equipment

const EquipmentStatus = enumerated(["whiteListed", "blackListed", "greyListed"]);
export const UESBI_Iu = openSequence({
  "uesbi-IuA": optional(0, sizedBits(BIT_STRING, 1, 128)),
  "uesbi-IuB": optional(1, sizedBits(BIT_STRING, 1, 128)),
});

const CheckIMEI_Arg = openSequence({
  imei: IMEI,
  requestedEquipmentInfo: flags(8, ["equipmentStatus", "bmuef"]),
  // Ericsson's enhanced check adds these two.
  imsi: optional(implicit(privateUse(1), IMSI)),
  locationInformation: optional(implicit(privateUse(3), OCTET_STRING)),
  extensionContainer: optional(ExtensionContainer),
});

const CheckIMEI_Res = openSequence({
  equipmentStatus: optional(EquipmentStatus),
  bmuef: optional(UESBI_Iu),
  extensionContainer: optional(0, ExtensionContainer),
});

export const authenticationOperations: readonly Operation[] = [
  { code: 9, name: "sendParameters", argument: SendParametersArg, result: SentParameterList },
  { code: 15, name: "authenticationFailureReport", argument: AuthenticationFailureReportArg, result: ExtensionsOnly },
  { code: 43, name: "checkIMEI", versions: SINCE_V3, argument: CheckIMEI_Arg, result: CheckIMEI_Res },
  {
    code: 43,
    name: "checkIMEI",
    versions: BEFORE_V3,
    argument: identified("imei", IMEI),
    result: identified("equipmentStatus", EquipmentStatus),
  },
  {
    code: 55,
    name: "sendIdentification",
    versions: SINCE_V3,
    argument: SendIdentificationArg,
    result: SendIdentificationRes,
  },
  {
    code: 55,
    name: "sendIdentification",
    versions: BEFORE_V3,
    argument: identified("tmsi", TMSI),
    result: SendIdentificationResV2,
  },
  {
    code: 56,
    name: "sendAuthenticationInfo",
    versions: SINCE_V3,
    argument: SendAuthenticationInfoArg,
    result: SendAuthenticationInfoRes,
  },
  {
    code: 56,
    name: "sendAuthenticationInfo",
    versions: BEFORE_V3,
    argument: identified("imsi", IMSI),
    result: AuthenticationSetListV2,
  },
  { code: 58, name: "sendIMSI", argument: identified("msisdn", MSISDN), result: identified("imsi", IMSI) },
];
