import { posix, win32 } from 'node:path';
import { expect, test } from 'vitest';
import { buildWorkspace } from '../workspace/buildWorkspace.js';
import { moveSearchPath } from '../workspace/moveSearchPath.js';
import { newWorkspace } from '../workspace/workspace.js';
import { placer } from './placeFiles.js';

test.each([
  [win32, 'C:\\work\\tb', 'ip=D:\\ip', 'D:\\ip', 'ip=drive-D/ip'],
  [win32, 'C:\\work\\tb', 'ip = d:/ip', 'D:\\ip', 'ip=drive-D/ip'],
  [win32, 'C:\\work\\tb', 'D:\\', 'D:\\', 'drive-D'],
  [win32, 'C:\\work\\tb', 'c:\\work\\ip', 'C:\\work\\ip', 'ip'],
  [win32, 'C:\\work\\tb', '\\\\server\\share\\ip', '\\\\server\\share\\ip', 'server/share/ip'],
  [posix, '/proj/tb', '/proj/12:30', '/proj/12:30', '12%3A30'],
  [posix, '/proj/tb', '/proj/rev=2', '/proj/rev=2', './rev=2'],
])('%#: imports are found again', (path, home, part, library, expected) => {
  const place = placer([home, library], path);
  const files = [
    { path: place(path.join(home, 'test.rvs')), text: 'import regs;' },
    { path: place(path.join(library, 'regs.rvs')), text: 'x = 1;' },
  ];
  const searchPath = moveSearchPath([part, ''], place);
  expect(searchPath).toBe(expected);
  expect([...buildWorkspace(newWorkspace(files, { searchPath })).variables.keys()]).toEqual(['x']);
});
