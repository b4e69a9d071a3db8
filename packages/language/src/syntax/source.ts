/** Where syntax nodes stand in the text, and what was written there. */
import type { IToken } from 'chevrotain';
import { GrammarUtils, isAstNode, type AstNode, type CstNode, type Reference } from 'langium';
import type { Range } from '#types';
import { withPlainMinus } from './lexer.js';

export const FILE_START: Range = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };

export function rangeOf(node: AstNode): Range {
  return node.$cstNode?.range ?? FILE_START;
}

export function rangeOfReference(reference: Reference): Range {
  return reference.$refNode?.range ?? FILE_START;
}

/** A node's name, or its first word if it has none. */
export function nameRangeOf(node: AstNode): Range {
  return GrammarUtils.findNodeForProperty(node.$cstNode, 'name')?.range ?? firstWordOf(node);
}

export function firstWordOf(node: AstNode): Range {
  let first: CstNode | undefined = node.$cstNode;
  while (first !== undefined && 'content' in first) first = (first.content as CstNode[]).find(({ hidden }) => !hidden);
  return first?.range ?? FILE_START;
}

export function rangeOfToken({ startLine = 1, startColumn = 1, image }: IToken): Range {
  const start = { line: startLine - 1, character: startColumn - 1 };
  return { start, end: { line: start.line, character: start.character + image.length } };
}

export function rangeOfTokens(first: IToken, last: IToken): Range {
  return spanning(rangeOfToken(first), rangeOfToken(last));
}

export function touches(first: IToken, second: IToken): boolean {
  return first.startOffset + first.image.length === second.startOffset;
}

export function spanning(first: Range, last: Range): Range {
  return { start: first.start, end: last.end };
}

export function comparePositions(a: Range['start'], b: Range['start']): number {
  return a.line - b.line || a.character - b.character;
}

export function contains(outer: Range, inner: Range): boolean {
  return comparePositions(outer.start, inner.start) <= 0 && comparePositions(inner.end, outer.end) <= 0;
}

/** A node's text on one line, without comments, and the same however the file was saved. */
export function textOf(node: AstNode): string {
  return onOneLine(node.$cstNode?.text ?? '');
}

/** The text from one node to another, exactly as it was written. */
export function writtenFrom(first: AstNode, last = first): string {
  return first.$cstNode?.root.fullText.slice(first.$cstNode.offset, last.$cstNode?.end) ?? '';
}

export function onOneLine(written: string): string {
  const text = written.replace(/(?:\s|\u200B|\u2060|\/\/[^\n\r]*|\/\*[\s\S]*?\*\/)+/g, ' ');
  return withPlainMinus(text).normalize('NFC');
}

/** A node's children. Over a large file this is several times faster than Langium's streams. */
export function childrenOf(node: AstNode): AstNode[] {
  const children: AstNode[] = [];
  for (const key in node) {
    const value: unknown = key.startsWith('$') ? undefined : node[key as keyof AstNode];
    if (isAstNode(value)) children.push(value);
    else if (Array.isArray(value)) for (const item of value) if (isAstNode(item)) children.push(item);
  }
  return children;
}
