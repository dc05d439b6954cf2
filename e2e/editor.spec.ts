import { readFileSync } from 'node:fs';
import { expect, MAIN, test } from './playground.js';

test('completion offers members and snippets', MAIN, async ({ app, page }) => {
  await app.editor.click();
  await app.write('enum Op { Load, Store }\n');
  await expect(page.getByText('No variables yet')).toBeVisible();
  await page.keyboard.type('x = Op::', { delay: 30 });
  const options = page.getByRole('listbox').getByRole('option');
  await expect(options).toHaveText([/Op::Load/, /Op::Store/]);
  await options.last().click();
  await page.keyboard.type(' + Seq', { delay: 30 });
  await options.filter({ hasText: 'Sequence' }).click();
  await app.expectText(
    'enum Op { Load, Store }\nx = Op::Store + Sequence(offset, increment, count)',
  );
});

test('completion does not swallow a new line or a new name', async ({ app, page }) => {
  await app.editor.click();
  await app.write('len = 1;\n');
  await page.keyboard.type('le = {len', { delay: 30 });
  await expect(page.getByRole('listbox')).toBeVisible();
  await page.keyboard.type('\n};', { delay: 150 });
  await app.expectText('len = 1;\nle = {len\n};');
});

test("hover gives Sequence's arguments in the current dialect", async ({ app, page }) => {
  await app.write('x = Sequence(3);');
  await app.choose('rvs-0.5');
  await expect(app.card('x')).toContainText('0 1 2 3 |');
  await app.editor.getByText('Sequence').hover();
  await expect(page.locator('.cm-explanation')).toContainText('Sequence(first, last, increment)');
});

test('definitions are reached across files, and an overridden one points to the winner', async ({
  app,
  page,
}) => {
  await app.menu('Examples', 'Overrides');
  await app.button('length', app.card('length')).click();
  await expect(app.tab('lib/defaults.rvs')).toHaveAttribute('aria-selected', 'true');
  await expect(app.card('length')).toHaveAttribute('aria-current', 'true');
  await expect(page.locator('.cm-overridden').first()).toHaveText('longest = 16;');
  await page.getByText('overridden in main.rvs:6').click();
  await expect(app.card('error_weight')).toHaveAttribute('aria-current', 'true');

  await app.editor.getByText('lib::defaults').click({ modifiers: ['ControlOrMeta'] });
  await app.editor.getByText('length', { exact: true }).click();
  for (const key of ['End', 'ArrowLeft', 'ArrowLeft', 'F12']) await page.keyboard.press(key);
  await expect(app.tab('main.rvs')).toHaveAttribute('aria-selected', 'true');
  await expect(app.card('longest')).toHaveAttribute('aria-current', 'true');
});

test('indentation, brackets, comments, folding and search', async ({ app, page }) => {
  await app.write('x = {');
  await page.keyboard.type('\n1,\n}');
  await app.expectText('x = {\n  1,\n}');
  await expect(page.locator('.cm-matchingBracket')).toHaveText(['{', '}']);
  await page.keyboard.press('ControlOrMeta+/');
  await app.expectText('x = {\n  1,\n// }');
  await page.keyboard.press('ControlOrMeta+/');
  await page.locator('[title="Fold line"]:visible').click();
  await expect(page.locator('.cm-foldPlaceholder')).toBeVisible();
  await app.editor.press('ControlOrMeta+f');
  await page.getByPlaceholder('Find').pressSequentially('x');
  await expect(page.locator('.cm-searchMatch')).toHaveText('x');
});

test('one click fixes weights, a name and a range in a pool', MAIN, async ({ app }) => {
  await app.write('size = r{0.25: 1, 0.75: 2}; x = szie; p = {[0, 7]};');
  for (const fix of ['Use whole weights', 'Change to size', 'Change to Expand(Sequence(8))'])
    await app.button(fix).click();
  await app.expectText('size = r{25: 1, 75: 2}; x = size; p = {Expand(Sequence(8))};');
  await expect(app.problems).toBeHidden();
});

test('habits become a choice, a shape and a rule, and completion knows them', async ({
  app,
  page,
}) => {
  await app.write('n = [1, 8];\nx = if (n > 4) gauss(99, 9) else r{3: 0, 1: 1};\ny = [0, 9 - n];');
  for (const fix of ['Change to a choice', 'Change to Normal', 'Change to [0, 8] where y <= 9 - n'])
    await app.button(fix, app.problems).click();
  await expect(app.problems).toBeHidden();
  await expect(page.locator('.cm-share')).toHaveText('75% · 25%');
  await app.write('tag = [0, 7] ');
  await page.keyboard.type('wh', { delay: 30 });
  await page.getByRole('listbox').getByRole('option', { name: 'where' }).click();
  await page.keyboard.type(' tag != ta', { delay: 30 });
  await page.getByRole('listbox').getByRole('option', { name: 'tag.prev' }).click();
  await app.expectText('tag = [0, 7] where tag != tag.prev');
});

