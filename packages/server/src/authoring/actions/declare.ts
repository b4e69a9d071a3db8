/** Declares a missing state, action, parameter, proposition, variable or agent type. */
import { AstUtils, CstUtils, type AstNode } from 'langium';
import { TextEdit, type Range } from 'vscode-languageserver';
import { ast, nameSpacesOf, textOf, tokens, type ParsedFile } from '#language';
import type { FixData } from '#types';
import { cstOf, leafAt } from '../syntax.js';
import { insertAfter, insertBelow, type Change } from './edits.js';
import { guessRanges, type Use } from './guess-ranges.js';

/** The usual order of a file. A new declaration goes after the last of those that come no later. */
const ORDER: ast.Declaration['$type'][] = [
  'Constant',
  'Parameters',
  'Assumption',
  'Actions',
  'Propositions',
  'AgentType',
  'StateVariable',
];

export function declare(
  file: ParsedFile,
  range: Range,
  { name, expected }: Extract<FixData, { kind: 'unknown-name' }>,
): Change[] {
  const site = leafAt(file, range.start)?.astNode;
  if (site === undefined) return [];
  const change = (what: string, edit: TextEdit): Change[] => [{ title: `Declare the ${what}`, edits: [edit] }];
  if (expected === 'type')
    return (site as ast.TypeUse).indices.length > 0
      ? []
      : change(`agent type '${name}'`, addDeclaration(file, 'AgentType', `type ${name} {}`));
  if (ast.isUpdate(site)) {
    const ranges = site.binders.map(({ from, to }) => `${textOf(from)}..${textOf(to)}`);
    const isCondition = ['TruthLiteral', 'Not', 'Logic'].includes(site.value.$type);
    const text = `${name}${ranges.length > 0 ? `[${ranges.join(', ')}]` : ''} = ${isCondition ? 'false' : '0 in 0..9'}`;
    return site.indices.length > 0 ? [] : change(`variable '${text}'`, addDeclaration(file, 'StateVariable', `var ${text}`));
  }
  const ranges = guessRanges(file, site as Use);
  if (expected === 'state') return [declareState(file, name, ranges)];
  const text = ranges.length === 0 ? name : `${name}[${ranges.join(', ')}]`;
  if (expected === 'proposition') {
    return tokens.TEMPORAL.has(name) ? [] : change(`proposition '${text}'`, addToList(file, 'Propositions', text));
  }
  return [
    ...(expected === 'action' || canCount(site) ? change(`action '${text}'`, addToList(file, 'Actions', text)) : []),
    ...(canBeOpen(site) ? change(`open parameter '${name}'`, addToList(file, 'Parameters', name)) : []),
  ];
}

function declareState(file: ParsedFile, name: string, ranges: string[]): Change {
  const { value: root } = file.parseResult;
  const indices: string[] = [];
  for (let n = 0; indices.length < ranges.length; n++) {
    const index = 'ijk'[n] ?? `i${n + 1}`;
    if (!nameSpacesOf(root).Value.has(index)) indices.push(index);
  }
  const member = (slots: string[]): string => (slots.length === 0 ? name : `${name}[${slots.join(', ')}]`);
  const heading = member(indices.map((index, place) => `${index} in ${ranges[place]}`));
  // After the other states, since the first one is the initial state unless the file names another.
  const last = root.declarations.findLast(ast.isState) ?? root.declarations[root.declarations.length - 1];
  const text = `state ${heading} {\n  otherwise -> ${member(indices)}\n}`;
  return { title: `Declare the state '${heading}'`, edits: [insertBelow(file, cstOf(last), text)] };
}

const KEYWORDS = { Actions: 'actions', Propositions: 'props', Parameters: 'param' };

function addToList(file: ParsedFile, type: keyof typeof KEYWORDS, text: string): TextEdit {
  const list = file.parseResult.value.declarations.findLast(({ $type }) => $type === type);
  const last = list && AstUtils.streamContents(list).toArray().at(-1);
  return last ? insertAfter(last, `, ${text}`) : addDeclaration(file, type, `${KEYWORDS[type]} ${text}`);
}

function addDeclaration(file: ParsedFile, type: ast.Declaration['$type'], text: string): TextEdit {
  const { declarations } = file.parseResult.value;
  const earlier: string[] = ORDER.slice(0, ORDER.indexOf(type) + 1);
  const previous = declarations.findLast(({ $type }) => earlier.includes($type));
  if (previous !== undefined) return insertBelow(file, cstOf(previous), text);
  const first = cstOf(declarations[0]);
  const comment = CstUtils.findCommentNode(first, ['ML_COMMENT']);
  const { start } = (comment?.text.startsWith('/**') ? comment : first).range;
  return TextEdit.insert(start, text + (ORDER.includes(declarations[0].$type) ? '\n' : '\n\n'));
}

/** Only a guard or a definition counts agents, and not within an index or a range. */
function canCount(use: AstNode): boolean {
  if (ast.isValueUse(use) && use.arguments.length > 0) return false;
  for (let node: AstNode | undefined = use; node !== undefined; node = node.$container) {
    if (node.$containerProperty === 'indices' || ast.isBinder(node)) return false;
    if (node.$containerProperty === 'guard' || ast.isUpdate(node) || ast.isDefinition(node)) return true;
  }
  return false;
}

/** An open parameter may stand in any expression but one that fixes the shape of the model. */
function canBeOpen(use: AstNode): boolean {
  if (!ast.isValueUse(use) || use.arguments.length + use.indices.length > 0) return false;
  return !AstUtils.hasContainerOfType(
    use,
    (node) =>
      node.$containerProperty === 'indices' ||
      [ast.isBinder, ast.isConstant, ast.isParameter, ast.isLabels, ast.isOffer].some((is) => is(node)),
  );
}
