import * as main from 'truecopy';
import * as lite from 'truecopy/lite';
import * as storage from 'truecopy/msgpack';
import { types } from '../../fixtures/classes.js';
import { report } from '../../runtimes/consumer/report.js';

self.onmessage = ({ data }) => {
  if (data === 'table') return postMessage(report({ ...main, ...storage, lite }));
  const wallet = storage.deserialize(data, { types });
  const bytes = storage.serialize(wallet.deposit(2, 'from the worker'));
  postMessage(bytes, [bytes.buffer]);
};
