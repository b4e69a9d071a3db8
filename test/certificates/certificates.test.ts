import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { Verifier } from '#api';
import { commands } from '#server/protocol';
import { EXAMPLES } from '../../bench/workloads.js';
import { mapAtoms } from '../../packages/core/src/arithmetic/traverse.js';
import { FALSE, TRUE, atom } from '../../packages/core/src/arithmetic/condition.js';
import { RegionFinder } from '../../packages/core/src/checking/regions.js';
import { Oracle } from '../../packages/core/src/game/oracle.js';
import { DeterministicModel } from '../../packages/core/src/model/deterministic-model.js';
import { TUNING } from '../../packages/core/src/tuning.js';
import { CLI } from '../cli/support/command.js';
import { useClient } from '../server/support/client.js';

const QUORUM = `const Q = 1234  actions yes, no  props passed
  state open { when yes >= Q && yes > no -> law  otherwise -> open }
  state law { labels passed  otherwise -> law }
  check least: min c <<c, 10>> F passed
  check short: <<1233, 0>> G F passed
`;

/** With 2f + 1 agents, `second` opens for every f, and `first` only up to f = 4. */
const GATES = `actions push, hold, pick, jam  props through  initial first
  state first { when push + 4 > 3 * hold -> second  otherwise -> first }
  state second { when pick > 2 * jam -> inside  otherwise -> second }
  state inside { labels through  otherwise -> inside }
`;

/** `npm test` needs only Node, so without cvc5 its tests wait for CI, which installs it. */
const hasCvc5 = spawnSync('cvc5', ['--version']).status === 0;

function cvc5(script: string) {
  const { stdout, stderr } = spawnSync('cvc5', ['--lang=smt2'], { input: script, encoding: 'utf8', maxBuffer: 1 << 28 });
  const answers = stdout.trim().split('\n');
  assert.equal(answers.length, script.match(/^\(check-sat\)$/gm).length, stderr + answers.at(-1));
  return [...new Set(answers)].sort();
}

