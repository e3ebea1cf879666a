// Compiled, never run: the package's values where the platform's own types expect or give them.
import { createHistory } from 'truecopy';
import { deserialize, deserializeStream, serialize } from 'truecopy/msgpack';
import { loadFile } from 'truecopy/node';

const bytes = serialize({});
export const blob = new Blob([bytes]);
export const response = new Response(bytes);
export const moved = structuredClone(bytes, { transfer: [bytes.buffer] });
export const values: AsyncIterable<unknown> = deserializeStream(response.body!);
export const value: Promise<unknown> = blob.arrayBuffer().then((buffer) => deserialize(buffer));
export const loaded: Promise<unknown> = loadFile(new URL('file:///doc.bin'));

const history = createHistory({});
document.body.addEventListener('click', () => history.undo());
