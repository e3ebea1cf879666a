import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { deserialize, deserializeStream, fromText } from 'truecopy/msgpack';
import { runNode } from '../fixtures/child.js';
import { assertSameGraph } from '../fixtures/same-graph.js';
import { canMake, FOLDER, samples, types } from './format-samples.js';
import { useFolder } from './helpers.js';

const pathTo = useFolder();
const read = (file) => readFileSync(join(FOLDER, file));

const readers = {
  '.tcpy': deserialize,
  '.txt': (bytes, options) => fromText(bytes.toString(), options),
  async '.log'(bytes, options) {
    const values = [];
    for await (const value of deserializeStream([bytes], options)) values.push(value);
    return values;
  },
};

for (const { file, make, options, check, needs, isCheckedAlone } of samples) {
  (canMake({ needs }) ? test : test.skip)(`${file} opens as the value that was stored`, async () => {
    const value = await readers[extname(file)](read(file), { types, version: options?.version ?? 0 });
    if (!isCheckedAlone) assertSameGraph(value, make());
    check?.(value);
  });
}

test('the samples of newer built-ins show their content in any runtime', () => {
  const open = (file) => deserialize(read(file), { onUnknownType: 'keep' });
  const [floats, error] = [open('float16.tcpy'), open('suppressed-error.tcpy')];
  // Where the runtime lacks the class, a placeholder holds the parts.
  expect([...new Uint8Array(floats.buffer ?? floats.seed[0])]).toEqual([0x00, 0x3e, 0x00, 0xc0]);
  expect(error.suppressed ?? error.items[error.items.indexOf('suppressed') + 1]).toBe('earlier');
});

test('every sample has a file, and every file a sample', () => {
  expect(readdirSync(FOLDER).sort()).toEqual(samples.map(({ file }) => file).sort());
});

test('write-samples writes a missing sample, and never overwrites one', () => {
  writeFileSync(pathTo('strings.tcpy'), 'from an earlier release');
  expect(runNode(['spec/storage/write-samples.js', pathTo()])).toContain('Wrote data-version.tcpy');
  expect(deserialize(readFileSync(pathTo('data-version.tcpy')), { version: 300 })).toEqual({ theme: 'dark' });
  expect(readFileSync(pathTo('strings.tcpy'), 'utf8')).toBe('from an earlier release');
});
