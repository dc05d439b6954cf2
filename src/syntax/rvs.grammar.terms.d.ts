export const space: number;
