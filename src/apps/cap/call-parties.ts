/** Call party handling, new in phase 4 (TS 29.078 §6.1). */

import { choice, NULL, openSequence, optional, tagged } from "../../schema/notation.js";
import type { Operation } from "../dictionary.js";
import {
  DisconnectLegArg as InapDisconnectLegArg,
  SplitLegArg as InapSplitLegArg,
  LegID,
  replacing,
} from "../inap/datatypes.js";
import { OfferedCamel4Functionalities, SupportedCamelPhases } from "../map/camel-subscription.js";
import { CallReferenceNumber } from "../map/common.js";
import { ISDN_AddressString } from "../numbers.js";
import { CallingPartyNumber, CallSegmentID, Cause, DestinationRoutingAddress, Extensions } from "./bounds.js";
import { Burst, LegOrCallSegment } from "./datatypes.js";

const InitiateCallAttemptArg = openSequence({
  destinationRoutingAddress: tagged(0, DestinationRoutingAddress),
  extensions: optional(4, Extensions),
  legToBeCreated: optional(5, LegID),
  newCallSegment: optional(6, CallSegmentID),
  callingPartyNumber: optional(30, CallingPartyNumber),
  callReferenceNumber: optional(51, CallReferenceNumber),
  gsmSCFAddress: optional(52, ISDN_AddressString),
  "suppress-T-CSI": optional(53, NULL),
});

const InitiateCallAttemptRes = openSequence({
  supportedCamelPhases: optional(0, SupportedCamelPhases),
  offeredCamel4Functionalities: optional(1, OfferedCamel4Functionalities),
  extensions: optional(2, Extensions),
  releaseCallArgExtensionAllowed: optional(3, NULL),
});

const DisconnectLegArg = replacing(InapDisconnectLegArg, {
  releaseCause: optional(1, Cause),
  extensions: optional(2, Extensions),
});

const SplitLegArg = replacing(InapSplitLegArg, {
  newCallSegment: optional(1, CallSegmentID),
  extensions: optional(2, Extensions),
});

const MoveLegArg = openSequence({ legIDToMove: tagged(0, LegID), extensions: optional(2, Extensions) });

const EntityReleasedArg = choice({
  callSegmentFailure: tagged(0, openSequence({ callSegmentID: optional(0, CallSegmentID), cause: optional(2, Cause) })),
  "bCSM-Failure": tagged(1, openSequence({ legID: optional(0, LegID), cause: optional(2, Cause) })),
});

const PlayToneArg = openSequence({
  legOrCallSegment: tagged(0, LegOrCallSegment),
  bursts: tagged(1, Burst),
  extensions: optional(2, Extensions),
});

export const callPartyOperations: readonly Operation[] = [
  { code: 32, name: "initiateCallAttempt", argument: InitiateCallAttemptArg, result: InitiateCallAttemptRes },
  { code: 90, name: "disconnectLeg", argument: DisconnectLegArg },
  { code: 93, name: "moveLeg", argument: MoveLegArg },
  { code: 95, name: "splitLeg", argument: SplitLegArg },
  { code: 96, name: "entityReleased", argument: EntityReleasedArg },
  { code: 97, name: "playTone", argument: PlayToneArg },
];
