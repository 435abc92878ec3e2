/** Charging a call and reporting on it (TS 29.078 §6.1, GSM 09.78). Much of it is BER inside an OCTET STRING. */

import { BOOLEAN, choice, NULL, openSequence, optional, sized, tagged } from "../../schema/notation.js";
import type { Fields, Type } from "../../schema/types.js";
import { meaning } from "../codings/readings.js";
import type { Operation } from "../dictionary.js";
import { informationLists } from "../inap/call-information.js";
import { DateAndTime, LegID, ReceivingSideID, SendingSideID } from "../inap/datatypes.js";
import { between, counting, inSeconds, inTenths } from "../inap/measures.js";
import {
  aChCharacteristics,
  CallSegmentID,
  Cause,
  callResultOctets,
  Extensions,
  fCICharacteristics,
  freeFormatData,
  sCICharacteristics,
} from "./bounds.js";
import {
  AppendFreeFormatData,
  BEFORE_PHASE_3,
  BEFORE_PHASE_4,
  Burst,
  PHASE_3,
  PHASE_4,
  TariffSwitchInterval,
} from "./datatypes.js";

const AChChargingAddress = choice({ legID: tagged(2, LegID), srfConnection: tagged(50, CallSegmentID) });

const CallPeriod = inTenths(between(1, 864000));
const CallTime = inTenths(between(0, 864000));

// Granting time

const BurstList = openSequence({ warningPeriod: optional(0, inSeconds(between(1, 1200))), bursts: tagged(1, Burst) });

/** The phases differ in how they ask for a release and for the warning before it. */
function applyChargingArg(release: Type, warning: Fields): Type {
  const timeDurationCharging = openSequence({
    maxCallPeriodDuration: tagged(0, CallPeriod),
    releaseIfdurationExceeded: optional(1, release),
    tariffSwitchInterval: optional(2, TariffSwitchInterval),
    ...warning,
    extensions: optional(4, Extensions),
  });
  return openSequence({
    aChBillingChargingCharacteristics: tagged(
      0,
      aChCharacteristics(choice({ timeDurationCharging: tagged(0, timeDurationCharging) })),
    ),
    partyToCharge: optional(2, SendingSideID),
    extensions: optional(3, Extensions),
    aChChargingAddress: optional(50, AChChargingAddress),
  });
}

const ApplyChargingArg = applyChargingArg(BOOLEAN, {
  audibleIndicator: optional(3, choice({ tone: BOOLEAN, burstList: tagged(1, BurstList) })),
});
const Phase3ApplyChargingArg = applyChargingArg(BOOLEAN, { tone: optional(3, BOOLEAN) });
const Phase2ApplyChargingArg = applyChargingArg(
  openSequence({ tone: optional(BOOLEAN), extensions: optional(10, Extensions) }),
  {},
);

// Reporting time

const TimeInformation = choice({
  timeIfNoTariffSwitch: tagged(0, CallTime),
  timeIfTariffSwitch: tagged(
    1,
    openSequence({ timeSinceTariffSwitch: tagged(0, CallTime), tariffSwitchInterval: optional(1, CallPeriod) }),
  ),
});

/** Phase 4 says of a leg what the phases before it say of the call. */
function callResult(state: Fields): Type {
  const result = openSequence({
    partyToCharge: tagged(0, ReceivingSideID),
    timeInformation: tagged(1, TimeInformation),
    ...state,
    extensions: optional(4, Extensions),
    aChChargingAddress: optional(5, AChChargingAddress),
  });
  return callResultOctets(choice({ timeDurationChargingResult: tagged(0, result) }));
}

const CallResult = callResult({ legActive: optional(2, BOOLEAN), callLegReleasedAtTcpExpiry: optional(3, NULL) });
const Phase3CallResult = callResult({ callActive: optional(2, BOOLEAN), callReleasedAtTcpExpiry: optional(3, NULL) });

// Call records

const FreeFormat = openSequence({
  freeFormatData,
  partyToCharge: optional(1, SendingSideID),
  appendFreeFormatData: optional(2, AppendFreeFormatData),
});

// Advice of charge

const Advice = between(0, 8191);

/** The charge advice information of TS 22.024, whose units are those that the mobile counts. */
const CAI_GSM0224 = openSequence({
  e1: optional(0, counting(Advice, "units an interval", 10)),
  e2: optional(1, counting(Advice, "s an interval", 10)),
  e3: optional(
    2,
    meaning(Advice, (hundredths) => `scaled by ${hundredths / 100}`),
  ),
  e4: optional(3, counting(Advice, "units at the start", 10)),
  e5: optional(4, counting(Advice, "units a data interval", 10)),
  e6: optional(5, counting(Advice, "segments a data interval")),
  e7: optional(6, counting(Advice, "s in the first interval", 10)),
});

const AOCSubsequent = openSequence({
  "cAI-GSM0224": tagged(0, CAI_GSM0224),
  tariffSwitchInterval: optional(1, TariffSwitchInterval),
});

export const AOCBeforeAnswer = openSequence({
  aOCInitial: tagged(0, CAI_GSM0224),
  aOCSubsequent: optional(1, AOCSubsequent),
});

const AdviceOfCharge = choice({
  aOCBeforeAnswer: tagged(0, AOCBeforeAnswer),
  aOCAfterAnswer: tagged(1, AOCSubsequent),
  "aOC-extension": tagged(2, openSequence({})),
});

const SendChargingInformationArg = openSequence({
  sCIBillingChargingCharacteristics: tagged(0, sCICharacteristics(AdviceOfCharge)),
  partyToCharge: tagged(1, SendingSideID),
  extensions: optional(2, Extensions),
});

// Call information

const lists = informationLists(
  {},
  { callStopTimeValue: tagged(1, sized(DateAndTime, 7)), releaseCauseValue: tagged(30, Cause) },
);

const CallInformationRequestArg = openSequence({
  requestedInformationTypeList: tagged(0, lists.request),
  extensions: optional(2, Extensions),
  legID: optional(3, SendingSideID),
});

const CallInformationReportArg = openSequence({
  requestedInformationList: tagged(0, lists.report),
  extensions: optional(2, Extensions),
  legID: optional(3, ReceivingSideID),
});

export const chargingOperations: readonly Operation[] = [
  {
    code: 34,
    name: "furnishChargingInformation",
    argument: fCICharacteristics(choice({ fCIBCCCAMELsequence1: tagged(0, FreeFormat) })),
  },
  { code: 35, name: "applyCharging", versions: PHASE_4, argument: ApplyChargingArg },
  { code: 35, name: "applyCharging", versions: PHASE_3, argument: Phase3ApplyChargingArg },
  { code: 35, name: "applyCharging", versions: BEFORE_PHASE_3, argument: Phase2ApplyChargingArg },
  { code: 36, name: "applyChargingReport", versions: PHASE_4, argument: CallResult },
  { code: 36, name: "applyChargingReport", versions: BEFORE_PHASE_4, argument: Phase3CallResult },
  { code: 44, name: "callInformationReport", argument: CallInformationReportArg },
  { code: 45, name: "callInformationRequest", argument: CallInformationRequestArg },
  { code: 46, name: "sendChargingInformation", argument: SendChargingInformationArg },
];
