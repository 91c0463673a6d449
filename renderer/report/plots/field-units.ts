export const fieldUnits = { E: 'V/m', H: 'A/m', 'B1+': 'T', 'B1−': 'T' };
export type Field = keyof typeof fieldUnits;
