import crc32 from 'crc-32';
import { deflateSync, Inflate } from 'fflate';
import { fromBase62, toBase62 } from './base62.js';
import { FORMAT_VERSION, readWorkspace } from './stored.js';
import { concatenate, feed } from './unpack.js';
import { InputError } from '../workspace/inputError.js';
import type { Workspace } from '../workspace/workspace.js';

/** Past this many characters, chat programs may cut a link. */
export const LONG_LINK = 2000;

const MOST_UNPACKED = 16 * 2 ** 20;
/** The length of the packed data, then its CRC-32. */
const HEADER = 8;

const CUT_OFF = 'This link is cut off: its end is missing. Ask for the whole link, or for the zip.';
const NO_WORK = 'This is not a link to shared work: it has no part after a #.';
const TOO_LARGE = 'This link is too large: it unpacks to more than 16 MiB.';

class LinkError extends InputError {}

function damaged(how: string): LinkError {
  return new LinkError(`This link is damaged: ${how}.`);
}

/** The part of a link from `#` on. Throws InputError where no link could be opened again. */
export function toFragment(workspace: Workspace): string {
  const json = new TextEncoder().encode(JSON.stringify(workspace));
  if (json.length > MOST_UNPACKED)
    throw new InputError('This work is too large for a link or for one file: it is over 16 MiB.');
  const packed = deflateSync(json, { level: json.length < 2 ** 20 ? 9 : 1 });
  const header = new DataView(new ArrayBuffer(HEADER));
  header.setUint32(0, packed.length);
  header.setInt32(4, crc32.buf(packed));
  return `#v${FORMAT_VERSION}=${toBase62(concatenate([new Uint8Array(header.buffer), packed]))}`;
}

/** Takes a whole link or its fragment. Throws InputError, saying what is wrong with the link. */
export function fromLink(link: string): Workspace {
  const fragment = fragmentOf(link);
  const [start, version] = /^v(\d+)=/.exec(fragment) ?? [];
  if (start === undefined) {
    if (/^(v\d*)?$/.test(fragment)) throw new LinkError(CUT_OFF);
    if (!link.includes('#')) throw new LinkError(NO_WORK);
    throw damaged('what follows the # is not a shared program');
  }
  if (Number(version) > FORMAT_VERSION) {
    throw new LinkError(
      'This link is from a newer version of the playground. Update this one to open it.',
    );
  }
  if (Number(version) < 1) throw damaged('its version is unknown');

  // Mail wraps long lines. Whatever follows the data, such as a full stop, is never looked at.
  const rest = fragment.slice(start.length).replace(/\s|%20|%0A|%0D/gi, '');
  const end = rest.search(/[^0-9A-Za-z]/);
  const bytes = fromBase62(end < 0 ? rest : rest.slice(0, end));
  const header = new DataView(bytes.buffer);
  if (bytes.length < HEADER || bytes.length < HEADER + header.getUint32(0)) {
    const goesOn = end >= 0 && /[0-9A-Za-z]{3}/.test(rest.slice(end).replace(/%../g, ''));
    const absurd = bytes.length >= HEADER && header.getUint32(0) > 2 * MOST_UNPACKED;
    throw goesOn || absurd
      ? damaged('some of its characters have changed')
      : new LinkError(CUT_OFF);
  }
  const packed = bytes.subarray(HEADER, HEADER + header.getUint32(0));
  if (crc32.buf(packed) !== header.getInt32(4))
    throw damaged('some of its characters have changed');

  try {
    return readWorkspace(JSON.parse(new TextDecoder().decode(inflate(packed))));
  } catch (cause) {
    if (cause instanceof LinkError) throw cause;
    throw damaged(cause instanceof InputError ? cause.message : 'it does not unpack');
  }
}

/** A link may stand in other text, as in Markdown, or be escaped within a mail filter's own link. */
function fragmentOf(link: string): string {
  const found = /(?:#|%23)(v\d+)(?:=|%3D)/i.exec(link);
  if (!found) return link.slice(link.indexOf('#') + 1);
  return `${found[1]}=${link.slice(found.index + found[0].length)}`;
}

function inflate(packed: Uint8Array): Uint8Array {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const inflater = new Inflate((chunk) => {
    if ((size += chunk.length) > MOST_UNPACKED) throw new LinkError(TOO_LARGE);
    chunks.push(chunk);
  });
  feed(inflater, packed);
  return concatenate(chunks);
}
