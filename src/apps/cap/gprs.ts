/** Control of GPRS sessions and PDP contexts (TS 29.078 §8.1). */

import {
  BOOLEAN,
  choice,
  enumerated,
  harmless,
  listOf,
  NULL,
  named,
  octets,
  openSequence,
  optional,
  sized,
  tagged,
  withReading,
} from "../../schema/notation.js";
import { unsignedCoding } from "../codings/packed.js";
import { GPRSChargingID, PDPAddress, PDPTypeNumber, PDPTypeOrganization } from "../codings/packet.js";
import { Ext_QoS_Subscribed, Ext2_QoS_Subscribed, Ext3_QoS_Subscribed, QoS_Subscribed } from "../codings/qos.js";
import { ofOneOctet, oneOctet } from "../codings/readings.js";
import type { Operation } from "../dictionary.js";
import { MiscCallInfo, MonitorMode, TimerID } from "../inap/datatypes.js";
import { between, counting, inSeconds, ServiceKey, TimerValue } from "../inap/measures.js";
import { GSN_Address, RAIdentity } from "../map/common.js";
import { APN } from "../map/packet-subscription.js";
import { GPRSMSClass } from "../map/subscriber-info.js";
import { IMEI, IMSI, MSISDN } from "../numbers.js";
import { Extensions, fCICharacteristics, freeFormatData, sCICharacteristics } from "./bounds.js";
import { AOCBeforeAnswer as AOCGPRS } from "./charging.js";
import { AppendFreeFormatData, LocationInformationGPRS, TariffSwitchInterval, TimeAndTimezone } from "./datatypes.js";

const PDPID = harmless(sized(octets(unsignedCoding), 1));
const AccessPointName = sized(APN, 1, 100);

/** The standard has a receiver take every value for the one that it defines. */
const GPRSCause = harmless(
  sized(
    withReading(
      octets(unsignedCoding),
      ofOneOctet(() => "unspecified"),
    ),
    1,
  ),
);

const SGSNCapabilities = oneOctet((octet) => (octet & 1 ? "adviceOfChargeSupported" : "adviceOfChargeNotSupported"));
const PDPInitiationType = enumerated(["mSInitiated", "networkInitiated"]);

const EndUserAddress = openSequence({
  pDPTypeOrganization: tagged(0, PDPTypeOrganization),
  pDPTypeNumber: tagged(1, PDPTypeNumber),
  pDPAddress: optional(2, sized(PDPAddress, 1, 63)),
});

const GPRS_QoS = choice({
  "short-QoS-format": tagged(0, QoS_Subscribed),
  "long-QoS-format": tagged(1, Ext_QoS_Subscribed),
});

const GPRS_QoS_Extension = openSequence({
  "supplement-to-long-QoS-format": tagged(0, Ext2_QoS_Subscribed),
  additionalSupplement: optional(1, Ext3_QoS_Subscribed),
});

const QualityOfService = openSequence({
  "requested-QoS": optional(0, GPRS_QoS),
  "subscribed-QoS": optional(1, GPRS_QoS),
  "negotiated-QoS": optional(2, GPRS_QoS),
  "requested-QoS-Extension": optional(3, GPRS_QoS_Extension),
  "subscribed-QoS-Extension": optional(4, GPRS_QoS_Extension),
  "negotiated-QoS-Extension": optional(5, GPRS_QoS_Extension),
});

// Events

/** "disonnect" is the specification's spelling. */
const GPRSEventType = enumerated({
  1: "attach",
  2: "attachChangeOfPosition",
  3: "detached",
  11: "pdp-ContextEstablishment",
  12: "pdp-ContextEstablishmentAcknowledgement",
  13: "disonnect",
  14: "pdp-ContextChangeOfPosition",
});

const InitialDPGPRSArg = openSequence({
  serviceKey: tagged(0, ServiceKey),
  gPRSEventType: tagged(1, GPRSEventType),
  mSISDN: tagged(2, MSISDN),
  iMSI: tagged(3, IMSI),
  timeAndTimeZone: tagged(4, TimeAndTimezone),
  gPRSMSClass: optional(5, GPRSMSClass),
  endUserAddress: optional(6, EndUserAddress),
  qualityOfService: optional(7, QualityOfService),
  accessPointName: optional(8, AccessPointName),
  routeingAreaIdentity: optional(9, RAIdentity),
  chargingID: optional(10, GPRSChargingID),
  sGSNCapabilities: optional(11, SGSNCapabilities),
  locationInformationGPRS: optional(12, LocationInformationGPRS),
  pDPInitiationType: optional(13, PDPInitiationType),
  extensions: optional(14, Extensions),
  gGSNAddress: optional(15, GSN_Address),
  "secondaryPDP-context": optional(16, NULL),
  iMEI: optional(17, IMEI),
});

