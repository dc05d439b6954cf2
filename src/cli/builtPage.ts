import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The folder of the built page, which lies beside that of the built command. */
export const BUILT_PAGE = join(dirname(fileURLToPath(import.meta.url)), '..', 'app');
