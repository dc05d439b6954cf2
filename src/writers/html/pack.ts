/** The whole built playground, for a page that cannot ask a server for it. */
export interface Pack {
  /** The one file's HTML, with a blank for the work and one for the pack itself. */
  readonly shell: string;
  readonly style: string;
  /** Each is one classic script, with all that would otherwise load on demand. */
  readonly page: string;
  readonly worker: string;
}

/** What the build writes as `assets/playground-HASH.js`. */
export interface LaterAssets {
  /** The names of the modules that the page and its worker load on demand, which lie beside it. */
  readonly page: readonly string[];
  readonly worker: readonly string[];
  /** A `Pack` as JSON, gzipped, in base 64. */
  readonly packed: string;
}

export async function readPack(packed: string): Promise<Pack> {
  const text = atob(packed);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  const json = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'));
  return (await new Response(json).json()) as Pack;
}
