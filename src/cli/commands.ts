import { check } from './check.js';
import type { Command } from './command.js';
import { definitions } from './definitions.js';
import { sample } from './sample.js';
import { serve } from './serve.js';

/** In the order of the help. The first is run when none is named. */
export const COMMANDS: readonly Command[] = [serve, sample, check, definitions];
