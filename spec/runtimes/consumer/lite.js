// Uses truecopy/lite, loaded as the argument says: `node lite.js require`.
import { createRequire } from 'node:module';

const load = process.argv[2] === 'import' ? (name) => import(name) : createRequire(import.meta.url);
const { createHistory, deepCopy, deepEqual } = await load('truecopy/lite');

const first = { saved: new Date(5) };
const history = createHistory(first);
history.set(deepCopy(first));
console.log([history.state !== first, deepEqual(history.state, first), history.undo()].join());
