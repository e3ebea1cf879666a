// A reporter for node:test that gives the results in the form of runners.js, as JSON.
import { inspect } from 'node:util';

function statusOf({ skip, todo, details: { type, error } }) {
  if (skip || todo) return 'skipped';
  if (!error) return 'passed';
  return type === 'suite' ? 'broken' : 'failed';
}

export default async function* report(events) {
  const results = [];
  const titles = [];
  for await (const { type, data } of events) {
    if (type === 'test:start') titles.splice(data.nesting, Infinity, data.name);
    if (type !== 'test:pass' && type !== 'test:fail') continue;
    const { error } = data.details;
    // A suite is no test, and matters only if it failed by itself.
    if (error ? error.failureType === 'subtestsFailed' : data.details.type === 'suite') continue;
    results.push({
      title: titles.slice(0, data.nesting + 1).join(' '),
      status: statusOf(data),
      message: error ? inspect(error.cause ?? error) : '',
    });
  }
  yield JSON.stringify(results);
}
