import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { after, test } from 'node:test';
import { toText } from 'truecopy/msgpack';
import { Box, Circle, COLOURS, createDrawing, Drawing, Triangle, types } from '../../examples/playground/model.js';
import { launchChromium, openPage, violationsOf } from './chromium.js';
import { click, drag, middleOf, paint, picture, SERVE, shape, startPlayground, steps } from './playground.js';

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
const message = (page) => page.getByRole('status').textContent();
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

visit('a damaged drawing gets a message, and the tab shows its own copy or else a new one', async (page) => {
  const start = await picture(page);
  await paint(page, 'sun', 'coral');
  const painted = await picture(page);
  await page.evaluate(() => localStorage.setItem(localStorage.key(0), 'damaged'));
  await page.reload();
  assert.match(await message(page), /could not be read/);
  assert.equal(await picture(page), painted);
  await page.evaluate(() => sessionStorage.clear());
  await page.reload();
  assert.equal(await picture(page), painted, 'The tab has saved its own copy for the others');
  await page.evaluate(() => {
    localStorage.setItem(localStorage.key(0), 'damaged');
    sessionStorage.clear();
  });
  await page.reload();
  assert.equal(await picture(page), start);
  await drag(page, 'sun', 0, 0);
  assert.equal(await message(page), '');
});

