import { isDeepStrictEqual } from 'node:util';
import { timeAll } from '../timing.js';
import { DOCUMENTS, GRAPHS, load, OTHER_DOCUMENTS } from '../workloads.js';

const withOptions = (options) => async () => {
  const { deepCopy } = await import('truecopy');
  return (value) => deepCopy(value, options);
};

export const subjects = {
  deepCopy: withOptions(undefined),
  structuredClone: () => (value) => structuredClone(value),
  'fast-copy': async () => (await import('fast-copy')).copy,
  'es-toolkit': async () => (await import('es-toolkit')).cloneDeep,
  lodash: async () => (await import('lodash/cloneDeep.js')).default,
  "mode: 'native'": withOptions({ mode: 'native' }),
  'compile: false': withOptions({ compile: false }),
  "mode: 'tree'": withOptions({ mode: 'tree' }),
  klona: async () => (await import('klona')).klona,
  'klona/json': async () => (await import('klona/json')).klona,
  rfdc: async () => (await import('rfdc')).default(),
};

function canCopy(copy, value) {
  try {
    const [project] = copy(value);
    return project.tasks[0].project === project && isDeepStrictEqual(project, value[0]);
  } catch {
    return false;
  }
}

export function measure(copy) {
  const documents = load(DOCUMENTS, OTHER_DOCUMENTS);
  const time = (workloads) =>
    timeAll(
      Object.fromEntries(
        workloads.flatMap(([name, value]) => {
          let previous = value;
          return [
            [`${name} repeated`, () => copy(value)],
            [`${name} fresh`, () => (previous = copy(previous))],
          ];
        }),
      ),
    );
  // Classes come last, since a library that cannot copy them would be slowed by the attempt.
  return { ...time(documents), ...time(load(GRAPHS).filter(([, value]) => canCopy(copy, value))) };
}
