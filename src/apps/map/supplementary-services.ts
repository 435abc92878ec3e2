/** The operations on supplementary services (TS 29.002 §17.6.4, §17.7.4). */

import {
  choice,
  enumerated,
  listOf,
  NULL,
  NumericString,
  openSequence,
  optional,
  quantity,
  sized,
  subscriber,
  tagged,
} from "../../schema/notation.js";
import { flags } from "../codings/bit-strings.js";
import { ISDN_SubaddressString } from "../codings/services.js";
import type { Operation } from "../dictionary.js";
import { AddressString, IMSI, ISDN_AddressString, MSISDN } from "../numbers.js";
import { EMLPP_Priority, ExtensionContainer, ExtensionsOnly, ExternalSignalInfo, identified } from "./common.js";
import { BasicServiceCode, BasicServiceGroupList, SS_Code, SS_Status } from "./service-codes.js";
import {
  CliRestrictionOption,
  ForwardingFeatureList,
  MaxMC_Bearers,
  MC_Bearers,
  NoReplyConditionTime,
  SS_Info,
} from "./ss-subscription.js";

const RegisterSS_Arg = openSequence({
  "ss-Code": SS_Code,
  basicService: optional(BasicServiceCode),
  forwardedToNumber: optional(4, AddressString),
  forwardedToSubaddress: optional(6, ISDN_SubaddressString),
  noReplyConditionTime: optional(5, NoReplyConditionTime),
  defaultPriority: optional(7, EMLPP_Priority),
  nbrUser: optional(8, MC_Bearers),
  "longFTN-Supported": optional(9, NULL),
});

export const SS_ForBS_Code = openSequence({
  "ss-Code": SS_Code,
  basicService: optional(BasicServiceCode),
  "longFTN-Supported": optional(4, NULL),
});

const CCBS_Index = quantity(1, 5);

/** The busy party of a call that is to be completed. */
export const CalledNumber = subscriber("called", ISDN_AddressString);

export const CCBS_Feature = openSequence({
  "ccbs-Index": optional(0, CCBS_Index),
  "b-subscriberNumber": optional(1, CalledNumber),
  "b-subscriberSubaddress": optional(2, ISDN_SubaddressString),
  basicServiceGroup: optional(3, BasicServiceCode),
});

const GenericServiceInfo = openSequence({
  "ss-Status": SS_Status,
  cliRestrictionOption: optional(CliRestrictionOption),
  maximumEntitledPriority: optional(0, EMLPP_Priority),
  defaultPriority: optional(1, EMLPP_Priority),
  "ccbs-FeatureList": optional(2, listOf(5, "CCBS-Feature", CCBS_Feature)),
  nbrSB: optional(3, MaxMC_Bearers),
  nbrUser: optional(4, MC_Bearers),
  nbrSN: optional(5, MC_Bearers),
});

const InterrogateSS_Res = choice({
  "ss-Status": tagged(0, SS_Status),
  // Only v1 has this alternative.
  forwardedToNumber: tagged(1, ISDN_AddressString),
  basicServiceGroupList: tagged(2, BasicServiceGroupList),
  forwardingFeatureList: tagged(3, ForwardingFeatureList),
  genericServiceInfo: tagged(4, GenericServiceInfo),
});

export const Password = sized(NumericString, 4);

/** Only v1 has the last two. */
const GuidanceInfo = enumerated([
  "enterPW",
  "enterNewPW",
  "enterNewPW-Again",
  "badPW-TryAgain",
  "badPW-FormatTryAgain",
]);

const BeginSubscriberActivityArg = openSequence({ imsi: IMSI, originatingEntityNumber: ISDN_AddressString });

const CCBS_RequestState = enumerated(["request", "recall", "active", "completed", "suspended", "frozen", "deleted"]);

const SS_InvocationNotificationArg = openSequence({
  imsi: tagged(0, IMSI),
  msisdn: tagged(1, MSISDN),
  "ss-Event": tagged(2, SS_Code),
  "ss-EventSpecification": optional(3, listOf(2, "AddressString", AddressString)),
  extensionContainer: optional(4, ExtensionContainer),
  "b-subscriberNumber": optional(5, CalledNumber),
  "ccbs-RequestState": optional(6, CCBS_RequestState),
});

const CCBS_Data = openSequence({
  "ccbs-Feature": tagged(0, CCBS_Feature),
  "translatedB-Number": tagged(1, CalledNumber),
  serviceIndicator: optional(2, flags(32, ["clir-invoked", "camel-invoked"])),
  callInfo: tagged(3, ExternalSignalInfo),
  networkSignalInfo: tagged(4, ExternalSignalInfo),
});

const RegisterCC_EntryArg = openSequence({ "ss-Code": tagged(0, SS_Code), "ccbs-Data": optional(1, CCBS_Data) });
const RegisterCC_EntryRes = openSequence({ "ccbs-Feature": optional(0, CCBS_Feature) });
const EraseCC_EntryArg = openSequence({ "ss-Code": tagged(0, SS_Code), "ccbs-Index": optional(1, CCBS_Index) });
const EraseCC_EntryRes = openSequence({ "ss-Code": tagged(0, SS_Code), "ss-Status": optional(1, SS_Status) });

export const supplementaryServiceOperations: readonly Operation[] = [
  { code: 10, name: "registerSS", argument: RegisterSS_Arg, result: SS_Info },
  { code: 11, name: "eraseSS", argument: SS_ForBS_Code, result: SS_Info },
  { code: 12, name: "activateSS", argument: SS_ForBS_Code, result: SS_Info },
  { code: 13, name: "deactivateSS", argument: SS_ForBS_Code, result: SS_Info },
  { code: 14, name: "interrogateSS", argument: SS_ForBS_Code, result: InterrogateSS_Res },
  {
    code: 17,
    name: "registerPassword",
    argument: identified("ss-Code", SS_Code),
    result: identified("newPassword", Password),
  },
  {
    code: 18,
    name: "getPassword",
    argument: identified("guidanceInfo", GuidanceInfo),
    result: identified("currentPassword", Password),
  },
  { code: 54, name: "beginSubscriberActivity", argument: BeginSubscriberActivityArg },
  { code: 72, name: "ss-InvocationNotification", argument: SS_InvocationNotificationArg, result: ExtensionsOnly },
  { code: 76, name: "registerCC-Entry", argument: RegisterCC_EntryArg, result: RegisterCC_EntryRes },
  { code: 77, name: "eraseCC-Entry", argument: EraseCC_EntryArg, result: EraseCC_EntryRes },
];
