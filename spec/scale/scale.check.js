import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { describe, test } from 'node:test';
import { promisify } from 'node:util';
import { cases, heaps } from './cases.js';

// Two at a time, since each may take 4 GB.
describe('at the size limits', { concurrency: 2 }, () => {
  for (const name of Object.keys(cases)) {
    test(name, async () => {
      const args = ['--expose-gc', `--max-old-space-size=${heaps[name] ?? 4096}`, 'spec/scale/run.js', name];
      const { stdout } = await promisify(execFile)(process.execPath, args, { timeout: 300_000 });
      assert.equal(stdout, 'done\n');
    });
  }
});
