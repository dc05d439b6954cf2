// The public API, as docs/library.md describes it. Node comes in by library/node.ts, which must
// have each function that is named here.

export * from './library/core.js';
export { check, type Checked, type CheckedQuestion, type CheckOptions } from './library/check.js';
export {
  fromSystemVerilog,
  toC,
  toCrate,
  toSystemVerilog,
  type Conversion,
  type ConversionNote,
  type CrateText,
  type SystemVerilogText,
} from './library/convert.js';
export type { FileEdit } from './tuning/edits.js';
export { tune } from './tuning/tune.js';
export type {
  BeforeAndAfter,
  TunedExpectation,
  TunedFigure,
  TunedList,
  TuneOptions,
  Tuning,
} from './tuning/tuning.js';
