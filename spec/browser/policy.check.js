import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { assertAllPassed } from '../runtimes/verdict.js';
import { launchChromium, openPage, violationsOf } from './chromium.js';
import { serveSite } from './site.js';

/* global kit */
const [browser, site] = await Promise.all([launchChromium(), serveSite()]);
after(() => browser.close());
const open = (context) => openPage(browser, context, `${site}/strict`);

// Enough objects of one layout for the library to want code for it.
const rows = Array.from({ length: 2000 }, (_, id) => ({ id, place: { x: id, y: 0 } }));

test('the fixture table passes under a policy that forbids generated code', async (context) => {
  const { page } = await open(context);
  const result = await page.evaluate(() => kit.asPage(() => kit.report(kit.api)));
  assert.equal(result.canGenerateCode, false);
  assertAllPassed(context, result);
});

for (const mode of ['graph', 'tree']) {
  const copyTwice = (page, options) =>
    page.evaluate(
      ([rows, options]) => kit.asPage(() => kit.api.deepCopy(kit.api.deepCopy(rows, options), options)),
      [rows, options],
    );

  test(`mode '${mode}' with compile: false logs nothing`, async (context) => {
    const { page, problems } = await open(context);
    assert.deepEqual(await copyTwice(page, { mode, compile: false }), rows);
    assert.deepEqual(problems, []);
    assert.deepEqual(await violationsOf(page), []);
  });

  test(`mode '${mode}' without compile: false is refused once, and still copies right`, async (context) => {
    const { page } = await open(context);
    assert.deepEqual(await copyTwice(page, { mode }), rows);
    assert.deepEqual(await violationsOf(page), ['eval']);
  });
}

test('the functions that have no compile option log nothing', async (context) => {
  const { page } = await open(context);
  const edited = await page.evaluate(
    (rows) =>
      kit.asPage(() => {
        const { api } = kit;
        const history = api.createHistory({ rows: [] });
        const frozen = api.createHistory({ rows }, { immutable: true });
        history.update((state) => (state.rows = rows));
        frozen.update((state) => state.rows.reverse());
        return [
          api.importHistory(history.export()).state.rows,
          frozen.state.rows.toReversed(),
          api.draft(rows).value,
          api.snapshot(rows).toValue(),
          api.structuralCopy(rows),
          api.copyInto([], rows),
          api.applyChanges([], api.diff([], rows)),
          api.fromText(api.toText({}), { defaults: { rows } }).rows,
        ].map((result) => api.checksum(result) === api.checksum(rows));
      }),
    rows,
  );
  assert.deepEqual(edited, Array(8).fill(true));
  assert.deepEqual(await violationsOf(page), []);
});
