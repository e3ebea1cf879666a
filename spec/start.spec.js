import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const folder = mkdtempSync(join(tmpdir(), 'truecopy-'));
afterAll(() => rmSync(folder, { recursive: true }));

function start(content, args = ['user file.json']) {
  if (content !== undefined) writeFileSync(join(folder, args[0]), content);
  const env = { ...process.env, INIT_CWD: folder };
  return spawnSync(process.execPath, ['examples/copy-document.js', ...args], { env, encoding: 'utf8' });
}

const text = '{"é":[1,{"__proto__":"😀"}]}';
const utf16 = (content) => Buffer.from(content, 'utf16le');

test('copies a real document, and prints its time beside that of structuredClone', () => {
  expect(start(undefined, []).stdout).toMatch(/\d\d,\d{3} objects\nThe copy is equal[^]*structuredClone +[\d.]+ ms/);
});

test('shows what each copier makes of classes, a cycle and a Map', () => {
  const rows = start(undefined, []).stdout.split('\n').slice(3, 7);
  expect(rows.map((row) => row.replace(/ +/g, ' '))).toEqual([
    'deepCopy kept kept kept',
    'structuredClone lost kept kept',
    'JSON throws: Converting circular structure to JSON',
    'JSON, no cycle lost lost lost',
  ]);
});

test.each([
  ['UTF-8', text],
  ['UTF-8 with a BOM', `\ufeff${text}`],
  ['UTF-16LE', utf16(`\ufeff${text}`)],
  ['UTF-16BE', utf16(`\ufeff${text}`).swap16()],
  ['UTF-16 without a BOM', utf16(text)],
])('reads a file in %s', (_, content) => {
  expect(start(content).stdout).toContain('user file.json: 3 objects');
});

test('copies a file too deep for structuredClone', () => {
  const { stdout } = start('['.repeat(50_000) + ']'.repeat(50_000));
  expect(stdout).toMatch(/50,000 objects[^]*structuredClone +fails/);
});

test.each([
  [undefined, 'no such file', 'missing.json'],
  ['', 'it is empty', 'a.json'],
  ['{\n"a":\n}', 'not valid JSON', 'a.json'],
  [Buffer.from('"é"', 'latin1'), 'Save it as UTF-8', 'a.json'],
])('says in one line what is wrong with %p', (content, reason, name) => {
  const { status, stderr } = start(content, [name]);
  expect([status, stderr.trim().split('\n')]).toEqual([1, [expect.stringContaining(reason)]]);
});
