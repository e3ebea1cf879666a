import assert from 'node:assert/strict';
import { HELD_OUT } from '../held-out.js';
import { timeInTurns } from '../turns.js';
import { DOCUMENTS, GRAPHS, load } from '../workloads.js';

const withOptions = (options) => async () => {
  const { deepCopy } = await import('truecopy');
  return (value) => deepCopy(value, options);
};

/** These keep classes and cycles, so they get the graphs of instances too. */
const GRAPH_COPIERS = {
  deepCopy: withOptions(undefined),
  'compile: false': withOptions({ compile: false }),
  'fast-copy': async () => (await import('fast-copy')).copy,
  'es-toolkit': async () => (await import('es-toolkit')).cloneDeep,
  lodash: async () => (await import('lodash/cloneDeep.js')).default,
};

const COPIERS = {
  ...GRAPH_COPIERS,
  structuredClone: () => (value) => structuredClone(value),
  "mode: 'tree'": withOptions({ mode: 'tree' }),
  'klona/json': async () => (await import('klona/json')).klona,
  rfdc: async () => (await import('rfdc')).default(),
};

class Topic {
  children = [];

  constructor(id, parent) {
    this.id = id;
    this.title = `Topic ${id}`;
    this.parent = parent;
    this.created = new Date(1e12 + id);
    this.tags = new Set(['a', `b${id % 5}`]);
    this.votes = new Map([[`user${id % 9}`, id]]);
    parent?.children.push(this);
  }
}

/** 1,500 instances with parent pointers, each with a Date, a Set and a Map. */
function topics() {
  const all = [new Topic(0, null)];
  for (let id = 1; id < 1500; id++) all.push(new Topic(id, all[(id - 1) >> 2]));
  return all[0];
}

export const INSTANCES = { topics, ...GRAPHS };

export async function jobsOf(subject) {
  const copy = await COPIERS[subject]();
  const workloads = load(DOCUMENTS, HELD_OUT, subject in GRAPH_COPIERS ? INSTANCES : {});
  const jobs = workloads.flatMap(([name, value]) => {
    let previous = copy(value);
    if (name === 'topics') assert.ok(previous !== value && previous.children[0].parent === previous);
    return [
      [`${name} repeated`, () => copy(value)],
      [`${name} fresh`, () => (previous = copy(previous))],
    ];
  });
  return Object.fromEntries(jobs);
}

export const subjects = { all: () => timeInTurns(import.meta.url, Object.keys(COPIERS)) };
export const measure = (figures) => figures;
export const rounds = 1;
