/**
 * Every use of a private field of Langium or Chevrotain. `test/language/internals.test.ts` fails if an upgrade moves one.
 * Their reasons are in `compact-tree.ts`, `recovery.ts` and `lookahead.ts`.
 */
import type { BaseParser, IRecognitionException, IToken } from 'chevrotain';
import type {
  AstNode,
  AstNodeDescription,
  CompositeCstNode,
  CstNodeBuilder,
  LangiumParser,
  LinkingError,
  RootCstNode,
} from 'langium';

/** Chevrotain gives a lookahead function the parser, but keeps this method for its subclasses. */
export function tokenAhead(parser: BaseParser, distance: number): IToken {
  return (parser as unknown as { LA(distance: number): IToken }).LA(distance);
}

/** Those of the parse that is under way, or that has thrown. */
export function errorsSoFar(parser: LangiumParser): readonly IRecognitionException[] {
  return (parser['wrapper'] as unknown as { _errors: IRecognitionException[] })._errors;
}

/** A parse that throws leaves its unfinished nodes behind. */
export function forgetNodes(parser: LangiumParser): void {
  parser['stack'].length = 0;
}

/** `commentsBefore` is called for each token that the parser takes, with all the comments of the text. */
export function replaceBuilder(
  parser: LangiumParser,
  nodeBuilder: CstNodeBuilder,
  commentsBefore: (token: IToken, comments: readonly IToken[]) => IToken[],
): void {
  Object.assign(parser, {
    nodeBuilder,
    extractHiddenTokens: (token: IToken) => commentsBefore(token, parser['lexerResult'].hidden),
  });
}

export function rootOf(builder: CstNodeBuilder): RootCstNode {
  return builder['rootNode'];
}

/** The innermost node that is being built, or else the root. */
export function openNodeOf(builder: CstNodeBuilder): CompositeCstNode {
  return builder['current'];
}

export function hasFinished(builder: CstNodeBuilder): boolean {
  return builder['nodeStack'].length === 0;
}

/** The part of a reference that `DefaultLinker` fills in. */
export class LinkerFields {
  _ref: AstNode | LinkingError | symbol | undefined = undefined;
  _nodeDescription: AstNodeDescription | undefined = undefined;

  /** Undefined until it is linked, and a symbol meanwhile. */
  protected get outcome(): AstNode | LinkingError | symbol | undefined {
    return this._ref;
  }

  get $nodeDescription(): AstNodeDescription | undefined {
    return this._nodeDescription;
  }
}
