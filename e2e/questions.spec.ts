import { spawnSync } from 'node:child_process';
import { expect, expectAccessible, MAIN, test } from './playground.js';

const BUS = `enum Op { Read, Write }
op = r{3: Op::Read, 2: Op::Write};
len = r{1: 0, 9: [1, 9]};
`;
/** A product of two whole words has no exact answer. */
const WIDE = 'a = [0, 0xffff_ffff];\nb = [0, 0xffff_ffff];\n';

test('the answer stands at the end of the line as one types, and on the card', async ({
  app,
  page,
}) => {
  const labels = page.locator('.cm-answer');
  await app.write(`${BUS}//? len == 0`);
  await expect(labels).toHaveText(['10%']);
  await page.keyboard.insertText(' && op == Op::Write expect never');
  await expect(labels).toHaveText(['✕ 4%']);
  const card = app.card('Questions');
  await expect(card).toContainText('broken: expected never');
  await expect(card).toContainText('99% of tests see it by row 113');
  await expect(card).toContainText(/Row \d+: op = Write, len = 0/);
  for (const colorScheme of ['light', 'dark']) {
    await page.emulateMedia({ colorScheme });
    await expectAccessible(page);
  }

  await app.write(`${BUS}//? len - 5 < 0`);
  await expect(app.card('len')).toContainText('Consistent');
  await app.button('Change to signed(len - 5)').click();
  await expect(labels).toHaveText(['50%']);
});

test('the field asks without editing, keeps the question, and compares with a pin', async ({
  app,
  page,
}) => {
  const card = app.card('Questions');
  await app.write(BUS);
  await expect(app.card('len')).toContainText('Consistent');
  expect((await card.boundingBox()).height).toBeLessThan(32);
  await app.field('Ask a question').fill('op == Write');
  await app.button('Change to Op::Write').click();
  await expect(card).toContainText('40%');
  await app.expectText(BUS);
  await app.button('Keep in file').click();
  await app.expectText(`${BUS}//? op == Op::Write\n`);
  await expect(page.locator('.cm-answer')).toHaveText('40%');

  await app.button('Pin').click();
  await app.write(`${BUS.replace('3: ', '8: ')}//? op == Op::Write`);
  await expect(card).toContainText(/40%.*→ 20%/);
});

test(
  "a lane's gap asks for its histogram, and Enter keeps that question",
  MAIN,
  async ({ app, page }) => {
    const wording = 'streak(fair_op != Op::Erase) in 1000 rows';
    await app.card('fair_op').getByTitle(`Ask: ${wording}`).click();
    await expect(app.field('Ask a question')).toHaveValue(wording);
    await expect(app.card('Questions')).toContainText(/at most\s*18/);
    await expectAccessible(page);
    await app.field('Ask a question').press('Enter');
    await expect.poll(() => app.text()).toContain(`//? ${wording}`);
    await page.reload();
    await expect(app.card('Questions')).toContainText(/at most\s*18/);
  },
);

test('a broken never leads to its seed and row, and a pair offers its question', async ({
  app,
  page,
}) => {
  await app.write(`${BUS}//? streak(op == Op::Read && len > 0) > 12 in 1000 rows expect never`);
  const witness = app.card('Questions').getByText(/Seed \d+, row \d+/);
  const [, seed, row] = /Seed (\d+), row (\d+)/.exec(await witness.textContent());
  await app.button('Go there').click();
  await expect(app.field('Seed')).toHaveValue(seed);
  await expect(page.getByRole('row', { name: RegExp(`^${row} Read`) })).toBeInViewport();

  await expect(page.getByText(/It takes \d+ rows to see all 20/)).toBeVisible();
  await page.getByTitle('Ask: op == Op::Write && len == 0').click();
  await expect(app.card('Questions')).toContainText('4%');
});

test('an estimate gives its interval and its reason, and can be stopped', async ({ app, page }) => {
  await app.write(`${WIDE}//? a * b >= 0x8000_0000 expect < 50%`);
  const card = app.card('Questions');
  await expect(card).toContainText(
    /99\.9% interval of 49\.\d% to 50\.\d%\. It is not exact because/,
  );
  await expect(card).toContainText('open: expected < 50%');

  const many = Array.from({ length: 300 }, (_, i) => `//? a * b > ${i}000000`).join('\n');
  await app.write(`${WIDE}${many}`);
  await expect(card).toContainText('estimating…');
  await expect(app.card('b')).toContainText('Consistent');
  await app.button('Stop').click();
  await expect(card).toContainText('stopped');
  await expect(page.getByText('estimating…')).toHaveCount(0);
});

test('the console answers, gives way to a later edit, and leaves an input method its arrows', async ({
  app,
  page,
}) => {
  await app.write('x = 1;');
  await app.tab('Console').click();
  await app.enter('x = [5, 8]', 'x = [5, 8]');
  await app.enter('x == 5', '25%');
  await app.write('x = 3;');
  await expect(page.getByRole('log')).toContainText('x has changed in the files');
  await app.enter('x', '3 | 3 |');

  await app.consoleLine.fill('に');
  await app.consoleLine.dispatchEvent('keydown', { key: 'ArrowUp', isComposing: true });
  await expect(app.consoleLine).toHaveValue('に');
  await app.consoleLine.press('ArrowUp');
  await expect(app.consoleLine).toHaveValue('x');
});

test('check prints the answers, and fails only for a broken expectation', () => {
  const check = (questions) =>
    spawnSync(process.execPath, ['dist/lib/cli.js', 'check', '-'], {
      input: `${BUS}${WIDE}${questions.map((question) => `//? ${question}\n`).join('')}`,
      encoding: 'utf8',
    });
  const passing = check([
    'len == 0 expect 10%',
    'a * b == 12345 expect never',
    'len',
    '9 / len > 1',
  ]);
  expect(passing.stdout).toContain('<stdin>:6:1: holds: len == 0: 10%, as expected\n');
  expect(passing.stdout).toContain('<stdin>:7:1: open: a * b == 12345: not seen');
  expect(passing.stdout.match(/: warning: .*\[question\]/g)).toHaveLength(2);
  expect(passing.status).toBe(0);

  const failing = check(['len == 0 expect never']);
  expect(failing.stdout).toMatch(/broken: len == 0: 10%.*\n {2}Row \d+: `len = 0`\n/);
  expect(failing.status).toBe(1);
});

test('a percentile, a total and a counter are answered in the line and on the card', async ({
  app,
  page,
}) => {
  const questions = [
    'percentile(len, 95) expect < 9',
    'distinct(op) in 3 rows expect >= 1.5',
    'n & 1 == 0 expect 50%',
  ];
  await app.write(`${BUS}n = n.prev + 1;\n//? ${questions.join('\n//? ')}`);
  await expect(page.locator('.cm-answer')).toHaveText([
    '✕ 9',
    '✓ 1.72 on average',
    '? ≈ 50% in the first 1,000,000 rows',
  ]);
  await expect(app.card('Questions')).toContainText('a row depends on earlier ones');
});
