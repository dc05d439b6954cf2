import { readFileSync } from 'node:fs';
import { expect, expectAccessible, MAIN, test } from './playground.js';

const BENCH = readFileSync('src/testing/bench.rvs', 'utf8');
const AXI = readFileSync('src/app/examples/axi.rvs', 'utf8');

const labels = (card) => card.locator('.entry-label');
const expected = (card) => card.locator('.entry .strong');
const figures = (card) => card.locator('.histogram .figure');
const axis = (card) => card.locator('.value-label');

for (const [list, entries, shares, limits] of [
  [
    'r{5: [0, 0xfff], 3: [0x4000_0000, 0x4000_ffff], 2: [0xffff_0000, 0xffff_ffff]}',
    ['[0, 0xfff]', '[0x4000_0000, 0x4000_ffff]', '[0xffff_0000, 0xffff_ffff]'],
    ['50%', '30%', '20%'],
    ['0x0 to 0xfff', '0x4000_0000 to 0x4000_ffff', '0xffff_0000 to 0xffff_ffff'],
  ],
  [
    'r{80: 0, 15: [1, 4], 4: [5, 50], 1: [200, 1000]}',
    ['0', '[1, 4]', '[5, 50]', '[200, 1000]'],
    ['80%', '15%', '4%', '1%'],
    ['0', '1', '2', '3', '4', '5 to 50', '200 to 1000'],
  ],
  [
    'r{[1, 50], [51, 5_000], [5_001, 500_000]}',
    ['[1, 50]', '[51, 5_000]', '[5_001, 500_000]'],
    ['33.3%', '33.3%', '33.3%'],
    ['1 to 50', '51 to 5000', '5001 to 500000'],
  ],
  [
    'r{1: 0, 98: [1, 1498], 1: 1499}',
    ['0', '[1, 1498]', '1499'],
    ['1%', '98%', '1%'],
    ['0', '1499', '1 to 1498'],
  ],
  [
    'r{0, 1, 2, 3, 5, 6, 7}',
    ['0', '1', '2', '3', '5', '6', '7'],
    Array(7).fill('14.3%'),
    ['0', '1', '2', '3', '4', '5', '6', '7'],
  ],
]) {
  test(`${list} prints its weights and limits in both charts`, async ({ app }) => {
    await app.write(`x = ${list};`);
    const card = app.card('x');
    await expect(labels(card)).toHaveText(entries);
    await expect(expected(card)).toHaveText(shares);
    const drawn = await card.locator('.entry .figure:not(.strong)').allTextContents();
    shares.forEach((share, i) =>
      expect(Math.abs(parseFloat(drawn[i]) - parseFloat(share))).toBeLessThan(1.6),
    );
    await expect(card.locator('.within')).toHaveCount(list.split('[').length - 1);
    await app.button('Values', card).click();
    await expect(figures(card)).toHaveText(shares.map((share) => new RegExp(`^${share}`)));
    await expect(axis(card)).toHaveText(limits);
  });
}

test('[0, 100] has a whole bar for each value, and one line of figures', async ({ app }) => {
  await app.write('x = [0, 100];');
  await expect(app.card('x').locator('.spread')).toHaveText(
    '0 to 100 · mean 50 · median 50 · 99th percentile 99 · 0.99% each',
  );
  await expect(app.card('x').locator('.recharts-bar-rectangle')).toHaveCount(101);
});

test('entries show through a name and an offset, with bursts, left-out members and a fold', async ({
  app,
}) => {
  await app.write(`enum E { A, B, NOT_IN_THE_LIST_AT_ALL } e = r{3: E::A, 1: E::B};
    s = r{3: 0, 1: [1, 9]}; x = 0x1000 + s * 4;
    b = r{Pattern(0, 0, 0), 1};
    many = r{${Array.from({ length: 20 }, (_, i) => `${i + 1}: ${i}`)}};`);
  await expect(labels(app.card('e'))).toHaveText(['A', 'B']);
  await expect(app.card('e')).toContainText('Not in the list: NOT_IN_THE_LIST_AT_ALL');
  await expect(expected(app.card('x'))).toHaveText(['75%', '25%']);
  await expect(app.card('x')).toContainText(/0x1000 \+ \(entry \* 4\).*0x1000 to 0x1024/);
  await expect(expected(app.card('b'))).toHaveText(['75%', '25%']);
  await expect(app.card('b').locator('.entry').first()).toContainText(/50%$/);
  await app.button('Entries', app.card('many')).click();
  await expect(labels(app.card('many')).last()).toHaveText('4 more');
  await expect(expected(app.card('many')).last()).toHaveText('35.2%');
  await expect(app.card('many').locator('.expected-mark')).toHaveCount(16);
  await app.button('Show all 20').click();
  await expect(labels(app.card('many'))).toHaveCount(20);
});

