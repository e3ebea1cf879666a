import assert from 'node:assert/strict';
import v8 from 'node:v8';
import { HELD_OUT } from '../held-out.js';
import { timeInTurns } from '../turns.js';
import { DOCUMENTS, load } from '../workloads.js';

const CODECS = {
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

export async function jobsOf(subject) {
  const { serialize, deserialize } = await CODECS[subject]();
  const jobs = load(DOCUMENTS, HELD_OUT).map(([name, value]) => {
    assert.equal(JSON.stringify(deserialize(serialize(value))), JSON.stringify(value));
    return [name, () => deserialize(serialize(value))];
  });
  return Object.fromEntries(jobs);
}

async function all() {
  const figures = await timeInTurns(import.meta.url, Object.keys(CODECS));
  const documents = load(DOCUMENTS, HELD_OUT);
  for (const [subject, codec] of Object.entries(CODECS)) {
    const { serialize } = await codec();
    for (const [name, value] of documents) figures[subject][`${name} bytes`] = Buffer.byteLength(serialize(value));
  }
  return figures;
}

export const subjects = { all };
export const measure = (figures) => figures;
export const rounds = 1;
