/** The wording of `syntax` errors at a character that starts no token. */
import { replacement, type Finding, type Range } from '../diagnostic.js';
import { quoted } from '../words.js';

export type Wording = Omit<Finding, 'code'>;

const FOREIGN_CHARACTERS: Record<string, string> = {
  '×': '*',
  '·': '*',
  '⋅': '*',
  '∗': '*',
  '÷': '/',
  '⇒': '=>',
  '⇔': '<=>',
  '⟶': '->',
  '—': '-',
  '…': '..',
  '~': '!',
  '∈': 'in',
  '，': ',',
  '：': ':',
  '（': '(',
  '）': ')',
  '⩽': '<=',
  '⩾': '>=',
  '□': 'G',
  '◇': 'F',
  '◊': 'F',
  '○': 'X',
  '◯': 'X',
};

const CHARACTER_ADVICE: Record<string, string> = {
  '#': 'A comment starts with `//`.',
  '^': 'There are no powers: write the product out.',
  '.': 'A range is written `1..5`, and a name has only letters, digits and `_`.',
  '"': 'Names are written without quotes.',
  "'": 'A name has only letters, digits and `_`.',
  '⟨': 'A strategic operator has double brackets: `⟨⟨2, 1⟩⟩`.',
  '\x1B': 'It starts a terminal colour code. Save the text without colours.',
  '\uFFFD': 'The file was not read in the encoding it was saved in. Save it as UTF-8.',
};

export function describeCharacter(text: string, offset: number, rangeAt: (offset: number, length: number) => Range): Wording {
  const character = String.fromCodePoint(text.codePointAt(offset) ?? 0);
  const range = rangeAt(offset, character.length);
  if (character === ';') {
    return { message: 'Remove this `;`. Nothing is needed to end a line.', range, data: replacement(range, '', 'Remove `;`') };
  }
  const fraction = /^\.(\d+)/.exec(text.slice(offset, offset + 20))?.[1];
  if (fraction !== undefined && text[offset - 1] !== '.') {
    const whole = /\d*$/.exec(text.slice(Math.max(0, offset - 20), offset))?.[0] ?? '';
    return {
      message:
        `${quoted(`${whole}.${fraction}`)} is not an integer. Multiply both sides instead: ` +
        `write \`2 * x > total\` for \`x > 0.5 * total\`.`,
      range: rangeAt(offset - whole.length, whole.length + 1 + fraction.length),
    };
  }
  const meant = FOREIGN_CHARACTERS[character];
  if (meant !== undefined) return change(range, character, meant);
  const code = `U+${(text.codePointAt(offset) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
  const shown = /[\p{C}\p{M}`]/u.test(character) ? code : quoted(character);
  return { message: `The character ${shown} has no meaning here. ${CHARACTER_ADVICE[character] ?? ''}`.trim(), range };
}

export function change(range: Range, written: string, meant: string): Wording {
  return { message: `Write ${quoted(meant)} instead of ${quoted(written)}.`, range, data: replacement(range, meant) };
}
