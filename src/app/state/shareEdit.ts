/** A row of a variable's card. */
export interface CardEntry {
  readonly name: string;
  /** Its place among the bars of the summary's entries. */
  readonly row: number;
  readonly label: string;
}

/** What the cards show of the share that is being set, or was last. */
export interface ShareEdit {
  readonly entry: CardEntry;
  /** During a drag: the share under the pointer, and the chart's scale when it began. */
  readonly dragged?: number;
  readonly scale?: number;
  /** The card offers Undo. */
  readonly undoable?: boolean;
  readonly note?: { readonly tone: 'info' | 'warning'; readonly text: string };
}
