// Uses the main, msgpack and node entries. The arguments say how each is loaded: `node entries.js import require import`.
import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';

const loaders = { import: (name) => import(name), require: createRequire(import.meta.url) };
const [main, storage, files] = await Promise.all(
  ['truecopy', 'truecopy/msgpack', 'truecopy/node'].map((name, at) => loaders[process.argv[2 + at]](name)),
);

class Folder {
  static [main.typeSpec] = { name: 'app.Folder' };
  created = new Date(5);
  parent = this;
}

const types = [Folder];
const path = `folder-${process.pid}.bin`;
await files.saveFile(path, new Folder());
const results = [
  main.deepCopy(new Folder()),
  main.deepCopy(new Folder(), { mode: storage.msgpack }),
  storage.fromText(storage.toText(new Folder()), { types }),
  await files.loadFile(path, { types }),
];
rmSync(path);
console.log(results.map((it) => it instanceof Folder && it.parent === it && it.created.getTime() === 5).join());
