// What the tests reach through page.evaluate.
import * as main from 'truecopy';
import * as lite from 'truecopy/lite';
import * as storage from 'truecopy/msgpack';
import * as classes from '../../fixtures/classes.js';
import { checksums, report } from '../../runtimes/consumer/report.js';
import { inFrame } from './frame.js';

const api = { ...main, ...storage, lite };

function askWorker(message, transfer) {
  const worker = new Worker('/worker.js', { type: 'module' });
  worker.postMessage(message, transfer);
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = ({ message }) => reject(new Error(message));
  });
}

async function inStore(use) {
  const settled = (request) =>
    new Promise((resolve, reject) => {
      request.onsuccess = () => resolve(request.result);
      request.onerror = () => reject(request.error);
    });
  const opening = indexedDB.open('test');
  opening.onupgradeneeded = () => opening.result.createObjectStore('values');
  const transaction = (await settled(opening)).transaction('values', 'readwrite');
  const committed = new Promise((resolve) => (transaction.oncomplete = resolve));
  const result = await settled(use(transaction.objectStore('values')));
  await committed;
  return result;
}

// Code that page.evaluate calls is exempt from the policy on eval until it yields to the event loop.
const asPage = (act) => new Promise((resolve) => setTimeout(resolve)).then(act);

window.kit = { api, classes, report, checksums, inFrame, askWorker, inStore, asPage };
