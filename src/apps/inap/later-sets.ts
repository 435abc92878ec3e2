/** What CS-2 (Q.1228, EN 301 140-1) and CS-4 (Q.1248) add between the SCF and the switch or resource. */

import {
  choice,
  enumerated,
  named,
  OCTET_STRING,
  openSequence,
  optional,
  sequenceOf,
  tagged,
} from "../../schema/notation.js";
import { BackwardGVNS, ForwardGVNS } from "../codings/isup-indicators.js";
import type { Operation } from "../dictionary.js";
import {
  AlertingPattern,
  CallSegmentID,
  Cause,
  Characters,
  DisconnectLegArg,
  Entry,
  Extensions,
  LegID,
  LocationNumber,
  listOfOneOrMore,
  SplitLegArg,
  USIServiceIndicator,
} from "./datatypes.js";
import { ServiceInteractionIndicatorsTwo } from "./interactions.js";
import { atLeast } from "./measures.js";

// Call party handling

const DisconnectForwardConnectionWithArgumentArg = openSequence({
  partyToDisconnect: choice({ legID: tagged(0, LegID), callSegmentID: tagged(1, CallSegmentID) }),
  extensions: optional(2, Extensions),
});

const ContinueWithArgumentArg = openSequence({
  legorCSID: optional(choice({ legID: tagged(0, LegID), csID: tagged(9, CallSegmentID) })),
  alertingPattern: optional(1, AlertingPattern),
  genericName: optional(2, Characters),
  iNServiceCompatibilityResponse: optional(3, Entry),
  forwardGVNS: optional(4, ForwardGVNS),
  backwardGVNS: optional(5, BackwardGVNS),
  extensions: optional(6, Extensions),
  serviceInteractionIndicatorsTwo: optional(7, ServiceInteractionIndicatorsTwo),
  locationNumber: optional(51, LocationNumber),
});

const CreateCallSegmentAssociationArg = openSequence({ extensions: optional(0, Extensions) });

const CreateCallSegmentAssociationResult = openSequence({
  newCallSegmentAssociation: tagged(0, atLeast(1)),
  extensions: optional(1, Extensions),
});

const MergeCallSegmentsArg = openSequence({
  sourceCallSegment: tagged(0, CallSegmentID),
  targetCallSegment: optional(1, CallSegmentID),
  extensions: optional(2, Extensions),
});

const MoveCallSegmentsArg = openSequence({
  targetCallSegmentAssociation: tagged(0, atLeast(1)),
  callSegments: tagged(
    1,
    listOfOneOrMore(
      openSequence({ sourceCallSegment: optional(0, CallSegmentID), newCallSegment: tagged(1, CallSegmentID) }),
    ),
  ),
  legs: tagged(2, listOfOneOrMore(openSequence({ sourceLeg: tagged(0, LegID), newLeg: tagged(1, LegID) }))),
  extensions: optional(3, Extensions),
});

const MoveLegArg = openSequence({
  legIDToMove: tagged(0, LegID),
  targetCallSegment: optional(1, CallSegmentID),
  extensions: optional(2, Extensions),
});

const failure = { reason: optional(1, OCTET_STRING), cause: optional(2, Cause) };

const EntityReleasedArg = choice({
  cSFailure: tagged(0, openSequence({ callSegmentID: tagged(0, CallSegmentID), ...failure })),
  bCSMFailure: tagged(1, openSequence({ legID: tagged(0, LegID), ...failure })),
});

// Information between a user and a service

const RequestedUTSI = openSequence({
  uSIServiceIndicator: tagged(0, USIServiceIndicator),
  uSImonitorMode: tagged(1, enumerated(["monitoringActive", "monitoringInactive"])),
});

const RequestReportUTSIArg = openSequence({
  requestedUTSIList: tagged(0, sequenceOf(named("RequestedUTSI", RequestedUTSI))),
  extensions: optional(1, Extensions),
  legID: optional(2, LegID),
});

const UserServiceInformation = openSequence({
  uSIServiceIndicator: tagged(0, USIServiceIndicator),
  legID: optional(1, LegID),
  uSIInformation: tagged(2, OCTET_STRING),
  extensions: optional(3, Extensions),
});

export const laterOperations: readonly Operation[] = [
  { code: 80, name: "facilitySelectedAndAvailable" },
  { code: 81, name: "originationAttempt" },
  { code: 82, name: "terminationAttempt" },
  { code: 83, name: "oAbandon" },
  { code: 84, name: "oSuspended" },
  { code: 85, name: "tSuspended" },
  { code: 86, name: "disconnectForwardConnectionWithArgument", argument: DisconnectForwardConnectionWithArgumentArg },
  { code: 87, name: "authorizeTermination" },
  { code: 88, name: "continueWithArgument", argument: ContinueWithArgumentArg },
  {
    code: 89,
    name: "createCallSegmentAssociation",
    argument: CreateCallSegmentAssociationArg,
    result: CreateCallSegmentAssociationResult,
  },
  { code: 90, name: "disconnectLeg", argument: DisconnectLegArg },
  { code: 91, name: "mergeCallSegments", argument: MergeCallSegmentsArg },
  { code: 92, name: "moveCallSegments", argument: MoveCallSegmentsArg },
  { code: 93, name: "moveLeg", argument: MoveLegArg },
  { code: 94, name: "reconnect" },
  { code: 95, name: "splitLeg", argument: SplitLegArg },
  { code: 96, name: "entityReleased", argument: EntityReleasedArg },
  { code: 97, name: "manageTriggerData" },
  { code: 98, name: "requestReportUTSI", argument: RequestReportUTSIArg },
  { code: 100, name: "sendSTUI", argument: UserServiceInformation },
  { code: 101, name: "reportUTSI", argument: UserServiceInformation },
  { code: 102, name: "sendFacilityInformation" },
  { code: 103, name: "requestReportFacilityEvent" },
  { code: 104, name: "eventReportFacility" },
  { code: 107, name: "promptAndReceiveMessage" },
  { code: 108, name: "scriptInformation" },
  { code: 109, name: "scriptEvent" },
  { code: 110, name: "scriptRun" },
  { code: 111, name: "scriptClose" },
  { code: 135, name: "createOrRemoveTriggerData" },
  { code: 136, name: "setServiceProfile" },
  { code: 139, name: "sRFCallGap" },
  { code: 145, name: "callFiltering" },
  { code: 146, name: "monitorRouteRequest" },
  { code: 147, name: "monitorRouteReport" },
];
