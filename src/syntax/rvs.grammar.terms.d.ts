export const conditional: number;
export const space: number;
