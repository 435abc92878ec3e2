/** A gsmSCF reads and changes a subscription, and is told of changes (TS 29.002 §17.6.1, §17.7.1). */

import {
  choice,
  enumerated,
  listOf,
  NULL,
  openSequence,
  optional,
  quantity,
  sized,
  tagged,
} from "../../schema/notation.js";
import type { Fields, Type } from "../../schema/types.js";
import { flags } from "../codings/bit-strings.js";
import { ISDN_SubaddressString } from "../codings/services.js";
import type { Operation } from "../dictionary.js";
import { AddressString, IMSI, ISDN_AddressString, MSISDN } from "../numbers.js";
import { CAMEL_SubscriptionInfo, OfferedCamel4CSIs, SupportedCamelPhases } from "./camel-subscription.js";
import { ExtensionContainer, ExtensionsOnly, NetworkNodeDiameterAddress, SubscriberIdentity } from "./common.js";
import { CSG_SubscriptionDataList, ODB_Data } from "./restrictions.js";
import { Ext_BasicServiceCode, Ext_BasicServiceGroupList, Ext_SS_Status, SS_Code } from "./service-codes.js";
import {
  CliRestrictionOption,
  Ext_CallBarFeatureList,
  Ext_ForwFeatureList,
  Ext_NoRepCondTime,
  OverrideCategory,
} from "./ss-subscription.js";
import { ServingNode } from "./subscriber-info.js";
import { Password, SS_ForBS_Code } from "./supplementary-services.js";

// The data

const WrongPasswordAttemptsCounter = quantity(0, 4);

const CallForwardingData = openSequence({
  forwardingFeatureList: Ext_ForwFeatureList,
  notificationToCSE: optional(NULL),
  extensionContainer: optional(0, ExtensionContainer),
});

const CallBarringData = openSequence({
  callBarringFeatureList: Ext_CallBarFeatureList,
  password: optional(Password),
  wrongPasswordAttemptsCounter: optional(WrongPasswordAttemptsCounter),
  notificationToCSE: optional(NULL),
  extensionContainer: optional(ExtensionContainer),
});

const ODB_Info = openSequence({
  "odb-Data": ODB_Data,
  notificationToCSE: optional(NULL),
  extensionContainer: optional(ExtensionContainer),
});

const Ext_CwFeature = openSequence({
  basicService: tagged(1, Ext_BasicServiceCode),
  "ss-Status": tagged(2, Ext_SS_Status),
});

const CallWaitingData = openSequence({
  cwFeatureList: tagged(1, listOf(32, "Ext-CwFeature", Ext_CwFeature)),
  notificationToCSE: optional(2, NULL),
});

/** For call hold and explicit call transfer. */
const StatusData = openSequence({ "ss-Status": tagged(1, Ext_SS_Status), notificationToCSE: optional(2, NULL) });

const ClipData = openSequence({
  "ss-Status": tagged(1, Ext_SS_Status),
  overrideCategory: tagged(2, OverrideCategory),
  notificationToCSE: optional(3, NULL),
});

const ClirData = openSequence({
  "ss-Status": tagged(1, Ext_SS_Status),
  cliRestrictionOption: optional(2, CliRestrictionOption),
  notificationToCSE: optional(3, NULL),
});

/** Five fields that three types have, each from a tag of its own on. */
const callServiceData = (firstTag: number): Fields => ({
  "cw-Data": optional(firstTag, CallWaitingData),
  "ch-Data": optional(firstTag + 1, StatusData),
  "clip-Data": optional(firstTag + 2, ClipData),
  "clir-Data": optional(firstTag + 3, ClirData),
  "ect-data": optional(firstTag + 4, StatusData),
});

const changedServices: Fields = {
  "forwardingInfoFor-CSE": optional(
    0,
    openSequence({
      "ss-Code": tagged(0, SS_Code),
      forwardingFeatureList: tagged(1, Ext_ForwFeatureList),
      notificationToCSE: optional(2, NULL),
      extensionContainer: optional(3, ExtensionContainer),
    }),
  ),
  "callBarringInfoFor-CSE": optional(
    1,
    openSequence({
      "ss-Code": tagged(0, SS_Code),
      callBarringFeatureList: tagged(1, Ext_CallBarFeatureList),
      password: optional(2, Password),
      wrongPasswordAttemptsCounter: optional(3, WrongPasswordAttemptsCounter),
      notificationToCSE: optional(4, NULL),
      extensionContainer: optional(5, ExtensionContainer),
    }),
  ),
};

