export interface Timestamp {
  readonly seconds: number;
  readonly nanoseconds: number;
  /** The number of decimals; 0 where there is no time. */
  readonly precision: number;
  /** False where only the time of day is known. */
  readonly dated?: boolean;
}

/** "2026-03-02T09:15:04" */
export const isoSeconds = (seconds: number): string => new Date(1000 * seconds).toISOString().slice(0, 19);

export const fraction = (nanoseconds: number, decimals: number): string =>
  String(nanoseconds).padStart(9, "0").slice(0, decimals);

/** ISO 8601 in UTC, with as many decimals as the capture has. */
export function isoTime({ seconds, nanoseconds, precision, dated }: Timestamp): string | undefined {
  return precision === 0 || dated === false ? undefined : `${isoSeconds(seconds)}.${fraction(nanoseconds, precision)}Z`;
}
