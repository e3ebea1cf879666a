// node examples/append-log.js FILE [MESSAGE...]: prints a log, mends a torn end, and appends the messages.
import { createReadStream, createWriteStream } from 'node:fs';
import { open } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { deserializeStream, serialize } from 'truecopy/msgpack';

class Entry {
  at = new Date();

  constructor(message) {
    this.message = message;
  }

  toString() {
    return `${this.at.toISOString()} ${this.message}`;
  }
}

const [file, ...messages] = process.argv.slice(2);
if (!file) {
  console.error('Usage: node examples/append-log.js FILE [MESSAGE...]');
  process.exit(1);
}

const log = await open(file, 'a');
try {
  for await (const entry of deserializeStream(createReadStream(file), { types: [Entry] })) console.log(`${entry}`);
} catch (error) {
  if (error.code !== 'CORRUPT') throw error;
  // Damage in the middle is CORRUPT too, and has whole entries after it: keep what is cut off.
  const rest = `${file}.${Date.now()}.rest`;
  await pipeline(
    createReadStream(file, { start: error.offset }),
    createWriteStream(rest, { flags: 'wx', flush: true }),
  );
  await log.truncate(error.offset);
  console.error(`Moved all from byte ${error.offset} on to ${rest}`);
}

// A stream is documents end to end, so appending one extends it.
for (const entry of messages.map((message) => new Entry(message))) {
  await log.appendFile(serialize(entry));
  await log.sync();
  console.log(`${entry}`);
}
await log.close();