// Interrogation

const RequestedCAMEL_SubscriptionInfo = enumerated([
  "o-CSI",
  "t-CSI",
  "vt-CSI",
  "tif-CSI",
  "gprs-CSI",
  "mo-sms-CSI",
  "ss-CSI",
  "m-CSI",
  "d-csi",
]);

const AdditionalRequestedCAMEL_SubscriptionInfo = enumerated([
  "mt-sms-CSI",
  "mg-csi",
  "o-IM-CSI",
  "d-IM-CSI",
  "vt-IM-CSI",
]);

const RequestedSubscriptionInfo = openSequence({
  "requestedSS-Info": optional(1, SS_ForBS_Code),
  odb: optional(2, NULL),
  "requestedCAMEL-SubscriptionInfo": optional(3, RequestedCAMEL_SubscriptionInfo),
  "supportedVLR-CAMEL-Phases": optional(4, NULL),
  "supportedSGSN-CAMEL-Phases": optional(5, NULL),
  extensionContainer: optional(6, ExtensionContainer),
  "additionalRequestedCAMEL-SubscriptionInfo": optional(7, AdditionalRequestedCAMEL_SubscriptionInfo),
  "msisdn-BS-List": optional(8, NULL),
  "csg-SubscriptionDataRequested": optional(9, NULL),
  "cw-Info": optional(10, NULL),
  "clip-Info": optional(11, NULL),
  "clir-Info": optional(12, NULL),
  "hold-Info": optional(13, NULL),
  "ect-Info": optional(14, NULL),
});

const AnyTimeSubscriptionInterrogationArg = openSequence({
  subscriberIdentity: tagged(0, SubscriberIdentity),
  requestedSubscriptionInfo: tagged(1, RequestedSubscriptionInfo),
  "gsmSCF-Address": tagged(2, ISDN_AddressString),
  extensionContainer: optional(3, ExtensionContainer),
  "longFTN-Supported": optional(4, NULL),
});

const MSISDN_BS = openSequence({
  msisdn: MSISDN,
  basicServiceList: optional(0, sized(Ext_BasicServiceGroupList, 1, 70)),
  extensionContainer: optional(1, ExtensionContainer),
});

const AnyTimeSubscriptionInterrogationRes = openSequence({
  callForwardingData: optional(1, CallForwardingData),
  callBarringData: optional(2, CallBarringData),
  "odb-Info": optional(3, ODB_Info),
  "camel-SubscriptionInfo": optional(4, CAMEL_SubscriptionInfo),
  "supportedVLR-CAMEL-Phases": optional(5, SupportedCamelPhases),
  "supportedSGSN-CAMEL-Phases": optional(6, SupportedCamelPhases),
  extensionContainer: optional(7, ExtensionContainer),
  offeredCamel4CSIsInVLR: optional(8, OfferedCamel4CSIs),
  offeredCamel4CSIsInSGSN: optional(9, OfferedCamel4CSIs),
  "msisdn-BS-List": optional(10, listOf(50, "MSISDN-BS", MSISDN_BS)),
  "csg-SubscriptionDataList": optional(11, CSG_SubscriptionDataList),
  ...callServiceData(12),
});

// Modification

const ModificationInstruction = enumerated(["deactivate", "activate"]);

/** Most requests end with these two fields, tagged on from the ones before. */
function modificationRequest(fields: Fields): Type {
  const count = Object.keys(fields).length;
  return openSequence({
    ...fields,
    modifyNotificationToCSE: optional(count, ModificationInstruction),
    extensionContainer: optional(count + 1, ExtensionContainer),
  });
}

const serviceToModify: Fields = {
  "ss-Code": tagged(0, SS_Code),
  basicService: optional(1, Ext_BasicServiceCode),
  "ss-Status": optional(2, Ext_SS_Status),
};

const ModificationRequestFor_CF_Info = modificationRequest({
  ...serviceToModify,
  forwardedToNumber: optional(3, AddressString),
  forwardedToSubaddress: optional(4, ISDN_SubaddressString),
  noReplyConditionTime: optional(5, Ext_NoRepCondTime),
});

const ModificationRequestFor_CB_Info = modificationRequest({
  ...serviceToModify,
  password: optional(3, Password),
  wrongPasswordAttemptsCounter: optional(4, WrongPasswordAttemptsCounter),
});

