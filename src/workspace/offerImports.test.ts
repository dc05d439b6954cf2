import { expect, test } from 'vitest';
import { applyFix, errorOf, errorsOf } from '../syntax/diagnostic.js';
import { buildWorkspace } from './buildWorkspace.js';
import { newWorkspace } from './workspace.js';

function workspaceOf(texts, searchPath = '.') {
  const files = Object.entries(texts).map(([path, text]) => ({ path, text }));
  return { ...newWorkspace(files), files, entries: [files[0].path], searchPath };
}

test.each([
  [{ 'main.rvs': 'x = n;', 'lib.rvs': 'n = 7;' }, '.', 'import lib;\nx = n;'],
  [{ 'main.rvs': 'x = E::A;', 'a/b.rvs': 'enum E { A = 7 }' }, '.', 'import a::b;\nx = E::A;'],
  [{ 't/m.rvs': 'x = S::a;', 't/s.rvs': 'struct S { a = 7; }' }, '.', 'import s;\nx = S::a;'],
  [{ 'm.rvs': 'x = n;', 'my ip/l.rvs': 'n = 7;' }, 'ip=my ip', 'import ::ip::l;\nx = n;'],
  [{ 'm.rvs': 'x = n;', 'l.rvs': '', 'v/l.rvs': 'n = 7;' }, 'v', 'import v::l;\nx = n;'],
  [
    { 'm.rvs': 'x = n; k = 7;\r\n', 'l.rvs': 'n = k; k = 1;' },
    '.',
    'import l;\r\nx = n; k = 7;\r\n',
  ],
  [{ 'm.rvs': 'len1 = 1; x = len2;', 'l.rvs': 'len2 = 7;' }, '.', 'import l;\nlen1 = 1; x = len2;'],
  [
    { 'm.rvs': 'x = n;', 'a.rvs': 'n = ;', 'b.rvs': 'n = x;', 'c.rvs': 'n = 7;' },
    '.',
    'import c;\nx = n;',
  ],
  [
    { 'm.rvs': '// Top\nimport a; x = n;', 'a.rvs': '', 'b.rvs': 'n = 7;' },
    '.',
    '// Top\nimport b;\nimport a; x = n;',
  ],
])('%j with the search path %j is offered %j', (texts, searchPath, fixed) => {
  const { file, fix, message } = errorOf(() => buildWorkspace(workspaceOf(texts, searchPath)));
  expect(message).toContain('is not imported');
  expect(applyFix(texts[file], fix)).toBe(fixed);
  const { variables } = buildWorkspace(workspaceOf({ ...texts, [file]: fixed }, searchPath));
  expect(variables.get('x').next()).toBe(7);
});

test.each([
  ['only uses the name', { 'l.rvs': 'y = n; // n = 1;' }],
  ['has a path that no import can name', { 'my-lib.rvs': 'n = 1;' }],
  ['defines an enum again', { 'l.rvs': 'enum E {} n = 1;' }],
  ['does not compile', { 'l.rvs': 'n = {};' }],
])('a file that %s is not offered', (_, others) => {
  const workspace = workspaceOf({ 'm.rvs': 'enum E {} x = n;', ...others });
  const { code, fix } = errorOf(() => buildWorkspace(workspace));
  expect([code, fix]).toEqual(['unknown-name', undefined]);
});

test('each of several names is offered its own file', () => {
  const workspace = workspaceOf({
    'm.rvs': 'x = a + b + c;',
    'p.rvs': 'a = 1;',
    'q.rvs': 'b = 1;',
  });
  expect(errorsOf(() => buildWorkspace(workspace)).map(({ fix }) => fix?.label)).toEqual([
    'Add import p;',
    'Add import q;',
    undefined,
  ]);
});
