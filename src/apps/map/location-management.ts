/** Location management and fault recovery (TS 29.002 §17.6.1, §17.7.1). */

import { choice, enumerated, listOf, NULL, openSequence, optional, tagged } from "../../schema/notation.js";
import { flags } from "../codings/bit-strings.js";
import type { Operation } from "../dictionary.js";
import { IMEI, IMSI, ISDN_AddressString, MSISDN } from "../numbers.js";
import { SGSN_Capability, VLR_Capability } from "./capabilities.js";
import {
  BEFORE_V3,
  DiameterIdentity,
  ExtensionContainer,
  ExtensionsOnly,
  GSN_Address,
  HLR_Id,
  Identity,
  LMSI,
  LocationInfo,
  NetworkNodeDiameterAddress,
  NetworkResource,
  PagingArea,
  PLMN_List,
  SINCE_V3,
  TaggedExtensionsOnly,
  Used_RAT_Type,
  withLater,
} from "./common.js";
import { APN, ContextId, PDN_GW_Identity } from "./packet-subscription.js";
import { AbsentSubscriberDiagnosticSM } from "./short-message.js";
import { DeleteSubscriberDataArg, InsertSubscriberDataArg, Reset_Id_List } from "./subscriber-data.js";
import { LocationInformation, LocationInformationEPS, LocationInformationGPRS } from "./subscriber-info.js";

// Updating

const ADD_Info = openSequence({ imeisv: tagged(0, IMEI), skipSubscriberDataUpdate: optional(1, NULL) });

const UpdateLocationArg = openSequence({
  imsi: IMSI,
  "msc-Number": tagged(1, ISDN_AddressString),
  "vlr-Number": ISDN_AddressString,
  lmsi: optional(10, LMSI),
  extensionContainer: optional(ExtensionContainer),
  "vlr-Capability": optional(6, VLR_Capability),
  informPreviousNetworkEntity: optional(11, NULL),
  "cs-LCS-NotSupportedByUE": optional(12, NULL),
  "v-gmlc-Address": optional(2, GSN_Address),
  "add-info": optional(13, ADD_Info),
  pagingArea: optional(14, PagingArea),
  skipSubscriberDataUpdate: optional(15, NULL),
  restorationIndicator: optional(16, NULL),
  "eplmn-List": optional(3, PLMN_List),
  "mme-DiameterAddress": optional(4, NetworkNodeDiameterAddress),
});

const UpdateLocationRes = openSequence({
  "hlr-Number": ISDN_AddressString,
  extensionContainer: optional(ExtensionContainer),
  "add-Capability": optional(NULL),
  "pagingArea-Capability": optional(0, NULL),
});

const UpdateLocationArgV2 = withLater(
  { imsi: IMSI, locationInfo: LocationInfo, "vlr-Number": ISDN_AddressString },
  UpdateLocationArg,
  "lmsi",
);

const UpdateLocationResV2 = choice({
  "hlr-Number": ISDN_AddressString,
  extensibleUpdateLocationRes: openSequence({ "hlr-Number": ISDN_AddressString }),
});

const PDN_GW_Update = openSequence({
  apn: optional(0, APN),
  "pdn-gw-Identity": optional(1, PDN_GW_Identity),
  contextId: optional(2, ContextId),
  extensionContainer: optional(3, ExtensionContainer),
});

const EPS_Info = choice({
  "pdn-gw-update": tagged(0, PDN_GW_Update),
  "isr-Information": tagged(1, flags(8, ["updateLocation", "cancelSGSN", "initialAttachIndicator"])),
});

const SMSRegisterRequest = enumerated(["sms-registration-required", "sms-registration-not-preferred", "no-preference"]);

