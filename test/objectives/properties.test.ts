import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Verifier } from '#api';
import { accepts, bitOf } from '../../packages/core/src/objectives/acceptance.js';
import { Automaton, LOST, WON } from '../../packages/core/src/objectives/automaton.js';
import { TraceReader } from '../../packages/core/src/objectives/trace.js';
import { forAll } from '../core/support/setting.js';
import { ATOMS, canEnsure, holdsOnLasso, objectives, temporalCount, textOf, unrolled } from './support/logic.js';

const letter = fc.array(fc.boolean(), { minLength: 3, maxLength: 3 });
const lassos = fc.array(fc.tuple(fc.array(letter, { minLength: 1, maxLength: 6 }), fc.nat(5)), { minLength: 8, maxLength: 8 });

describe('the automaton of an objective', () => {
  it('agrees with the definition on lassos, and so does the reader of plays', () =>
    forAll(600, objectives({ atoms: 3, bounds: true, depth: 4 }), lassos, (objective, words) => {
      const automaton = new Automaton(objective);
      for (const [letters, from] of words) {
        const loop = from % letters.length;
        const visits = [];
        let [time, state] = [0, automaton.initial];
        for (; !visits.includes(`${time}:${state}`); time = time + 1 < letters.length ? time + 1 : loop) {
          visits.push(`${time}:${state}`);
          state = automaton.step(state, automaton.letter(letters[time]));
        }
        const cycle = visits.slice(visits.indexOf(`${time}:${state}`)).map((visit) => Number(visit.split(':')[1]));
        const recurs = (colour) => cycle.some((each) => (automaton.colours[each] & bitOf(colour)) !== 0n);
        const expected = holdsOnLasso(objective, letters, loop);
        assert.equal(state === WON || (state !== LOST && accepts(automaton.acceptance, recurs)), expected);
        const sets = ATOMS.map((_, place) => Uint8Array.from(letters, (each) => Number(each[place])));
        assert.equal(new TraceReader({ states: [...letters.keys()], loopsTo: loop }, sets).truths(objective)[0], expected);
      }
    }));
});

/** In each state, our count `a` of 0 to 2 picks a row, and their count `b` of 0 or 1 picks the successor in it. */
const SIZE = 4;
const row = fc.array(fc.nat(SIZE - 1), { minLength: 2, maxLength: 2 });
const games = fc.noBias(
  fc.array(fc.record({ letter, rows: fc.array(row, { minLength: 3, maxLength: 3 }) }), { minLength: SIZE, maxLength: SIZE }),
);

function sourceOf(game) {
  const states = game.map(({ letter, rows }, state) => {
    const labels = ATOMS.filter((_, place) => letter[place]).map((name) => `labels ${name}`);
    const lines = rows.flatMap((targets, a) =>
      targets.map((target, b) => `when min(a, 2) == ${a} && min(b, 1) == ${b} -> s${target}`),
    );
    return `state s${state} { ${[...labels, ...lines].join('  ')} }`;
  });
  return `actions a, b  props ${ATOMS}  type u { a }  type t { b }\n${states.join('\n')}\n`;
}

const [FIRST, SECOND] = ['<<{u: 2}, {t: 1}>>', '[[{u: 2}, {t: 1}]]'];

