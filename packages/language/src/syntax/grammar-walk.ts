/** What the scanner and `descent.ts` need to know of the grammar. */
import type { GrammarAST } from 'langium';

/** The kinds of element that the grammar uses. */
export type Element =
  | GrammarAST.Group
  | GrammarAST.Alternatives
  | GrammarAST.Assignment
  | GrammarAST.Action
  | GrammarAST.Keyword
  | GrammarAST.RuleCall
  | GrammarAST.CrossReference;

export function ruleOf(call: GrammarAST.RuleCall | GrammarAST.CrossReference): GrammarAST.ParserRule | GrammarAST.TerminalRule {
  const { rule } = call.$type === 'RuleCall' ? call : (call.terminal as GrammarAST.RuleCall);
  return rule.ref as GrammarAST.ParserRule | GrammarAST.TerminalRule;
}

/** In the order of the text, with repeats. */
export function keywordsIn(element: GrammarAST.AbstractElement): string[] {
  const known = element as Element;
  if (known.$type === 'Keyword') return [known.value];
  if (known.$type === 'Assignment') return keywordsIn(known.terminal);
  return 'elements' in known ? known.elements.flatMap(keywordsIn) : [];
}

const firstTokens = new Map<Element, ReadonlySet<string>>();

/** The kinds of token that can begin an element. In a sequence, only an action or an optional part can take none. */
export function firstTokensOf(element: Element): ReadonlySet<string> {
  let kinds = firstTokens.get(element);
  if (kinds === undefined) firstTokens.set(element, (kinds = new Set(beginningsOf(element))));
  return kinds;
}

function beginningsOf(element: Element): string[] {
  const ofAll = (parts: GrammarAST.AbstractElement[]): string[] => parts.flatMap((part) => beginningsOf(part as Element));
  switch (element.$type) {
    case 'Group': {
      const needed = element.elements.findIndex(({ $type, cardinality = '+' }) => $type !== 'Action' && cardinality === '+');
      return ofAll(element.elements.slice(0, needed + 1));
    }
    case 'Alternatives':
      return ofAll(element.elements);
    case 'Assignment':
      return ofAll([element.terminal]);
    case 'Action':
      return [];
    case 'Keyword':
      return [element.value];
    case 'RuleCall':
    case 'CrossReference': {
      const rule = ruleOf(element);
      return rule.$type === 'TerminalRule' ? [rule.name] : [...firstTokensOf(rule.definition as Element)];
    }
  }
}
