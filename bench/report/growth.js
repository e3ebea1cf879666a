import { digits, size, summary, times } from './tables.js';

export function report(runs) {
  const growthOf = (subject) => (figures) => {
    const { small, large } = figures[subject];
    return `${times(large / small)} (${digits(small * 1e6)} → ${digits(large * 1e6)} ns)`;
  };
  const stream = ({ stream: { early, late, time } }) => `${size(early)} → ${size(late)} (${digits(time / 1e3)} s)`;
  return summary(runs, [
    ['`deepCopy`, time an object, from 200,000 objects to 2,000,000', growthOf('copy')],
    ['`deepCopy`, working memory an object at 2,000,000', (all) => size(all['working memory'].bytes)],
    ['round trip, time an object, from 200,000 objects to 2,000,000', growthOf('round trip')],
    ['memory in use while 1 GiB is streamed out and in, at a tenth and at the end', stream],
    ['a step for one character of a 1 MB string', ({ step }) => size(step.text)],
    ['a step for one pixel of a 16 MB typed array', ({ step }) => size(step.pixel)],
    [
      'immutable `set` of an equal state that shares no object, from 5,000 records to 50,000',
      growthOf('immutable set'),
    ],
  ]);
}
