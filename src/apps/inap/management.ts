/** Call gapping, service filtering and status reports (Q.1218). */

import {
  choice,
  enumerated,
  extensible,
  harmless,
  INTEGER,
  NULL,
  named,
  OCTET_STRING,
  openSequence,
  optional,
  sequenceOf,
  sized,
  tagged,
} from "../../schema/notation.js";
import type { Operation } from "../dictionary.js";
import { FacilityGroup } from "./call.js";
import {
  BearerCapability,
  Cause,
  DateAndTime,
  Extensions,
  GapIndicators,
  GenericDigits,
  GenericNumber,
  LocationNumber,
} from "./datatypes.js";
import { EventTypeBCSM } from "./events.js";
import { between, Duration, Integer4, inSeconds, ServiceKey } from "./measures.js";
import { InformationToSend } from "./resources.js";

// Gapping

const calledAndService = { calledAddressValue: tagged(0, GenericNumber), serviceKey: tagged(1, ServiceKey) };

const GapCriteria = choice({
  calledAddressValue: tagged(0, GenericNumber),
  gapOnService: tagged(2, openSequence({ serviceKey: tagged(0, ServiceKey), dpCriteria: optional(1, EventTypeBCSM) })),
  gapAllInTraffic: tagged(3, NULL),
  calledAddressAndService: tagged(29, openSequence(calledAndService)),
  callingAddressAndService: tagged(
    30,
    openSequence({
      callingAddressValue: tagged(0, GenericNumber),
      serviceKey: tagged(1, ServiceKey),
      locationNumber: optional(2, LocationNumber),
    }),
  ),
});

const treatments = { informationToSend: tagged(0, InformationToSend), releaseCause: tagged(1, Cause) };

const CallGapArg = openSequence({
  gapCriteria: tagged(0, extensible(GapCriteria)),
  gapIndicators: tagged(1, GapIndicators),
  controlType: optional(2, enumerated(["sCPOverloaded", "manuallyInitiated", "destinationOverload"])),
  gapTreatment: optional(3, choice({ ...treatments, both: tagged(2, openSequence(treatments)) })),
  extensions: optional(4, Extensions),
});

// Filtering

const FilteredCallTreatment = openSequence({
  sFBillingChargingCharacteristics: tagged(0, OCTET_STRING),
  informationToSend: optional(1, InformationToSend),
  maximumNumberOfCounters: optional(2, between(1, 100)),
  releaseCause: optional(3, Cause),
});

const FilteringCriteria = choice({
  dialledNumber: tagged(0, GenericDigits),
  callingLineID: tagged(1, GenericDigits),
  serviceKey: tagged(2, ServiceKey),
  addressAndService: tagged(
    30,
    openSequence({
      ...calledAndService,
      callingAddressValue: optional(2, GenericNumber),
      locationNumber: optional(3, LocationNumber),
    }),
  ),
});

const ActivateServiceFilteringArg = openSequence({
  filteredCallTreatment: tagged(0, FilteredCallTreatment),
  filteringCharacteristics: tagged(
    1,
    choice({
      interval: tagged(0, inSeconds(between(-1, 32000), { [-1]: "never" })),
      numberOfCalls: tagged(1, Integer4),
    }),
  ),
  filteringTimeOut: tagged(2, choice({ duration: tagged(0, Duration), stopTime: tagged(1, DateAndTime) })),
  filteringCriteria: tagged(3, FilteringCriteria),
  startTime: optional(4, DateAndTime),
  extensions: optional(5, Extensions),
});

const CounterAndValue = openSequence({ counterID: tagged(0, between(0, 99)), counterValue: tagged(1, Integer4) });

const ServiceFilteringResponseArg = openSequence({
  countersValue: tagged(0, sized(sequenceOf(named("CounterAndValue", CounterAndValue)), 0, 100)),
  filteringCriteria: tagged(1, FilteringCriteria),
  extensions: optional(2, Extensions),
  responseCondition: optional(3, enumerated(["intermediateResponse", "lastResponse"])),
});

// Status

const ResourceID = choice({
  lineID: tagged(0, GenericDigits),
  facilityGroupID: tagged(1, FacilityGroup),
  facilityGroupMemberID: tagged(2, INTEGER),
  trunkGroupID: tagged(3, harmless(INTEGER)),
});

const ResourceStatus = enumerated(["busy", "idle"]);

const RequestCurrentStatusReportResultArg = openSequence({
  resourceStatus: tagged(0, ResourceStatus),
  resourceID: optional(1, ResourceID),
  extensions: optional(2, Extensions),
});

const RequestEveryStatusChangeReportArg = openSequence({
  resourceID: tagged(0, ResourceID),
  correlationID: optional(1, GenericDigits),
  monitorDuration: optional(2, Duration),
  extensions: optional(3, Extensions),
});

const RequestFirstStatusMatchReportArg = openSequence({
  resourceID: optional(0, ResourceID),
  resourceStatus: optional(1, ResourceStatus),
  correlationID: optional(2, GenericDigits),
  monitorDuration: optional(3, Duration),
  extensions: optional(4, Extensions),
  bearerCapability: optional(5, BearerCapability),
});

const StatusReportArg = openSequence({
  resourceStatus: optional(0, ResourceStatus),
  correlationID: optional(1, GenericDigits),
  resourceID: optional(2, ResourceID),
  extensions: optional(3, Extensions),
  reportCondition: optional(4, enumerated(["statusReport", "timerExpired", "canceled"])),
});

const CancelStatusReportRequestArg = openSequence({
  resourceID: optional(0, ResourceID),
  extensions: optional(1, Extensions),
});

export const managementOperations: readonly Operation[] = [
  { code: 37, name: "requestCurrentStatusReport", argument: ResourceID, result: RequestCurrentStatusReportResultArg },
  { code: 38, name: "requestEveryStatusChangeReport", argument: RequestEveryStatusChangeReportArg },
  { code: 39, name: "requestFirstStatusMatchReport", argument: RequestFirstStatusMatchReportArg },
  { code: 40, name: "statusReport", argument: StatusReportArg },
  { code: 41, name: "callGap", argument: CallGapArg },
  { code: 42, name: "activateServiceFiltering", argument: ActivateServiceFilteringArg },
  { code: 43, name: "serviceFilteringResponse", argument: ServiceFilteringResponseArg },
  { code: 54, name: "cancelStatusReportRequest", argument: CancelStatusReportRequestArg },
];
