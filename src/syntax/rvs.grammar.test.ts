import { readFileSync } from 'node:fs';
import { fileTests } from '@lezer/generator/test';
import { test } from 'vitest';
import { parser } from './rvs.grammar';

const fixtures = readFileSync(new URL('rvs.grammar.txt', import.meta.url), 'utf8');
for (const { name, run } of fileTests(fixtures, 'rvs.grammar.txt')) test(name, () => run(parser));
