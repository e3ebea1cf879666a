// node examples/worker-thread.js: sends instances to a worker and back. postMessage alone would drop their classes.
import { once } from 'node:events';
import { isMainThread, parentPort, Worker } from 'node:worker_threads';
import { deserialize, serialize } from 'truecopy/msgpack';

class Track {
  constructor(album, samples) {
    this.album = album;
    this.samples = Float32Array.from(samples);
  }

  get peak() {
    return this.samples.reduce((peak, sample) => Math.max(peak, Math.abs(sample)), 0);
  }

  amplify(gain) {
    this.samples = this.samples.map((sample) => sample * gain);
  }
}

class Album {
  tracks = [];

  add(samples) {
    this.tracks.push(new Track(this, samples));
    return this;
  }

  normalize() {
    for (const track of this.tracks) track.amplify(1 / track.peak);
  }
}

const receive = (bytes) => deserialize(bytes, { types: [Album, Track] });

function send(port, value) {
  const bytes = serialize(value);
  // The bytes own their whole buffer, so it can move to the other thread without a copy.
  port.postMessage(bytes, [bytes.buffer]);
  return bytes;
}

if (isMainThread) {
  const album = new Album().add([0.125, -0.25]).add([0.5, 0.25]);
  const worker = new Worker(new URL(import.meta.url));
  console.log(`Bytes left on this thread after sending: ${send(worker, album).length}`);

  const [reply] = await once(worker, 'message');
  const result = receive(reply);
  const peaks = ({ tracks }) => tracks.map((track) => track.peak).join(', ');
  console.log(`Peaks sent: ${peaks(album)}`);
  console.log(`Peaks received: ${peaks(result)}`);
  console.log(`Each track points back at its album: ${result.tracks.every((track) => track.album === result)}`);
} else {
  parentPort.once('message', (bytes) => {
    const album = receive(bytes);
    album.normalize();
    send(parentPort, album);
  });
}
