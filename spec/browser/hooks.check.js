// The hooks as an application ships them: minified, with the production builds of React and Vue.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { launchChromium, openPage } from './chromium.js';

const { outputFiles } = buildSync({
  entryPoints: [fileURLToPath(new URL('pages/hooks.jsx', import.meta.url))],
  bundle: true,
  minify: true,
  jsx: 'automatic',
  // The build of Vue that compiles templates.
  alias: { vue: 'vue/dist/vue.esm-bundler.js' },
  define: { 'process.env.NODE_ENV': '"production"' },
  write: false,
});
const browser = await launchChromium();
after(() => browser.close());

async function open(context, id) {
  const { page, problems } = await openPage(browser, context, 'about:blank');
  await page.addScriptTag({ content: outputFiles[0].text });
  const section = page.locator(`#${id}`);
  const button = (name) => section.getByRole('button', { name });
  await section.waitFor();
  const shown = async () => [
    await section.locator('input').evaluateAll((inputs) => inputs.map(({ value }) => value).join()),
    await section.locator('output').textContent(),
  ];
  return { page, problems, button, shown, input: (index) => section.locator('input').nth(index) };
}

for (const framework of ['react', 'vue']) {
  test(`useHistory undoes typing and a method of a class in ${framework}`, async (context) => {
    const { problems, button, shown, input } = await open(context, `${framework}-editor`);
    await input(1).fill('ship');
    await button('Postpone').click();
    assert.deepEqual(await shown(), ['write,ship', 'day 2 late']);
    await button('Undo').click();
    assert.deepEqual(await shown(), ['write,ship', 'day 1']);
    await button('Undo').click();
    assert.deepEqual(await shown(), ['write,test', 'day 1']);
    assert.deepEqual([await button('Undo').isDisabled(), problems], [true, []]);
  });

  test(`useDraft keeps an edit on its row while the server adds another in ${framework}`, async (context) => {
    const { problems, button, shown, input } = await open(context, `${framework}-form`);
    await input(0).fill('rewrite');
    await button('Fetch').click();
    assert.deepEqual(await shown(), ['plan,rewrite,test', 'plan,write,test']);
    await button('Save').click();
    assert.deepEqual(await shown(), ['plan,rewrite,test', 'plan,rewrite,test']);
    assert.deepEqual([await button('Save').isDisabled(), problems], [true, []]);
  });
}

test('typing in the middle of a React input keeps the caret, and renders that row alone', async (context) => {
  const { page, shown, input } = await open(context, 'react-form');
  await input(1).press('Home');
  await page.evaluate(() => (window.rendered = []));
  await input(1).pressSequentially('re');
  assert.deepEqual([(await shown())[0], await page.evaluate(() => window.rendered)], ['write,retest', [2, 2]]);
});
