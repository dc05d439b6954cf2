import { readPack, type LaterAssets } from '../../writers/html/pack.js';
import { runWorkersFrom } from '../../worker/client.js';
import { InputError } from '../../workspace/inputError.js';
import { embedded } from './embedded.js';
import { idle } from './idle.js';

/** The build names it in index.html. The one file and the development server have none. */
function laterAddress(): URL | undefined {
  const meta = document.querySelector<HTMLMetaElement>('meta[name=later-assets]');
  return meta ? new URL(meta.content, location.href) : undefined;
}

function load<T>(address: URL): Promise<T> {
  return import(/* @vite-ignore */ address.href) as Promise<T>;
}

/** The playground as the one file holds it. */
export async function packedPlayground(): Promise<string> {
  const address = laterAddress();
  const packed = address ? (await load<LaterAssets>(address)).packed : embedded('packed');
  if (packed) return packed;
  throw new InputError('The development server cannot make the one file. Use `npm start`.');
}

/**
 * Loads all that the page and its workers would load on demand, a part at a time, so that they
 * outlive their server. No cache is counted on: modules stay loaded, and new workers start from memory.
 */
export async function fetchAhead(): Promise<void> {
  const address = laterAddress();
  if (!address) return;
  const { page, worker, packed } = await load<LaterAssets>(address);
  await idle();
  const modules = worker.map((name) => new URL(name, address).href);
  runWorkersFrom((await readPack(packed)).worker, modules);
  for (const name of page) {
    await idle();
    await load(new URL(name, address));
  }
  performance.mark('parts-fetched');
}
