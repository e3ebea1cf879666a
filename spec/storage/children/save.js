// Saves to the path given, and kills itself at the moment given: within the 'write', or at the flush of
// the 'file' or of the 'folder'.
import { open } from 'node:fs/promises';
import { saveFile } from 'truecopy/node';

const [path, moment] = process.argv.slice(2);
const handle = await open(path);
const prototype = Object.getPrototypeOf(handle);
await handle.close();
const die = () => process.kill(process.pid, 'SIGKILL');

if (moment === 'write') {
  prototype.writeFile = function (bytes) {
    return this.write(bytes.subarray(0, bytes.length >> 1)).then(die);
  };
} else if (moment) {
  prototype.sync = async function () {
    if ((await this.stat()).isFile() === (moment === 'file')) die();
  };
}
await saveFile(path, ['new', new Uint8Array(2 ** 20)]);
