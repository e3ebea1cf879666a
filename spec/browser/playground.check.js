import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { after, test } from 'node:test';
import { toText } from 'truecopy/msgpack';
import { Box, COLOURS, createDrawing, types } from '../../examples/playground/model.js';
import { launchChromium, openPage, violationsOf } from './chromium.js';
import { click, drag, paint, picture, SERVE, shape, startPlayground, steps } from './playground.js';

const browser = await launchChromium();
after(() => browser.close());
const { url, stop } = await startPlayground();
after(stop);

/** Every visit must also end with no error and nothing blocked by the page's policy. */
function visit(name, act) {
  test(name, async (context) => {
    const { page, problems } = await openPage(browser, context, url);
    await act(page, context);
    assert.deepEqual(problems, []);
    assert.deepEqual(await violationsOf(page), []);
  });
}

const title = (page) => page.locator('#title').textContent();
const changes = (page) => page.locator('#changes li').allTextContents();
const colourOf = (page, name) => shape(page, name).getAttribute('fill');
const placeOf = (page, name) => shape(page, name).getAttribute('transform');

function linkTo(edit) {
  const drawing = createDrawing();
  edit(drawing);
  return `${url}#${toText(drawing, { types })}`;
}

async function follow(page, link) {
  await page.goto('about:blank');
  await page.goto(link);
}

test('the server keeps to localhost, sends a strict policy and has no other files', async () => {
  assert.match(url, /^http:\/\/127\.0\.0\.1:\d+\/$/);
  const policy = (await fetch(url)).headers.get('content-security-policy');
  assert.match(policy, /default-src 'none'; script-src 'self';/);
  assert.doesNotMatch(policy, /unsafe/);
  assert.equal((await fetch(`${url}serve.js`)).status, 404);
});

test('a PORT that is taken or is no port gets a message', () => {
  for (const PORT of [new URL(url).port, 'eighty']) {
    const { status, stderr } = spawnSync(process.execPath, [SERVE], { env: { ...process.env, PORT }, timeout: 30_000 });
    assert.equal(status, 1);
    assert.match(String(stderr), /^Cannot serve the playground: .*Set PORT/);
  }
});

visit('a drag is one step, however long it pauses, and the buttons undo and redo it', async (page) => {
  const before = await picture(page);
  assert.equal(await page.locator('#undo').isDisabled(), true);
  await drag(page, 'sun', -200, 20, () => page.waitForTimeout(600));
  assert.equal(await shape(page, 'sun').getAttribute('transform'), 'translate(380 80)');
  assert.deepEqual(await steps(page), ['Start', 'Move the sun']);
  const moved = await picture(page);
  await click(page, 'Undo');
  assert.equal(await picture(page), before);
  await click(page, 'Redo');
  assert.equal(await picture(page), moved);
  assert.equal(await page.locator('#redo').isDisabled(), true);
});

visit('Escape cancels a drag, and leaves the steps and redo as they were', async (page) => {
  const before = await picture(page);
  await paint(page, 'tree', 'coral');
  await click(page, 'Undo');
  await drag(page, 'sun', -200, 20, async () => {
    assert.equal(await placeOf(page, 'sun'), 'translate(480 70)');
    await page.keyboard.press('Escape');
  });
  assert.deepEqual([await picture(page), await steps(page)], [before, ['Start', 'Paint the tree coral']]);
  await click(page, 'Redo');
  assert.equal(await colourOf(page, 'tree'), COLOURS.coral);
});

/** Two tabs of one browser. `settled` waits until they show the same drawing. */
function inTwoTabs(name, act) {
  test(name, async (context) => {
    const profile = await browser.newContext({ viewport: { width: 1140, height: 720 } });
    context.after(() => profile.close());
    const [one, two] = [await openPage(profile, context, url), await openPage(profile, context, url)];
    async function settled() {
      for (let tries = 100; tries-- && (await picture(one.page)) !== (await picture(two.page));)
        await one.page.waitForTimeout(50);
      assert.equal(await picture(one.page), await picture(two.page));
    }
    await act(one.page, two.page, settled);
    assert.deepEqual([...one.problems, ...two.problems], []);
  });
}

