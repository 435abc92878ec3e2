/** Countries and operators. Load this on first use; each table is read only when it is first consulted. */
export { countryCode, countryCodeLength, countryOfNumber } from "./country-codes.js";
export { countryOfNetwork, homeNetwork, networkPartLength, operatorOf } from "./mobile-networks.js";
export { elementOrigin, type Origin, titleOrigin } from "./origins.js";
export { networkRemark, titleRemark } from "./remarks.js";
