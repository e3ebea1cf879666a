/** @jest-environment jsdom */
// Random edits of a board by both sides, in random spellings, against an oracle that uses nothing of the library.
import { forSeeds, randomSource } from '../fixtures/random-graphs.js';
import { applyEdits, boardMaker, clearOrders, contentOf, expectedMerge, hasIdTwice } from './board-model.js';
import { sharedPlacesOf } from './places.js';
import { copyOf, SPELLINGS } from './spellings.js';
import { byName, closeAll, FORMS, SUBJECTS } from './subjects.js';

const ROUNDS = 3;

/** Each round starts from the result of the last one, in the same driver. `log` gets what a failure should print. */
function play(subject, random, log) {
  const maker = boardMaker(random);
  const driver = subject.open(maker.board(), { key: 'id' });
  const constants = [];
  const asAssigned = [];
  function remember(constant) {
    constants.push(constant);
    asAssigned.push(copyOf(constant));
  }

  function spell(side, edits) {
    const spelling = random.pick(Object.keys(SPELLINGS));
    log.push(`  ${side}, ${spelling}: ${JSON.stringify(edits)}`);
    return SPELLINGS[spelling]((board) => applyEdits(board, edits, remember));
  }

  function checkObjects() {
    expect(sharedPlacesOf(subject, driver)).toEqual([]);
    if (FORMS.includes(subject)) expect(constants).toEqual(asAssigned);
  }

  for (let round = 1; round <= ROUNDS; round++) {
    const base = copyOf(driver.value);
    const edits = maker.round(base);
    const winner = applyEdits(copyOf(base), edits.winner);
    const loser = applyEdits(copyOf(base), edits.loser);
    const expected = expectedMerge(base, winner, loser);

    log.push(`round ${round}, from ${JSON.stringify(base)}`);
    driver.merge(spell('winner', edits.winner), spell('loser', edits.loser));
    const merged = copyOf(driver.value);
    const orders = clearOrders(merged, base, winner, loser);
    expect(contentOf(merged)).toStrictEqual(contentOf(expected.board));
    expect(orders.actual).toEqual(orders.expected);
    if (subject.commits) expect({ conflict: driver.hadConflict }).toEqual({ conflict: expected.conflict });
    checkObjects();

    log.push('  save');
    driver.save();
    expect(copyOf(driver.value)).toStrictEqual(merged);
    if (driver.source) expect(copyOf(driver.source)).toStrictEqual(merged);
    checkObjects();
    // The edits and the oracle name a row by its id alone.
    if (hasIdTwice(merged)) return;
  }
}

test.each(byName(SUBJECTS))('%s merges random edits of a board as the rules say', (name, subject) => {
  forSeeds(
    ({ int }) => {
      // `SEED=123` plays one game alone, with the seed that a failure prints.
      const seed = Number(process.env.SEED ?? int(2 ** 32));
      const log = [`${name}, SEED=${seed}`];
      try {
        play(subject, randomSource(seed), log);
      } catch (error) {
        throw new Error(`${log.join('\n')}\n\n${error.message}`, { cause: error });
      } finally {
        closeAll();
      }
    },
    process.env.SEED ? 1 : 60,
  );
});
