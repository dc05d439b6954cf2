import { check } from './check.js';
import type { Command } from './command.js';
import { definitions } from './definitions.js';
import { exportCommand } from './export.js';
import { importCommand } from './import.js';
import { sample } from './sample.js';
import { serve } from './serve.js';
import { verify } from './verify.js';

/** In the order of the help. The first is run when none is named. */
export const COMMANDS: readonly Command[] = [
  serve,
  sample,
  check,
  verify,
  definitions,
  importCommand,
  exportCommand,
];