const ModificationRequestFor_CW_Info = modificationRequest({
  basicService: optional(0, Ext_BasicServiceCode),
  "ss-Status": optional(1, Ext_SS_Status),
});

const newStatus: Fields = { "ss-Status": optional(0, Ext_SS_Status) };

const ModificationRequestFor_CLIP_Info = modificationRequest({
  ...newStatus,
  overrideCategory: optional(1, OverrideCategory),
});
const ModificationRequestFor_CLIR_Info = modificationRequest({
  ...newStatus,
  cliRestrictionOption: optional(1, CliRestrictionOption),
});

const ModificationRequestFor_CSI = openSequence({
  "requestedCamel-SubscriptionInfo": tagged(0, RequestedCAMEL_SubscriptionInfo),
  modifyNotificationToCSE: optional(1, ModificationInstruction),
  "modifyCSI-State": optional(2, ModificationInstruction),
  extensionContainer: optional(3, ExtensionContainer),
  "additionalRequestedCAMEL-SubscriptionInfo": optional(4, AdditionalRequestedCAMEL_SubscriptionInfo),
});

const ModificationRequestFor_IP_SM_GW_Data = openSequence({
  modifyRegistrationStatus: optional(0, ModificationInstruction),
  extensionContainer: optional(1, ExtensionContainer),
  "ip-sm-gw-DiameterAddress": optional(2, NetworkNodeDiameterAddress),
});

const AnyTimeModificationArg = openSequence({
  subscriberIdentity: tagged(0, SubscriberIdentity),
  "gsmSCF-Address": tagged(1, ISDN_AddressString),
  "modificationRequestFor-CF-Info": optional(2, ModificationRequestFor_CF_Info),
  "modificationRequestFor-CB-Info": optional(3, ModificationRequestFor_CB_Info),
  "modificationRequestFor-CSI": optional(4, ModificationRequestFor_CSI),
  extensionContainer: optional(5, ExtensionContainer),
  "longFTN-Supported": optional(6, NULL),
  "modificationRequestFor-ODB-data": optional(7, modificationRequest({ "odb-data": optional(0, ODB_Data) })),
  "modificationRequestFor-IP-SM-GW-Data": optional(8, ModificationRequestFor_IP_SM_GW_Data),
  "activationRequestForUE-reachability": optional(9, flags(8, ["mmeAndSgsn"])),
  "modificationRequestFor-CSG": optional(10, modificationRequest({})),
  "modificationRequestFor-CW-Data": optional(11, ModificationRequestFor_CW_Info),
  "modificationRequestFor-CLIP-Data": optional(12, ModificationRequestFor_CLIP_Info),
  "modificationRequestFor-CLIR-Data": optional(13, ModificationRequestFor_CLIR_Info),
  "modificationRequestFor-HOLD-Data": optional(14, modificationRequest(newStatus)),
  "modificationRequestFor-ECT-Data": optional(15, modificationRequest(newStatus)),
});

const AnyTimeModificationRes = openSequence({
  "ss-InfoFor-CSE": optional(0, choice(changedServices)),
  "camel-SubscriptionInfo": optional(1, CAMEL_SubscriptionInfo),
  extensionContainer: optional(2, ExtensionContainer),
  "odb-Info": optional(3, ODB_Info),
  ...callServiceData(4),
  serviceCentreAddress: optional(9, AddressString),
});

const NoteSubscriberDataModifiedArg = openSequence({
  imsi: IMSI,
  msisdn: MSISDN,
  ...changedServices,
  "odb-Info": optional(2, ODB_Info),
  "camel-SubscriptionInfo": optional(3, CAMEL_SubscriptionInfo),
  allInformationSent: optional(4, NULL),
  extensionContainer: optional(ExtensionContainer),
  "ue-reachable": optional(5, ServingNode),
  "csg-SubscriptionDataList": optional(6, CSG_SubscriptionDataList),
  ...callServiceData(7),
});

export const anyTimeHandlingOperations: readonly Operation[] = [
  { code: 5, name: "noteSubscriberDataModified", argument: NoteSubscriberDataModifiedArg, result: ExtensionsOnly },
  {
    code: 62,
    name: "anyTimeSubscriptionInterrogation",
    argument: AnyTimeSubscriptionInterrogationArg,
    result: AnyTimeSubscriptionInterrogationRes,
  },
  { code: 65, name: "anyTimeModification", argument: AnyTimeModificationArg, result: AnyTimeModificationRes },
];