const UpdateGprsLocationArg = openSequence({
  imsi: IMSI,
  "sgsn-Number": ISDN_AddressString,
  "sgsn-Address": GSN_Address,
  extensionContainer: optional(ExtensionContainer),
  "sgsn-Capability": optional(0, SGSN_Capability),
  informPreviousNetworkEntity: optional(1, NULL),
  "ps-LCS-NotSupportedByUE": optional(2, NULL),
  "v-gmlc-Address": optional(3, GSN_Address),
  "add-info": optional(4, ADD_Info),
  "eps-info": optional(5, EPS_Info),
  servingNodeTypeIndicator: optional(6, NULL),
  skipSubscriberDataUpdate: optional(7, NULL),
  "usedRAT-Type": optional(8, Used_RAT_Type),
  gprsSubscriptionDataNotNeeded: optional(9, NULL),
  nodeTypeIndicator: optional(10, NULL),
  areaRestricted: optional(11, NULL),
  "ue-reachableIndicator": optional(12, NULL),
  epsSubscriptionDataNotNeeded: optional(13, NULL),
  "ue-srvcc-Capability": optional(14, enumerated(["ue-srvcc-not-supported", "ue-srvcc-supported"])),
  "eplmn-List": optional(15, PLMN_List),
  mmeNumberforMTSMS: optional(16, ISDN_AddressString),
  smsRegisterRequest: optional(17, SMSRegisterRequest),
  "sms-Only": optional(18, NULL),
  removalofMMERegistrationforSMS: optional(22, NULL),
  "sgsn-Name": optional(19, DiameterIdentity),
  "sgsn-Realm": optional(20, DiameterIdentity),
  "lgd-supportIndicator": optional(21, NULL),
  "adjacentPLMN-List": optional(23, PLMN_List),
});

const UpdateGprsLocationRes = openSequence({
  "hlr-Number": ISDN_AddressString,
  extensionContainer: optional(ExtensionContainer),
  "add-Capability": optional(NULL),
  "sgsn-mmeSeparationSupported": optional(0, NULL),
  mmeRegisteredforSMS: optional(1, NULL),
});

const UpdateVcsgLocationArg = openSequence({
  imsi: IMSI,
  msisdn: optional(2, MSISDN),
  "vlr-Number": optional(0, ISDN_AddressString),
  "sgsn-Number": optional(1, ISDN_AddressString),
  extensionContainer: optional(ExtensionContainer),
});

const UpdateVcsgLocationRes = openSequence({
  temporaryEmptySubscriptiondataIndicator: optional(NULL),
  extensionContainer: optional(ExtensionContainer),
});

// Cancelling and purging

const CancelLocationArg = tagged(
  3,
  openSequence({
    identity: Identity,
    cancellationType: optional(enumerated(["updateProcedure", "subscriptionWithdraw", "initialAttachProcedure"])),
    extensionContainer: optional(ExtensionContainer),
    typeOfUpdate: optional(0, enumerated(["sgsn-change", "mme-change"])),
    "mtrf-SupportedAndAuthorized": optional(1, NULL),
    "mtrf-SupportedAndNotAuthorized": optional(2, NULL),
    "newMSC-Number": optional(3, ISDN_AddressString),
    "newVLR-Number": optional(4, ISDN_AddressString),
    "new-lmsi": optional(5, LMSI),
    "reattach-Required": optional(6, NULL),
  }),
);

const CancelVcsgLocationArg = openSequence({ identity: Identity, extensionContainer: optional(ExtensionContainer) });

const PurgeMS_Arg = tagged(
  3,
  openSequence({
    imsi: IMSI,
    "vlr-Number": optional(0, ISDN_AddressString),
    "sgsn-Number": optional(1, ISDN_AddressString),
    extensionContainer: optional(ExtensionContainer),
    locationInformation: optional(2, LocationInformation),
    locationInformationGPRS: optional(3, LocationInformationGPRS),
    locationInformationEPS: optional(4, LocationInformationEPS),
  }),
);

const PurgeMS_Res = openSequence({
  freezeTMSI: optional(0, NULL),
  "freezeP-TMSI": optional(1, NULL),
  extensionContainer: optional(ExtensionContainer),
  "freezeM-TMSI": optional(2, NULL),
});

const PurgeMS_ArgV2 = openSequence({ imsi: IMSI, "vlr-Number": ISDN_AddressString });

// Network-requested PDP contexts

const SendRoutingInfoForGprsArg = openSequence({
  imsi: tagged(0, IMSI),
  "ggsn-Address": optional(1, GSN_Address),
  // Mandatory only since v4.
  "ggsn-Number": optional(2, ISDN_AddressString),
  extensionContainer: optional(3, ExtensionContainer),
});

