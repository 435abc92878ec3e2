/** CAMEL subscription information, and what a node supports of CAMEL (TS 29.002 §17.7.1). */

import {
  enumerated,
  listOf,
  NULL,
  octets,
  openSequence,
  optional,
  quantity,
  sized,
  tagged,
} from "../../schema/notation.js";
import type { Fields } from "../../schema/types.js";
import { flags } from "../codings/bit-strings.js";
import { namedUnsignedCoding } from "../codings/packed.js";
import { meaning } from "../codings/readings.js";
import { CauseValue } from "../codings/services.js";
import { ISDN_AddressString } from "../numbers.js";
import { ExtensionContainer } from "./common.js";
import { Ext_BasicServiceGroupList, SS_List } from "./service-codes.js";

export const ServiceKey = quantity(0, 2 ** 31 - 1);

/** A receiver takes any later phase for the fourth. */
const CamelCapabilityHandling = meaning(quantity(1, 16), (phase) =>
  phase < 1 ? undefined : `phase ${Math.min(phase, 4)}`,
);

export const SupportedCamelPhases = flags(16, ["phase1", "phase2", "phase3", "phase4"]);
export const OfferedCamel4CSIs = flags(16, [
  "o-csi",
  "d-csi",
  "vt-csi",
  "t-csi",
  "mt-sms-csi",
  "mg-csi",
  "psi-enhancements",
]);

export const OfferedCamel4Functionalities = flags(64, [
  "initiateCallAttempt",
  "splitLeg",
  "moveLeg",
  "disconnectLeg",
  "entityReleased",
  "dfc-WithArgument",
  "playTone",
  "dtmf-MidCall",
  "chargingIndicator",
  "alertingDP",
  "locationAtAlerting",
  "changeOfPositionDP",
  "or-Interactions",
  "warningToneEnhancements",
  "cf-Enhancements",
  "subscribedEnhancedDialledServices",
  "servingNetworkEnhancedDialledServices",
  "criteriaForChangeOfPositionDP",
  "serviceChangeDP",
  "collectInformation",
]);

export const SpecificCSI_Withdraw = flags(32, [
  "o-csi",
  "ss-csi",
  "tif-csi",
  "d-csi",
  "vt-csi",
  "mo-sms-csi",
  "m-csi",
  "gprs-csi",
  "t-csi",
  "mt-sms-csi",
  "mg-csi",
  "o-IM-CSI",
  "d-IM-CSI",
  "vt-IM-CSI",
]);

// Calls

const O_BcsmTriggerDetectionPoint = enumerated({ 2: "collectedInfo", 4: "routeSelectFailure" });
const T_BcsmTriggerDetectionPoint = enumerated({ 12: "termAttemptAuthorized", 13: "tBusy", 14: "tNoAnswer" });
const DefaultCallHandling = enumerated(["continueCall", "releaseCall"]);
const CauseValueCriteria = listOf(5, "CauseValue", CauseValue);

const BasicServiceCriteria = sized(Ext_BasicServiceGroupList, 1, 5);

const callService: Fields = {
  serviceKey: ServiceKey,
  "gsmSCF-Address": tagged(0, ISDN_AddressString),
  defaultCallHandling: tagged(1, DefaultCallHandling),
  extensionContainer: optional(2, ExtensionContainer),
};

export const O_CSI = openSequence({
  "o-BcsmCamelTDPDataList": listOf(
    10,
    "O-BcsmCamelTDPData",
    openSequence({ "o-BcsmTriggerDetectionPoint": O_BcsmTriggerDetectionPoint, ...callService }),
  ),
  extensionContainer: optional(ExtensionContainer),
  camelCapabilityHandling: optional(0, CamelCapabilityHandling),
  notificationToCSE: optional(1, NULL),
  csiActive: optional(2, NULL),
});

const T_CSI = openSequence({
  "t-BcsmCamelTDPDataList": listOf(
    10,
    "T-BcsmCamelTDPData",
    openSequence({ "t-BcsmTriggerDetectionPoint": T_BcsmTriggerDetectionPoint, ...callService }),
  ),
  extensionContainer: optional(ExtensionContainer),
  camelCapabilityHandling: optional(0, CamelCapabilityHandling),
  notificationToCSE: optional(1, NULL),
  "csi-Active": optional(2, NULL),
});

const DestinationNumberCriteria = openSequence({
  matchType: tagged(0, enumerated(["inhibiting", "enabling"])),
  destinationNumberList: optional(1, listOf(10, "ISDN-AddressString", ISDN_AddressString)),
  destinationNumberLengthList: optional(2, listOf(3, "INTEGER", quantity(1, 15))),
});

