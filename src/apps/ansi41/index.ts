import { privateUse } from "../../ber/tag.js";
import { implicit } from "../../schema/notation.js";
import { resolved } from "../../schema/types.js";
import { ANSI41_FAMILY, type Dictionary } from "../dictionary.js";
import { ERRORS, OPERATIONS } from "./operations.js";
import { Group } from "./parameters.js";

const ParameterSet = implicit(privateUse(18), resolved(Group));

export const dictionary: Dictionary = {
  operations: Object.entries(OPERATIONS).map(([specifier, name]) => ({
    code: ANSI41_FAMILY * 256 + Number(specifier),
    name,
    argument: ParameterSet,
    result: ParameterSet,
  })),
  errors: Object.entries(ERRORS).map(([code, name]) => ({ code: Number(code), name, parameter: ParameterSet })),
  anyParameters: ParameterSet,
};
