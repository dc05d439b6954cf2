import type { Binary } from './binary.js';
import type { Constant } from './constant.js';
import type { CrateSequence } from './crateSequence.js';
import type { Done } from './done.js';
import type { Once } from './once.js';
import type { Pattern } from './pattern.js';
import type { Pool } from './pool.js';
import type { Prev } from './prev.js';
import type { Range } from './range.js';
import type { Reference } from './reference.js';
import type { Sample } from './sample.js';
import type { Sequence } from './sequence.js';
import type { Unary } from './unary.js';

export type Stream =
  | Binary
  | Constant
  | CrateSequence
  | Done
  | Once
  | Pattern
  | Pool
  | Prev
  | Range
  | Reference
  | Sample
  | Sequence
  | Unary;