test('a lane has the colour of its entry', async ({ app }) => {
  await app.write('x = Pattern(7, [0, 3]);');
  await expect(labels(app.card('x'))).toHaveCount(2);
  const styles = (selector, name) =>
    app
      .card('x')
      .locator(selector)
      .evaluateAll((all, key) => all.map((each) => getComputedStyle(each)[key]), name);
  const bars = await styles('.recharts-bar-rectangle rect', 'fill');
  expect(new Set(bars).size).toBe(2);
  await expect.poll(() => styles('.ticks', 'fill')).toEqual(bars);
});

test('numbers are as written, unless a card or the page says otherwise', async ({ app, page }) => {
  await app.write('B = 0x8000_0000; n = 0 - 2; a = B + ([0, 3] << 6); s = [0, 16] - 8;');
  await expect(app.card('B')).toHaveText('B = 0x8000_0000');
  await expect(app.card('n')).toHaveText('n = -2');
  await expect(app.card('a')).toContainText(/0x8000_0000 to 0x8000_00c0.*multiples of 64/);
  await expect(axis(app.card('s')).first()).toHaveText('-8');
  const card = await app.details('a', 'Values');
  await card.getByLabel('Numbers').selectOption('decimal');
  await expect(card.getByRole('rowheader').first()).toHaveText('2147483648');
  await app.button('Zoom…', await app.details('s', 'Values')).click();
  await app.answer('-1, 1');
  await expect(app.card('s').getByRole('rowheader')).toHaveText(['-1', '0', '1']);
  await app.tab('Together').click();
  await expect(page.locator('.heat-map thead th').nth(1)).toHaveText('-8');
  await expect(page.locator('.heat-map tbody th').first()).toHaveText('2147483648');
});

test('a card is drawn in its row, and says where a name draws anew', async ({ app }) => {
  await app.write('addr = [0, 255] << 4; end = addr.prev + 15; again = addr + 15;');
  await expect(app.card('end')).toContainText(/15 to 4095.*Uses the last addr/);
  await expect(app.card('again')).toContainText('Draws addr anew');
});

test('a pin shows before and after, and travels in a link', MAIN, async ({ app, page }) => {
  await app.write('n = 9; gap = r{80: 0, 20: [1, 4]}; wide = [0, n]; same = [0, 1];');
  await expect(app.card('same')).toBeVisible();
  await app.button('Pin').click();
  await expect(page.getByText('no variable has changed')).toBeVisible();
  await app.write(
    'n = 4; gap = r{60: 0, 40: [1, 4]}; wide = [0, n]; same = [0, 0x1]; more = [0, 2];',
  );
  await page.goto(await app.share().then((link) => page.goto('about:blank').then(() => link)));
  await expect(expected(app.card('gap'))).toHaveText(['80% → 60%', '20% → 40%']);
  await expect(app.card('gap').locator('.pinned-mark')).toHaveCount(2);
  await expect(app.card('wide').locator('.pinned-mark')).toHaveCount(1);
  await expect(app.card('n')).toHaveText('n = 9 → 4');
  await expect(page.locator('.pin-line')).toHaveText(
    'Edited since the pin: n, gap. Changed with them: wide. New: more.',
  );
  await app.button('Unpin').click();
  await expect(expected(app.card('gap'))).toHaveText(['60%', '40%']);
  await app.button('Undo').click();
  await expect(expected(app.card('gap')).first()).toHaveText('80% → 60%');
});

test('a whole file stands in columns, and its compact view fits one screen', async ({
  app,
  page,
}) => {
  await app.write(BENCH);
  await expect(app.card('Aw::last')).toContainText('multiples of 16');
  const top = async (name) => (await app.card(name).boundingBox()).y;
  expect([await top('len'), await top('MTU')]).toEqual([await top('op'), await top('BASE')]);
  for (const name of ['op', 'len', 'burst', 'addr']) {
    await expect(app.card(name)).toBeInViewport({ ratio: 1 });
  }
  await expect(expected(app.card('ddr_cmd')).first()).toHaveText('40.4%');
  await page.getByLabel('Compact').check();
  await expect(app.card('burst').locator('.count')).toHaveText(Array(6).fill('1'));
  await expect(app.card('op').locator('.count')).toHaveText(['2', '0', '0', '0', '1', '0']);
  await expect(app.card('gap')).toContainText('0 80%');
  await expect(page.locator('.compact-card').nth(15)).toBeInViewport({ ratio: 1 });
});

test('Details, and a link to them, scroll their card into view', async ({ app, page }) => {
  await app.write(BENCH);
  const card = app.card('wdata');
  await app.button('Details', card).click();
  await expect(card.getByRole('tablist')).toBeInViewport({ ratio: 1 });
  const link = await app.share();
  await page.goto('about:blank');
  await page.goto(link);
  await expect(app.card('Aw::last')).toContainText('multiples of 16');
  await expect(card.getByRole('tablist')).toBeInViewport({ ratio: 1 });
});

