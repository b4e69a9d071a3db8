import assert from 'node:assert/strict';
import { readFileSync, readdirSync } from 'node:fs';
import { arithmetic, normalQuery, printFormula } from '#core';
import { ast, expandInSteps, parse, preview } from '#language';
import { context } from '../core/support/setting.js';
import fc from 'fast-check';
import { AstUtils } from 'langium';
import { conditions } from './support/expressions.js';
import { MODEL, load, loadClean, withGuard } from './support/marks.js';

describe('properties of the language', () => {
  it('an expanded guard agrees with direct evaluation of its expression', () => {
    const count = fc.bigInt(0n, 9n);
    const declarations = 'const K = 3  def gap(a, b) = a - b  def either(a, b) = a || b';
    fc.assert(
      fc.property(conditions, fc.array(fc.tuple(count, count), { minLength: 8 }), ({ text, at }, points) => {
        const file = withGuard(text, declarations).replace('state t {', 'state t[i in 0..2] {').replace('-> t\n', '-> t[i]\n');
        const { model } = loadClean(file);
        for (const i of [0, 1, 2]) {
          const [{ guard }] = model.states[i].transitions;
          for (const [x, y] of points) {
            const holds =
              guard !== 'otherwise' &&
              arithmetic.holds(
                guard,
                new Map([
                  [arithmetic.counter(0), x],
                  [arithmetic.counter(1), y],
                ]),
              );
            assert.equal(holds, at({ x, y, i: BigInt(i), j: 1n }), `${text} at i = ${i}, x = ${x}, y = ${y}`);
          }
        }
      }),
      { seed: 1, numRuns: 400 },
    );
  });

  for (const typed of [false, true]) {
    it(`a printed normal form parses back to itself, ${typed ? 'with' : 'without'} agent types`, () => {
      const declarations = `${MODEL}const K = 2  param z = 3  props w[1..2]  check named: p  ${typed ? 'type one { x }  type F { y }' : ''}\n`;
      const queryOf = (text: string) =>
        load(`${declarations}check it: ${text}`).checks.find(({ check }) => check.name === 'it')?.check.query;
      let quantified = 0;
      fc.assert(
        fc.property(queries(typed), (text) => {
          const query = queryOf(text);
          fc.pre(query !== undefined);
          const printed = printFormula(normalQuery(query));
          assert.deepEqual(queryOf(printed), normalQuery(query), printed);
          if (/exists|forall/.test(printed)) quantified++;
        }),
        { seed: 2, numRuns: 300 },
      );
      assert.ok(quantified > 60, `only ${quantified} had a quantifier`);
    });
  }

  it('no mutation of an example crashes, or loses a model or a check without an error', async () => {
    const examples = readdirSync('examples')
      .filter((name) => name.endsWith('.hdmas'))
      .sort();
    const pieces = examples.map((name) =>
      readFileSync(`examples/${name}`, 'utf8')
        .replace(/\/\/.*/g, '')
        .match(/\w+|<<|>>|->|\.\.|&&|\s+|[^]/g),
    );
    const strange = [...'(){}[],:;?!-*/%#é😀\0\r'].concat(
      '<< >> .. -> /* 0 99 1000000000 check state for in if by none min exists U G expect type def var with'.split(' '),
    );
    const edit = fc.tuple(fc.nat(9999), fc.nat(3), fc.oneof(fc.constantFrom(...strange), fc.nat(9999)));
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...pieces), fc.array(edit, { minLength: 1, maxLength: 3 }), async (original, edits) => {
        const mutated = [...original];
        for (const [place, removed, put] of edits)
          mutated.splice(place % mutated.length, removed, ` ${typeof put === 'string' ? put : original[put % original.length]} `);
        const parsed = parse(mutated.join(''));
        const work = expandInSteps(parsed);
        let step = work.next();
        for (; !step.done; step = work.next()) await step.value?.(context());
        const { model, withheld, diagnostics } = step.value;
        assert.equal(
          diagnostics.some(({ severity }) => severity === 'error'),
          model === undefined || withheld.length > 0,
        );
        for (const { message } of diagnostics) assert.doesNotMatch(message, /^$|undefined|\[object|token|Expecting|EOF|NaN/);
        const answers = preview(parsed);
        for (const node of AstUtils.streamAst(parsed.parseResult.value)) {
          if (ast.isState(node) || ast.isStateUse(node)) answers.state(node);
          else if (ast.isCheck(node) || ast.isStrategic(node)) answers.query(node);
          else if (ast.isConstant(node)) answers.value(node);
        }
      }),
      { seed: 3, numRuns: 300 },
    );
  });
});

/** Checks as text, some of them with binding faults. `a` and `b` count our agents, and `m` and `G` theirs. */
function queries(typed: boolean) {
  const count = (variables: string[]) =>
    fc.constantFrom('0', '4', 'z', 'K * z + 1', ...variables, ...variables.map((name) => `2 * ${name} + K`));
  const side = (variables: string[]) =>
    typed
      ? fc
          .tuple(count(variables), count(variables))
          .chain(([one, other]) => fc.constantFrom('{}', `{one: ${one}}`, `{F: ${other}, one: ${one}}`))
      : count(variables);
  const { formula } = fc.letrec((tie) => {
    const teams = fc.tuple(side(['a', 'b']), side(['m', 'G'])).map(([ours, theirs]) => `<<${ours}, ${theirs}>>`);
    const linked = typed ? 'forall f exists g' : 'forall f forall g';
    return {
      formula: fc.oneof(
        { maxDepth: 3, withCrossShrink: true },
        fc.constantFrom(
          'p',
          'w[K]',
          'named',
          'true',
          '!q',
          typed ? `${linked} <<{F: g}, {}>> X p` : `${linked} <<g + 2 * f, f>> X p`,
        ),
        tie('formula').map((inner) => `!(${inner})`),
        fc
          .tuple(tie('formula'), fc.constantFrom('&&', '||', '=>', '<=>'), tie('formula'))
          .map(([left, operator, right]) => `(${left}) ${operator} (${right})`),
        {
          weight: 2,
          arbitrary: fc
            .tuple(teams, fc.constantFrom('X', 'G', 'F'), tie('formula'))
            .map(([who, temporal, inner]) => `${who} ${temporal} (${inner})`),
        },
        fc.tuple(teams, tie('formula'), tie('formula')).map(([who, left, right]) => `${who} ((${left}) U (${right}))`),
      ),
    };
  });
  const quantifier = fc.constantFrom('exists', 'forall');
  return fc
    .tuple(
      fc.shuffledSubarray(['a', 'b', 'm', 'G'], { minLength: 4 }),
      fc.array(quantifier, { minLength: 4 }),
      fc.boolean(),
      formula,
    )
    .map(([names, kinds, optimum, body]) => {
      if (optimum) kinds[0] = 'ab'.includes(names[0]) ? 'min' : 'max';
      return `${names.map((name, i) => `${kinds[i]} ${name}`).join(' ')} (${body})`;
    });
}
