/** A formula in plain English. */
import {
  boundOf,
  childrenOf,
  printCount,
  wordingText,
  type Count,
  type Formula,
  type Objective,
  type Query,
  type Team,
} from '#core';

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
    case 'state condition':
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
    case 'strategic': {
      const [ours, theirs] = [teamInWords(query.ours, 'agent'), teamInWords(query.theirs, 'opponent')];
      const goal = aim(query.objective, query.operands);
      // "No agents can ensure" would read as a denial.
      if (ours === 'no agents') return `with no agents of ours, and against ${theirs}, it is certain that ${goal}`;
      return `${ours} can ensure, against ${theirs}${query.second ? ' whose move they see first' : ''}, that ${goal}`;
    }
  }
}

function nested(formula: Formula): string {
  const plain = childrenOf(formula).length === 0 || (formula.kind === 'not' && formula.operand.kind === 'proposition');
  return plain ? clause(formula) : `(${clause(formula)})`;
}

function aim(objective: Objective, operands: readonly Formula[]): string {
  const part = (node: Objective): string => (node.kind === 'operand' ? nested(operands[node.place]) : `(${aim(node, operands)})`);
  if (objective.kind === 'operand') return part(objective);
  const [first] = objective.parts;
  const bound = boundOf(objective);
  const rounds = bound && `${bound.wording ?? bound.rounds} ${bound.rounds === 1n && !bound.wording ? 'round' : 'rounds'}`;
  const isEndless = (node: Objective, kind: 'G' | 'F'): node is Objective & { kind: 'G' | 'F' } =>
    node.kind === kind && !bound && !boundOf(node);
  // A phrase that ends in its own adverb needs no parentheses before `and` or `then`.
  const phrase = (node: Objective): string =>
    node.kind === 'G' || node.kind === 'F' || node.kind === 'X' ? aim(node, operands) : part(node);
  switch (objective.kind) {
    case 'not':
      return `it is not the case that ${part(first)}`;
    case 'X':
      return `${part(first)} after the next round`;
    case 'F':
      if (isEndless(first, 'G')) return `${part(first.parts[0])} from some time on`;
      return `${part(first)} ${rounds ? `within ${rounds}` : 'sooner or later'}`;
    case 'G': {
      const only = first.kind === 'operand' ? operands[first.place] : undefined;
      if (rounds) return `${part(first)} now and for the next ${rounds}`;
      if (only?.kind === 'not' && only.operand.kind === 'proposition') return `${only.operand.name} never holds`;
      if (isEndless(first, 'F')) return `${part(first.parts[0])} again and again`;
      if (first.kind === 'implies' && first.parts.length === 2)
        return `whenever ${part(first.parts[0])}, ${phrase(first.parts[1])}`;
      return `${part(first)} now and forever`;
    }
    case 'U':
      return `${part(first)} until, ${rounds ? `within ${rounds}` : 'sooner or later'}, ${part(objective.parts[1])}`;
    case 'and':
    case 'or':
      return objective.parts.map(phrase).join(`, ${objective.kind} `);
    case 'implies':
      return objective.parts.map(phrase).reduceRight((conclusion, premise) => `if ${premise}, then ${conclusion}`);
    case 'iff':
      return objective.parts.map(phrase).join(' exactly when ');
  }
}

/** Such as `3 agents` or `5 permanent and e elected opponents`. */
function teamInWords(team: Team, noun: string): string {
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