visit('damaged steps leave the drawing whole', async (page) => {
  await paint(page, 'sun', 'coral');
  await page.evaluate(() => sessionStorage.setItem(sessionStorage.key(0), 'damaged'));
  await page.reload();
  assert.match(await message(page), /steps could not be read/);
  assert.deepEqual([await colourOf(page, 'sun'), await steps(page)], [COLOURS.coral, ['Start']]);
  await paint(page, 'roof', 'ink');
  await page.reload();
  assert.equal(await colourOf(page, 'sun'), COLOURS.coral);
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
    await click(other, 'Replace mine');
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

visit('the buttons add a shape and delete the selected one, in one step each', async (page) => {
  const start = await picture(page);
  await click(page, 'Add circle');
  await drag(page, 'circle 1', 100, 0);
  await drag(page, 'sun', 0, 0);
  await click(page, 'Delete');
  assert.deepEqual(await steps(page), ['Start', 'Add the circle 1', 'Move the circle 1', 'Delete the sun']);
  assert.equal(await shape(page, 'sun').count(), 0);
  await page.reload();
  await click(page, 'Start');
  assert.equal(await picture(page), start);
});

visit('the keyboard alone adds, picks, moves and deletes shapes', async (page) => {
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  // Settings, Share, and then the first button that adds.
  await press('Tab', 'Tab', 'Tab', 'Enter');
  await press('Tab', 'Tab', 'Tab', 'Tab');
  assert.equal(await page.locator(':focus').getAttribute('aria-label'), 'box 1');
  await press('ArrowRight', 'Shift+ArrowLeft');
  assert.equal(await placeOf(page, 'sun'), 'translate(560 60)');
  await press('ArrowRight', 'Delete');
  assert.deepEqual(await steps(page), ['Start', 'Add the box 1', 'Move the sun', 'Delete the mountain']);
});

inTwoTabs(
  'a shape that one tab adds can be deleted in the other, and comes back by an undo',
  async (one, two, settled) => {
    await click(one, 'Add box');
    await settled();
    await drag(two, 'box 1', 0, 0);
    await click(two, 'Delete');
    await settled();
    await click(two, 'Undo');
    await settled();
    await drag(one, 'box 1', 60, 0);
    await settled();
    assert.equal(await placeOf(two, 'box 1'), 'translate(100 20)');
  },
);

inTwoTabs('a link asks before it replaces my drawing', async (one, two) => {
  await paint(one, 'sun', 'coral');
  const link = linkTo(({ shapes }) => shapes.pop());
  await follow(two, link);
  await click(two, 'Keep mine');
  await follow(two, link);
  await two.getByText('It replaces your drawing').waitFor();
  await two.close();
  await one.reload();
  assert.deepEqual([await colourOf(one, 'sun'), await shape(one, 'meadow').count()], [COLOURS.coral, 1]);
});

inTwoTabs('a drag that another tab cancels does not stop my undo', async (one, two, settled) => {
  await drag(one, 'sun', -100, 0);
  await settled();
  await drag(two, 'sun', -100, 40, () => two.keyboard.press('Escape'));
  await settled();
  await click(one, 'Undo');
  await settled();
  assert.equal(await placeOf(two, 'sun'), 'translate(580 60)');
});

inTwoTabs('a position is one value, and an undo that is overruled says so', async (one, two, settled) => {
  await drag(one, 'sun', -100, 40);
  await settled();
  await drag(two, 'sun', -100, 0);
  await settled();
  await click(one, 'Undo');
  assert.equal(await placeOf(one, 'sun'), 'translate(380 100)');
  assert.match(await message(one), /overruled/);
});

inTwoTabs('the tabs agree after a reload in mid-drag', async (one, two, settled) => {
  await drag(one, 'sun', -200, 0, async () => {
    await settled();
    assert.equal(await placeOf(two, 'sun'), 'translate(480 60)');
    await one.reload();
  });
  await settled();
  assert.equal(await placeOf(two, 'sun'), 'translate(580 60)');
});

inTwoTabs('a shape goes back when the tab that drags it is closed', async (one, two, settled) => {
  await one.mouse.move(...(await middleOf(one, 'sun')));
  await one.mouse.down();
  await one.mouse.move(300, 300);
  await settled();
  await one.close();
  await two.locator('[transform="translate(580 60)"]').waitFor();
});

visit('the list says that older steps were dropped, after a reload too', async (page) => {
  await drag(page, 'sun', 0, 0);
  await page.evaluate(() => {
    for (let turn = 0; turn < 103; turn++) document.querySelector('#colours').children[turn % 3].click();
  });
  await page.reload();
  await click(page, '3 older steps were dropped');
  assert.equal(await colourOf(page, 'sun'), COLOURS.green);
  await paint(page, 'sun', 'ink');
  assert.deepEqual(await steps(page), ['3 older steps were dropped', 'Paint the sun ink']);
});

visit('a screen of 320 pixels has a readable hint, and nothing off its edge', async (page) => {
  await page.setViewportSize({ width: 320, height: 640 });
  assert.ok((await page.locator('#selection').boundingBox()).height < 50);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 320);
  await click(page, 'Settings');
  const linesOfLabel = await page.locator('label', { hasText: 'Paper' }).evaluate((label) => {
    const range = document.createRange();
    range.selectNode(label.firstChild);
    return new Set([...range.getClientRects()].map(({ top }) => top)).size;
  });
  assert.equal(linesOfLabel, 1);
});

visit('the keyboard moves a shape that a button has added, and goes on after deleting one', async (page) => {
  await click(page, 'Add box');
  await page.keyboard.press('Shift+ArrowRight');
  assert.match((await steps(page)).at(-1), /^Move/);
  await shape(page, 'sun').focus();
  await page.keyboard.press('Delete');
  assert.equal(await page.evaluate(() => document.activeElement.role), 'option');
});

visit('a second finger leaves the first drag alone', async (page) => {
  const screen = await page.context().newCDPSession(page);
  const touch = (type, ...touchPoints) => screen.send('Input.dispatchTouchEvent', { type, touchPoints });
  const finger = (id, [x, y], dx = 0) => ({ id, x: x + dx, y });
  const [sun, tree] = [await middleOf(page, 'sun'), await middleOf(page, 'tree')];
  await touch('touchStart', finger(0, sun));
  await touch('touchMove', finger(0, sun, -50));
  await touch('touchStart', finger(0, sun, -50), finger(1, tree));
  await touch('touchMove', finger(0, sun, -50), finger(1, tree, -80));
  await touch('touchEnd', finger(1, tree, -80));
  await touch('touchMove', finger(0, sun, -100));
  await touch('touchEnd');
  await page.getByRole('button', { name: 'Move the sun' }).waitFor();
  assert.deepEqual(
    [await placeOf(page, 'sun'), await placeOf(page, 'tree')],
    ['translate(480 60)', 'translate(670 320)'],
  );
});

visit('a click that slips by a pixel is no step, and keeps redo', async (page) => {
  await paint(page, 'tree', 'coral');
  await click(page, 'Undo');
  await drag(page, 'sun', 2, 1);
  assert.deepEqual(await steps(page), ['Start', 'Paint the tree coral']);
  assert.equal(await placeOf(page, 'sun'), 'translate(580 60)');
});

visit('a link whose shapes have an x and a y still opens', async (page) => {
  const drawing = createDrawing();
  for (const one of drawing.shapes) {
    Object.assign(one, one.position, { x: 20 });
    for (const key of ['id', 'position']) delete one[key];
  }
  await follow(page, `${url}#${toText(drawing, { types: { Drawing, Box, Circle, Triangle } })}`);
  assert.equal(await placeOf(page, 'sun'), 'translate(20 60)');
});
