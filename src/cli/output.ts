import { once } from 'node:events';

/** Writes a result, and waits while the reader is behind, so that memory stays constant. */
export async function print(text: string): Promise<void> {
  if (!process.stdout.write(text)) await once(process.stdout, 'drain');
}

export function note(line: string): void {
  process.stderr.write(`rvs-playground: ${line}\n`);
}

/** Users' text on one line, with nothing that a terminal would obey. */
export function printable(text: string): string {
  return text.replace(/(?!\t)\p{Cc}/gu, '\ufffd');
}
