// The fixture table and the streams, for an engine that has none of Node's modules.
import * as main from 'truecopy';
import * as lite from 'truecopy/lite';
import * as storage from 'truecopy/msgpack';
import { Vault } from '../../fixtures/classes.js';
import { throwsCode } from '../../fixtures/assert.js';
import { checksums, report } from './report.js';
import { valueToExchange } from './value-to-exchange.js';

async function throughStream(values) {
  const received = [];
  for await (const value of storage.deserializeStream(storage.serializeStream(values))) received.push(value);
  return received;
}

/** Gives JSON, which says what was thrown where the run itself fails. */
export async function portableReport(realm) {
  try {
    // Each engine and compiler shows #private state in its own way.
    throwsCode('UNCOPYABLE', () => main.deepCopy(new Vault()));
    return JSON.stringify({
      ...report({ ...main, ...storage, lite }, realm),
      checksums: checksums(main),
      text: storage.toText((await throughStream([1, valueToExchange()]))[1]),
    });
  } catch (error) {
    return JSON.stringify({ failures: [`${error}\n${error.stack}`] });
  }
}
