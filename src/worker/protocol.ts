import type { Diagnostic } from '../syntax/diagnostic.js';
import type { ProgramSettings } from '../workspace/workspace.js';
import type { Kind, RequestOf } from './jobs.js';

export interface Start<K extends Kind = Kind> {
  readonly type: 'start';
  readonly id: number;
  /** Left out where it is the program of the `start` before. */
  readonly program: ProgramSettings | undefined;
  readonly kind: K;
  readonly request: RequestOf<K>;
}

/** Asks a worker to load these modules now, which it would otherwise load on demand. */
export interface LoadModules {
  readonly type: 'load';
  readonly modules: readonly string[];
}

export type ToWorker =
  Start | { readonly type: 'cancel'; readonly id: number } | { readonly type: 'ping' };

export type Update<T> =
  | { readonly state: 'running'; readonly fraction: number; readonly value: T | undefined }
  | { readonly state: 'done'; readonly value: T }
  /** There are diagnostics where the fault is in the program. */
  | {
      readonly state: 'failed';
      readonly message: string;
      readonly diagnostics: readonly Diagnostic[];
    };

export type FromWorker =
  | { readonly type: 'update'; readonly id: number; readonly update: Update<unknown> }
  | { readonly type: 'pong' };
