import { tlv } from "../support/ber.js";
import { aarq, begin, invoke } from "../support/messages.js";

export const MARKUP = "</script><!--<img src=x onerror=alert(1)>&amp;";

/** A USSD request in UCS-2. */
export function ussd(text) {
  const string = Buffer.from(text, "utf16le").swap16().toString("hex");
  return begin("01", aarq("0.4.0.0.1.0.19.2"), invoke(1, 59, tlv("30", tlv("04", "48"), tlv("04", string))));
}

/** A Begin whose parameter has this many elements. */
export const crowded = (count) => begin("02", "", invoke(1, 999, tlv("30", "800100".repeat(count))));
