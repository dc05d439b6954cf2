// The library's entry in Node. A bundler drops what a program does not call, but Node loads all that
// is imported. So all that is not in `core` is loaded at its first call, by `require`, which does
// not have to be awaited.

// eslint-disable-next-line no-restricted-imports -- only Node comes in by this file
import { createRequire } from 'node:module';
import type * as Library from '../index.js';

type OnDemand = Omit<typeof Library, keyof typeof import('./core.js')>;

function onDemand<Name extends keyof OnDemand>(name: Name): OnDemand[Name] {
  const call = (...args: unknown[]): unknown => {
    const library = createRequire(import.meta.url)('./index.js') as OnDemand;
    return Reflect.apply(library[name], undefined, args);
  };
  return call as OnDemand[Name];
}

export * from './core.js';
export const check = onDemand('check');
export const fromSystemVerilog = onDemand('fromSystemVerilog');
export const toC = onDemand('toC');
export const toCrate = onDemand('toCrate');
export const toSystemVerilog = onDemand('toSystemVerilog');
export const tune = onDemand('tune');
