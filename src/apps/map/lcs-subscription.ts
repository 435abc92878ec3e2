/** Who may locate a subscriber, and how the subscriber may ask to be located (TS 29.002 §17.7.1, §17.7.8). */

import { enumerated, integer, listOf, openSequence, optional, ranged, sized } from "../../schema/notation.js";
import type { Fields } from "../../schema/types.js";
import { ISDN_AddressString } from "../numbers.js";
import { ExtensionContainer } from "./common.js";
import { Ext_SS_Status, SS_Code } from "./service-codes.js";

export const LCSClientExternalID = openSequence({
  externalAddress: optional(0, ISDN_AddressString),
  extensionContainer: optional(1, ExtensionContainer),
});

export const LCSClientInternalID = enumerated([
  "broadcastService",
  "o-andM-HPLMN",
  "o-andM-VPLMN",
  "anonymousLocation",
  "targetMSsubscribedService",
]);

export const LCSServiceTypeID = ranged(
  integer([
    "emergencyServices",
    "emergencyAlertServices",
    "personTracking",
    "fleetManagement",
    "assetManagement",
    "trafficCongestionReporting",
    "roadsideAssistance",
    "routingToNearestCommercialEnterprise",
    "navigation",
    "citySightseeing",
    "localizedAdvertising",
    "mobileYellowPages",
    "trafficAndPublicTransportationInfo",
    "weather",
    "assetAndServiceFinding",
    "gaming",
    "findYourFriend",
    "dating",
    "chatting",
    "routeFinding",
    "whereAmI",
  ]),
  0,
  127,
);

const NotificationToMSUser = enumerated([
  "notifyLocationAllowed",
  "notifyAndVerify-LocationAllowedIfNoResponse",
  "notifyAndVerify-LocationNotAllowedIfNoResponse",
  "locationNotAllowed",
]);

const restrictions: Fields = {
  "gmlc-Restriction": optional(0, enumerated(["gmlc-List", "home-Country"])),
  notificationToMSUser: optional(1, NotificationToMSUser),
  extensionContainer: optional(2, ExtensionContainer),
};

const ExternalClientList = listOf(
  35,
  "ExternalClient",
  openSequence({ clientIdentity: LCSClientExternalID, ...restrictions }),
);
const ServiceTypeList = listOf(
  32,
  "ServiceType",
  openSequence({ serviceTypeIdentity: LCSServiceTypeID, ...restrictions }),
);

const LCS_PrivacyExceptionList = listOf(
  4,
  "LCS-PrivacyClass",
  openSequence({
    "ss-Code": SS_Code,
    "ss-Status": Ext_SS_Status,
    notificationToMSUser: optional(0, NotificationToMSUser),
    externalClientList: optional(1, sized(ExternalClientList, 0, 5)),
    plmnClientList: optional(2, listOf(5, "LCSClientInternalID", LCSClientInternalID)),
    extensionContainer: optional(3, ExtensionContainer),
    "ext-externalClientList": optional(4, ExternalClientList),
    serviceTypeList: optional(5, ServiceTypeList),
  }),
);

const MOLR_Class = openSequence({
  "ss-Code": SS_Code,
  "ss-Status": Ext_SS_Status,
  extensionContainer: optional(0, ExtensionContainer),
});

export const LCSInformation = openSequence({
  "gmlc-List": optional(0, listOf(5, "ISDN-AddressString", ISDN_AddressString)),
  "lcs-PrivacyExceptionList": optional(1, LCS_PrivacyExceptionList),
  "molr-List": optional(2, listOf(3, "MOLR-Class", MOLR_Class)),
  "add-lcs-PrivacyExceptionList": optional(3, LCS_PrivacyExceptionList),
});
