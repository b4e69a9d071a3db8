import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Verifier } from '#api';
import { forAll } from '../core/support/setting.js';

/** Each piece is its text, with `x`, `y` and `on` for the variables, and its meaning. */
const NUMBERS = [
  ['x', (v) => v.x],
  ['y', (v) => v.y],
  ['a', (v) => v.a],
  ['b', (v) => v.b],
  ['x + a - b', (v) => v.x + v.a - v.b],
  ['y + 1', (v) => v.y + 1],
  ['a % 2 + x', (v) => (v.a % 2) + v.x],
  ['min(a, n)', (v) => Math.min(v.a, v.n)],
  ['(on ? b : 2 - y)', (v) => (v.on ? v.b : 2 - v.y)],
  ['(a > b ? x : y)', (v) => (v.a > v.b ? v.x : v.y)],
  ['net(x)', (v) => v.a - v.x * v.b + v.y],
];
const CONDITIONS = [
  ['a > b', (v) => v.a > v.b],
  ['a == x', (v) => v.a === v.x],
  ['a + b >= n + y', (v) => v.a + v.b >= v.n + v.y],
  ['on', (v) => v.on],
  ['(!on && b > 0)', (v) => !v.on && v.b > 0],
  ['x < y', (v) => v.x < v.y],
  ['net(1) > 1', (v) => v.a - v.b + v.y > 1],
];
const clamped = ([text, value]) => [`min(max(${text}, 0), 2)`, (v) => Math.min(Math.max(value(v), 0), 2)];
const [number, condition] = [fc.constantFrom(...NUMBERS).map(clamped), fc.constantFrom(...CONDITIONS)];
const maybe = (arbitrary) => fc.option(arbitrary, { freq: 3 });
const line = fc.record({ guard: condition, target: fc.nat(1), x: maybe(number), y: maybe(number), on: maybe(condition) });
const models = fc.noBias(fc.array(fc.array(line, { minLength: 1, maxLength: 3 }), { minLength: 2, maxLength: 2 }));

const HEAD = 'param n  assume n <= 2  actions a, b  props p\n';
const VARIABLES = ['x', 'y', 'on'];
const opening = (lines, place) => (place === lines.length - 1 ? 'otherwise' : `otherwise when ${lines[place].guard[0]}`);

function withVariables(model) {
  const states = model.map((lines, state) => {
    const texts = lines.map((each, place) => {
      const updates = VARIABLES.filter((name) => each[name]).map((name) => `${name} = ${each[name][0]}`);
      return `${opening(lines, place)} -> s${each.target}${updates.length > 0 ? ` with ${updates.join(', ')}` : ''}`;
    });
    return `state s${state} { labels p if x == 2 || on\n  ${texts.join('\n  ')} }`;
  });
  return `${HEAD}var x = 1 in 0..2  var y = 0 in 0..2  var on = false  def net(k) = a - k * b + y\n${states.join('\n')}\n`;
}

/** The same as a family, with one guard for each combination of next values. */
function asFamily(model) {
  const own = (text) => text.replace(/\bon\b/g, '(o == 1)').replace(/net\((\w)\)/g, '(a - $1 * b + y)');
  const states = model.map((lines, state) => {
    const texts = lines.map((each, place) => {
      const fires = [
        ...lines.slice(0, place).map(({ guard }) => `!(${guard[0]})`),
        place === lines.length - 1 ? 'true' : each.guard[0],
      ];
      const next = [`${each.x?.[0] ?? 'x'} == i`, `${each.y?.[0] ?? 'y'} == j`, `(${each.on?.[0] ?? 'on'} <=> k == 1)`];
      return `for i in 0..2, j in 0..2, k in 0..1 when ${own([...fires, ...next].join(' && '))} -> s${each.target}[i, j, k]`;
    });
    return `state s${state}[x in 0..2, y in 0..2, o in 0..1] { labels p if x == 2 || o == 1\n  ${texts.join('\n  ')} }`;
  });
  return `${HEAD}initial s0[1, 0, 0]\n${states.join('\n')}\n`;
}

