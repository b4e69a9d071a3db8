import fc from 'fast-check';
import type { GrammarAST } from 'langium';
import { createCoreServices } from '#language';

const { Grammar, parser } = createCoreServices();

export const TERMINALS = { ID: ['a', 'states', 'X1', 'e\u0301', 'var', '𝑥'], INT: ['0', '007', '12345678901234567890'] };
export const KEYWORDS = Object.keys(parser.Lexer.definition).filter((name) => !/^[A-Z_]{2,}$/.test(name));

const DEEPEST = 4;

/** Spells out an element, with one of `choices` for each decision. Without one, or too many rules deep, it takes a short way. */
function spell(element, choices: number[], depth = 0): string[] {
  const choose = (options: number) => (depth > DEEPEST ? 0 : (choices.pop() ?? 0) % options);
  const times = { '?': () => Number(choose(3) === 2), '*': () => choose(3), '+': () => 1 + choose(2) };
  return Array.from({ length: times[element.cardinality]?.() ?? 1 }).flatMap(() => {
    if (element.$type === 'Keyword') return element.value;
    if (element.$type === 'Group') return element.elements.flatMap((part) => spell(part, choices, depth));
    if (element.$type === 'Alternatives') {
      const inReverse = ['Clause', 'Objective'].includes(element.$container.name);
      const parts = inReverse ? element.elements.toReversed() : element.elements;
      return spell(parts[choose(parts.length)], choices, depth);
    }
    if (element.terminal) return spell(element.terminal, choices, depth);
    const rule = element.rule?.ref;
    if (rule === undefined) return [];
    return rule.name in TERMINALS
      ? TERMINALS[rule.name][choose(TERMINALS[rule.name].length)]
      : spell(rule.definition, choices, depth + 1);
  });
}

const ruleNamed = (name: string) => Grammar.rules.find((rule) => rule.name === name) as GrammarAST.ParserRule;

/** Rules to start from, each in a declaration. The inner ones would seldom be reached otherwise. */
const STARTS = [
  'Declaration',
  'Check',
  'check Prefixed',
  'check << 1 , 1 >> Objective',
  'check << Side , 1 >> X a',
  'check - Comparison',
  'const a = Operand',
  'state a { StateItem }',
];

/** The tokens of a few declarations, drawn from the grammar. Some are ambiguous in a way that the parser refuses. */
export const sentences = fc
  .array(fc.tuple(fc.constantFrom(...STARTS), fc.array(fc.noBias(fc.nat(839)), { minLength: 40, maxLength: 40 })), {
    minLength: 1,
    maxLength: 3,
  })
  .map((declarations) =>
    declarations.flatMap(([start, choices]) =>
      start.split(' ').flatMap((word) => (ruleNamed(word) ? spell(ruleNamed(word).definition, [...choices]) : word)),
    ),
  );
