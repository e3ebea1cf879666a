import { readFileSync } from 'node:fs';
import { parse } from 'acorn';

const read = (path) => readFileSync(new URL(`../node_modules/${path}`, import.meta.url), 'utf8');
const json = (path) => JSON.parse(read(path));
const throughJson = (value) => JSON.parse(JSON.stringify(value));
let compatData;
const compat = () => (compatData ??= json('@mdn/browser-compat-data/data.json'));

export const record = (id) => ({
  id,
  name: `User ${id}`,
  email: `user${id}@example.com`,
  active: id % 3 > 0,
  score: (id * 37.7) % 100,
  address: { street: `${id % 900} Main Street`, city: `City ${id % 50}`, geo: { lat: id / 77, lng: -id / 33 } },
  tags: [`tag${id % 10}`, `group${id % 7}`],
});
export const OBJECTS_PER_RECORD = 4;
export const records = (length = 5000) => Array.from({ length }, (_, id) => record(id));

class Project {
  constructor(id) {
    Object.assign(this, { name: `Project ${id}`, tasks: [], byId: new Map() });
  }
}

class Task {
  constructor(project, id) {
    Object.assign(this, { id, project, due: new Date(1e12 + id), labels: new Set(['a', `b${id % 5}`]) });
    project.tasks.push(this);
    project.byId.set(id, this);
  }
}

function classes() {
  const projects = Array.from({ length: 50 }, (_, id) => new Project(id));
  for (let id = 0; id < 2000; id++) new Task(projects[id % 50], id);
  return projects;
}

/** The six that the targets are set on. */
export const DOCUMENTS = {
  settings: () => json('acorn/package.json'),
  records: () => records(),
  ast: () => throughJson(parse(read('acorn/dist/acorn.js'), { ecmaVersion: 'latest' })),
  mime: () => json('mime-db/db.json'),
  topo: () => json('world-atlas/countries-110m.json'),
  compat: () => throughJson(compat().css.selectors),
};

/** Show whether the figures carry over. */
export const OTHER_DOCUMENTS = {
  css: () => throughJson(compat().css),
  globals: () => json('globals/globals.json'),
  browsers: () => throughJson(compat().browsers),
};

export const GRAPHS = { classes };

export function load(...groups) {
  const values = Object.entries(Object.assign({}, ...groups)).map(([name, make]) => [name, make()]);
  // A large heap would slow every collection.
  compatData = undefined;
  return values;
}

/** The path of the middle one of all primitives, so that no order of walking is favoured. */
export function middlePath(root) {
  const paths = [];
  const visit = (object, path) =>
    Object.entries(object).forEach(([key, value]) =>
      Object(value) === value ? visit(value, [...path, key]) : paths.push([...path, key]),
    );
  visit(root, []);
  return paths[paths.length >> 1];
}

/** Gives the field at `path` another value of its kind, which differs with `turn`. */
export function editOne(root, path = middlePath(root), turn = 1) {
  let object = root;
  for (let depth = 0; depth < path.length - 1; depth++) object = object[path[depth]];
  const key = path[path.length - 1];
  object[key] = typeof object[key] === 'number' ? object[key] + 1 : `edited ${turn}`;
  return root;
}
