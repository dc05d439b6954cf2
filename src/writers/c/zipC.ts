import { strToU8, zipSync } from 'fflate';
import type { Program } from '../../program/program.js';
import { writeC } from './writeC.js';

export function zipC(program: Program): Blob {
  const files = writeC(program).map(({ path, text }) => [path, strToU8(text)] as const);
  return new Blob([zipSync(Object.fromEntries(files)).slice()], { type: 'application/zip' });
}
