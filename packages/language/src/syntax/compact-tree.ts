/**
 * Langium's concrete syntax tree and references, in under half the memory and in linear time. A megabyte of
 * text takes 115 MB. The default builder adds 65 MB to that, and the default references 50 MB. With that builder, each comment
 * costs a search of all earlier declarations, and a long run of them overflows the stack.
 */
import type { IToken } from 'chevrotain';
import {
  AstUtils,
  CstNodeBuilder,
  DefaultLinker,
  LeafCstNodeImpl,
  TextDocument,
  type AstNode,
  type CompositeCstNode,
  type CstNode,
  type GrammarAST,
  type LeafCstNode,
  type LinkingError,
  type Reference,
  type RootCstNode,
} from 'langium';
import type { Range } from '#types';
import { LinkerFields, hasFinished, openNodeOf, rootOf } from './internals.js';

export class CompactCstBuilder extends CstNodeBuilder {
  private commentsTaken = 0;

  override buildRootNode(input: string): RootCstNode {
    this.commentsTaken = 0;
    return super.buildRootNode(input);
  }

  /** The default cuts them off the front of the list, which moves all the others each time. */
  commentsBefore(token: IToken, comments: readonly IToken[]): IToken[] {
    const first = this.commentsTaken;
    while (this.commentsTaken < comments.length && comments[this.commentsTaken].startOffset < token.startOffset)
      this.commentsTaken++;
    return comments.slice(first, this.commentsTaken);
  }

  override buildLeafNode(token: IToken, feature?: GrammarAST.AbstractElement): LeafCstNode {
    return this.addLeaf(openNodeOf(this), token, feature);
  }

  /** Comments go before the outermost node that has no token yet. Every open node is the last in its parent. */
  override addHiddenNodes(tokens: IToken[]): void {
    // Once the root is finished, the parser passes the whole list of comments for those at the end of the file.
    const comments = hasFinished(this) ? tokens.slice(this.commentsTaken) : tokens;
    if (comments.length === 0) return;
    let parent: CompositeCstNode = openNodeOf(this);
    let open: CstNode | undefined;
    while (parent.container !== undefined && parent.content.length === (open === undefined ? 0 : 1))
      [open, parent] = [parent, parent.container];
    if (open !== undefined) parent.content.pop();
    for (const token of comments) this.addLeaf(parent, token, undefined);
    if (open !== undefined) parent.content.push(open);
  }

  override removeNode(node: CstNode): void {
    if (node.container?.content.at(-1) === node) node.container.content.pop();
    else super.removeNode(node);
  }

  override construct(item: Parameters<CstNodeBuilder['construct']>[0]): void {
    const finished: { content: CstNode[] } = openNodeOf(this);
    super.construct(item);
    // A list that has grown keeps room for 17 more, and most hold one node.
    if (finished !== rootOf(this)) finished.content = NO_NODES.concat(finished.content);
  }

  private addLeaf(parent: CompositeCstNode, token: IToken, feature: GrammarAST.AbstractElement | undefined): LeafCstNode {
    const leaf = new Leaf(token.startOffset, token.image.length, UNSET, token.tokenType, feature === undefined);
    leaf.grammarSource = feature;
    leaf.root = rootOf(this);
    parent.content.push(leaf);
    return leaf;
  }
}

const NO_NODES: CstNode[] = [];
const UNSET: Range = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };
const lineIndices = new WeakMap<RootCstNode, TextDocument>();

/** Works out its lines and columns when asked. */
class Leaf extends LeafCstNodeImpl {
  override get range(): Range {
    let lines = lineIndices.get(this.root);
    if (lines === undefined) lineIndices.set(this.root, (lines = TextDocument.create('', '', 0, this.root.fullText)));
    return { start: lines.positionAt(this.offset), end: lines.positionAt(this.end) };
  }
}

export class CompactLinker extends DefaultLinker {
  override buildReference(node: AstNode, property: string, refNode: CstNode | undefined, refText: string): Reference {
    return new LazyReference(this, node, property, refNode, refText);
  }

  /** Links one reference ahead of the rest of its document. */
  linkOne(reference: Reference, container: AstNode, property: string): void {
    this.doLink({ reference, container, property }, AstUtils.getDocument(container));
  }
}

/** The default gives each reference three closures of its own. */
class LazyReference extends LinkerFields implements Reference {
  constructor(
    private readonly linker: CompactLinker,
    private readonly holder: AstNode,
    private readonly property: string,
    readonly $refNode: CstNode | undefined,
    readonly $refText: string,
  ) {
    super();
  }

  get ref(): AstNode | undefined {
    if (this.outcome === undefined) this.linker.linkOne(this, this.holder, this.property);
    const { outcome } = this;
    return typeof outcome === 'object' && '$type' in outcome ? outcome : undefined;
  }

  get error(): LinkingError | undefined {
    const { outcome } = this;
    return typeof outcome === 'object' && !('$type' in outcome) ? outcome : undefined;
  }
}
