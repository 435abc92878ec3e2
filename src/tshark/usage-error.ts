/** A flag of tshark's that is mistaken, or that asks for what is not offered. */
export class UsageError extends Error {}
