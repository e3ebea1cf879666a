import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { launchChromium, openPage } from './chromium.js';
import { click, startPlayground } from './playground.js';

const browser = await launchChromium();
after(() => browser.close());
const { url, stop } = await startPlayground();
after(stop);

test("the playground's settings dialog marks the changed fields, and resets one of them", async (context) => {
  const { page, problems } = await openPage(browser, context, url);
  const marked = () => page.locator('.changed [name]').evaluateAll((fields) => fields.map(({ name }) => name));
  const title = await page.locator('#title').textContent();
  await click(page, 'Settings');
  await page.getByLabel('Title').fill('Dusk');
  await page.getByLabel('Snap to the grid').check();
  assert.deepEqual(await marked(), ['title', 'snap']);

  await page.getByRole('button', { name: 'Reset' }).first().click();
  assert.deepEqual([await marked(), await page.getByLabel('Title').inputValue()], [['snap'], title]);
  assert.deepEqual([await page.getByLabel('Snap to the grid').isChecked(), problems], [true, []]);
});