const nameOf = ({ state, x, y, on }) => `s${state}{x=${x},y=${y},on=${on}}`;
const upTo = (most) => [...Array(most + 1).keys()];

function step(model, from, a, b, n) {
  const v = { ...from, a, b, n };
  const lines = model[from.state];
  const fired = lines.find(({ guard }, place) => place === lines.length - 1 || guard[1](v));
  return {
    state: fired.target,
    ...Object.fromEntries(VARIABLES.map((name) => [name, fired[name] ? fired[name][1](v) : from[name]])),
  };
}

/** No piece tells counts above 12 apart from smaller ones. */
function reachable(model) {
  const start = { state: 0, x: 1, y: 0, on: false };
  const found = new Map([[nameOf(start), { ...start, next: new Set() }]]);
  for (const from of found.values()) {
    for (const to of upTo(12).flatMap((a) => upTo(12).flatMap((b) => upTo(2).map((n) => step(model, from, a, b, n))))) {
      from.next.add(nameOf(to));
      if (!found.has(nameOf(to))) found.set(nameOf(to), { ...to, next: new Set() });
    }
  }
  return found;
}

/** Where `ours` agents can reach a goal against one, by trying every move. */
function winning(model, states, ours, n, isGoal) {
  const moves = (agents) => upTo(agents).flatMap((a) => upTo(agents - a).map((b) => [a, b]));
  const won = new Set([...states.values()].filter(isGoal).map(nameOf));
  for (let size = -1; size < won.size;) {
    size = won.size;
    for (const [name, from] of states)
      if (moves(ours).some(([a, b]) => moves(1).every(([c, d]) => won.has(nameOf(step(model, from, a + c, b + d, n))))))
        won.add(name);
  }
  return [...won].sort();
}

describe('a random model with variables', () => {
  const verifier = new Verifier();
  after(() => verifier.dispose());

  async function loaded(text) {
    const file = await verifier.load(text);
    assert.deepEqual(
      file.diagnostics.filter(({ severity }) => severity === 'error'),
      [],
      text,
    );
    return file;
  }

  it('has the states, the steps and the verdicts that an interpreter finds', () =>
    forAll(60, models, async (model) => {
      const file = await loaded(`${withVariables(model)}check <<2, 1>> F y >= n + x`);
      const states = reachable(model);
      const graph = file.graph().states;
      assert.deepEqual(
        Object.fromEntries(
          graph.map(({ name, edges }) => [name, [...new Set(edges.map(({ target }) => graph[target].name))].sort()]),
        ),
        Object.fromEntries([...states].map(([name, { next }]) => [name, [...next].sort()])),
      );
      const sets = upTo(2).map((n) => winning(model, states, 2, n, ({ x, y }) => y >= n + x));
      for (const n of upTo(2)) assert.deepEqual((await file.check('#1', { values: { n } })).states.toSorted(), sets[n]);
      assert.deepEqual(
        (await file.check('#1')).states.toSorted(),
        sets[0].filter((name) => sets.every((set) => set.includes(name))),
      );
      const explanation = await file.explain('#1');
      assert.ok(explanation.claim, explanation.unknown);
    }));

  it('agrees with the same model written out as a family', () =>
    forAll(12, models, async (model) => {
      const checks = 'check min c <<c, 1>> G !p\ncheck forall m exists c <<c, m>> G F p\n';
      const [valued, family] = [await loaded(withVariables(model) + checks), await loaded(asFamily(model) + checks)];
      const memberOf = (name) =>
        name.replace(/\{x=(\d),y=(\d),on=(\w+)\}/, (_, x, y, on) => `[${x},${y},${Number(on === 'true')}]`);
      for (const name of ['#1', '#2']) {
        const [own, other] = [await valued.check(name, { values: { n: 1 } }), await family.check(name, { values: { n: 1 } })];
        for (const state of valued.model.states) {
          assert.equal(own.states.includes(state), other.states.includes(memberOf(state)), state);
          assert.equal(own.values?.[state], other.values?.[memberOf(state)], state);
        }
      }
    }));
});