describe('a game with any objective', () => {
  const verifier = new Verifier();
  after(() => verifier.dispose());

  async function extensions(game, formulas, head = '') {
    const file = await verifier.load(head + sourceOf(game) + formulas.map((formula) => `check ${formula}\n`).join(''));
    assert.deepEqual(file.withheld, [], JSON.stringify(file.diagnostics));
    const results = [];
    for (const { name } of file.checks) results.push(await file.check(name));
    for (const { states, summary } of results) assert.ok(states, summary);
    return { file, results, sets: results.map(({ states }) => game.map((_, state) => states.includes(`s${state}`))) };
  }

  it('agrees with bounded synthesis, whoever moves first', () =>
    forAll(
      80,
      games,
      objectives().filter((objective) => temporalCount(objective) <= 4),
      async (game, objective) => {
        const { sets } = await extensions(
          game,
          [FIRST, SECOND].map((operator) => `${operator} ${textOf(objective)}`),
        );
        const weForce = [
          (state, isGood) => game[state].rows.some((targets) => targets.every(isGood)),
          (state, isGood) => [0, 1].every((b) => game[state].rows.some((targets) => isGood(targets[b]))),
        ];
        const arena = {
          letters: game.map(({ letter }) => letter),
          successors: game.map(({ rows }) => [...new Set(rows.flat())]),
        };
        for (const [turn, ours] of weForce.entries()) {
          for (const [state, holds] of sets[turn].entries()) {
            const theirs = (from, isGood) => !ours(from, (next) => !isGood(next));
            const forces = holds ? ours : theirs;
            assert.ok(!canEnsure(objective, !holds, { ...arena, forces: holds ? theirs : ours }, state, 1));
            assert.ok(
              [1, 3, 6, 12].some((most) => canEnsure(objective, holds, { ...arena, forces }, state, most)),
              `turn ${turn}, s${state}`,
            );
          }
        }
      },
    ));

  it('has a bounded operator mean its unrolling, and is never worse for moving second', () =>
    forAll(40, games, objectives({ bounds: true }), async (game, objective) => {
      const formulas = [
        `${FIRST} ${textOf(objective)}`,
        `${SECOND} ${textOf(objective)}`,
        `${FIRST} (X false || ${textOf(unrolled(objective))})`,
      ];
      const {
        sets: [first, second, written, dual],
        results,
      } = await extensions(game, [...formulas, `!<<{t: 1}, {u: 2}>> !${textOf(objective)}`]);
      assert.deepEqual([first, second], [written, dual]);
      assert.ok(first.every((holds, state) => !holds || second[state]));
      // The normal form reads back as the same formula.
      assert.deepEqual(
        (
          await extensions(
            game,
            results.slice(0, 2).map(({ normalForm }) => normalForm),
          )
        ).sets,
        [first, second],
      );
    }));

  it('has a formula and a threshold that agree with fixed counts', () =>
    forAll(15, games, objectives(), fc.boolean(), async (game, objective, second) => {
      const at = (c, n) => `${second ? `[[{u: ${c}}, {t: ${n}}]]` : `<<{u: ${c}}, {t: ${n}}>>`} ${textOf(objective)}`;
      const fixed = [0, 1].flatMap((n) => [0, 1, 2].map((c) => at(c, n)));
      const { sets } = await extensions(game, [
        ...fixed,
        `forall n exists c ${at('c', 'n')}`,
        `exists c forall n ${at('c', 'n')}`,
      ]);
      assert.deepEqual([sets[6], sets[7]], [sets[5], sets[5]]);
      const least = (n) => [0, 1, 2].find((c) => sets[3 * n + c][0]) ?? 'none';
      const { results } = await extensions(
        game,
        [`min c ${at('c', 'k')} expect k == 0 ? ${least(0)} : ${least(1)}`],
        'param k\n',
      );
      assert.equal(results[0].status, 'pass', results[0].summary);
    }));

  it('is explained by a play that breaks the objective, or by a strategy, and the checker plays it to the same end', () =>
    forAll(40, games, objectives({ bounds: true }), fc.boolean(), async (game, objective, second) => {
      const { file, sets } = await extensions(game, [`${second ? SECOND : FIRST} ${textOf(objective)}`]);
      const explanation = await file.explain('#1');
      assert.match(explanation.claim ?? explanation.unknown, sets[0][0] ? /holds at s0/ : /fails at s0/);
      const letterOf = (name) => game[Number(name.slice(1))].letter;
      const { attack } = explanation;
      if (attack?.loopsTo !== undefined)
        assert.equal(
          holdsOnLasso(
            objective,
            attack.rounds.map(({ state }) => letterOf(state)),
            attack.loopsTo,
          ),
          false,
        );

      const visits = [];
      let position = await file.position('#1', {});
      for (
        ;
        position.outcome === 'open' && !visits.some(({ state, stage }) => state === position.state && stage === position.stage);
      ) {
        visits.push(position);
        ({ position } = await file.play('#1', position));
      }
      const loop = visits.findIndex(({ state, stage }) => state === position.state && stage === position.stage);
      const won =
        position.outcome === 'open'
          ? holdsOnLasso(
              objective,
              visits.map(({ state }) => letterOf(state)),
              loop,
            )
          : position.outcome === 'won';
      assert.equal(won, sets[0][0]);
    }));
});
