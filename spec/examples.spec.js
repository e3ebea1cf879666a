import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import loadSqlite from 'sql.js';
import { deserialize } from 'truecopy/msgpack';
import { useFolder } from './storage/helpers.js';

const pathTo = useFolder();

function run(name, ...args) {
  const options = { encoding: 'utf8', timeout: 60_000, env: { ...process.env, FORCE_COLOR: '0' } };
  return spawnSync(process.execPath, [`examples/${name}.js`, ...args], options);
}

/** The lines that an example prints, less the times before them. It must succeed, and warn of nothing. */
function linesOf(name, ...args) {
  const { status, stdout, stderr } = run(name, ...args);
  expect([status, stderr]).toEqual([0, '']);
  return stdout
    .replace(/^\d{4}-[\dT:.-]+Z /gm, '')
    .trimEnd()
    .split('\n');
}

describe('sqlite-blob', () => {
  const orders = ['Ada: 750 cents', 'Ada: 380 cents'];

  test('gives back instances with their getters and their shared customer', () => {
    expect(linesOf('sqlite-blob')).toEqual([...orders, '2 orders share 1 customer']);
  });

  test('finds the list of an earlier run, in a blob', async () => {
    linesOf('sqlite-blob', pathTo('shop.db'));
    expect(linesOf('sqlite-blob', pathTo('shop.db'))).toEqual([...orders, ...orders, '4 orders share 1 customer']);

    const { Database } = await loadSqlite();
    const database = new Database(readFileSync(pathTo('shop.db')));
    const [{ values: rows }] = database.exec('SELECT typeof(content), content FROM lists');
    database.close();
    expect(rows.map(([type]) => type)).toEqual(['blob']);
    expect(deserialize(rows[0][1], { onUnknownType: 'plain' })[3].prices).toEqual(new Map([['coffee', 380n]]));
  });
});

test('worker-thread transfers the buffer, and has methods and cycles on both sides', () => {
  expect(linesOf('worker-thread')).toEqual([
    'Bytes left on this thread after sending: 0',
    'Peaks sent: 0.25, 0.5',
    'Peaks received: 1, 1',
    'Each track points back at its album: true',
  ]);
});

describe('settings-file', () => {
  const file = () => pathTo('config', 'settings.tcpy');
  const start = (version) => linesOf('settings-file', version, file()).join(' ').replace(/\s+/g, ' ');

  test('carries the choices made in version 1 into version 2, and migrates them once', () => {
    expect(start('1')).toBe("{ starts: 1, dark: true, pane: Pane { size: '1280x720' } }");
    for (const starts of [2, 3]) {
      expect(start('2')).toBe(
        `{ starts: ${starts}, pane: Panel { width: 1280, height: 720 }, theme: 'dark', fontSize: 14 }`,
      );
    }
  });

  test('starts version 2 from its defaults where there is no file', () => {
    expect(start('2')).toBe("{ starts: 1, pane: Panel { width: 800, height: 600 }, theme: 'light', fontSize: 14 }");
  });

  test('has version 1 refuse the file of version 2, and leave it as it is', () => {
    start('2');
    const saved = readFileSync(file());
    expect(run('settings-file', '1', file())).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^VERSION: .*data version 2/),
    });
    expect(readFileSync(file())).toEqual(saved);
  });
});

describe('append-log', () => {
  const file = () => pathTo('events.log');
  const append = (...messages) => linesOf('append-log', file(), ...messages);
  const cutOff = () => readFileSync(pathTo(readdirSync(pathTo()).find((name) => name.endsWith('.rest'))));

  test('adds to the entries of earlier runs, and leaves their bytes alone', () => {
    expect(append('one', 'two')).toEqual(['one', 'two']);
    const before = readFileSync(file());
    expect(append('three')).toEqual(['one', 'two', 'three']);
    expect(readFileSync(file()).subarray(0, before.length)).toEqual(before);
  });

  test.each([
    ['header', 3],
    ['body', 30],
  ])('recovers from an entry that is torn in its %s', (_, written) => {
    append('one', 'two');
    const { size } = statSync(file());
    append('torn');
    truncateSync(file(), size + written);

    expect(run('append-log', file(), 'three')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining(`from byte ${size} on`),
    });
    expect(cutOff()).toHaveLength(written);
    expect(append()).toEqual(['one', 'two', 'three']);
  });

  test('loses no byte where the damage is in the middle', () => {
    append('one', 'two', 'three');
    const damaged = readFileSync(file());
    damaged[damaged.indexOf('two')] ^= 1;
    writeFileSync(file(), damaged);

    expect(run('append-log', file()).status).toBe(0);
    expect(append()).toEqual(['one']);
    expect(Buffer.concat([readFileSync(file()), cutOff()])).toEqual(damaged);
  });
});

test.each(['settings-file', 'append-log'])('%s shows its usage when it has no arguments', (name) => {
  expect(run(name)).toMatchObject({ status: 1, stderr: expect.stringMatching(`^Usage: node examples/${name}.js`) });
});
