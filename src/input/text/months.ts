export const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

/** From 1 for "Jan", in any case; 0 for another word. */
export const monthNumber = (name: string): number => MONTHS.indexOf(name.toLowerCase()) + 1;
