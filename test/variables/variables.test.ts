import assert from 'node:assert/strict';
import { parseHTML } from 'linkedom';
import { format } from '#language';
import { domOf } from '#report/dom';
import { explanationHtml } from '#report/explanation-html';
import { commands } from '#server/protocol';
import { check, load } from '../../packages/api/src/library.js';
import { act, applied, completions, errorsOf, hover, openAtCursor } from '../authoring/support/editing.js';
import { unmark } from '../language/support/marks.js';
import { useClient } from '../server/support/client.js';

const TANK = `actions pump, leak
props low
var level = 2 in 0..3
var warned = false
state tank {
  labels low if level == 0
  when leak > pump -> tank with level = max(level - 1, 0), warned = true
  otherwise -> tank with level = min(level + pump, 3)
}
`;

const statuses = async (text) => {
  const { diagnostics, checks } = await check(text);
  assert.deepEqual(
    diagnostics.filter(({ severity }) => severity === 'error'),
    [],
  );
  return checks.map(({ status }) => status);
};
const passes = async (text) => assert.deepEqual([...new Set(await statuses(text))], ['pass']);

describe('state variables', () => {
  it('give only the states that can be reached, in order of their values', async () => {
    const { model } = await load(TANK);
    assert.deepEqual(
      model.states.map((name) => name.replace(/tank\{level=(\d),warned=(t|f).*/, '$1$2')),
      ['0t', '1t', '2f', '2t', '3f', '3t'],
    );
    assert.equal(model.initial, 'tank{level=2,warned=false}');
  });

  it('are all read before any is updated', () =>
    passes('var x = 0 in 0..1  var y = 1 in 0..1  state s { otherwise -> s with x = y, y = x }  check <<0, 0>> G x + y == 1'));

  it('are read afresh by a definition in each state', () =>
    passes(`var x = 0 in 0..3  def next = min(x + 1, 3)  def full = next == x  state s { otherwise -> s with x = next }
      check <<0, 0>> (F<=3 full && G<=2 !full)`));

  it('may be tables, with a start for each entry and any mix of indices', () =>
    passes(`var m[1..2, 0..1] = [[1, 2], [3, 4]] in 0..9  var seen[1..2] = [true, false]
      state s { for i in 2..2 otherwise -> s with m[i, j in 0..1] = m[1, j], m[1, 0..1] = 0, seen[i] = true }
      check !seen[2] && <<0, 0>> X (m[2, 0] == 1 && m[2, 1] == 2 && m[1, 1] == 0 && seen[2])`));

  it('may index a table, and be compared with parameters', () =>
    passes(`const cost[0..2] = [5, 7, 9]  param n  var d = 0 in 0..2  state s { otherwise -> s with d = min(d + 1, 2) }
      check <<0, 0>> G cost[d] <= n expect n >= 9`));

  it('make a declared state stand for all its valuations in an expected set', () =>
    passes(`var x = 0 in 0..2  props p  state a { when x < 2 -> a with x = x + 1  otherwise -> b }  state b { labels p  otherwise -> b }
      check !p expect {a}`));

  it('let two guards overlap where they lead to the same state', async () => {
    const model = (value) =>
      `actions a  var x = 0 in 0..1  state s { when a > 0 -> s with x = min(a, 1)  when a > 1 || a == 0 -> s with x = ${value} }`;
    await passes(`${model('a > 0 ? 1 : 0')} check true`);
    const [{ code, witness, message }] = (await check(`${model('a == 5 ? 0 : 1')} check true`)).diagnostics;
    assert.deepEqual([code, witness], ['overlap', { a: 5 }]);
    assert.match(message, /both s\{x=1\} and s\{x=0\} follow/);
  });

  it('are warned of where they fall outside an objective', async () => {
    const { diagnostics } = await check(`${TANK}def calm = !warned  check <<9, 0>> G level > 0 && calm`);
    assert.deepEqual(
      diagnostics.map(({ code }) => code),
      ['precedence'],
    );
  });

  it('leave `var` and `with` free as names', () =>
    passes(`actions with  props var  var x = 0 in 0..1  state with { labels var if x == 1  otherwise -> with with x = min(with, 1) }
      check <<1, 0>> F<=1 var`));

  it('find a wide update without trying each combination', async () => {
    const text = 'actions a  var x[1..6] = 0 in 0..1000000  state s { otherwise -> s with x[i in 1..6] = 1000 * i * min(a, 2) }';
    assert.equal((await load(text)).model.states.length, 3);
  });
});

describe('families of types, and withheld actions', () => {
  const CREWS = `actions work[1..3]  props done  type crew[c in 1..3] { work[c] }
    state s { actions work[1..3] by crew[1..2]  when sum(i in 1..3: work[i]) >= 4 -> t  otherwise -> s }
    state t { labels done  otherwise -> t }`;

  it('give each member of a range its own count', () => passes(`${CREWS} check min c <<{crew[1..3]: c}, {}>> X done expect 2`));

  it('count 0 for an action that an `if` or an index withholds', () =>
    passes(`actions a[1..2], b  props p
      state s[i in 1..2] { labels p if i == 2  actions a[1..i]  actions b if i == 2  when a[2] + b > 0 -> s[2]  otherwise -> s[1] }
      check <<5, 0>> X p expect {s[2]}`));
});

describe('a fault with variables', () => {
  const S = 'state s { otherwise -> s }';
  for (const [code, marked, words, witness] of [
    [
      'out-of-range',
      'actions a  var x = 1 in 0..3  state s { otherwise -> s with «x = x + a» }',
      '`x` runs from 0 to 3',
      { a: 3 },
    ],
    [
      'out-of-range',
      'actions a  var x = 0 in 0..1  state s { when a > 4 -> s with «x = x + 1»  otherwise -> s }',
      'makes it 2',
      { a: 5 },
    ],
    ['out-of-range', 'param n  assume n <= 9  var x = 0 in 0..5  state s { otherwise -> s with «x = n» }', 'for n = 6', { n: 6 }],
    ['out-of-range', 'actions a  state s[i in 0..2] { otherwise -> s[«a»] }', 'runs from 0 to 2', { a: 3 }],
    ['out-of-range', 'actions a  state s[i in 0..1, j in 0..i] { otherwise -> «s[0, min(a, 1)]» }', 'no `s[0,1]`', { a: 1 }],
    ['out-of-range', `var x = «7 in 0..3»  ${S}`, 'cannot start at 7'],
    [
      'duplicate-name',
      'var x[1..2] = 0 in 0..3  state s { otherwise -> s with x[i in 1..2] = 1, «x[2] = 2» }',
      '`x[2]` is updated twice',
    ],
    ['duplicate-name', `actions a  type t[i in 1..2] { a }  ${S}  check <<{t[1..2]: 1, «t[2]»: 1}, {}>> X true`, '`t[2]`'],
    ['type', `«var x = 0»  ${S}`, 'needs a range'],
    ['type', 'state s { when x < 3 -> s with x = x + 1  otherwise -> s }  «var x = 0»  check x > 1', 'needs a range'],
    ['type', 'var x = true  state s { otherwise -> s with x = «1» }', ''],
    ['type', 'const K = 1  state s { otherwise -> s with «K» = 1 }', 'only state variables'],
    ['type', `var x = 0 in 0..1  ${S}  check <<«x», 0>> X true`, 'only at a state'],
    ['type', `var x = 0 in 0..1  const K = «x»  ${S}`, 'only at a state'],
    ['type', `param n  var x = 0 in 0..«n»  ${S}`, 'with x = n'],
    [
      'unavailable-action',
      'actions a[1..3]  state s[i in 1..2] { actions a[1..i]  when «a[3]» > 0 -> s[1]  otherwise -> s[1] }',
      '',
    ],
    [
      'limit',
      'var «x» = 0 in 0..1000000000  var on = true  state s { otherwise -> s with x = x + 1, on = !on }',
      '`x` grows the most',
    ],
    ['limit', 'actions a  var x = 0 in 0..1000000000  state s { otherwise -> s with «x = min(a, 1000000000)» }', 'range of `x`'],
  ]) {
    it(`is ${code} in ${marked}`, async () => {
      const { text, ranges } = unmark(marked);
      const errors = (await check(text)).diagnostics.filter(({ severity }) => severity === 'error');
      assert.deepEqual(
        errors.map((error) => [error.code, error.range, error.message.includes(words) || error.message, error.witness]),
        [[code, ranges[0], true, witness]],
      );
    });
  }
});

describe('variables in an explanation', () => {
  it('are a table, with what the round changed marked', async () => {
    const explanation = await (await load(`${TANK}check <<1, 2>> G !low`)).explain('#1');
    const style = { state: (name, label = name) => label, guard: String, rows: 9 };
    const page = explanationHtml(domOf(parseHTML('<html></html>').document), explanation, style);
    const marked = [...page.querySelectorAll('tr.remarked')].map((row) =>
      [...row.querySelectorAll('mark')].map(({ textContent }) => textContent),
    );
    assert.deepEqual(marked, [['1', 'true'], ['0']]);
  });

  it('have the value that an update gave', async () => {
    const { strategy } = await (await load(`${TANK}check <<1, 0>> X level == 3`)).explain('#1');
    assert.deepEqual(strategy.steps[0].closest.decisive.parts, [{ text: 'level = min(level + pump, 3)', value: '3' }]);
  });
});

describe('variables in the editor', () => {
  const client = useClient();

  it("are summed up in a state's lens and hover", async () => {
    const document = await client().open(`${TANK}check dry: low expect false\n`);
    await document.execute(commands.checkAll);
    assert.deepEqual(await document.titles('state tank'), ['true in some: dry (1 of 6)']);
    assert.match(await hover(document, 'state |tank'), /reach 6 of its valuations[^]*tank with level = 1, warned = true/);
    assert.match(await hover(document, 'var |warned'), /updated in `tank`/);
  });

  it('are renamed', async () => {
    const document = await client().open(TANK);
    const { changes } = await document.request('textDocument/rename', {
      position: document.positionOf('with |level'),
      newName: 'depth',
    });
    assert.equal(applied(TANK, changes[document.uri]), TANK.replaceAll('level', 'depth'));
  });

  for (const [marked, wanted, unwanted] of [
    ['otherwise -> tank ‸', 'with', 'level'],
    ['otherwise -> tank with ‸', 'level', 'pump'],
    ['otherwise -> tank with warned = true, ‸', 'level', 'pump'],
    ['otherwise -> tank with level = ‸', 'pump', 'tank'],
    ['otherwise -> tank with level[i in 1..2] = ‸', 'i', 'tank'],
    ['labels low if ‸', 'level', 'pump'],
  ]) {
    it(`are completed at ${marked}`, async () => {
      const { document, position } = openAtCursor(client(), `${TANK}state other { ${marked} }`);
      const labels = (await completions(document, position)).map(({ label }) => label);
      assert.deepEqual([labels.includes(wanted), labels.includes(unwanted)], [true, false]);
    });
  }

  for (const [from, to, code, title] of [
    ['warned = true', 'leaked = true', 'unknown-name', /Declare the variable 'leaked = false'/],
    ['2 in 0..3', '2', 'type', /range/],
  ] as const) {
    it(`have a quick fix for ${code}`, async () => {
      const document = await client().open(TANK.replace(from, to));
      await act(document, code, title);
      assert.deepEqual(errorsOf(document), []);
    });
  }

  it('are formatted', () =>
    assert.deepEqual(format('var x[1..2]=0 in 0..3 type t[i in 1..2]{a}state s{\notherwise->s with\nx[i in 1..2]=1,y=2}'), {
      text: 'var x[1..2] = 0 in 0..3\ntype t[i in 1..2] { a }\nstate s {\n  otherwise -> s with\n    x[i in 1..2] = 1, y = 2\n}\n',
    }));
});
