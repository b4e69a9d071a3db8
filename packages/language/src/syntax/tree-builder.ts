/** Makes the abstract and the concrete syntax tree for `descent.ts`, as Langium's parser would make them. */
import type { IToken } from 'chevrotain';
import { AstUtils, type AstNode, type CstNode, type GrammarAST, type LangiumCoreServices } from 'langium';
import { CompactCstBuilder } from './compact-tree.js';

/** What a rule has made so far. One that returns a string has no type, and gathers `text`. */
type Unfinished = Record<string, unknown> & { $type: string | undefined; $cstNode?: CstNode; text?: string };

export class TreeBuilder {
  private readonly concrete = new CompactCstBuilder();
  private readonly unfinished: Unfinished[] = [];

  constructor(
    private readonly services: LangiumCoreServices,
    text: string,
    private readonly comments: IToken[],
  ) {
    this.concrete.buildRootNode(text);
  }

  /** The entry rule has no `call`. */
  open(rule: GrammarAST.ParserRule, call?: GrammarAST.AbstractElement): void {
    if (call !== undefined) this.concrete.buildCompositeNode(call);
    const $type = rule.inferredType?.name ?? rule.name;
    this.unfinished.push(rule.dataType === undefined ? { $type } : { $type: undefined, text: '' });
  }

  /** A node that is not assigned takes the place of its caller's. */
  close(into: GrammarAST.Assignment | undefined): void {
    const node = this.pop();
    const source = node.$cstNode as CstNode;
    if (into !== undefined) {
      this.assign(into, node.text === undefined ? node : this.services.parser.ValueConverter.convert(node.text, source), source);
    } else {
      Object.assign(source, { astNode: undefined });
      this.unfinished[this.unfinished.length - 1] = node;
    }
  }

  add(token: IToken, element: GrammarAST.AbstractElement, into: GrammarAST.Assignment | undefined): void {
    this.concrete.addHiddenNodes(this.concrete.commentsBefore(token, this.comments));
    const leaf = this.concrete.buildLeafNode(token, element);
    if (into !== undefined) this.assign(into, this.services.parser.ValueConverter.convert(token.image, leaf), leaf);
    else if (this.current.text !== undefined) this.current.text += token.image;
  }

  /** `{infer T}` gives the node a type, and `{infer T.f=current}` makes it a part of a new one. */
  act(action: GrammarAST.Action): void {
    const $type = action.inferredType?.name;
    if (action.feature === undefined) {
      this.current.$type = $type;
      return;
    }
    const part = this.pop();
    const source = part.$cstNode as CstNode;
    this.concrete.removeNode(source);
    this.concrete.buildCompositeNode(action).content.push(source);
    this.unfinished.push({ $type });
    this.set(action.feature, action.operator, part);
  }

  finish(): AstNode {
    const root = this.pop() as AstNode;
    this.concrete.addHiddenNodes(this.comments);
    AstUtils.linkContentToContainer(root, { deep: true });
    return root;
  }

  private get current(): Unfinished {
    return this.unfinished[this.unfinished.length - 1];
  }

  private pop(): Unfinished {
    const node = this.unfinished.pop() as Unfinished;
    const isComplete = node.$cstNode !== undefined;
    this.concrete.construct(node as Parameters<CompactCstBuilder['construct']>[0]);
    if (node.$type !== undefined && !isComplete)
      AstUtils.assignMandatoryProperties(this.services.shared.AstReflection, node as AstNode);
    return node;
  }

  private assign({ feature, operator, terminal }: GrammarAST.Assignment, value: unknown, source: CstNode): void {
    const { Linker } = this.services.references;
    const isReference = terminal.$type === 'CrossReference';
    this.set(
      feature,
      operator,
      isReference ? Linker.buildReference(this.current as AstNode, feature, source, value as string) : value,
    );
  }

  private set(feature: string, operator: string | undefined, value: unknown): void {
    if (operator === '+=') ((this.current[feature] ??= []) as unknown[]).push(value);
    else this.current[feature] = operator === '?=' ? true : value;
  }
}
