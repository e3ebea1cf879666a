import { runInNewContext } from 'node:vm';
import * as main from 'truecopy';
import * as lite from 'truecopy/lite';
import * as storage from 'truecopy/msgpack';
import { fixtureCases } from './fixtures/operations.js';

for (const { name, run } of fixtureCases({ ...main, ...storage, lite }, runInNewContext)) test(name, run);
