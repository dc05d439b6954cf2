/** Something that a user tried to open cannot be used. The message says why. */
export class InputError extends Error {}
