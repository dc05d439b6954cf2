import { expect, test } from './playground.js';

test('a trap takes the green mark away, and its fix brings it back', async ({ app }) => {
  await app.write('a = [-8, 8];\nx = r{3: a, 1: 100};\ny = r{0, 1};');
  const x = app.card('x');
  await expect(app.card('a')).toContainText('Warning on line 1: this limit lies below 0');
  await expect(x).toContainText('Same warning as for a');
  await expect(x.locator('.tone-consistent')).toHaveCount(0);
  await expect(app.card('y').locator('.tone-consistent')).toHaveCount(1);
  await app.button('Change to [0, 16] - 8', app.problems).click();
  await app.expectText('a = [0, 16] - 8;\nx = r{3: a, 1: 100};\ny = r{0, 1};');
  await expect(x.locator('.tone-consistent')).toHaveCount(1);
});

test('a stuck list, a pool of one range and a nearly certain cover say what they are', async ({
  app,
}) => {
  await app.write(`d = {1, 2, 3, 4};
stuck = r{99: d.done, 99: 9, 1: d.prev};
lone = {[0, 7]};
rare = r{99999999: Sequence(8), 1: Once([0, 7])};`);
  await expect(app.card('stuck')).toContainText(/Stuck for good on d.prev since draw \d+/);
  await expect(app.card('lone')).toContainText('values repeat');
  const rare = await app.details('rare', 'Coverage');
  await expect(rare).toContainText('every value that was seen so far');
  await expect(rare).toContainText('8 bins. A 99% chance to close takes 8 rows.');
});

test('a name that another file defines is offered its import', async ({ app }) => {
  await app.open({ 'main.rvs': 'x = [0, longest];', 'limits.rvs': 'longest = 9;' });
  await expect(app.problems).toContainText('limits.rvs defines it');
  await app.button('Add import limits;', app.problems).click();
  await app.expectText('import limits;\nx = [0, longest];');
  await expect(app.card('x')).toContainText('Consistent');
});
