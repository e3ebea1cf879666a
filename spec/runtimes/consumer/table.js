import { runInNewContext } from 'node:vm';
import * as main from 'truecopy';
import * as lite from 'truecopy/lite';
import * as storage from 'truecopy/msgpack';
import { report } from './report.js';

const engine = globalThis.Bun ? 'Bun' : globalThis.Deno ? 'Deno' : `Node ${parseInt(process.versions.node)}`;
console.log(JSON.stringify({ engine, ...report({ ...main, ...storage, lite }, runInNewContext) }));
