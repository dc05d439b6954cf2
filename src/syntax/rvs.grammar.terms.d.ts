export const expression: number;
export const space: number;
