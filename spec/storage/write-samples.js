// node spec/storage/write-samples.js [FOLDER]: writes the samples that have no file yet, with the built package.
// It never overwrites one, since a sample is a record of what an earlier release wrote.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { serialize, toText } from 'truecopy/msgpack';
import { canMake, FOLDER, samples } from './format-samples.js';

const writers = {
  '.tcpy': serialize,
  '.txt': toText,
  '.log': (values, options) => Buffer.concat(values.map((value) => serialize(value, options))),
};

const [folder = FOLDER] = process.argv.slice(2);
mkdirSync(folder, { recursive: true });
for (const { file, make, options, needs } of samples) {
  const path = join(folder, file);
  if (existsSync(path)) continue;
  if (!canMake({ needs })) {
    console.log(`Skipped ${file}: it needs a runtime with ${needs}`);
    continue;
  }
  writeFileSync(path, writers[extname(file)](make(), options), { flag: 'wx' });
  console.log(`Wrote ${file}`);
}
