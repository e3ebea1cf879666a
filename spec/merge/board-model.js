// A board, random edits of it, and the merge that the rules ask for. Nothing here uses the library.
//
// The oracle sees only the content of the three versions. Say the base has row 1 in `todo`, the winner gives it 5
// points, and the loser moves it to `done`. Then the row's list comes from the loser, who alone changed that, and its
// points come from the winner.
import { isDeepStrictEqual } from 'node:util';
import { copyOf, isObject } from './spellings.js';

export const LISTS = ['todo', 'doing', 'done'];

const isSame = (a, b) => isDeepStrictEqual(copyOf(a), copyOf(b));
const rowsOf = (board) => LISTS.flatMap((list) => board[list]);
const idsOf = (rows) => rows.map(({ id }) => id);

function locate(board, id) {
  for (const list of LISTS) {
    const index = board[list].findIndex((row) => row.id === id);
    if (index >= 0) return { list, index, row: board[list][index] };
  }
}

const rowOf = (board, id) => locate(board, id).row;

function takeRow(board, id) {
  const { list, index } = locate(board, id);
  return board[list].splice(index, 1)[0];
}

/** The board itself has an owner and a style too, and goes by the id `null`. */
const holderOf = (board, id) => (id === null ? board : rowOf(board, id));

/** An edit is data, such as `['move', 3, 'done', 0]`, so that a failure can print it. */
const EDITS = {
  set(board, id, path, value) {
    const names = path.split('.');
    const last = names.pop();
    names.reduce((object, name) => object[name], holderOf(board, id))[last] = value;
  },
  addTag: (board, id, tag) => rowOf(board, id).tags.push(tag),
  removeTag: (board, id, index) => rowOf(board, id).tags.splice(index, 1),
  add: (board, list, index, row) => board[list].splice(index, 0, row),
  remove: takeRow,
  move(board, id, list, index) {
    const row = takeRow(board, id);
    board[list].splice(index, 0, row);
  },
  pickOwner: (board, id, owner) => (holderOf(board, id).owner = owner),
  assignStyle: (board, id, style) => (holderOf(board, id).style = style),
  copyRow(board, id) {
    const { list, index, row } = locate(board, id);
    board[list][index] = { ...row };
  },
  copyPart(board, id, name) {
    const holder = holderOf(board, id);
    holder[name] = Array.isArray(holder[name]) ? [...holder[name]] : { ...holder[name] };
  },
};

/** Gives each style that it assigns to `onConstant`. */
export function applyEdits(board, edits, onConstant = () => {}) {
  for (const [kind, ...given] of copyOf(edits)) {
    if (kind === 'assignStyle') onConstant(given[1]);
    EDITS[kind](board, ...given);
  }
  return board;
}

/** Makes a board and its edits. Ids, titles and tags are never used twice, and no edit changes a title. */
export function boardMaker({ int, pick, chance }) {
  let count = 0;
  const color = () => pick(['red', 'green', 'blue']);
  const role = () => pick(['dev', 'admin', 'guest']);
  const tag = () => `tag ${++count}`;
  const some = (limit, make) => Array.from({ length: int(limit + 1) }, () => make());
  const owner = () => ({ id: ++count, name: `Person ${count}`, role: role(), level: int(3) });
  const style = () => ({ color: color(), font: { size: int(3), bold: chance(50) } });
  const row = (id = ++count) => ({
    id,
    title: `Task ${id}`,
    points: int(3),
    meta: { color: color(), due: { day: int(3) } },
    tags: some(2, tag),
    owner: owner(),
    style: style(),
  });
  const board = () => ({
    owner: owner(),
    style: style(),
    todo: [row(), ...some(2, row)],
    doing: some(2, row),
    done: some(1, row),
  });

  /** The winner only ever assigns a style, which makes it a constant. The loser edits inside it. */
  function boardEdits(id, side) {
    const styleEdits = [() => ['set', id, 'style.color', color()], () => ['set', id, 'style.font.size', int(9)]];
    return [
      () => ['set', id, 'owner.role', role()],
      () => ['set', id, 'owner.level', int(9)],
      () => ['pickOwner', id, owner()],
      () => ['copyPart', id, pick(['owner', 'style'])],
      ...(side === 'winner' ? [() => ['assignStyle', id, style()]] : styleEdits),
    ];
  }

  function rowEdits(state, { id, tags }) {
    const moveTo = (list) => ['move', id, list, int(state[list].length + 1)];
    return [
      () => ['set', id, 'points', int(9)],
      () => ['set', id, 'meta.color', color()],
      () => ['set', id, 'meta.due.day', int(9)],
      () => ['addTag', id, tag()],
      () => ['removeTag', id, int(tags.length)],
      () => ['remove', id],
      () => ['remove', id],
      () => moveTo(locate(state, id).list),
      () => moveTo(pick(LISTS)),
      () => moveTo(pick(LISTS)),
      () => moveTo(pick(LISTS)),
      () => ['copyRow', id],
      () => ['copyPart', id, pick(['meta', 'tags'])],
    ];
  }

  function edits(base, side, commonId) {
    const state = copyOf(base);
    let mayAddCommon = true;
    function add() {
      const list = pick(LISTS);
      const isCommon = mayAddCommon && chance(50);
      if (isCommon) mayAddCommon = false;
      return ['add', list, int(state[list].length + 1), isCommon ? row(commonId) : row()];
    }
    function choose() {
      const rows = rowsOf(state);
      if (!rows.length || chance(15)) return add();
      if (chance(10)) return pick(boardEdits(null, side))();
      // Half of the edits go to one of the first rows, so that the sides often meet.
      const chosen = pick(chance(50) ? rows.slice(0, 2) : rows);
      return pick([...rowEdits(state, chosen), ...boardEdits(chosen.id, side)])();
    }
    return Array.from({ length: 1 + int(4) }, () => {
      const edit = choose();
      applyEdits(state, [edit]);
      return edit;
    });
  }

  /** The edits of both sides. Each may add a row with the same new id. */
  function round(base) {
    const commonId = ++count;
    return { winner: edits(base, 'winner', commonId), loser: edits(base, 'loser', commonId) };
  }

  return { board, round };
}

