import assert from 'node:assert/strict';
import { format } from '#language';
import { examples } from './support/examples.js';

async function formats(text: string, expected: string) {
  assert.deepEqual(format(text), { text: expected });
  assert.deepEqual(format(expected), { text: expected });
}

describe('the formatter', () => {
  for (const { name, text } of examples) it(`leaves ${name} as it is`, () => formats(text, text));

  it('spaces expressions', () =>
    formats(
      'const t [ 1 .. 2 ]=[ -1,2- - 3 ] def f ( a,b )=! ( a<b )&&exists v(a==min ( (v),1 ))?sum (i in 0 .. 1:t [ i ]):f ( (1),2 )',
      'const t[1..2] = [-1, 2 - -3]\ndef f(a, b) = !(a < b) && exists v (a == min((v), 1)) ? sum(i in 0..1: t[i]) : f((1), 2)\n',
    ));

  it('spaces checks and types, in either notation', () =>
    formats(
      'type t{a,b}type u{ }check c [ n in 0..1 ] :min k<< { t : k } ,{ } >>G(p||! q)expect{ s , r [ 1 ] }check ∀ n⟪ 1,n ⟫X¬ p',
      'type t { a, b }\ntype u {}\ncheck c[n in 0..1]: min k <<{t: k}, {}>> G (p || !q) expect {s, r[1]}\ncheck ∀n ⟪1, n⟫ X ¬p\n',
    ));

  it('gives each item a line, unless the whole body is on one', () =>
    formats(
      '\n\n  state a\n{\n\n\tlabels p when x>0->b\n\n\n\n otherwise->a}  state b{actions none otherwise->b}\n\n\n',
      'state a {\n  labels p\n  when x > 0 -> b\n\n  otherwise -> a\n}\nstate b { actions none  otherwise -> b }\n',
    ));

  it('indents continued lines by their brackets', () =>
    formats(
      'def d = all(i in 1..2:\nany(j in 1..2:\nx > j\n)\n)\nstate s {\nfor i in 0..1\nwhen x == i\n&& d -> s\n}',
      'def d = all(i in 1..2:\n  any(j in 1..2:\n    x > j\n  )\n)\nstate s {\n  for i in 0..1\n    when x == i\n      && d -> s\n}\n',
    ));

  it('keeps comments wherever they stand', () =>
    formats(
      '  /** doc */ const K=/* a */1   // b  \nstate s // c\n{// d\n// e\notherwise// f\n->s\n// g\n}\n   // h',
      '/** doc */ const K = /* a */ 1   // b\nstate s // c\n{ // d\n  // e\n  otherwise // f\n    -> s\n  // g\n}\n// h\n',
    ));

  it('keeps line ends and a byte-order mark', async () => {
    for (const end of ['\r\n', '\r']) {
      await formats(
        `\uFEFF// a${end}props p state s {${end}otherwise->s}`,
        `\uFEFF// a${end}props p${end}state s {${end}  otherwise -> s${end}}${end}`,
      );
    }
  });

  it('takes a file with no declarations', async () => {
    await formats(' \n', '');
    await formats(' // a', '// a\n');
  });

  it('refuses a syntax error, and names its line', async () => {
    for (const broken of ['state s {', 'const = 1', 'const K = 1 $', '/* open', `const K = ${'('.repeat(5000)}`]) {
      const result = format(`props p\n${broken}`);
      assert.match('error' in result ? result.error : 'formatted', /^line 2\b/, broken);
    }
  });
});
