/** A file as a flat list of tokens and comments, each with the part that it plays in the layout. */
import { AstUtils, isCompositeCstNode, type AstNode, type CstNode, type LeafCstNode } from 'langium';
import * as ast from '../generated/ast.js';
import type { ParsedFile } from '../parse.js';

export type Role =
  | 'comment'
  /** The first token of a declaration, of a state's item, and of the item that a `for` repeats. */
  | 'declaration'
  | 'item'
  | 'repeated'
  /** The braces of a state, and those of an agent type. */
  | 'body'
  | 'list'
  /** A unary minus, the parenthesis of a call, and the colon of `?:`. */
  | 'sign'
  | 'call'
  | 'else'
  /** The `<=` of a temporal operator, and the first bracket of `[[`. */
  | 'bound'
  | 'counts';

export interface Piece {
  /** The name of the token's type, which for a keyword is its text. */
  kind: string;
  start: number;
  end: number;
  role?: Role;
  /** For the items and braces of a state: whether its author wrote the body on one line. */
  inline?: boolean;
}

export function piecesOf(file: ParsedFile): Piece[] {
  const root = file.parseResult.value;
  const text = file.textDocument.getText();
  const pieces = leavesOf(root.$cstNode).map(({ tokenType, offset, end, hidden }): Piece => {
    if (!hidden) return { kind: tokenType.name, start: offset, end };
    // Only plain blanks are dropped. What reads as a non-breaking space may be half of a character in another encoding.
    while (text[end - 1] === ' ' || text[end - 1] === '\t') end--;
    return { kind: tokenType.name, start: offset, end, role: 'comment' };
  });
  const places = new Map(pieces.map(({ start }, place) => [start, place]));
  const placeOf = (node: AstNode): number => places.get(node.$cstNode?.offset ?? -1) ?? -1;
  const next = (from: number, step: 1 | -1, ...kinds: string[]): Piece => {
    while (!kinds.includes(pieces[from].kind)) from += step;
    return pieces[from];
  };

  for (const node of AstUtils.streamAllContents(root)) {
    const first = placeOf(node);
    if (node.$container === root) pieces[first].role = 'declaration';
    if (node.$containerProperty === 'item') pieces[first].role = 'repeated';
    if (node.$containerProperty === 'whenFalse') next(first, -1, ':').role = 'else';
    if (node.$containerProperty === 'bound') next(first, -1, '<=', '≤').role = 'bound';
    if (ast.isStrategic(node) && node.second) pieces[first].role = 'counts';
    if (node.$type === 'Negative') pieces[first].role = 'sign';
    const opensCall =
      node.$containerIndex === 0 && (node.$containerProperty === 'arguments' || node.$containerProperty === 'parameters');
    if (opensCall) next(first - 1, -1, '(').role = 'call';
    if (node.$type === 'Aggregate') next(first, 1, '(').role = 'call';
  }
  for (const node of root.declarations) {
    if (node.$type !== 'State' && node.$type !== 'AgentType') continue;
    const [open, close] = ['{', '}'].map((kind) => next(placeOf(node), 1, kind));
    const inline = !/[\r\n]/.test(text.slice(open.start, close.end));
    for (const brace of [open, close]) Object.assign(brace, { role: node.$type === 'State' ? 'body' : 'list', inline });
    if (node.$type === 'State') for (const item of node.items) Object.assign(pieces[placeOf(item)], { role: 'item', inline });
  }
  return pieces;
}

function leavesOf(root: CstNode | undefined): LeafCstNode[] {
  const leaves: LeafCstNode[] = [];
  const visit = (node: CstNode): void => {
    if (isCompositeCstNode(node)) node.content.forEach(visit);
    else leaves.push(node as LeafCstNode);
  };
  if (root !== undefined) visit(root);
  return leaves.sort((a, b) => a.offset - b.offset);
}
