import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, relative, sep } from 'node:path';
import { toFragment } from '../storage/link.js';
import { HOSTED_ADDRESS, LONGEST_ADDRESS } from '../storage/linkAddress.js';
import { InputError } from '../workspace/inputError.js';
import { BUILT_PAGE } from './builtPage.js';
import type { Call } from './call.js';
import type { Command } from './command.js';
import { gather } from './gather.js';
import { withInputs, type Inputs } from './inputs.js';
import { openBrowser } from './openBrowser.js';
import { note, print } from './output.js';

const HOST = '127.0.0.1';
/** Always the same, since a browser keeps drafts by port. */
const DEFAULT_PORT = 4750;

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.txt': 'text/plain; charset=utf-8',
  '.svg': 'image/svg+xml',
};

/** The built page is read once, and a request can only name one of its files: none touches the disk. */
function pageServer(): Server {
  const files = new Map<string, Buffer>();
  for (const entry of readdirSync(BUILT_PAGE, { recursive: true, withFileTypes: true })) {
    const path = join(entry.parentPath, entry.name);
    if (entry.isFile())
      files.set(`/${relative(BUILT_PAGE, path).replaceAll(sep, '/')}`, readFileSync(path));
  }
  return createServer(({ url = '/', method }, response) => {
    const path = url.replace(/\?.*/s, '').replace(/^\/$/, '/index.html');
    const body = files.get(path);
    if (method !== 'GET' && method !== 'HEAD')
      response.writeHead(405, { Allow: 'GET, HEAD' }).end();
    else if (!body) response.writeHead(404, { 'Content-Type': 'text/plain' }).end('Not found\n');
    else {
      const type = TYPES[extname(path)] ?? 'application/octet-stream';
      response
        .writeHead(200, { 'Content-Type': type, 'X-Content-Type-Options': 'nosniff' })
        .end(body);
    }
  });
}

export const serve: Command = {
  name: 'serving the page',
  usage: '[FILE…]',
  summary: 'serve the playground, with these files open',
  options: {
    port: { value: 'N', help: `port on ${HOST} (default ${DEFAULT_PORT}; 0 takes any free port)` },
    'no-open': { help: 'do not start a browser' },
  },
  run: (call) => withInputs(call, (inputs) => listen(inputs, call)),
};

function parsePort(text: string): number | undefined {
  return /^\d+$/.test(text) && Number(text) < 65536 ? Number(text) : undefined;
}

async function listen(inputs: Inputs, call: Call): Promise<number> {
  const port = call.read('port', 'a number from 0 to 65535', parsePort) ?? DEFAULT_PORT;
  const given = inputs.sources.length + inputs.overrides.length > 0;
  const settings = ['seed', 'dialect', 'search-path'].some((option) => call.has(option));
  const fragment = given || settings ? toFragment(gather(inputs)) : '';
  inputs.noteSequence();

  const server = pageServer().listen(port, HOST);
  try {
    await once(server, 'listening');
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    const reason = code === 'EADDRINUSE' ? 'is already in use' : `cannot be used (${message})`;
    throw new InputError(`port ${port} ${reason}: choose another with --port`);
  }
  const address = `http://${HOST}:${(server.address() as AddressInfo).port}/${fragment}`;
  await print(`${address}\n`);
  if (address.length > LONGEST_ADDRESS) {
    note('this address is too long for some browsers: `export --to html` writes a page that opens');
  } else if (HOSTED_ADDRESS && fragment) {
    note(`the link for other machines is ${HOSTED_ADDRESS}${fragment}`);
  }
  note('serving the playground; Ctrl+C stops it');
  if (!call.has('no-open')) openBrowser(address);
  return 0;
}