/** The merged board, in no particular order, and whether the winner edited an object that the loser removed. */
export function expectedMerge(base, winner, loser) {
  let conflict = false;

  function mergeTags(was, won, lost) {
    const isKept = (tag) => !was.includes(tag) || (won.includes(tag) && lost.includes(tag));
    return [...new Set([...won, ...lost])].filter(isKept);
  }

  function mergeValue(was, won, lost) {
    if (isSame(was, won)) return lost;
    if (!isObject(won)) return won;
    if (Array.isArray(won)) return mergeTags(was, won, lost);
    if (won.id !== was.id) return won;
    if (lost.id !== was.id) {
      conflict = true;
      return won;
    }
    return Object.fromEntries(Object.keys(won).map((name) => [name, mergeValue(was[name], won[name], lost[name])]));
  }

  function mergeRow(was, won, lost) {
    if (!was) return won ?? lost;
    if (!won) return undefined;
    const isMoved = won.list !== was.list;
    if (lost) return { list: isMoved ? won.list : lost.list, row: mergeValue(was.row, won.row, lost.row) };
    const isEdited = !isSame(was.row, won.row);
    if (isEdited) conflict = true;
    return isEdited || isMoved ? won : undefined;
  }

  const board = {
    owner: mergeValue(base.owner, winner.owner, loser.owner),
    style: mergeValue(base.style, winner.style, loser.style),
    ...Object.fromEntries(LISTS.map((list) => [list, []])),
  };
  for (const id of new Set(idsOf([...rowsOf(winner), ...rowsOf(loser)]))) {
    const [was, won, lost] = [base, winner, loser].map((version) => locate(version, id));
    const isAddedToTwoLists = !was && won && lost && won.list !== lost.list;
    for (const merged of isAddedToTwoLists ? [won, lost] : [mergeRow(was, won, lost)])
      if (merged) board[merged.list].push(merged.row);
  }
  return { board: copyOf(board), conflict };
}

export const hasIdTwice = (board) => new Set(idsOf(rowsOf(board))).size < rowsOf(board).length;

/** A copy with its rows and tags sorted. */
export function contentOf(board) {
  const content = copyOf(board);
  for (const list of LISTS) content[list].sort((a, b) => a.id - b.id);
  for (const row of rowsOf(content)) row.tags.sort();
  return content;
}

/** Where only one side changed a list, the rows that it has there stand in its order. */
export function clearOrders(merged, base, winner, loser) {
  const orders = { actual: {}, expected: {} };
  for (const list of LISTS) {
    const [result, was, won, lost] = [merged, base, winner, loser].map((board) => idsOf(board[list]));
    if (!isSame(was, won) && !isSame(was, lost)) continue;
    const order = isSame(was, won) ? lost : won;
    orders.actual[list] = result.filter((id) => order.includes(id));
    orders.expected[list] = order.filter((id) => result.includes(id));
  }
  return orders;
}
