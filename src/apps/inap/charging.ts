/** Charging and call reports (Q.1218). What the charging characteristics hold is each network's own. */

import { BOOLEAN, enumerated, named, OCTET_STRING, openSequence, optional, tagged } from "../../schema/notation.js";
import type { Operation } from "../dictionary.js";
import { informationLists } from "./call-information.js";
import {
  Extensions,
  GenericDigits,
  GenericNumber,
  LegID,
  listOfOneOrMore,
  MonitorMode,
  networkSpecific,
} from "./datatypes.js";

/** Only in ETSI's CS-2, whose tariff messages are left a tag tree. */
const EventTypeTariff = enumerated([
  "chargingTariffInformation",
  "addOnchargingInformation",
  "chargingAcknowledgementInformation",
  "chargingAcknowledgeTimerExpired",
]);

const ChargingEvent = openSequence({
  eventTypeCharging: tagged(0, OCTET_STRING),
  monitorMode: tagged(1, MonitorMode),
  legID: optional(2, LegID),
  eventTypeTariff: optional(50, EventTypeTariff),
});

const EventNotificationChargingArg = openSequence({
  eventTypeCharging: tagged(0, OCTET_STRING),
  eventSpecificInformationCharging: optional(1, OCTET_STRING),
  legID: optional(2, LegID),
  extensions: optional(3, Extensions),
  monitorMode: optional(30, MonitorMode),
  eventTypeTariff: optional(50, EventTypeTariff),
});

export const ApplyChargingArg = openSequence({
  aChBillingChargingCharacteristics: networkSpecific(0),
  // Only in core INAP (ETS 300 374-1).
  sendCalculationToSCPIndication: optional(1, BOOLEAN),
  partyToCharge: optional(2, LegID),
  extensions: optional(3, Extensions),
});

export const SendChargingInformationArg = openSequence({
  sCIBillingChargingCharacteristics: networkSpecific(0),
  partyToCharge: tagged(1, LegID),
  extensions: optional(2, Extensions),
});

const lists = informationLists({ 3: "calledAddress" }, { calledAddressValue: tagged(3, GenericNumber) });

export const CallInformationRequestArg = openSequence({
  requestedInformationTypeList: tagged(0, lists.request),
  correlationID: optional(1, GenericDigits),
  extensions: optional(2, Extensions),
  legID: optional(3, LegID),
});

export const CallInformationReportArg = openSequence({
  requestedInformationList: tagged(0, lists.report),
  correlationID: optional(1, GenericDigits),
  extensions: optional(2, Extensions),
  legID: optional(3, LegID),
});

/** furnishChargingInformation and applyChargingReport have nothing but what the network defines, so no type. */
export const chargingOperations: readonly Operation[] = [
  {
    code: 25,
    name: "requestNotificationChargingEvent",
    argument: listOfOneOrMore(named("ChargingEvent", ChargingEvent)),
  },
  { code: 26, name: "eventNotificationCharging", argument: EventNotificationChargingArg },
  { code: 34, name: "furnishChargingInformation" },
  { code: 35, name: "applyCharging", argument: ApplyChargingArg },
  { code: 36, name: "applyChargingReport" },
  { code: 44, name: "callInformationReport", argument: CallInformationReportArg },
  { code: 45, name: "callInformationRequest", argument: CallInformationRequestArg },
  { code: 46, name: "sendChargingInformation", argument: SendChargingInformationArg },
];