test('an edit leaves the charts of other variables as they are', async ({ app, page }) => {
  await app.write('a = [0, 99]; b = r{1: 0, 1: 1};');
  await expect(expected(app.card('b'))).toHaveText(['50%', '50%']);
  await app
    .card('a')
    .locator('.histogram svg')
    .evaluate((chart) => {
      window.changes = 0;
      const options = { subtree: true, childList: true, attributes: true };
      new MutationObserver(() => window.changes++).observe(chart, options);
    });
  await app.write('// more\na = [0, 99]; b = r{3: 0, 1: 1};');
  await expect(expected(app.card('b'))).toHaveText(['75%', '25%']);
  expect(await page.evaluate(() => window.changes)).toBe(0);
});

test('a value that comes only at first is not listed among those of equal share', async ({
  app,
}) => {
  await app.write('before = size.prev; size = Pattern(1, 2, 4, 8);');
  await expect(app.card('before').locator('.spread')).toHaveText(
    /^1, 2, 4, 8 · mean 3.75 · median 2 · 99th percentile 8 · 25% each · 0 only at first/,
  );
});

test('a choice opens on its sides, which follow an edit against a pin', MAIN, async ({ app }) => {
  await app.write(AXI);
  const card = app.card('len');
  await card.scrollIntoViewIfNeeded();
  await expect(labels(card)).toHaveText([
    'burst == Burst::WRAP',
    'burst == Burst::FIXED',
    'otherwise',
  ]);
  await expect(expected(card)).toHaveText(['20%', '10%', '70%']);
  await expect(card).toContainText('Values 16 to 254: written 14.7%, after the rule 13.5%');
  await expect(card).toContainText(/9\d\.\d% of tries passed the rule/);
  await app.button('Pin').click();
  await app.write(AXI.replace('2: Burst::WRAP', '12: Burst::WRAP').replace('<= 4096;', '<= 2048;'));
  await expect(expected(card).first()).toHaveText('20% → 60%');
  await expect(card).toContainText(/Edited from .* where \(len \+ 1\) << size <= 4096/);
});

test('a list under a rule has its shares as written beside those after the rule', async ({
  app,
  page,
}) => {
  await app.write('s = [0, 3]; x = r{1: 0, 8: [1, 14], 1: 15} where (x + 1) << s <= 16;');
  const card = app.card('x');
  await expect(card.locator('.caption text')).toContainText(['written', 'after the rule', 'drawn']);
  await expect(card.locator('.entry').last().locator('.figure')).toContainText(['10%', '2.5%']);
  await expectAccessible(page);
  await app.button('Values', card).click();
  await expect(card.locator('.histogram .written-mark')).toHaveCount(1);
  await expect(card).toContainText('Value 0: written 10%, after the rule 32.6%');
});

test('a counter is a rising line, and speaks only of its first draws', async ({ app }) => {
  await app.write('n = n.prev + 1;');
  const card = app.card('n');
  await expect(card).toContainText('In the first 10,000 draws: 1 to 10000');
  await expect(card.locator('.noise-band, .expected-mark')).toHaveCount(0);
  const points = (await card.locator('.walk').getAttribute('points')).split(' ');
  const heights = points.map((point) => -point.split(',')[1]);
  expect(heights.length).toBeGreaterThan(100);
  expect(heights).toEqual(heights.toSorted((a, b) => a - b));
  expect(heights.at(-1) - heights[0]).toBeGreaterThan(40);
});

test('a shape and a long table of numbers open on their values', async ({ app }) => {
  const table = Array.from({ length: 90 }, (_, i) => `${i + 1}: ${i + 1}`);
  await app.write(`wait = Exponential(200); pity = r{${table.join(', ')}};`);
  await expect(app.card('wait')).toContainText('mean 200 · median 138 · 99th percentile 923');
  await expect(axis(app.card('wait'))).toContainText(['≥ 1400']);
  await expect(app.button('Values', app.card('pity'))).toHaveAttribute('aria-pressed', 'true');
  await app.button('Entries', app.card('pity')).click();
  await expect(app.button('Show all 90')).toBeVisible();
});

test('rules that never or seldom hold are told on their cards, and the others go on', async ({
  app,
}) => {
  await app.write('x = [0, 9] where x > 20; y = [0, 99999] where y == 5; z = r{3: 0, 1: 1};');
  await expect(app.problems).toContainText('no try passes this rule');
  await expect(app.card('x')).toContainText('held in none of 1,048,576 tries');
  await expect(app.card('y')).toContainText('only 1 try in 100,000 passes');
  await expect(expected(app.card('z'))).toHaveText(['75%', '25%']);
});
