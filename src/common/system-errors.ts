import { getSystemErrorMap } from "node:util";

/** "no such file or directory", without the code and the call that Node.js puts round it. */
export function systemErrorText(error: unknown): string {
  const { errno, code, message } = error as NodeJS.ErrnoException;
  if (code === "EISDIR") return "is a directory";
  return getSystemErrorMap().get(errno ?? 0)?.[1] ?? message;
}
