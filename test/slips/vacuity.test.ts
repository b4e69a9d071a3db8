import assert from 'node:assert/strict';
import { check } from '../../packages/api/src/library.js';

async function noteOn(text: string) {
  const { checks, diagnostics } = await check(text);
  assert.ok(checks.length > 0 && checks.every(({ status }) => status !== 'unknown'), JSON.stringify([diagnostics, checks]));
  return checks.at(-1).notes?.join();
}

function notes(model: string, rows: readonly (readonly [check: string, note: RegExp | undefined])[]) {
  for (const [text, note] of rows) {
    it(`${note ? 'is' : 'is not'} on ${text}`, async () => {
      const found = await noteOn(`${model} check ${text}`);
      if (note === undefined) assert.equal(found, undefined);
      else assert.match(found ?? '', note);
    });
  }
}

describe('the note that we break a premise ourselves', () => {
  // Three sends are served whatever the net does. One send is enough to keep the line from being clear.
  const steps = 'when send >= 3 -> served  otherwise when send + jam == 0 -> quiet  otherwise -> busy';
  const line = `actions send, jam  props clear, granted  type client { send }  type net { jam }
    state busy { ${steps} }  state quiet { labels clear  ${steps} }  state served { labels granted  otherwise -> served }`;
  const BROKEN = /we can make the premise `G F clear` false on our own, and cannot force the conclusion/;
  const FAIR = '(G F clear => F granted)';
  notes(line, [
    [`<<{client: 1}, {net: 1}>> ${FAIR}`, BROKEN],
    [`[[{client: 2}, {net: 1}]] ${FAIR}`, BROKEN],
    [`<<{client: 3}, {net: 1}>> ${FAIR}`, undefined],
    [`<<{}, {net: 1}>> ${FAIR} expect false`, undefined],
    [`!<<{}, {net: 1}>> ${FAIR}`, undefined],
    [`min c <<{client: c}, {net: 1}>> ${FAIR}`, BROKEN],
    [`forall n <<{client: 1}, {net: n}>> ${FAIR}`, BROKEN],
    [`forall n exists c <<{client: c}, {net: n}>> ${FAIR}`, undefined],
    [`1 > 2 => <<{}, {net: 1}>> ${FAIR}`, /^It holds vacuously: the premise `1 > 2` is false\.$/],
    ['<<{client: 1}, {net: 1}>> G (clear => F granted)', /we can keep the trigger `clear` false on our own/],
  ]);
});

describe('the note that the premise of a law is false', () => {
  const vote = `param n, q  assume n > 3  actions yes, no  props passed
    state debate { when yes >= q && yes > no -> law  otherwise -> debate }  state law { labels passed  otherwise -> law }
    check alone: <<0, 0>> F passed expect false`;
  notes(vote, [
    [
      '2 * q > n && 2 * q < n => <<q, n - q>> F passed',
      /^It holds vacuously: the premise `2 \* q > n && 2 \* q < n` is false, for all/,
    ],
    ['n < 2 => false', /the premise `n < 2` is false/],
    ['n < 5 => <<q + 5, n>> F passed', undefined],
    ['q == n / 2 + 1 => <<q, n - q>> F passed', undefined],
    ['forall k (2 * n == 2 * k + 1 => <<k, k>> F passed)', /^It holds vacuously/],
    ['forall k (n == 3 * k && q <= k => <<2 * k, k>> F passed)', undefined],
    ['q > 9 => (q < 9 => false)', /the premise `q < 9` is false, wherever the premises before it hold/],
    ['exists k (false => <<n - 9 - k, 0>> X true)', /^Where it holds, it does so vacuously/],
    ['<<q + 1, 0>> F passed && (n < 2 => false)', /^A part of it holds vacuously/],
    ['alone => false', /the premise `alone` is false at debate/],
    ['passed => <<0, n>> G passed', /the premise `passed` is false at debate/],
    ['passed => <<0, n>> G passed expect {debate, law}', undefined],
    ['n < 0 || (n < 2 => false)', undefined],
    ['each[i in 0..1]: i < 1 => <<1, 0>> F true && i < 1', undefined],
  ]);

  it('is left out, and the verdict kept, if a premise that does not matter cannot be decided', async () => {
    const tooDeep = Array.from({ length: 7 }).reduce<string>((inner) => `G (p || F (!p && ${inner}))`, 'p');
    const text = `param n  actions a  props p  state s { labels p  when a > 0 -> t  otherwise -> s }  state t { otherwise -> s }
      check <<n, 1>> ${tooDeep}  check <<n, 1>> ${tooDeep} => n >= 0`;
    const [premise, law] = (await check(text)).checks;
    assert.deepEqual([premise.status, law.status, law.notes], ['unknown', 'pass', undefined]);
  });
});

describe('the note that a trigger never happens', () => {
  // It takes six agents of either side to make a request, and ten to serve it.
  const desk = `param n  actions ask  props requested, granted
    state idle { when ask > 5 -> waiting  otherwise -> idle }
    state waiting { labels requested  when ask > 9 -> served  otherwise -> waiting }
    state served { labels granted  otherwise -> idle }`;
  const NEVER = /vacuously: with these teams, the trigger `requested` is never true\.$/;
  const RESPONSE = 'G (requested => F granted)';
  notes(desk, [
    [`<<0, 5>> ${RESPONSE}`, NEVER],
    [`<<2, 3>> ${RESPONSE}`, NEVER],
    [`<<3, 3>> ${RESPONSE}`, /we can keep the trigger/],
    [`<<10, 6>> ${RESPONSE}`, undefined],
    [`<<0, 6>> ${RESPONSE} expect false`, undefined],
    [`<<0, n>> ${RESPONSE}`, NEVER],
    [`<<10, n>> ${RESPONSE}`, undefined],
    [`max m <<0, m>> ${RESPONSE}`, NEVER],
    ['<<0, 5>> G (requested => granted)', NEVER],
    ['<<0, 5>> G<=4 (requested => X granted)', NEVER],
    [`<<0, 5>> (G !granted && ${RESPONSE})`, NEVER],
    ['<<10, 6>> G (requested && granted => F<=2 !granted)', /the trigger `requested && granted` is never true/],
    [
      `<<10, 6>> (G F (requested && granted) => ${RESPONSE})`,
      /the premise `G F \(requested && granted\)` is false in every play/,
    ],
    ['<<0, 5>> (F requested => granted)', /the premise `F requested` is false in every play/],
    // These only pick the cases to speak of.
    ['<<0, 5>> (requested => F granted)', undefined],
    ['<<0, 5>> G (1 > 2 => F granted)', undefined],
  ]);
});
