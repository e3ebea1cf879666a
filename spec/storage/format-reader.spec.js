import { readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { serialize } from 'truecopy/msgpack';
import { BUILT_INS } from '../../lib/strategies/built-ins.js';
import { forSeeds, randomGraph } from '../fixtures/random-graphs.js';
import { assertSameGraph } from '../fixtures/same-graph.js';
import { BASES, bytesOfText, readDocument, splitStream } from './format-reader.js';
import { canMake, FOLDER, samples, Temporal, types } from './format-samples.js';

// Stand-ins let the samples of newer built-ins count towards coverage in every runtime.
const standIns = { Float16Array: Uint16Array, SuppressedError: Error, Temporal };
const scope = new Proxy(standIns, { get: (_, name) => globalThis[name] ?? standIns[name] });
const read = (bytes) => readDocument(bytes, { types, scope });

function documentsOf(file) {
  const bytes = readFileSync(join(FOLDER, file));
  return splitStream(extname(file) === '.txt' ? bytesOfText(bytes.toString()) : bytes).map(read);
}

describe('a reader that follows docs/format.md', () => {
  for (const { file, make, options, check, needs, isCheckedAlone } of samples) {
    (canMake({ needs }) ? test : test.skip)(`reads ${file}`, () => {
      const documents = documentsOf(file);
      const values = documents.map(({ value }) => value);
      if (!isCheckedAlone) assertSameGraph(values, extname(file) === '.log' ? make() : [make()]);
      check?.(values[0]);
      expect(documents[0].version).toBe(options?.version ?? 0);
    });
  }

  test("reads what today's writer makes of the samples' values", () => {
    for (const { make, check, isCheckedAlone } of samples.filter(canMake)) {
      const { value } = read(serialize(make()));
      if (isCheckedAlone) check(value);
      else assertSameGraph(value, make());
    }
  });

  test('reads random graphs', () => {
    forSeeds((random) => {
      const graph = randomGraph(random);
      assertSameGraph(read(serialize(graph, { compress: random.chance(50) })).value, graph);
    });
  });

  test('notices a flipped bit', () => {
    const bytes = serialize('text');
    bytes[bytes.length - 7] ^= 1;
    expect(() => read(bytes)).toThrow('a whole document');
  });
});

describe('the samples', () => {
  const all = (part) => samples.flatMap(({ file }) => documentsOf(file)).flatMap((document) => [...document[part]]);

  test('use every code', () => {
    expect(new Set(all('codes'))).toEqual(new Set(Array.from({ length: 64 }, (_, index) => 64 + index)));
  });

  test('hold every built-in of the page and of the library', () => {
    const bases = new Set(all('shapes').map(({ base }) => base));
    expect(bases).toEqual(new Set(Object.keys(BASES)));
    expect(Object.keys(BUILT_INS).filter((name) => !bases.has(name))).toEqual([]);
  });

  test('have a block that ends between a code and its operand', () => {
    const [{ blocks }] = documentsOf('blocks.tcpy');
    expect([blocks.length, blocks[0].length, blocks[0].at(-1)]).toEqual([4, 8193, 116]);
  });

  test('are compressed and uncompressed in each form', () => {
    const files = ['blocks.tcpy', 'compressed.tcpy', 'text.txt', 'compressed-text.txt', 'stream.log'];
    const compressed = files.map((file) => documentsOf(file).map(({ isCompressed }) => isCompressed));
    expect(compressed).toEqual([[false], [true], [false], [true], [false, true, false, false]]);
  });
});