const SendRoutingInfoForGprsRes = openSequence({
  "sgsn-Address": tagged(0, GSN_Address),
  "ggsn-Address": optional(1, GSN_Address),
  mobileNotReachableReason: optional(2, AbsentSubscriberDiagnosticSM),
  extensionContainer: optional(3, ExtensionContainer),
});

const FailureReportArg = openSequence({
  imsi: tagged(0, IMSI),
  "ggsn-Number": tagged(1, ISDN_AddressString),
  "ggsn-Address": optional(2, GSN_Address),
  extensionContainer: optional(3, ExtensionContainer),
});

const FailureReportRes = openSequence({
  "ggsn-Address": optional(0, GSN_Address),
  extensionContainer: optional(1, ExtensionContainer),
});

const NoteMsPresentForGprsArg = openSequence({
  imsi: tagged(0, IMSI),
  "sgsn-Address": tagged(1, GSN_Address),
  "ggsn-Address": optional(2, GSN_Address),
  extensionContainer: optional(3, ExtensionContainer),
});

// Fault recovery

const HLR_List = listOf(50, "HLR-Id", HLR_Id);

const ResetArg = openSequence({
  sendingNodenumber: choice({ "hlr-Number": ISDN_AddressString, "css-Number": tagged(1, ISDN_AddressString) }),
  "hlr-List": optional(HLR_List),
  extensionContainer: optional(0, ExtensionContainer),
  "reset-Id-List": optional(1, Reset_Id_List),
  subscriptionData: optional(2, InsertSubscriberDataArg),
  subscriptionDataDeletion: optional(3, DeleteSubscriberDataArg),
});

const ResetArgV2 = openSequence({
  networkResource: optional(NetworkResource),
  "hlr-Number": ISDN_AddressString,
  "hlr-List": optional(HLR_List),
});

const RestoreDataArg = openSequence({
  imsi: IMSI,
  lmsi: optional(LMSI),
  extensionContainer: optional(ExtensionContainer),
  "vlr-Capability": optional(6, VLR_Capability),
  restorationIndicator: optional(7, NULL),
});

const RestoreDataRes = openSequence({
  "hlr-Number": ISDN_AddressString,
  msNotReachable: optional(NULL),
  extensionContainer: optional(ExtensionContainer),
});

export const locationManagementOperations: readonly Operation[] = [
  { code: 2, name: "updateLocation", versions: SINCE_V3, argument: UpdateLocationArg, result: UpdateLocationRes },
  { code: 2, name: "updateLocation", versions: BEFORE_V3, argument: UpdateLocationArgV2, result: UpdateLocationResV2 },
  { code: 3, name: "cancelLocation", versions: SINCE_V3, argument: CancelLocationArg, result: ExtensionsOnly },
  { code: 3, name: "cancelLocation", versions: BEFORE_V3, argument: Identity },
  { code: 23, name: "updateGprsLocation", argument: UpdateGprsLocationArg, result: UpdateGprsLocationRes },
  { code: 24, name: "sendRoutingInfoForGprs", argument: SendRoutingInfoForGprsArg, result: SendRoutingInfoForGprsRes },
  { code: 25, name: "failureReport", argument: FailureReportArg, result: FailureReportRes },
  { code: 26, name: "noteMsPresentForGprs", argument: NoteMsPresentForGprsArg, result: TaggedExtensionsOnly },
  { code: 36, name: "cancelVcsgLocation", argument: CancelVcsgLocationArg, result: ExtensionsOnly },
  { code: 37, name: "reset", versions: SINCE_V3, argument: ResetArg },
  { code: 37, name: "reset", versions: BEFORE_V3, argument: ResetArgV2 },
  { code: 38, name: "forwardCheckSS-Indication" },
  { code: 53, name: "updateVcsgLocation", argument: UpdateVcsgLocationArg, result: UpdateVcsgLocationRes },
  { code: 57, name: "restoreData", argument: RestoreDataArg, result: RestoreDataRes },
  { code: 67, name: "purgeMS", versions: SINCE_V3, argument: PurgeMS_Arg, result: PurgeMS_Res },
  { code: 67, name: "purgeMS", versions: BEFORE_V3, argument: PurgeMS_ArgV2 },
];