export const O_BcsmCamelTDPCriteriaList = listOf(
  10,
  "O-BcsmCamelTDP-Criteria",
  openSequence({
    "o-BcsmTriggerDetectionPoint": O_BcsmTriggerDetectionPoint,
    destinationNumberCriteria: optional(0, DestinationNumberCriteria),
    basicServiceCriteria: optional(1, BasicServiceCriteria),
    callTypeCriteria: optional(2, enumerated(["forwarded", "notForwarded"])),
    "o-CauseValueCriteria": optional(3, CauseValueCriteria),
    extensionContainer: optional(4, ExtensionContainer),
  }),
);

const T_BCSM_CAMEL_TDP_CriteriaList = listOf(
  10,
  "T-BCSM-CAMEL-TDP-Criteria",
  openSequence({
    "t-BCSM-TriggerDetectionPoint": T_BcsmTriggerDetectionPoint,
    basicServiceCriteria: optional(0, BasicServiceCriteria),
    "t-CauseValueCriteria": optional(1, CauseValueCriteria),
  }),
);

/** What follows the list in the D-CSI, SMS-CSI and GPRS-CSI. */
const csiState: Fields = {
  camelCapabilityHandling: optional(1, CamelCapabilityHandling),
  extensionContainer: optional(2, ExtensionContainer),
  notificationToCSE: optional(3, NULL),
  "csi-Active": optional(4, NULL),
};

const DP_AnalysedInfoCriterium = openSequence({
  dialledNumber: ISDN_AddressString,
  serviceKey: ServiceKey,
  "gsmSCF-Address": ISDN_AddressString,
  defaultCallHandling: DefaultCallHandling,
  extensionContainer: optional(ExtensionContainer),
});

export const D_CSI = openSequence({
  "dp-AnalysedInfoCriteriaList": optional(0, listOf(10, "DP-AnalysedInfoCriterium", DP_AnalysedInfoCriterium)),
  ...csiState,
});

// Short messages and GPRS

const DefaultTransactionHandling = enumerated(["continueTransaction", "releaseTransaction"]);
const SMS_TriggerDetectionPoint = enumerated({ 1: "sms-CollectedInfo", 2: "sms-DeliveryRequest" });

const SMS_CAMEL_TDP_Data = openSequence({
  "sms-TriggerDetectionPoint": tagged(0, SMS_TriggerDetectionPoint),
  serviceKey: tagged(1, ServiceKey),
  "gsmSCF-Address": tagged(2, ISDN_AddressString),
  "defaultSMS-Handling": tagged(3, DefaultTransactionHandling),
  extensionContainer: optional(4, ExtensionContainer),
});

const SMS_CSI = openSequence({
  "sms-CAMEL-TDP-DataList": optional(0, listOf(10, "SMS-CAMEL-TDP-Data", SMS_CAMEL_TDP_Data)),
  ...csiState,
});

const MT_SMS_TPDU_Type = enumerated(["sms-DELIVER", "sms-SUBMIT-REPORT", "sms-STATUS-REPORT"]);

const MT_smsCAMELTDP_CriteriaList = listOf(
  10,
  "MT-smsCAMELTDP-Criteria",
  openSequence({
    "sms-TriggerDetectionPoint": SMS_TriggerDetectionPoint,
    "tpdu-TypeCriterion": optional(0, listOf(5, "MT-SMS-TPDU-Type", MT_SMS_TPDU_Type)),
  }),
);

const GPRS_TriggerDetectionPoint = enumerated({
  1: "attach",
  2: "attachChangeOfPosition",
  11: "pdp-ContextEstablishment",
  12: "pdp-ContextEstablishmentAcknowledgement",
  14: "pdp-ContextChangeOfPosition",
});

const GPRS_CamelTDPData = openSequence({
  "gprs-TriggerDetectionPoint": tagged(0, GPRS_TriggerDetectionPoint),
  serviceKey: tagged(1, ServiceKey),
  "gsmSCF-Address": tagged(2, ISDN_AddressString),
  defaultSessionHandling: tagged(3, DefaultTransactionHandling),
  extensionContainer: optional(4, ExtensionContainer),
});

const GPRS_CSI = openSequence({
  "gprs-CamelTDPDataList": optional(0, listOf(10, "GPRS-CamelTDPData", GPRS_CamelTDPData)),
  ...csiState,
});

// Supplementary services and mobility

const SS_CSI = openSequence({
  "ss-CamelData": openSequence({
    "ss-EventList": sized(SS_List, 1, 10),
    "gsmSCF-Address": ISDN_AddressString,
    extensionContainer: optional(0, ExtensionContainer),
  }),
  extensionContainer: optional(ExtensionContainer),
  notificationToCSE: optional(0, NULL),
  "csi-Active": optional(1, NULL),
});

