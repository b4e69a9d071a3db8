/** A formula in plain English. */
import { childrenOf, type Count, type Formula, type Query, type Strategic, type Team } from './formula.js';
import { printCount, wordingText } from './print.js';

/** One sentence that says what a query asks. */
export function readingOf(query: Query): string {
  const text = clause(query);
  const startsWithName = /^`/.test(text);
  return `${startsWithName ? text : text[0].toUpperCase() + text.slice(1)}.`.replaceAll('`', '');
}

/** Names are put in backticks here, so that the sentence's capital never changes one. */
function clause(query: Query): string {
  switch (query.kind) {
    case 'truth':
      return String(query.value);
    case 'proposition':
      return `\`${query.name}\` holds`;
    case 'check':
      return `the check ${query.name} holds`;
    case 'condition':
      return `\`${wordingText(query.wording)}\``;
    case 'not':
      return query.operand.kind === 'proposition'
        ? `\`${query.operand.name}\` does not hold`
        : `it is not the case that ${nested(query.operand)}`;
    case 'and':
    case 'or':
      return query.operands.map(nested).join(` ${query.kind} `);
    case 'implies':
      return query.operands.map(nested).reduceRight((conclusion, premise) => `if ${premise}, then ${conclusion}`);
    case 'iff':
      return query.operands.map(nested).join(' exactly when ');
    case 'exists':
      return `there is a number ${query.variable} such that ${clause(query.body)}`;
    case 'forall':
      return `for every number ${query.variable}, ${clause(query.body)}`;
    case 'min':
    case 'max':
      return `the ${query.kind === 'min' ? 'least' : 'greatest'} number ${query.variable} such that ${clause(query.body)}`;
    case 'strategic':
      return `${teamInWords(query.ours, 'agent')} can ensure, against ${teamInWords(query.theirs, 'opponent')}, that ${objective(query)}`;
  }
}

function nested(formula: Formula): string {
  const plain = childrenOf(formula).length === 0 || (formula.kind === 'not' && formula.operand.kind === 'proposition');
  return plain ? clause(formula) : `(${clause(formula)})`;
}

function objective({ temporal, operands }: Strategic): string {
  const [first, second] = operands.map(nested);
  const [only] = operands;
  if (temporal === 'G' && only.kind === 'not' && only.operand.kind === 'proposition') return `${only.operand.name} never holds`;
  if (temporal === 'U') return `${first} until, sooner or later, ${second}`;
  return `${first} ${{ X: 'after the next round', G: 'now and forever', F: 'sooner or later' }[temporal]}`;
}

/** Such as `3 agents` or `5 permanent and e elected opponents`. */
export function teamInWords(team: Team, noun: string): string {
  // A count that names only constants is read as its number.
  const amount = (count: Count): string =>
    count.variables.length === 0 && !count.indexed ? String(count.term.constant) : `\`${printCount(count)}\``;
  const present = team.filter((count) => amount(count) !== '0');
  if (present.length === 0) return `no ${noun}s`;
  const single = present.length === 1 && amount(present[0]) === '1';
  const text = present
    .map((count) => (count.type === undefined ? amount(count) : `${amount(count)} ${count.type}`))
    .join(' and ');
  return `${text} ${noun}${single ? '' : 's'}`;
}