const GPRSEvent = openSequence({ gPRSEventType: tagged(0, GPRSEventType), monitorMode: tagged(1, MonitorMode) });

const RequestReportGPRSEventArg = openSequence({
  gPRSEvent: tagged(0, listOf(10, "GPRSEvent", GPRSEvent)),
  pDPID: optional(1, PDPID),
});

const ChangeOfPositionInfo = openSequence({
  accessPointName: optional(0, AccessPointName),
  chargingID: optional(1, GPRSChargingID),
  locationInformationGPRS: optional(2, LocationInformationGPRS),
  endUserAddress: optional(3, EndUserAddress),
  qualityOfService: optional(4, QualityOfService),
  timeAndTimeZone: optional(5, TimeAndTimezone),
  gGSNAddress: optional(6, GSN_Address),
});

const EndInfo = openSequence({
  initiatingEntity: optional(0, enumerated(["mobileStation", "sgsn", "hlr", "ggsn"])),
  routeingAreaUpdate: optional(1, NULL),
});

const EstablishmentInfo = openSequence({
  accessPointName: optional(0, AccessPointName),
  endUserAddress: optional(1, EndUserAddress),
  qualityOfService: optional(2, QualityOfService),
  locationInformationGPRS: optional(3, LocationInformationGPRS),
  timeAndTimeZone: optional(4, TimeAndTimezone),
  pDPInitiationType: optional(5, PDPInitiationType),
  "secondaryPDP-context": optional(6, NULL),
});

const AcknowledgementInfo = openSequence({
  accessPointName: optional(0, AccessPointName),
  chargingID: optional(1, GPRSChargingID),
  endUserAddress: optional(2, EndUserAddress),
  qualityOfService: optional(3, QualityOfService),
  locationInformationGPRS: optional(4, LocationInformationGPRS),
  timeAndTimeZone: optional(5, TimeAndTimezone),
  gGSNAddress: optional(6, GSN_Address),
});

const GPRSEventSpecificInformation = choice({
  attachChangeOfPositionSpecificInformation: tagged(
    0,
    openSequence({ locationInformationGPRS: optional(0, LocationInformationGPRS) }),
  ),
  "pdp-ContextchangeOfPositionSpecificInformation": tagged(1, ChangeOfPositionInfo),
  detachSpecificInformation: tagged(2, EndInfo),
  disconnectSpecificInformation: tagged(3, EndInfo),
  pDPContextEstablishmentSpecificInformation: tagged(4, EstablishmentInfo),
  pDPContextEstablishmentAcknowledgementSpecificInformation: tagged(5, AcknowledgementInfo),
});

const EventReportGPRSArg = openSequence({
  gPRSEventType: tagged(0, GPRSEventType),
  miscGPRSInfo: optional(1, MiscCallInfo),
  gPRSEventSpecificInformation: optional(2, GPRSEventSpecificInformation),
  pDPID: optional(3, PDPID),
});

// Charging

const Volume = counting(between(0, 4294967295), "bytes");
const Seconds = inSeconds(between(0, 86400));

/** How often a volume or a time has passed its largest value. */
const RollOvers = between(0, 255);

const ApplyChargingGPRSArg = openSequence({
  chargingCharacteristics: tagged(
    0,
    choice({
      maxTransferredVolume: tagged(0, counting(between(1, 4294967295), "bytes")),
      maxElapsedTime: tagged(1, inSeconds(between(1, 86400))),
    }),
  ),
  tariffSwitchInterval: optional(1, TariffSwitchInterval),
  pDPID: optional(2, PDPID),
});

const TransferredVolume = choice({
  volumeIfNoTariffSwitch: tagged(0, Volume),
  volumeIfTariffSwitch: tagged(
    1,
    openSequence({ volumeSinceLastTariffSwitch: tagged(0, Volume), volumeTariffSwitchInterval: optional(1, Volume) }),
  ),
});

