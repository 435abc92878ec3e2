/** `check` for programs. */
import { forCheck } from "./check-text.js";
import { REPORT_FORMATS } from "./report-formats.js";

export const checkNdjson = forCheck(REPORT_FORMATS.ndjson);
export const checkJunit = forCheck(REPORT_FORMATS.junit);
export const checkGithub = forCheck(REPORT_FORMATS.github);
