import { createReadStream, createWriteStream } from 'node:fs';
import { Readable, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setImmediate } from 'node:timers/promises';
import { deserializeStream, serialize, serializeStream } from 'truecopy/msgpack';
import { Point } from '../fixtures/classes.js';
import { forSeeds } from '../fixtures/random-graphs.js';
import { refusal, useFolder } from './helpers.js';

const inFolder = useFolder();
const types = [Point];
const values = [new Point(1, 2), undefined, 'word '.repeat(60), null, Uint8Array.of(1, 2, 3)];
const documents = values.map((value) => serialize(value, { compress: true }));
const whole = Buffer.concat(documents);
const ends = documents.map((_, index) => Buffer.concat(documents.slice(0, index + 1)).length);

async function read(chunks, options = { types }) {
  const result = { values: [] };
  try {
    for await (const value of deserializeStream(chunks, options)) result.values.push(value);
  } catch (error) {
    result.error = error;
  }
  return result;
}

function webStream(chunks, cancel) {
  const rest = [...chunks];
  return new ReadableStream({ pull: (out) => (rest.length ? out.enqueue(rest.shift()) : out.close()), cancel });
}

test('a stream is documents end to end', async () => {
  const chunks = [];
  for await (const chunk of serializeStream(Readable.from(['a', 'b']))) chunks.push(chunk);
  expect(chunks).toEqual([serialize('a'), serialize('b')]);
  expect(await read([])).toEqual({ values: [] });
});

test('takes chunks split anywhere', async () => {
  const splits = Array.from(whole, (_, at) => [whole.subarray(0, at), whole.subarray(at)]);
  forSeeds((random) => {
    const cuts = Array.from({ length: 30 }, () => random.int(whole.length)).sort((a, b) => a - b);
    splits.push([0, ...cuts].map((start, index) => whole.subarray(start, cuts[index])));
  }, 50);
  for (const chunks of splits) expect(await read(chunks)).toStrictEqual({ values });
});

test('takes a source that reuses its buffer, a byte at a time', async () => {
  function* bytes() {
    const buffer = new Uint8Array(1);
    for (const byte of whole) yield buffer.fill(byte);
  }
  expect(await read(bytes())).toStrictEqual({ values });
});

test('goes through a file with Node streams', async () => {
  await pipeline(serializeStream(values), createWriteStream(inFolder('log')));
  expect(await read(createReadStream(inFolder('log'), { highWaterMark: 7 }))).toStrictEqual({ values });
});

describe.each([
  ['a web stream', (stream) => stream],
  ['a web stream that cannot be iterated', (stream) => ({ getReader: () => stream.getReader() })],
])('%s', (_, wrap) => {
  test('is read to its end', async () => {
    expect(await read(wrap(webStream([whole.subarray(0, 9), whole.subarray(9)])))).toStrictEqual({ values });
  });

  test('is cancelled and released when the loop ends early', async () => {
    const cancel = jest.fn();
    const stream = webStream(documents, cancel);
    for await (const value of deserializeStream(wrap(stream), { types })) if (value) break;
    expect([cancel.mock.calls.length, stream.locked]).toEqual([1, false]);
  });

  test('passes its own error on', async () => {
    const error = new Error('connection lost');
    expect((await read(wrap(new ReadableStream({ pull: (out) => out.error(error) })))).error).toBe(error);
  });
});

describe('backpressure', () => {
  function counted(make) {
    const source = { pulled: 0 };
    source[Symbol.iterator] = function* () {
      while (source.pulled < 1000) yield make(source.pulled++);
    };
    return source;
  }

  test('reading takes a chunk only when it needs one', async () => {
    const source = counted((n) => serialize(n));
    for await (const n of deserializeStream(source)) {
      await setImmediate();
      expect(source.pulled).toBe(n + 1);
      if (n === 3) break;
    }
    expect(source.pulled).toBe(4);
  });

  test('writing waits for a slow destination', async () => {
    const source = counted((n) => n);
    const leads = [];
    const write = (_chunk, _encoding, done) => {
      leads.push(source.pulled - leads.length);
      setImmediate().then(done);
    };
    await pipeline(serializeStream(source), new Writable({ highWaterMark: 1, write }));
    expect(leads).toHaveLength(1000);
    expect(Math.max(...leads)).toBeLessThanOrEqual(2);
  });
});

describe('damage', () => {
  test('a torn end yields every whole value, then CORRUPT with the byte offset', async () => {
    for (let length = 1; length < whole.length; length++) {
      const count = ends.filter((end) => end <= length).length;
      const offset = ends[count - 1] ?? 0;
      const message = expect.stringContaining(`byte offset ${offset}:`);
      const error = offset === length ? undefined : expect.objectContaining({ code: 'CORRUPT', offset, message });
      expect(await read([whole.subarray(0, length)])).toEqual({ values: values.slice(0, count), error });
    }
  });

  test('a flipped bit stops the stream at its document', async () => {
    for (let bit = ends[1] * 8; bit < ends[2] * 8; bit++) {
      const damaged = Uint8Array.from(whole);
      damaged[bit >> 3] ^= 1 << (bit & 7);
      const result = await read([damaged]);
      expect([result.values.length, result.error.name, result.error.offset]).toEqual([2, 'TruecopyError', ends[1]]);
    }
  });

  test('a document over the limit is refused from its header alone', async () => {
    const header = serialize('x'.repeat(5000)).subarray(0, 20);
    expect((await read([header], { limits: { maxBytes: 1000 } })).error.code).toBe('LIMIT');
  });

  test('an error within a document keeps its code and path', async () => {
    const { error } = await read([documents[1], serialize({ at: new Point() })], {});
    expect(error).toMatchObject({ code: 'UNKNOWN_TYPE', path: ['at'], offset: documents[1].length });
  });

  test('chunks of text, and a source that is no stream, are BAD_OPTION', async () => {
    expect((await read([whole.toString()])).error.message).toContain('without an encoding');
    refusal('BAD_OPTION', () => deserializeStream('log.bin'));
    refusal('BAD_OPTION', () => serializeStream({}));
  });
});
