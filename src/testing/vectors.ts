import { readFileSync } from 'node:fs';
import { compile } from '../index.js';

export function readVectors(name) {
  const text = readFileSync(new URL(`vectors/${name}.jsonl`, import.meta.url), 'utf8');
  return text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}

export function compileVector({ source, dialect, seed, searchPath, files = {} }) {
  return compile(source, {
    dialect,
    seed,
    searchPath: searchPath?.split(':'),
    readFile: (path) => files[path],
  });
}