export const MM_Code = sized(
  octets(
    namedUnsignedCoding({
      0: "locationUpdateInSameVLR",
      1: "locationUpdateToOtherVLR",
      2: "imsiAttach",
      3: "msInitiatedImsiDetach",
      4: "networkInitiatedImsiDetach",
      128: "routeingAreaUpdateInSameSGSN",
      129: "routeingAreaUpdateFromNewSGSN",
      130: "routeingAreaUpdateDisconnectByDetach",
      131: "gprsAttach",
      132: "msInitiatedGprsDetach",
      133: "networkInitiatedGprsDetach",
      134: "networkInitiatedNotReachableForPaging",
    }),
  ),
  1,
);

/** The MG-CSI too. */
const M_CSI = openSequence({
  mobilityTriggers: listOf(10, "MM-Code", MM_Code),
  serviceKey: ServiceKey,
  "gsmSCF-Address": tagged(0, ISDN_AddressString),
  extensionContainer: optional(1, ExtensionContainer),
  notificationToCSE: optional(2, NULL),
  "csi-Active": optional(3, NULL),
});

// What each kind of node is sent

export const VlrCamelSubscriptionInfo = openSequence({
  "o-CSI": optional(0, O_CSI),
  extensionContainer: optional(1, ExtensionContainer),
  "ss-CSI": optional(2, SS_CSI),
  "o-BcsmCamelTDP-CriteriaList": optional(4, O_BcsmCamelTDPCriteriaList),
  "tif-CSI": optional(3, NULL),
  "m-CSI": optional(5, M_CSI),
  "mo-sms-CSI": optional(6, SMS_CSI),
  "vt-CSI": optional(7, T_CSI),
  "t-BCSM-CAMEL-TDP-CriteriaList": optional(8, T_BCSM_CAMEL_TDP_CriteriaList),
  "d-CSI": optional(9, D_CSI),
  "mt-sms-CSI": optional(10, SMS_CSI),
  "mt-smsCAMELTDP-CriteriaList": optional(11, MT_smsCAMELTDP_CriteriaList),
});

export const SGSN_CAMEL_SubscriptionInfo = openSequence({
  "gprs-CSI": optional(0, GPRS_CSI),
  "mo-sms-CSI": optional(1, SMS_CSI),
  extensionContainer: optional(2, ExtensionContainer),
  "mt-sms-CSI": optional(3, SMS_CSI),
  "mt-smsCAMELTDP-CriteriaList": optional(4, MT_smsCAMELTDP_CriteriaList),
  "mg-csi": optional(5, M_CSI),
});

export const GmscCamelSubscriptionInfo = openSequence({
  "t-CSI": optional(0, T_CSI),
  "o-CSI": optional(1, O_CSI),
  extensionContainer: optional(2, ExtensionContainer),
  "o-BcsmCamelTDP-CriteriaList": optional(3, O_BcsmCamelTDPCriteriaList),
  "t-BCSM-CAMEL-TDP-CriteriaList": optional(4, T_BCSM_CAMEL_TDP_CriteriaList),
  "d-csi": optional(5, D_CSI),
});

export const CAMEL_SubscriptionInfo = openSequence({
  "o-CSI": optional(0, O_CSI),
  "o-BcsmCamelTDP-CriteriaList": optional(1, O_BcsmCamelTDPCriteriaList),
  "d-CSI": optional(2, D_CSI),
  "t-CSI": optional(3, T_CSI),
  "t-BCSM-CAMEL-TDP-CriteriaList": optional(4, T_BCSM_CAMEL_TDP_CriteriaList),
  "vt-CSI": optional(5, T_CSI),
  "vt-BCSM-CAMEL-TDP-CriteriaList": optional(6, T_BCSM_CAMEL_TDP_CriteriaList),
  "tif-CSI": optional(7, NULL),
  "tif-CSI-NotificationToCSE": optional(8, NULL),
  "gprs-CSI": optional(9, GPRS_CSI),
  "mo-sms-CSI": optional(10, SMS_CSI),
  "ss-CSI": optional(11, SS_CSI),
  "m-CSI": optional(12, M_CSI),
  extensionContainer: optional(13, ExtensionContainer),
  specificCSIDeletedList: optional(14, SpecificCSI_Withdraw),
  "mt-sms-CSI": optional(15, SMS_CSI),
  "mt-smsCAMELTDP-CriteriaList": optional(16, MT_smsCAMELTDP_CriteriaList),
  "mg-csi": optional(17, M_CSI),
  "o-IM-CSI": optional(18, O_CSI),
  "o-IM-BcsmCamelTDP-CriteriaList": optional(19, O_BcsmCamelTDPCriteriaList),
  "d-IM-CSI": optional(20, D_CSI),
  "vt-IM-CSI": optional(21, T_CSI),
  "vt-IM-BCSM-CAMEL-TDP-CriteriaList": optional(22, T_BCSM_CAMEL_TDP_CriteriaList),
});