const ElapsedTime = choice({
  timeGPRSIfNoTariffSwitch: tagged(0, Seconds),
  timeGPRSIfTariffSwitch: tagged(
    1,
    openSequence({
      timeGPRSSinceLastTariffSwitch: tagged(0, Seconds),
      timeGPRSTariffSwitchInterval: optional(1, Seconds),
    }),
  ),
});

const TransferredVolumeRollOver = choice({
  "rO-VolumeIfNoTariffSwitch": tagged(0, RollOvers),
  "rO-VolumeIfTariffSwitch": tagged(
    1,
    openSequence({
      "rO-VolumeSinceLastTariffSwitch": optional(0, RollOvers),
      "rO-VolumeTariffSwitchInterval": optional(1, RollOvers),
    }),
  ),
});

const ElapsedTimeRollOver = choice({
  "rO-TimeGPRSIfNoTariffSwitch": tagged(0, RollOvers),
  "rO-TimeGPRSIfTariffSwitch": tagged(
    1,
    openSequence({
      "rO-TimeGPRSSinceLastTariffSwitch": optional(0, RollOvers),
      "rO-TimeGPRSTariffSwitchInterval": optional(1, RollOvers),
    }),
  ),
});

const ApplyChargingReportGPRSArg = openSequence({
  chargingResult: tagged(
    0,
    choice({ transferredVolume: tagged(0, TransferredVolume), elapsedTime: tagged(1, ElapsedTime) }),
  ),
  qualityOfService: optional(1, QualityOfService),
  active: optional(2, BOOLEAN),
  pDPID: optional(3, PDPID),
  chargingRollOver: optional(
    4,
    choice({
      transferredVolumeRollOver: tagged(0, TransferredVolumeRollOver),
      elapsedTimeRollOver: tagged(1, ElapsedTimeRollOver),
    }),
  ),
});

const FreeFormat = openSequence({
  freeFormatData,
  pDPID: optional(1, PDPID),
  appendFreeFormatData: optional(2, AppendFreeFormatData),
});

const FurnishChargingInformationGPRSArg = fCICharacteristics(
  named("CAMEL-FCIGPRSBillingChargingCharacteristics", openSequence({ fCIBCCCAMELsequence1: tagged(0, FreeFormat) })),
);

const AdviceOfCharge = named(
  "CAMEL-SCIGPRSBillingChargingCharacteristics",
  openSequence({ aOCGPRS: tagged(0, AOCGPRS), pDPID: optional(1, PDPID) }),
);

const SendChargingInformationGPRSArg = openSequence({
  sCIGPRSBillingChargingCharacteristics: tagged(0, sCICharacteristics(AdviceOfCharge)),
});

// Control

const ContextOnly = openSequence({ pDPID: optional(0, PDPID) });
const ConnectGPRSArg = openSequence({ accessPointName: tagged(0, AccessPointName), pdpID: optional(1, PDPID) });
const EntityReleasedGPRSArg = openSequence({ gPRSCause: tagged(0, GPRSCause), pDPID: optional(1, PDPID) });
const ReleaseGPRSArg = openSequence({ gprsCause: tagged(0, GPRSCause), pDPID: optional(1, PDPID) });
const ResetTimerGPRSArg = openSequence({ timerID: optional(0, TimerID), timervalue: tagged(1, TimerValue) });

export const gprsOperations: readonly Operation[] = [
  { code: 70, name: "activityTestGPRS" },
  { code: 71, name: "applyChargingGPRS", argument: ApplyChargingGPRSArg },
  { code: 72, name: "applyChargingReportGPRS", argument: ApplyChargingReportGPRSArg },
  { code: 73, name: "cancelGPRS", argument: ContextOnly },
  { code: 74, name: "connectGPRS", argument: ConnectGPRSArg },
  { code: 75, name: "continueGPRS", argument: ContextOnly },
  { code: 76, name: "entityReleasedGPRS", argument: EntityReleasedGPRSArg },
  { code: 77, name: "furnishChargingInformationGPRS", argument: FurnishChargingInformationGPRSArg },
  { code: 78, name: "initialDPGPRS", argument: InitialDPGPRSArg },
  { code: 79, name: "releaseGPRS", argument: ReleaseGPRSArg },
  { code: 80, name: "eventReportGPRS", argument: EventReportGPRSArg },
  { code: 81, name: "requestReportGPRSEvent", argument: RequestReportGPRSEventArg },
  { code: 82, name: "resetTimerGPRS", argument: ResetTimerGPRSArg },
  { code: 83, name: "sendChargingInformationGPRS", argument: SendChargingInformationGPRSArg },
];
