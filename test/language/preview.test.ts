import assert from 'node:assert/strict';
import { printFormula } from '#core';
import { ast, parse, preview } from '#language';
import { AstUtils } from 'langium';

describe('preview', () => {
  const parsed = parse(`
    const slow = sum(i in 1..100000, j in 1..100000: i)
    const K = 2  const grid[1..2, 1..K] = [[1, 2], [3, K * K]]  const broken = grid[3, 1]
    actions x, y  props p
    state huge[i in 1..1000000000] { otherwise -> day[K] }
    state day[d in 1..3] { labels p if d > 1  actions x  when x > d * K -> huge[d]  when d > 2 -> huge[1]  otherwise -> day[d] }
    check curve[n in K..9]: exists c (p && <<c, n>> G p)`);
  const all = (test) => AstUtils.streamAst(parsed.parseResult.value).filter(test).toArray();
  const answers = preview(parsed);

  it('gives the values of constants, or none for one that fails or takes long', () => {
    assert.deepEqual(all(ast.isConstant).map(answers.value), [undefined, '2', '[[1, 2], [3, 4]]', undefined]);
    assert.equal(preview(parsed, new Map([['K', 5n]])).value(all(ast.isConstant)[1]), '5');
  });

  it("lowers a family's first member, and a subformula with its variables free", () => {
    assert.equal(printFormula(answers.query(all(ast.isCheck)[0])), 'exists c (p && <<c, 2>> G p)');
    assert.equal(printFormula(answers.query(all(ast.isStrategic)[0])), '<<c, 2>> G p');
  });

  it('expands one state, though the model is too large', () => {
    assert.deepEqual(answers.state(all(ast.isState)[1]), {
      name: 'day[1]',
      members: 3,
      labels: [],
      actions: ['x'],
      transitions: [
        { guard: 'x >= 3', target: 'huge[1]' },
        { guard: 'otherwise', target: 'day[1]' },
      ],
    });
    assert.deepEqual(answers.otherwise(all(ast.isTransition).at(-1)), { state: 'day[1]', condition: 'x <= 2' });
    assert.equal(answers.state(all(ast.isState)[0]), undefined);
  });

  it('finds the member that a target names', () => {
    assert.deepEqual(answers.state(all(ast.isStateUse)[0]).labels, ['p']);
  });
});