test(
  'the console draws, remembers, steps, and leaves the cards alone',
  MAIN,
  async ({ app, page }) => {
    await app.write('n = 3; a = Sequence(n); b = a + 10;');
    await app.tab('Console').click();
    await app.enter('a * 2', '0 2 4 | 0 |');
    await app.enter('n = 2', '2 |');
    await app.enter('a', '0 1 | 0 1 | 0 1 | 0 1 | 0 1 | 0 1 | 0 1 | 0');
    await app.enter('nope', 'nope is not defined');
    for (const key of ['ArrowUp', 'ArrowUp', 'ArrowUp', 'ArrowDown'])
      await app.consoleLine.press(key);
    await expect(app.consoleLine).toHaveValue('a');

    await app.button('Reset b').click();
    await app.button('Next b').click();
    await app.button('Next b').click();
    await expect(page.getByRole('row', { name: /^a advanced/ })).toContainText('1true2');
    await app.tab('Definitions').click();
    await expect(page.locator('pre')).toHaveText(
      'n = 0x3;\na = Sequence(0x0, 0x1, n);\nb = (a + 0xa);',
    );
    await app.tab('Variables').click();
    await expect(app.card('a')).toContainText('0 1 2 | 0 1 2 |');
  },
);

test("the reference's snippets open in the editor, in their dialect", async ({ app, page }) => {
  await app.button('Reference').click();
  await expect(page.getByRole('complementary')).toContainText('A weight counts picks');
  await app.button('Open in the editor').last().click();
  await expect(app.card('walk')).toContainText('0 3 6 |');
  await expect(app.page.getByRole('banner')).toContainText('rvs-0.5');
});

test("typing over a selection never takes a label's text in", async ({ app, page, context }) => {
  const session = await context.newCDPSession(page);
  const typings = [
    () => page.keyboard.type('y = 5;'),
    async () => {
      await session.send('Input.imeSetComposition', {
        text: 'y',
        selectionStart: 1,
        selectionEnd: 1,
      });
      await page.keyboard.insertText('y');
      await page.keyboard.type(' = 5;');
    },
  ];
  for (const [end, label] of [
    ['', '.cm-share'],
    ['\n//? bag == 1 expect 3%', '.cm-tune'],
    ['\nbag = 1; // and\nbag = 2; a = 1; a = 2;', '.cm-winner'],
  ]) {
    for (const type of typings) {
      await app.write(`x = 1;\nbag = {4: 0, 5: 1, 1: 2};${end}`);
      await expect(page.locator(label).last()).toBeVisible();
      await page.keyboard.press('ControlOrMeta+a');
      await type();
      await app.expectText('y = 5;');
    }
  }
  // Nor could a browser's copy of a label hold any.
  await app.write('x = r{3: 0, 1: 1};');
  await expect(page.locator('.cm-share')).toHaveText('75% · 25%');
  expect(await app.editor.evaluate((content) => content.cloneNode(true).textContent)).toBe(
    'x = r{3: 0, 1: 1};',
  );
});

test('the list of problems leaves the line being typed in view', async ({ app, page }) => {
  await app.write(readFileSync('src/testing/bench.rvs', 'utf8') + '\n'.repeat(20));
  await page.keyboard.insertText('x = lenn;');
  await expect(app.problems).toContainText('lenn');
  await expect(app.editor.getByText('lenn')).toBeInViewport({ ratio: 1 });
});

test('Enter takes a completion only where it goes on with the name, or was chosen', async ({
  app,
  page,
}) => {
  await app.editor.click();
  for (const [typed, keys, text] of [
    ['Pen', ['Enter'], 'Pen\n'],
    ['Pat', ['Enter'], 'Pattern('],
    ['Pen', ['ArrowDown', 'ArrowUp', 'Enter'], 'Pattern('],
    ['Pen', ['Tab'], 'Pattern('],
  ]) {
    await app.write('x = r{1: ');
    await page.keyboard.type(typed, { delay: 30 });
    await expect(page.getByRole('listbox').getByRole('option').first()).toHaveText('Pattern');
    // The list ignores keys in its first moments.
    await page.waitForTimeout(150);
    for (const key of keys) await page.keyboard.press(key);
    await expect.poll(() => app.text()).toContain(`x = r{1: ${text}`);
  }
});

test('SystemVerilog keeps its offer after Undo and after a reload', async ({ app, page }) => {
  const text = 'gap = [0, 3];\nlen dist { 0 := 1, 1 := 3 };\nid = {1, 2};';
  await app.write(text);
  await app.button('Convert to Rvs').click();
  await expect(app.card('len')).toContainText('75%');
  await page.keyboard.press('ControlOrMeta+z');
  await app.expectText(text);
  await expect(app.button('Convert to Rvs')).toBeVisible();
  await page.reload();
  await app.button('Convert to Rvs').click();
  for (const name of ['gap', 'len', 'id']) await expect(app.card(name)).toBeVisible();
});

test('the second click of a double click takes no fix', async ({ app, page }) => {
  await app.write('one = 1; two = 2;\nx = onee + twoo;');
  await app.button('Change to one').click();
  await expect(app.button('Change to one')).toBeHidden();
  await app.button('Change to two').hover();
  await page.mouse.down({ clickCount: 2 });
  await page.mouse.up({ clickCount: 2 });
  await app.expectText('one = 1; two = 2;\nx = one + twoo;');
  await app.button('Change to two').click();
  await app.expectText('one = 1; two = 2;\nx = one + two;');
});
