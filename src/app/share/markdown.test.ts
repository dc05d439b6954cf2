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
    '### \\`\\`\\`\n\n````rvs\n// ```\n````\n\n[Open in the Rvs Playground](http://x/%28a%29)\n',
  );
});

test('without a pin there is a row for each list, in shares of draws, and for each answer', () => {
  expect(tablesOf('x = r{1: Sequence(3), 1: 9}; y = [0, 1];\n//? x == 9 expect 50%')).toBe(
    `**1 broken**

| Question | Answer | Expected |
| --- | --- | --- |
| \`x == 9\` | 25% | ✕ broken: 50% |

| Variable | Shares of draws |
| --- | --- |
| \`x\` | \`Sequence(3)\` 75%, \`9\` 25% |

`,
  );
});

test('with a pin there is before and after, of what has changed', () => {
  const pinned = 'x = r{2: 0, 1: 1, 1: 2}; same = r{0, 1}; y = x + [0, 1]; z = [0, 1]; old = 1;';
  const text = 'x = r{1: 0, 1: 1, 2: 3}; same = r{0, 1}; y = x + [0, 1]; z = [0, 2];\n//? x == 0';
  expect(tablesOf(text, pinned)).toBe(
    `| Question | Before | After | Expected |
| --- | --- | --- | --- |
| \`x == 0\` | 50% | **25%** |  |

| Variable | Entry | Before | After |
| --- | --- | --- | --- |
| \`x\` | \`0\` | 50% | **25%** |
|  | \`3\` | 0% | **50%** |
|  | \`2\` | 25% | **0%** |
| \`z\` |  | \`[0, 1]\` | **\`[0, 2]\`** |
| \`old\` |  | \`1\` | **–** |
| \`y\` | changed through what it uses |  |  |

`,
  );
});

test('what broke since the pin stands before what was broken already', () => {
  const old = '//? y == 0 expect never // old';
  const pinned = `x = r{0, 1}; y = r{0, 1};\n${old}\n//? x == 0 expect 50% // edited`;
  const text = `${pinned.replace('r{0', 'r{3: 0')}\n//? y == 1 expect never // added`;
  expect(tablesOf(text, pinned).match(/(?<=^\| )\w+(?=:)/gm)).toEqual(['edited', 'added', 'old']);
});

test('a pin that does not compile is passed over', () => {
  expect(tablesOf('x = r{0, 1};', 'x = ;')).toContain('| `x` | `0` 50%, `1` 50% |');
});

test("users' text stays text", () => {
  const text =
    '__b__ = r{1 | 2 /* <i>`\\| */, 3*4*5};\n//? __b__ < 3 || __b__ > 3 // <i>*a*</i> \\| [b](c) www.d.e';
  const html = marked.parse(tablesOf(text));
  const cells = Array.from(html.matchAll(/<td>(.*)<\/td>/g), ([, cell]) => cell);
  expect(cells).toEqual([
    '&lt;i&gt;*a*&lt;/i&gt; \\| [b](c) www.d.e: <code>__b__ &lt; 3 || __b__ &gt; 3</code>',
    '50%',
    '',
    '<code>__b__</code>',
    '<code>1 | 2</code> 50%, <code>3*4*5</code> 50%',
  ]);
});

test('a broken expectation comes first however many hold, and then those that no longer stand', () => {
  const holding = Array.from({ length: 30 }, (_, i) => `//? x != ${i + 2} expect always\n`).join(
    '',
  );
  const pinned = `x = r{3: 0, 1: 1};\n${holding}//? x == 0 expect > 70%\n//? x < 2 expect always`;
  const text = `// A flag\n\nx = r{0, 1};\n${holding}//? x == 0 expect > 40%\n//? x == 1 expect < 30% // Rare`;
  expect(tablesOf(text, pinned).split('\n').slice(0, 9)).toEqual([
    '### A flag',
    '',
    '**1 broken, 31 hold**',
    '',
    '| Question | Before | After | Expected |',
    '| --- | --- | --- | --- |',
    '| Rare: `x == 1` | 25% | **50%** | ✕ broken: < 30% |',
    '| `x == 0` | 75% | **50%** | ✓ > 40%. Loosened from `expect > 70%`, which would now be broken. |',
    '| `x < 2` | always | always | Deleted: `expect always`, which would still hold. |',
  ]);
});
