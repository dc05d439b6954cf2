import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { toOneFile } from '../writers/html/oneFile.js';
import type { PageParts } from '../writers/html/pack.js';
import { BUILT_PAGE } from './builtPage.js';
import { gather } from './gather.js';
import type { Target } from './target.js';

/** Like the served page, it takes a program with faults, and shows them. */
export const htmlTarget: Target = {
  output: 'file',
  async write(inputs) {
    const workspace = gather(inputs);
    inputs.noteSequence();
    const assets = join(BUILT_PAGE, 'assets');
    const [name] = readdirSync(assets).filter((file) => file.startsWith('playground-'));
    const parts = (await import(pathToFileURL(join(assets, name)).href)) as PageParts;
    return toOneFile(parts.packed, workspace);
  },
};
