// Prints the heap that one loaded object with the index 1000 takes, for each way to make one.
import { defineType } from 'truecopy';
import { deserialize, serialize } from 'truecopy/msgpack';

const COUNT = 1000;
class Row {}
const row = () => Object.assign(new Row(), { 1000: 1 });
const migrating = defineType(Row, { version: 1, migrate: (old) => Object.assign(old, { old }) });
const cases = {
  plain: [() => ({ 1000: 1 })],
  array: [() => Object.assign([], { 1000: 1 })],
  error: [() => Object.defineProperty(Object.assign(new Error(), { stack: '' }), 1000, { value: 1 })],
  instance: [row, { types: [Row] }],
  migrated: [row, { types: [migrating] }],
  unknown: [row, { onUnknownType: 'plain' }],
};

function heap() {
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

const kept = [];
const sizes = Object.entries(cases).map(([name, [make, options]]) => {
  const source = Array.from({ length: COUNT }, make);
  const bytes = serialize(source);
  kept.push(source);
  const before = heap();
  kept.push(deserialize(bytes, options));
  return [name, (heap() - before) / COUNT];
});
console.log(JSON.stringify(Object.fromEntries(sizes)));
