import { readFileSync } from 'node:fs';
import { fileTests } from '@lezer/generator/test';
import { test } from 'vitest';
import { parser } from './systemverilog.grammar';

const fixtures = readFileSync(new URL('systemverilog.grammar.txt', import.meta.url), 'utf8');
for (const { name, run } of fileTests(fixtures, 'systemverilog.grammar.txt'))
  test(name, () => run(parser));
