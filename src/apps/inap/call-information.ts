/** The facts about a call that an SCF can ask for, in INAP and in CAP. */
import type { Names } from "../../schema/codings.js";
import { choice, enumerated, listOf, named, openSequence, tagged, upTo } from "../../schema/notation.js";
import type { Fields, Type } from "../../schema/types.js";
import { Cause, DateAndTime } from "./datatypes.js";
import { between, ConnectTime, inSeconds } from "./measures.js";

const TYPES = { 0: "callAttemptElapsedTime", 1: "callStopTime", 2: "callConnectedElapsedTime", 30: "releaseCause" };

const VALUES = {
  callAttemptElapsedTimeValue: tagged(0, inSeconds(between(0, 255))),
  callStopTimeValue: tagged(1, DateAndTime),
  callConnectedElapsedTimeValue: tagged(2, ConnectTime),
  releaseCauseValue: tagged(30, Cause),
};

/** The list of a request and the list of a report, with a protocol's further types and its own values. */
export function informationLists(types: Names, values: Fields): { request: Type; report: Type } {
  const RequestedInformationType = named("RequestedInformationType", enumerated({ ...TYPES, ...types }));
  const RequestedInformation = openSequence({
    requestedInformationType: tagged(0, RequestedInformationType),
    requestedInformationValue: tagged(1, choice({ ...VALUES, ...values })),
  });
  const most = Object.keys({ ...TYPES, ...types }).length;
  return {
    request: upTo(most, RequestedInformationType),
    report: listOf(most, "RequestedInformation", RequestedInformation),
  };
}
