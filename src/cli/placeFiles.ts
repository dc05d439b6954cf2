import type { PlatformPath } from 'node:path';
import { tidyPath } from '../workspace/files.js';

/**
 * Gives paths on a disk their place in a workspace whose top is the nearest folder that holds all
 * of `folders`. Imports find the same files there. No place has a colon, since that joins the
 * folders of a workspace's search path: `D:\ip`, which no relative path reaches, is `drive-D/ip`.
 */
export function placer(folders: readonly string[], path: PlatformPath): (file: string) => string {
  let top = path.resolve(folders[0]);
  const outside = (folder: string): boolean =>
    path.relative(top, folder).split(path.sep)[0] === '..';
  while (folders.some(outside) && top !== path.dirname(top)) top = path.dirname(top);

  return (file) => {
    const whole = path.resolve(file);
    const { root } = path.parse(whole);
    const elsewhere = root.toLowerCase() !== path.parse(top).root.toLowerCase();
    const drive = root.replace(/^(\w):/, (_, letter: string) => `drive-${letter.toUpperCase()}`);
    const place = elsewhere ? `./${drive}${whole.slice(root.length)}` : path.relative(top, whole);
    return tidyPath(place.replaceAll(':', '%3A'));
  };
}
