/** Hover: what the name under the pointer stands for, and what the formula around it asks. */
import { AstUtils, type AstNode, type CstNode, type LangiumDocument } from 'langium';
import type { HoverProvider, LangiumServices } from 'langium/lsp';
import { MarkupKind, type Hover, type HoverParams } from 'vscode-languageserver';
import { ast, preview, type Global, type Local } from '#language';
import type { AuthoringContext } from '../../authoring-context.js';
import { isNamed } from '../kinds.js';
import { currentTree, leafAt } from '../syntax.js';
import { describeCheck, describeFormula } from './formulas.js';
import { prose } from './markdown.js';
import { describeName } from './names.js';
import { describeOtherwise, describeState } from './states.js';
import type { Paragraphs, Subject } from './subject.js';

export class Hovers implements HoverProvider {
  constructor(
    private readonly services: LangiumServices,
    private readonly context: AuthoringContext,
  ) {}

  async getHoverContent(document: LangiumDocument, { position }: HoverParams): Promise<Hover | undefined> {
    const file = await currentTree(this.services, document);
    const leaf = leafAt(file, position) ?? leafAt(file, { ...position, character: Math.max(0, position.character - 1) });
    if (leaf === undefined || leaf.hidden) return undefined;
    const uri = file.uri.toString();
    const subject = { file, uri, preview: preview(file, this.context.overrides(uri)), context: this.context };
    const { version } = file.textDocument;

    const target = this.services.references.References.findDeclarations(leaf).find(isNamed);
    const formula = ast.isCheck(target) ? undefined : AstUtils.getContainerOfType(leaf.astNode, isExplained);
    const sections = [
      target === undefined ? describeKeyword(subject, leaf) : await this.describe(subject, target, leaf.astNode),
      formula === undefined ? [] : this.describeAround(subject, formula),
    ];
    const value = sections
      .map((section) => section.filter(Boolean).join('\n\n'))
      .filter(Boolean)
      .join('\n\n---\n\n');
    if (value === '' || file.textDocument.version !== version) return undefined;
    const extent = target === undefined && !ast.isCheck(formula) ? formula?.$cstNode : undefined;
    return { contents: { kind: MarkupKind.Markdown, value }, range: (extent ?? leaf).range };
  }

  private async describe(subject: Subject, target: Global | Local, site: AstNode): Promise<Paragraphs> {
    if (ast.isState(target))
      return this.documented(target, await describeState(subject, target, ast.isStateUse(site) ? site : undefined));
    if (ast.isCheck(target)) return this.documented(target, describeCheck(subject, target));
    return this.documented(target, describeName(subject, target));
  }

  private describeAround(subject: Subject, node: ast.Check | ast.Query): Paragraphs {
    if (ast.isCheck(node)) return this.documented(node, describeCheck(subject, node));
    return ast.isCheck(node.$container) ? this.describeAround(subject, node.$container) : describeFormula(subject, node);
  }

  /** Puts a documentation comment after the heading. One before `actions` or `props` serves each name that has none. */
  private documented(node: AstNode, [heading, ...rest]: Paragraphs): Paragraphs {
    const owners = ast.isAction(node) || ast.isProposition(node) ? [node, node.$container] : [node];
    const { CommentProvider } = this.services.documentation;
    const comment = owners.map((owner) => CommentProvider.getComment(owner)).find((text) => text?.startsWith('/**'));
    const text = comment
      ?.slice(3, -2)
      .split(/\r\n?|\n/)
      .map((line) => line.replace(/^\s*\*(?: |$)/, '').trim())
      .join('\n')
      .trim();
    return [heading, text && prose(text), ...rest];
  }
}

function isExplained(node: AstNode): node is ast.Check | ast.Query {
  return ast.isCheck(node) || ast.isOptimum(node) || ast.isQuantifiedFormula(node) || ast.isStrategic(node);
}

function describeKeyword(subject: Subject, { astNode, text }: CstNode): Paragraphs {
  return text === 'otherwise' && ast.isTransition(astNode) ? describeOtherwise(subject, astNode) : [];
}
