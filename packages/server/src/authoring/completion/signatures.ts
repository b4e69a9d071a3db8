/** Signature help, for definitions, built-in functions, the indices of a family and the two sides of `<< >>`. */
import type { LangiumDocument } from 'langium';
import type { LangiumServices, SignatureHelpProvider } from 'langium/lsp';
import type { ParameterInformation, SignatureHelp, SignatureHelpParams } from 'vscode-languageserver';
import { spaceOf, tokens } from '#language';
import { KINDS } from '../kinds.js';
import { currentTree } from '../syntax.js';
import { cursorAt, type Cursor, type Frame } from './cursor.js';
import { placeOf } from './place.js';
import { skim, type Skim } from './skim.js';

interface Signature {
  open: string;
  slots: string[];
  close: string;
  documentation: string;
  separator?: string;
  active?: number;
}

const BUILT_IN = new Map([
  ['min', { slots: ['a', 'b, …'], documentation: 'The least of the numbers.' }],
  ['max', { slots: ['a', 'b, …'], documentation: 'The greatest of the numbers.' }],
  ['abs', { slots: ['a'], documentation: 'The number without its sign.' }],
  ['all', { slots: ['i in from..to', 'condition'], documentation: 'Whether the condition holds for every index.' }],
  ['any', { slots: ['i in from..to', 'condition'], documentation: 'Whether the condition holds for some index.' }],
  ['count', { slots: ['i in from..to', 'condition'], documentation: 'For how many indices the condition holds.' }],
  ['sum', { slots: ['i in from..to', 'number'], documentation: 'The sum of the number over all indices.' }],
]);

const TEAMS: Signature = {
  open: '<<',
  slots: ['ours', 'theirs'],
  close: '>>',
  documentation: 'Our agents commit to a move, and then theirs reply. Any agent may idle.',
};

export class Signatures implements SignatureHelpProvider {
  readonly signatureHelpOptions = { triggerCharacters: ['(', '[', '<', ','], retriggerCharacters: [':'] };

  constructor(private readonly services: LangiumServices) {}

  async provideSignatureHelp(document: LangiumDocument, { position }: SignatureHelpParams): Promise<SignatureHelp | undefined> {
    const file = await currentTree(this.services, document);
    const known = skim(file);
    const cursor = cursorAt(known, file.textDocument.offsetAt(position));
    for (const frame of cursor.frames.slice(1).reverse()) {
      const signature = signatureOf(frame, cursor, known);
      if (signature !== undefined) return present(signature, frame.commas);
    }
    return undefined;
  }
}

function signatureOf({ opener, at, binding }: Frame, { before }: Cursor, known: Skim): Signature | undefined {
  if (tokens.TEAMS_OPEN.has(opener)) return TEAMS;
  if (opener === '{') return undefined;
  const name = tokens.nameOf(before[at - 1]);
  const brackets = { open: name + opener, close: opener === '(' ? ')' : ']' };
  const builtIn = BUILT_IN.get(name);
  if (builtIn !== undefined)
    return { ...brackets, ...builtIn, ...(tokens.AGGREGATE.has(name) && { separator: ': ', active: binding ? 0 : 1 }) };
  // One name can be a state, a proposition and an action at once, and the place decides which is meant.
  const spaces = placeOf(cursorAt(known, before[at - 1].startOffset), false, false, false).names?.map(spaceOf);
  const declared = spaces
    ?.flatMap((space) => known.names.filter((other) => other.name === name && spaceOf(other.kind) === space))
    .at(0);
  if (declared === undefined || declared.slots.length === 0 || (opener === '(') !== (declared.kind === 'Definition'))
    return undefined;
  return { ...brackets, slots: declared.slots, documentation: `The ${KINDS[declared.kind].noun} ${name}.` };
}

function present({ open, slots, close, documentation, separator = ', ', active }: Signature, commas: number): SignatureHelp {
  let end = open.length - separator.length;
  const parameters = slots.map((slot): ParameterInformation => ({ label: [(end += separator.length), (end += slot.length)] }));
  const label = open + slots.join(separator) + close;
  const activeParameter = active ?? Math.min(commas, slots.length - 1);
  return { signatures: [{ label, documentation, parameters }], activeSignature: 0, activeParameter };
}
