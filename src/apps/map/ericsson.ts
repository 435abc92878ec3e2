/** What Ericsson's equipment puts in a private extension. */

import { privateUse } from "../../ber/tag.js";
import {
  choice,
  extensible,
  harmless,
  INTEGER,
  implicit,
  NULL,
  named,
  OCTET_STRING,
  openSequence,
  optional,
  sequenceOf,
  tagged,
  withReading,
} from "../../schema/notation.js";
import type { Fields, Type } from "../../schema/types.js";
import { statusCoding } from "../codings/services.js";
import { IMEI, ISDN_AddressString, TBCD_STRING } from "../numbers.js";

export const ERICSSON_EXTENSION = "1.2.826.0.1249.58.1.0";

const features = (name: string, members: Fields): Type => sequenceOf(named(name, openSequence(members)));

const privateFeatureCode = optional(1, OCTET_STRING);
const extraNetworkInfo = optional(
  2,
  implicit(privateUse(1), openSequence({ protocolId: harmless(INTEGER), signalInfo: OCTET_STRING })),
);

export const EricssonExtension = extensible(
  choice({
    isdArgType: tagged(
      1,
      features("IsdArgData", {
        privateFeatureCode,
        subscriptionTypeInfo: optional(3, openSequence({ subscriptionType: OCTET_STRING })),
        oickInfo: optional(
          7,
          openSequence({ "ss-Status": withReading(OCTET_STRING, statusCoding.value), inCategoryKey: TBCD_STRING }),
        ),
      }),
    ),
    isdResType: tagged(2, features("IsdResData", { supportedPrivateFeature: privateFeatureCode })),
    dsdArgType: tagged(3, features("DsdArgData", { privateFeatureWithdraw: optional(OCTET_STRING) })),
    sriArgType: tagged(4, features("SriArgData", { privateFeatureCode, extraNetworkInfo })),
    sriResType: tagged(
      5,
      features("SriResData", {
        privateFeatureCode,
        inCategoryKey: optional(2, TBCD_STRING),
        subscriptionType: optional(5, OCTET_STRING),
      }),
    ),
    prnArgType: tagged(6, features("PrnArgData", { privateFeatureCode, extraNetworkInfo })),
    ulArgType: tagged(7, features("UlArgData", { privateFeatureCode, adc: optional(3, IMEI) })),
    saiArgType: tagged(9, openSequence({ msisdn: optional(1, NULL), noAuthenVectorsRequested: optional(2, NULL) })),
    saiResType: tagged(10, openSequence({ msIsdn: optional(1, ISDN_AddressString) })),
    atiArgType: tagged(
      11,
      openSequence({ requestedInfoType: optional(0, openSequence({ sgsnNumber: optional(0, NULL) })) }),
    ),
    extAtiArgType: tagged(13, features("AtiArgData", { privateFeatureCode })),
  }),
);
