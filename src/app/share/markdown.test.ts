import { marked } from 'marked';
import { expect, test } from 'vitest';
import { finish } from '../../analysis/work.js';
import { workspaceOf } from '../../testing/workspaces.js';
import { review } from '../../tuning/review.js';
import { buildWorkspace } from '../../workspace/buildWorkspace.js';
import { toMarkdown } from './markdown.js';

function tablesOf(text, pinned) {
  const workspace = workspaceOf(text);
  const figures = finish(review(buildWorkspace(workspace), pinned ? workspaceOf(pinned) : null));
  return toMarkdown(workspace, 'http://x/', figures).split('```')[0];
}

test('code cannot close its fence', () => {
  expect(toMarkdown(workspaceOf('// ```'), 'http://x/(a)')).toBe(
    '````rvs\n// ```\n````\n\n[Open in the Rvs Playground](http://x/%28a%29)\n',
  );
});

test('without a pin there is a row for each list, in shares of draws, and for each answer', () => {
  expect(tablesOf('x = r{1: Sequence(3), 1: 9}; y = [0, 1];\n//? x == 9 expect 50%')).toBe(
    `| Variable | Shares of draws |
| --- | --- |
| \`x\` | \`Sequence(3)\` 75%, \`9\` 25% |

| Question | Answer | Expected |
| --- | --- | --- |
| \`x == 9\` | 25% | ✕ broken: 50% |

`,
  );
});

test('with a pin there is before and after, of what has changed', () => {
  const pinned = 'x = r{2: 0, 1: 1, 1: 2}; same = r{0, 1}; y = x + [0, 1]; z = [0, 1]; old = 1;';
  const text = 'x = r{1: 0, 1: 1, 2: 3}; same = r{0, 1}; y = x + [0, 1]; z = [0, 2];\n//? x == 0';
  expect(tablesOf(text, pinned)).toBe(
    `| Variable | Entry | Before | After |
| --- | --- | --- | --- |
| \`x\` | \`0\` | 50% | **25%** |
|  | \`3\` | 0% | **50%** |
|  | \`2\` | 25% | **0%** |
| \`y\` | changed through what it uses |  |  |
| \`z\` |  | \`[0, 1]\` | **\`[0, 2]\`** |
| \`old\` |  | \`1\` | **–** |

| Question | Before | After | Expected |
| --- | --- | --- | --- |
| \`x == 0\` | 50% | **25%** |  |

`,
  );
});

test('a pin that does not compile is passed over', () => {
  expect(tablesOf('x = r{0, 1};', 'x = ;')).toContain('| `x` | `0` 50%, `1` 50% |');
});

test("users' text stays text", () => {
  const text = '__b__ = r{1 | 2 /* <i>`\\| */, 3*4*5};\n//? __b__ < 3 || __b__ > 3';
  const html = marked.parse(tablesOf(text));
  const cells = Array.from(html.matchAll(/<td>(.*)<\/td>/g), ([, cell]) => cell);
  expect(cells).toEqual([
    '<code>__b__</code>',
    '<code>1 | 2</code> 50%, <code>3*4*5</code> 50%',
    '<code>__b__ &lt; 3 || __b__ &gt; 3</code>',
    '50%',
    '',
  ]);
});
