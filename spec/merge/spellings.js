// One edit, in the three ways that a program can spell it. An edit is written once, as a function that changes plain
// data in place. A spelling turns it into a change: `write(state)` for a state that may be written into, and
// `next(state)` for one that may not.

export const isObject = (value) => typeof value === 'object' && value !== null;

function mapParts(object, map) {
  if (Array.isArray(object)) return Array.from(object, (part) => map(part));
  return Object.fromEntries(Object.entries(object).map(([name, part]) => [name, map(part)]));
}

/** A tree of plain data with the same content, as if it had come through JSON. */
export const copyOf = (value) => (isObject(value) ? mapParts(value, copyOf) : value);

function hasSameParts(a, b) {
  const names = Object.keys(a);
  return names.length === Object.keys(b).length && names.every((name) => a[name] === b[name]);
}

/** What a reducer gives: the edited objects and their holders are new, and all others are the very same. */
function withSpreads(state, edit) {
  const sources = new Map();
  function copy(value) {
    if (!isObject(value)) return value;
    const result = mapParts(value, copy);
    sources.set(result, value);
    return result;
  }
  function reuse(value) {
    if (!isObject(value)) return value;
    const source = sources.get(value) ?? value;
    const result = mapParts(value, reuse);
    return hasSameParts(source, result) ? source : result;
  }
  const edited = copy(state);
  edit(edited);
  return { ...reuse(edited) };
}

function asJson(state, edit) {
  const edited = copyOf(state);
  edit(edited);
  return copyOf(edited);
}

function assignFields(state, next) {
  for (const name of Object.keys(state)) if (!(name in next)) delete state[name];
  for (const name of Object.keys(next)) if (state[name] !== next[name]) state[name] = next[name];
}

export const inPlace = (edit) => ({
  write: (state) => void edit(state),
  next: (state) => withSpreads(state, edit),
});

export const spreads = (edit) => ({
  write: (state) => assignFields(state, withSpreads(state, edit)),
  next: (state) => withSpreads(state, edit),
  isNewState: true,
});

export const json = (edit) => ({
  write: (state) => assignFields(state, asJson(state, edit)),
  next: (state) => asJson(state, edit),
  isNewState: true,
  isAllNew: true,
});

export const SPELLINGS = { 'in place': inPlace, 'with spreads': spreads, 'as JSON': json };
