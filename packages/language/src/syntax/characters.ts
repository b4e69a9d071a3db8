/** The wording of `syntax` errors at a character that starts no token. */
import type { Range } from '#types';
import { quoted } from '#words';
import { replacement, type Finding } from '../diagnostic.js';

export type SyntaxMessage = Omit<Finding, 'code'>;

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
  '«': '<<',
  '»': '>>',
  '≪': '<<',
  '≫': '>>',
  '《': '<<',
  '》': '>>',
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

const LATEX: Record<string, string> = {
  land: '&&',
  wedge: '&&',
  lor: '||',
  vee: '||',
  neg: '!',
  lnot: '!',
  implies: '=>',
  iff: '<=>',
  le: '<=',
  leq: '<=',
  ge: '>=',
  geq: '>=',
  ne: '!=',
  neq: '!=',
  cdot: '*',
  times: '*',
  div: '/',
  in: 'in',
  forall: 'forall',
  exists: 'exists',
  A: 'forall',
  E: 'exists',
};

/** How far to look to either side of a character for the rest of what it spells. */
const NEARBY = 200;

type RangeAt = (offset: number, length: number) => Range;

export function describeCharacter(text: string, offset: number, rangeAt: RangeAt): SyntaxMessage {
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
  const spelling = foreignSpelling(text, offset, rangeAt);
  if (spelling !== undefined) return spelling;
  const meant = FOREIGN_CHARACTERS[character];
  if (meant !== undefined) return change(range, character, meant);
  const shown = /[\p{C}\p{M}`]/u.test(character) ? codePointOf(character) : quoted(character);
  return { message: `The character ${shown} has no meaning here. ${CHARACTER_ADVICE[character] ?? ''}`.trim(), range };
}

/** The character is part of something that logic texts, LaTeX or TLA+ write. */
function foreignSpelling(text: string, offset: number, rangeAt: RangeAt): SyntaxMessage | undefined {
  const [before, after] = [text.slice(Math.max(0, offset - NEARBY), offset), text.slice(offset, offset + NEARBY)];
  if (after.startsWith('\\/')) return change(rangeAt(offset, 2), '\\/', '||');
  if (after.startsWith('\\') && before.endsWith('/')) return change(rangeAt(offset - 1, 2), '/\\', '&&');
  const [command, name = ''] = /^\\([a-z]+)/i.exec(after) ?? [''];
  if (Object.hasOwn(LATEX, name)) return change(rangeAt(offset, command.length), command, LATEX[name]);
  const [brackets, counts] = /^[«≪《]([^«≪《»≫》\n\r]*)[»≫》]/.exec(after) ?? [];
  if (brackets !== undefined) return change(rangeAt(offset, brackets.length), brackets, `<<${counts.trim()}>>`);
  const binder = /(?:\b(?:exists|forall|min|max)\s|[∃∀])\s*[\p{L}\p{M}\p{N}_]+\s*$/u.exec(before)?.[0];
  if (binder === undefined || !/^[.·•]/.test(after)) return undefined;
  const range = rangeAt(offset, 1);
  return {
    message: `Remove this ${quoted(after[0])}. The body follows the variable directly: write ${quoted(`${binder.trim().replace(/\s+/g, ' ')} …`)}.`,
    range,
    data: replacement(range, /^.\s/.test(after) ? '' : ' ', `Remove ${quoted(after[0])}`),
  };
}

/** Such as `U+2028`. */
export function codePointOf(character: string): string {
  return `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
}

export function change(range: Range, written: string, meant: string): SyntaxMessage {
  return { message: `Write ${quoted(meant)} instead of ${quoted(written)}.`, range, data: replacement(range, meant) };
}
