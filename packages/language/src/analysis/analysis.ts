/** What the passes of `analyse` have found out about a file. */
import type { AstNode } from 'langium';
import { Report, type Finding } from '../diagnostic.js';
import type * as ast from '../generated/ast.js';
import type { ParsedFile } from '../parse.js';
import { reportSyntax, type SyntaxDamage } from '../syntax/errors.js';

/** What is analysed as one: a declaration, or one parameter of a list. */
export type Unit = Exclude<ast.Declaration, ast.Parameters> | ast.Parameter;

export class Analysis {
  readonly report = new Report();
  readonly file: ast.SourceFile;
  readonly damage: SyntaxDamage;
  /** Those whose trees are whole. */
  readonly intact: readonly Unit[];
  /** The constants, parameters, definitions and checks that each names. */
  readonly dependencies = new Map<Unit, Set<Unit>>();
  /** The open parameters that some quantifier, `min` or `max` binds. */
  readonly boundParameters = new Set<ast.Parameter>();
  /** The declarations that have the hint `unused`. */
  readonly unused = new Set<AstNode>();
  /** Nodes that must not be evaluated. Each has had its error, so whatever needs one fails in silence. */
  readonly rejected = new Set<AstNode>();
  /** Checks with an error in them. */
  readonly faultyChecks = new Set<ast.Check>();
  /** There is an error outside the checks. */
  modelFails: boolean;

  constructor(parsed: ParsedFile) {
    this.file = parsed.parseResult.value;
    this.damage = reportSyntax(parsed, this.report);
    this.modelFails = this.damage.inModel;
    this.intact = this.file.declarations
      .filter((node) => !this.damage.broken.has(node))
      .flatMap((node): Unit[] => (node.$type === 'Parameters' ? node.params : [node]));
    for (const node of this.damage.broken) this.withdraw(node);
  }

  /** Reports an error in `node`, and keeps the node from being evaluated. */
  reject(node: AstNode, finding: Finding): void {
    this.report.add(finding);
    this.withdraw(node);
    this.modelFails ||= declarationOf(node).$type !== 'Check';
  }

  withdraw(node: AstNode): void {
    this.rejected.add(node);
    const declaration = declarationOf(node);
    if (declaration.$type === 'Check') this.faultyChecks.add(declaration);
  }

  /** Whether a name's declaration can be read. */
  isUsable(node: AstNode): boolean {
    return !this.rejected.has(node) && !this.damage.broken.has(declarationOf(node));
  }
}

export function declarationOf(node: AstNode): ast.Declaration {
  while (node.$container !== undefined && node.$container.$type !== 'SourceFile') node = node.$container;
  return node as ast.Declaration;
}
