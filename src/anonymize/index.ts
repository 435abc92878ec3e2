/** Only `anonymize` loads this folder. */
export { Anonymizer } from "./anonymizer.js";
export { Cipher } from "./cipher.js";
