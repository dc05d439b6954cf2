import type { SourceFile } from '../index.js';
import type { Inputs } from './inputs.js';

/** What `export --to` can write. `write` throws RvsError or InputError, and notes what it must. */
export type Target =
  | {
      /** To the file that `--out` names, or else to standard output. */
      readonly output: 'file';
      write(inputs: Inputs): Promise<string>;
    }
  | {
      /** Into the folder that `--out` names. */
      readonly output: 'folder';
      write(inputs: Inputs): Promise<readonly SourceFile[]>;
    };
