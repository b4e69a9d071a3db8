/**
 * Reads a text without syntax errors by walking the grammar, to the same tree as Langium's parser. That takes longer to build
 * than most files take to verify, so it is kept for recovering from errors. `test/language/descent.test.ts` compares the two.
 */
import type { IToken } from 'chevrotain';
import type { GrammarAST, LangiumCoreServices, ParseResult } from 'langium';
import { FIRST_OPTION, LAST_ALTERNATIVE } from './choices.js';
import { firstTokensOf, ruleOf, type Element } from './grammar-walk.js';
import { isOverflow } from './nesting.js';
import { declarationStarts, kindOf, peekAfter, type Peek } from './tokens.js';
import { TreeBuilder } from './tree-builder.js';

/** Why a descent did not come to the end. */
export interface Stop {
  /** If not, a token does not fit the grammar. */
  readonly overflowed: boolean;
  /** The first token of the declaration that it was reading. */
  readonly within: IToken;
}

export function descend(services: LangiumCoreServices, text: string): ParseResult | Stop {
  const { tokens, hidden, errors, report } = services.parser.Lexer.tokenize(text);
  const tree = new TreeBuilder(services, text, hidden);
  const entry = services.Grammar.rules.find((rule) => rule.$type === 'ParserRule' && rule.entry) as GrammarAST.ParserRule;
  tree.open(entry);
  const descent = new Descent(tokens, tree);
  const stop = (overflowed: boolean): Stop => ({
    overflowed,
    within: tokens[declarationStarts(tokens.slice(0, descent.next)).at(-1) ?? 0],
  });
  try {
    if (!descent.readsAll(entry)) return stop(false);
    return { value: tree.finish(), lexerErrors: errors, lexerReport: report, parserErrors: [] };
  } catch (error) {
    if (isOverflow(error)) return stop(true);
    throw error;
  }
}

/** Each method says whether the tokens fit. `into` is the assignment that an element stands in. */
class Descent {
  next = 0;

  constructor(
    private readonly tokens: readonly IToken[],
    private readonly tree: TreeBuilder,
  ) {}

  readsAll(entry: GrammarAST.ParserRule): boolean {
    return this.reads(entry.definition as Element, undefined) && this.next === this.tokens.length;
  }

  private reads(element: Element, into: GrammarAST.Assignment | undefined): boolean {
    const { cardinality } = element;
    if (cardinality === '?') return !this.hasOption(element) || this.readsOnce(element, into);
    if (cardinality !== '*' && !this.readsOnce(element, into)) return false;
    while (cardinality !== undefined && this.starts(element)) if (!this.readsOnce(element, into)) return false;
    return true;
  }

  private readsOnce(element: Element, into: GrammarAST.Assignment | undefined): boolean {
    switch (element.$type) {
      case 'Group':
        for (const part of element.elements) if (!this.reads(part as Element, into)) return false;
        return true;
      case 'Alternatives': {
        const chosen = this.choiceOf(element);
        return chosen !== undefined && this.reads(chosen as Element, into);
      }
      case 'Assignment':
        return this.reads(element.terminal as Element, element);
      case 'Action':
        this.tree.act(element);
        return true;
      case 'Keyword':
        return this.takes(element.value, element, into);
      case 'RuleCall':
      case 'CrossReference': {
        const rule = ruleOf(element);
        if (rule.$type === 'TerminalRule') return this.takes(rule.name, element, into);
        if (!rule.fragment) this.tree.open(rule, element);
        if (!this.reads(rule.definition as Element, undefined)) return false;
        if (!rule.fragment) this.tree.close(into);
        return true;
      }
    }
  }

  private takes(kind: string, element: Element, into: GrammarAST.Assignment | undefined): boolean {
    if (kindOf(this.tokens[this.next]) !== kind) return false;
    this.tree.add(this.tokens[this.next++], element, into);
    return true;
  }

  private choiceOf({ elements, $container }: GrammarAST.Alternatives): GrammarAST.AbstractElement | undefined {
    const isLast = LAST_ALTERNATIVE[ruleNameOf($container)];
    if (isLast?.(this.peek())) return elements.at(-1);
    const chosen = elements.find((alternative) => this.starts(alternative as Element));
    return isLast !== undefined && chosen === elements.at(-1) ? undefined : chosen;
  }

  private hasOption(element: Element): boolean {
    const { $container, elements } = element.$container as GrammarAST.Group;
    const isThere = FIRST_OPTION[ruleNameOf($container)];
    if (isThere === undefined || element !== elements.find(({ cardinality }) => cardinality === '?')) return this.starts(element);
    return isThere(this.peek());
  }

  private starts(element: Element): boolean {
    return firstTokensOf(element).has(kindOf(this.tokens[this.next]));
  }

  private peek(): Peek {
    return peekAfter(this.tokens, this.next - 1);
  }
}

/** Empty for a part of a rule. */
function ruleNameOf(node: GrammarAST.AbstractElement['$container']): string {
  return node?.$type === 'ParserRule' ? (node as GrammarAST.ParserRule).name : '';
}
