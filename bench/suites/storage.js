import assert from 'node:assert/strict';
import v8 from 'node:v8';
import { timeAll } from '../timing.js';
import { DOCUMENTS, load } from '../workloads.js';

export const subjects = {
  truecopy: () => import('truecopy/msgpack'),
  async msgpackr() {
    const packr = new (await import('msgpackr')).Packr({ structuredClone: true });
    return { serialize: (value) => packr.pack(value), deserialize: (bytes) => packr.unpack(bytes) };
  },
  async 'cbor-x'() {
    const encoder = new (await import('cbor-x')).Encoder({ structuredClone: true });
    return { serialize: (value) => encoder.encode(value), deserialize: (bytes) => encoder.decode(bytes) };
  },
  'v8.serialize': () => v8,
  async devalue() {
    const { stringify, parse } = await import('devalue');
    return { serialize: stringify, deserialize: parse };
  },
  JSON: () => ({ serialize: JSON.stringify, deserialize: JSON.parse }),
};

export function measure({ serialize, deserialize }) {
  const [jobs, sizes] = [{}, {}];
  for (const [name, value] of load(DOCUMENTS)) {
    assert.equal(JSON.stringify(deserialize(serialize(value))), JSON.stringify(value));
    sizes[`${name} bytes`] = Buffer.byteLength(serialize(value));
    jobs[name] = () => deserialize(serialize(value));
  }
  return { ...timeAll(jobs), ...sizes };
}
