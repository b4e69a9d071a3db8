import fc from 'fast-check';
import { examples } from './examples.js';

const PIECE = /\/\/[^\n]*\n|\s+|\w+|<<|>>|<=>|[<>=!]=|=>|->|&&|\|\||\.\.|./gu;
const LAYOUT = [' ', '\n', '\r\n', '\r', '\t', '\n\n\n', '\u00A0', '/**/', ' /* a\n b */ ', '// c \n', '\n/** d */ '];
const DAMAGE = [
  '',
  '(',
  ')',
  '{',
  '}',
  '[',
  ']',
  '-',
  '!',
  ',',
  ':',
  '0',
  'X',
  'state',
  'for',
  'when',
  'exists',
  '/*',
  '<<',
  '?',
];

function mutated(change: fc.Arbitrary<(piece: string) => string>, most: number) {
  const changes = fc.array(fc.tuple(fc.noBias(fc.nat()), change), { minLength: 1, maxLength: most, size: 'max' });
  return fc.tuple(fc.constantFrom(...examples), changes).map(([{ text }, edits]) => {
    const pieces: string[] = text.replace(/^\/\/.*\n/gm, '').match(PIECE) ?? [];
    for (const [at, edit] of edits) pieces[at % pieces.length] = edit(pieces[at % pieces.length]);
    return { original: text, text: pieces.join('') };
  });
}

/** Examples with white space and comments strewn between their tokens, which changes no meaning. */
export const relaidExamples = mutated(
  fc.constantFrom(...LAYOUT).map((layout) => (piece: string) => ` ${layout}${piece}`),
  80,
);

/** Examples with a few tokens dropped or replaced. Some still parse. */
export const damagedExamples = mutated(
  fc.constantFrom(...DAMAGE).map((damage) => () => damage),
  2,
);