inTwoTabs(
  'two tabs edit one drawing, and each undoes only its own work, after a reload too',
  async (one, two, settled) => {
    const start = await picture(one);
    await drag(one, 'sun', -100, 0);
    await settled();
    await paint(two, 'sun', 'coral');
    await settled();
    await one.reload();
    assert.deepEqual(await steps(one), ['Start', 'Move the sun']);
    assert.deepEqual(await steps(two), ['Start', 'Paint the sun coral']);
    await click(one, 'Undo');
    await settled();
    assert.deepEqual([await placeOf(two, 'sun'), await colourOf(two, 'sun')], ['translate(580 60)', COLOURS.coral]);
    await click(two, 'Undo');
    await settled();
    assert.equal(await picture(one), start);
  },
);

inTwoTabs('Escape keeps what another tab did during the drag', async (one, two, settled) => {
  await drag(one, 'sun', -200, 0, async () => {
    await paint(two, 'roof', 'ink');
    await settled();
    await one.keyboard.press('Escape');
  });
  await settled();
  assert.deepEqual([await placeOf(one, 'sun'), await colourOf(one, 'roof')], ['translate(580 60)', COLOURS.ink]);
});

inTwoTabs('a link that one tab opens reaches the other', async (one, two, settled) => {
  const start = await picture(one);
  await one.goto(linkTo((drawing) => drawing.add(new Box('shed', 'sky', 20, 20, 40)).shapes.shift()));
  await shape(two, 'shed').waitFor();
  await drag(two, 'tree', -40, 0);
  await settled();
  await click(one, 'Undo');
  await settled();
  await click(two, 'Undo');
  await settled();
  assert.equal(await picture(two), start);
});

visit('a click that moves nothing, or picks the present colour, is no step', async (page) => {
  await paint(page, 'sun', 'amber');
  assert.deepEqual(await steps(page), ['Start']);
});

visit('the usual keys undo and redo', async (page) => {
  await paint(page, 'sun', 'coral');
  for (const [undo, redo] of [
    ['Control+z', 'Control+Shift+Z'],
    ['Control+z', 'Control+y'],
    ['Meta+z', 'Meta+Shift+Z'],
  ]) {
    await page.keyboard.press(undo);
    assert.equal(await colourOf(page, 'sun'), COLOURS.amber, undo);
    await page.keyboard.press(redo);
    assert.equal(await colourOf(page, 'sun'), COLOURS.coral, redo);
  }
});

visit('the keys leave the history alone during a drag and in a dialog', async (page) => {
  await drag(page, 'sun', -100, 0, () => page.keyboard.press('Control+z'));
  await click(page, 'Settings');
  await page.keyboard.press('Control+z');
  assert.deepEqual(await steps(page), ['Start', 'Move the sun']);
  assert.equal(await shape(page, 'sun').getAttribute('transform'), 'translate(480 60)');
});

visit('a click in the list goes to that step, and a new edit drops the later ones', async (page) => {
  await paint(page, 'sun', 'coral');
  const first = await picture(page);
  await drag(page, 'tree', -40, 0);
  await paint(page, 'roof', 'ink');
  await click(page, 'Paint the sun coral');
  assert.equal(await picture(page), first);
  assert.equal(await page.locator('#steps [aria-current]').textContent(), 'Paint the sun coral');
  await paint(page, 'hill', 'green');
  assert.deepEqual(await steps(page), ['Start', 'Paint the sun coral', 'Paint the hill green']);
});

visit('the settings list their unsaved changes, and Save makes them one step', async (page) => {
  const before = await title(page);
  await click(page, 'Settings');
  assert.equal(await page.locator('#save').isDisabled(), true);
  await page.getByLabel('Title').fill('Dusk');
  await page.getByLabel('Snap to the grid').check();
  await page.getByLabel('Show the grid').uncheck();
  await page.getByLabel('Show the grid').check();
  assert.deepEqual(await changes(page), [`title ${before} → Dusk`, 'snap false → true']);
  assert.equal(await title(page), before);
  await click(page, 'Save');
  assert.equal(await title(page), 'Dusk');
  assert.deepEqual(await steps(page), ['Start', 'Change settings']);
  await click(page, 'Undo');
  assert.equal(await title(page), before);
});

