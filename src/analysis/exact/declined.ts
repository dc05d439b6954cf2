/** There is no exact answer. */
export interface Declined {
  readonly exact: false;
  /** For a user. */
  readonly reason: string;
}