describe('a certificate', () => {
  let verifier: Verifier;
  before(() => void (verifier = new Verifier()));
  after(() => verifier.dispose());

  for (const path of [...EXAMPLES, 'test/certificates/corners.hdmas']) {
    it(`of ${path} is proved by the bundled Z3`, async () => {
      const file = await verifier.load(readFileSync(path));
      assert.ok(file.checks.length > 0 && file.withheld.length === 0);
      for (const { name } of file.checks) {
        const { certified, notes } = await file.check(name, { certify: true, timeout: 600 });
        assert.equal(certified, true, `${name}: ${notes}`);
      }
    }).timeout(600_000);

    (hasCvc5 ? it : it.skip)(`of ${path} is proved by cvc5`, async () => {
      const { script, unknown } = await (await verifier.load(readFileSync(path))).certificate(undefined, { timeout: 600 });
      assert.deepEqual(cvc5(script ?? assert.fail(unknown)), ['unsat']);
    }).timeout(600_000);
  }

  it('keeps quantifiers that alternate, and is still proved', async () => {
    const file = await verifier.load(`actions a, b, c  props p  type x { a }  type y { b }  type z { c }
      state s { when a > 2 && c > b -> t  otherwise -> s }  state t { labels p  otherwise -> t }
      check exists i forall j exists k <<{x: i, z: k}, {y: j}>> X p
      check exists k forall j exists i <<{x: i, z: k}, {y: j}>> X p expect false`);
    assert.match((await file.certificate()).script, /\(exists \(\(n\.0 Int\)\).*\(forall \(\(n\.1 Int/);
    for (const { name } of file.checks) {
      const { status, certified } = await file.check(name, { certify: true });
      assert.deepEqual([status, certified], ['pass', true]);
    }
  });

  for (const guard of [
    '(100 * a) / 101 > (103 * x) / 100',
    'a / 5 + b / 8 > x / 5 + y / 8 + 1',
    'max(a - x, 0) / 3 >= 2 && max(b - y, 0) / 4 >= 1 || a + b > 3 * (x + y)',
  ]) {
    it(`of the formula for ${guard} has a witness in place of every quantifier`, async () => {
      const file = await verifier.load(`param n  actions a, b, x, y  props p
        state s { when ${guard} -> t  otherwise -> s }  state t { labels p  otherwise -> t }
        check least: min c <<c, n>> F p`);
      assert.doesNotMatch((await file.certificate()).script, /\((forall|exists) /);
      assert.equal((await file.check('least', { certify: true })).certified, true);
    });
  }

  it('is proved when some cases of a formula give way to a wider one', async () => {
    const usual = structuredClone(TUNING.cases);
    // With such short turns, the first cases cover only the neighbourhood of a point. A law is refuted without any other.
    Object.assign(TUNING.cases, { law: { firstTurn: 0.001, points: 1e9 }, formula: { firstTurn: 0.001, points: 0 } });
    try {
      const file = await verifier.load(`actions a, b  props p
        state s { when a > 2 * b + 1 && (a % 3 != 1 || a > 20) -> t  otherwise -> s }  state t { labels p  otherwise -> t }
        check law: forall f <<f + 200, f>> F p`);
      const { status, certified, notes } = await file.check('law', { certify: true });
      assert.deepEqual([status, certified], ['fail', true], String(notes));
    } finally {
      Object.assign(TUNING.cases, usual);
    }
  });

  it('of a refuted law has only the refuting value, but all values at the states where the law holds', async () => {
    const file = await verifier.load(`${GATES} check law: forall f <<2 * f + 1, f>> F through expect {second, inside}`);
    const { script } = await file.certificate();
    assert.match(script, /^; check law, <<11, 5>> F through, at first: the opponent/m);
    assert.match(script, /^; check law, <<2 \* f \+ 1, f>> F through, at second: our side/m);
    assert.doesNotMatch(script, /f>> F through.*, at first/);
    const { status, certified } = await file.check('law', { certify: true });
    assert.deepEqual([status, certified], ['pass', true]);
  });

  it('has the guard as it was written, no quantifier, and a comment for each query', async () => {
    const { script } = await (await verifier.load(QUORUM)).certificate();
    assert.match(script, /\(and \(>= a\.yes 1234\) \(> a\.yes a\.no\)\)/);
    assert.doesNotMatch(script, /\((forall|exists) /);
    assert.match(script, /^; check least, <<1234, 10>> F passed, at open: our side can force/m);
    assert.equal(script.match(/^;.*\n\(set-logic/gm).length, script.match(/^\(check-sat/gm).length);
  });

  for (const changed of [1233, 1235]) {
    (hasCvc5 ? it : it.skip)(`fails once its guard's 1234 is made ${changed}`, async () => {
      const { script } = await (await verifier.load(QUORUM)).certificate();
      assert.deepEqual(cvc5(script.replaceAll('(>= a.yes 1234)', `(>= a.yes ${changed})`)), ['sat', 'unsat']);
    });
  }
});

describe('a bug that is planted in the engine', () => {
  const { wins } = Oracle.prototype;
  const { guardInto } = DeterministicModel.prototype;
  afterEach(() => Object.assign(Oracle.prototype, { wins }) && Object.assign(DeterministicModel.prototype, { guardInto }));

  const BUGS = {
    'wins every question': () => (Oracle.prototype.wins = async () => true),
    'moves each bound of a guard by one': () =>
      (DeterministicModel.prototype.guardInto = function (...given) {
        return mapAtoms(guardInto.apply(this, given), ({ form, upper, bound }) => atom(form, upper, bound - 1n));
      }),
  };
  for (const [what, plant] of Object.entries(BUGS)) {
    it(`and ${what} gives wrong verdicts, which are not certified`, async () => {
      plant();
      const verifier = new Verifier();
      try {
        const file = await verifier.load(QUORUM);
        const [least, short] = [await file.check('least', { certify: true }), await file.check('short', { certify: true })];
        assert.deepEqual([least.initial === 1234, short.initial], [false, true]);
        for (const { certified, notes } of [least, short])
          assert.deepEqual([certified, /Z3 refutes/.test(notes.at(-1))], [false, true]);
      } finally {
        verifier.dispose();
      }
    });
  }

  it('and makes arithmetic false at a state that a refuting value settles is caught at the others', async () => {
    const { of } = RegionFinder.prototype;
    RegionFinder.prototype.of = async function (formula, ...rest) {
      const regions = await of.call(this, formula, ...rest);
      return formula.kind === 'exists' ? regions.with(0, FALSE) : regions;
    };
    const verifier = new Verifier();
    try {
      // The last conjunct is false at s for every odd f.
      const file = await verifier.load(`actions a  props p  initial s  state dead { otherwise -> dead }
        state s { when a > 0 -> t  otherwise -> s }  state t { labels p  otherwise -> t }
        check law: forall f (<<1, f>> F p && !((exists k (f == 2 * k + 1)) && !<<0, f>> X p))`);
      const { status, certified } = await file.check('law', { certify: true });
      assert.deepEqual([status, certified], ['pass', false]);
    } finally {
      RegionFinder.prototype.of = of;
      verifier.dispose();
    }
  });

  it('and makes a refuted law hold at another state is caught there', async () => {
    DeterministicModel.prototype.guardInto = function (state, isTarget) {
      return this.source.states[state].name === 'second' ? TRUE : guardInto.call(this, state, isTarget);
    };
    const verifier = new Verifier();
    try {
      const file = await verifier.load(`${GATES} check law: forall f <<f + 3, f>> F through expect {second, inside}`);
      const { status, certified, notes } = await file.check('law', { certify: true });
      assert.deepEqual([status, certified], ['pass', false]);
      assert.match(notes.at(-1), /Z3 refutes.*at second/);
    } finally {
      verifier.dispose();
    }
  });
});

describe('certifying', () => {
  const client = useClient();
  const run = (...args: string[]) => spawnSync(process.execPath, [CLI, ...args], { input: QUORUM, encoding: 'utf8' });

  it('shows on the command line, for a failed check too', () => {
    const { stdout, status } = run('check', '-', '--certify', '--json');
    assert.deepEqual([status, JSON.parse(stdout).files[0].checks.map(({ certified }) => certified)], [1, [true, true]]);
  });

  it('writes one script for the chosen checks', () => {
    const { stdout, status } = run('certificate', '-', '--check', 'least');
    assert.deepEqual([status, stdout.includes('; check least'), stdout.includes('; check short')], [0, true, false]);
  });

  it('is a command in the editor', async () => {
    const document = await client().open(QUORUM);
    assert.match(await document.execute(commands.certify), /^Z3 has proved 2 of 2 verdicts/);
  });
});
