import type { Binary } from './binary.js';
import type { Choice } from './choice.js';
import type { Comparison } from './comparison.js';
import type { Constant } from './constant.js';
import type { CrateSequence } from './crateSequence.js';
import type { Done } from './done.js';
import type { Field } from './field.js';
import type { Inside } from './inside.js';
import type { Once } from './once.js';
import type { Pattern } from './pattern.js';
import type { Pool } from './pool.js';
import type { Prev } from './prev.js';
import type { Range } from './range.js';
import type { Reference } from './reference.js';
import type { Rule } from './rule.js';
import type { Sample } from './sample.js';
import type { Sequence } from './sequence.js';
import type { Shape } from './shape.js';
import type { Trial } from './trial.js';
import type { Unary } from './unary.js';

export type Stream =
  | Binary
  | Choice
  | Comparison
  | Constant
  | CrateSequence
  | Done
  | Field
  | Inside
  | Once
  | Pattern
  | Pool
  | Prev
  | Range
  | Reference
  | Rule
  | Sample
  | Sequence
  | Shape
  | Trial
  | Unary;
