import { strToU8, zipSync } from 'fflate';
import type { Build } from '../../model/build.js';
import { writeC } from './writeC.js';

export function zipC(build: Build): Blob {
  const files = writeC(build).map(({ path, text }) => [path, strToU8(text)] as const);
  return new Blob([zipSync(Object.fromEntries(files)).slice()], { type: 'application/zip' });
}
