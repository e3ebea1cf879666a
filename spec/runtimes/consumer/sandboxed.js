// Saves a private file twice, in a new folder, and prints its content and mode.
import { chmodSync, statSync } from 'node:fs';
import { loadFile, saveFile } from 'truecopy/node';

const path = `folder-${process.pid}/data`;
await saveFile(path, 'old');
chmodSync(path, 0o600);
await saveFile(path, 'new');
console.log(await loadFile(path), (statSync(path).mode & 0o777).toString(8));
