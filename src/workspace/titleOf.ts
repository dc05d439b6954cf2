import { titleIn } from '../syntax/comments.js';
import { textIn } from './files.js';
import type { Pin } from './workspace.js';

/** What the comment at the top of the entry file calls the work. */
export function titleOf({ files, entries }: Pin): string | undefined {
  return titleIn(textIn(files, entries[0]) ?? '');
}
