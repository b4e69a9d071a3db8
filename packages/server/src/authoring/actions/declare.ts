/** Declares a missing state, action, proposition or agent type. */
import { AstUtils, CstUtils, type AstNode } from 'langium';
import { TextEdit, type Range } from 'vscode-languageserver';
import { ast, nameSpacesOf, textOf, tokens, type FixData, type ParsedFile } from '#language';
import { cstOf, leafAt, usesIn } from '../syntax.js';
import { insertAfter, insertBelow, type Change } from './edits.js';

type Use = ast.StateUse | ast.ActionUse | ast.PropositionUse | ast.ClaimUse | ast.ValueUse;

/** The usual order of a file. A new declaration goes after the last of those that come no later. */
const ORDER: ast.Declaration['$type'][] = ['Constant', 'Parameter', 'Actions', 'Propositions', 'AgentType'];

export function declare(file: ParsedFile, range: Range, { name, expected }: Extract<FixData, { kind: 'unknown-name' }>): Change[] {
  const site = leafAt(file, range.start)?.astNode;
  if (site === undefined) return [];
  if (expected === 'type') return [{ title: `Declare the agent type '${name}'`, edits: [addDeclaration(file, 'AgentType', `type ${name} {}`)] }];
  const ranges = rangesFor(file, site as Use);
  if (expected === 'state') return [declareState(file, name, ranges)];
  const text = ranges.length === 0 ? name : `${name}[${ranges.join(', ')}]`;
  if (expected === 'proposition') {
    return tokens.TEMPORAL.has(name) ? [] : [{ title: `Declare the proposition '${text}'`, edits: [addToList(file, 'Propositions', text)] }];
  }
  return expected === 'action' || canCount(site) ? [{ title: `Declare the action '${text}'`, edits: [addToList(file, 'Actions', text)] }] : [];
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

function addToList(file: ParsedFile, type: 'Actions' | 'Propositions', text: string): TextEdit {
  const list = file.parseResult.value.declarations.findLast(({ $type }) => $type === type);
  const last = list && AstUtils.streamContents(list).toArray().at(-1);
  return last ? insertAfter(last, `, ${text}`) : addDeclaration(file, type, `${type === 'Actions' ? 'actions' : 'props'} ${text}`);
}

function addDeclaration(file: ParsedFile, type: ast.Declaration['$type'], text: string): TextEdit {
  const { declarations } = file.parseResult.value;
  const earlier: string[] = ORDER.slice(0, ORDER.indexOf(type) + 1);
  const previous = declarations.findLast(({ $type }) => earlier.includes($type));
  if (previous !== undefined) return insertBelow(file, cstOf(previous), text);
  const first = cstOf(declarations[0]);
  const comment = CstUtils.findCommentNode(first, ['ML_COMMENT']);
  return TextEdit.insert((comment?.text.startsWith('/**') ? comment : first).range.start, `${text}\n${ORDER.includes(declarations[0].$type) ? '' : '\n'}`);
}

/** Only a guard or a definition counts agents, and not within an index or a range. */
function canCount(use: AstNode): boolean {
  if (ast.isValueUse(use) && use.arguments.length > 0) return false;
  for (let node: AstNode | undefined = use; node !== undefined; node = node.$container) {
    if (node.$containerProperty === 'indices' || ast.isBinder(node)) return false;
    if (node.$containerProperty === 'guard' || ast.isDefinition(node)) return true;
  }
  return false;
}

/** For each index, a range that holds what the file's uses of the name give it, as far as their text shows. */
function rangesFor(file: ParsedFile, use: Use): string[] {
  const alike = AstUtils.streamAst(file.parseResult.value).filter((node): node is Use => isLike(node, use)).toArray();
  return use.indices.map((_, place) => {
    const written = alike.flatMap(({ indices }) => endsOf(indices[place]));
    const numbers = written.filter(ast.isNumberLiteral).map(({ value }) => value);
    const others = new Set(written.filter((end) => !ast.isNumberLiteral(end)).map(textOf));
    const least = numbers.reduce((a, b) => (a < b ? a : b), 1n);
    const greatest = numbers.reduce((a, b) => (a > b ? a : b), least);
    const tops = [...(others.size === 0 || greatest > 1n ? [String(greatest)] : []), ...others];
    return `${least}..${tops.length === 1 ? tops[0] : `max(${tops.join(', ')})`}`;
  });
}

function isLike(node: AstNode, use: Use): boolean {
  const { target, indices } = node as Partial<Use>;
  return target?.$refText === use.target.$refText && target.ref === undefined && indices?.length === use.indices.length;
}

/** Expressions that are valid at the top level. A bound index stands for the ends of its range. */
function endsOf(index: ast.Index | ast.Expression | undefined): ast.Expression[] {
  if (index === undefined) return [];
  if (ast.isIndex(index)) return [index.from, index.to].flatMap(endsOf);
  const named = usesIn(index).map(({ target }) => target.ref);
  if (named.every(ast.isConstant)) return [index];
  return named.filter(ast.isBinder).flatMap(({ from, to }) => [from, to].flatMap(endsOf));
}