visit('Cancel and Escape drop the unsaved changes', async (page) => {
  const before = await title(page);
  await click(page, 'Settings');
  for (const leave of [() => click(page, 'Cancel'), () => page.keyboard.press('Escape')]) {
    await page.getByLabel('Title').fill('Dusk');
    await leave();
    await click(page, 'Settings');
    assert.equal(await page.getByLabel('Title').inputValue(), before);
    assert.deepEqual([await changes(page), await steps(page)], [[], ['Start']]);
  }
});

visit('a reload keeps the drawing, its classes and the steps in both directions', async (page) => {
  const start = await picture(page);
  await drag(page, 'sun', -100, 0);
  const moved = await picture(page);
  await paint(page, 'sun', 'coral');
  await click(page, 'Undo');
  await page.reload();
  assert.equal(await picture(page), moved);
  await click(page, 'Redo');
  assert.equal(await colourOf(page, 'sun'), COLOURS.coral);
  await click(page, 'Start');
  assert.equal(await picture(page), start);
  await drag(page, 'sun', 20, 0);
  assert.equal(await shape(page, 'sun').getAttribute('transform'), 'translate(600 60)');
});

visit('a damaged saved history gets a message and a new drawing', async (page) => {
  const start = await picture(page);
  await paint(page, 'sun', 'coral');
  await page.evaluate(() => localStorage.setItem(localStorage.key(0), 'damaged'));
  await page.reload();
  assert.match(await page.getByRole('status').textContent(), /could not be read/);
  assert.equal(await picture(page), start);
});

visit(
  "a share link shows the drawing in another browser, as a step on top of that visitor's own",
  async (page, context) => {
    await drag(page, 'sun', -100, 0);
    await click(page, 'Share');
    const other = (await openPage(browser, context, url)).page;
    await paint(other, 'roof', 'ink');
    const own = await picture(other);
    await follow(other, await page.getByLabel('Link').inputValue());
    assert.equal(await picture(other), await picture(page));
    await other.reload();
    await click(other, 'Undo');
    assert.equal(await picture(other), own);
  },
);

const whole = linkTo(() => {});
const BAD_LINKS = {
  'cut short': whole.slice(0, -12),
  'with a changed character': whole.slice(0, -40) + (whole.at(-40) === 'A' ? 'B' : 'A') + whole.slice(-39),
  'of other text': `${url}#%%%`,
  'to a value that is no drawing': `${url}#${toText({ shapes: [] })}`,
  'with a colour that is an address': linkTo(({ shapes }) => (shapes[0].colour = 'url(/paint)')),
  'with a field that hides a method': linkTo(({ shapes }) => (shapes[0].moveTo = 1)),
  'with a field that hides a method of the list': linkTo(({ shapes }) => delete Object.assign(shapes, { map: 1 })[0]),
  'that unpacks to too much': linkTo(({ settings }) => (settings.title = 'x'.repeat(1e6))),
};

for (const [flaw, link] of Object.entries(BAD_LINKS)) {
  visit(`a link ${flaw} gets a message and loses nothing`, async (page) => {
    await paint(page, 'sun', 'coral');
    const before = [await picture(page), await steps(page)];
    await follow(page, link);
    assert.match(await page.getByRole('status').textContent(), /link is damaged/);
    assert.deepEqual([await picture(page), await steps(page)], before);
    await page.reload();
    assert.deepEqual([await picture(page), await steps(page)], before);
  });
}

visit('markup in a link stays text wherever it is shown', async (page) => {
  const markup = '<img src=x onerror="document.title=1"><b>bold</b>';
  // No new page load here: the link is pasted into the open tab.
  await page.goto(linkTo(({ settings, shapes }) => (settings.title = shapes[0].name = markup)));
  await page.getByText('Opened a shared drawing').waitFor();
  await drag(page, markup, -20, 0);
  await click(page, 'Settings');
  await page.getByRole('textbox', { name: 'Title' }).fill('');
  assert.equal(await title(page), markup);
  assert.deepEqual(await steps(page), ['Start', `Open “${markup}”`, `Move the ${markup}`]);
  assert.deepEqual(await changes(page), [`title ${markup} → `]);
  assert.equal(await page.locator('img, b').count(), 0);
});
