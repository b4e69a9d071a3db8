/** How a quantifier's variable is used: its polarity, whether it is linked, and the rules on both. */
import {
  childrenOf,
  isOptimum,
  isQuantifier,
  negatesChild,
  type Count,
  type Formula,
  type Optimum,
  type Quantifier,
  type Query,
  type Side,
} from './formula.js';

export type Binder = Quantifier | Optimum;

export interface Occurrence {
  readonly variable: string;
  /** The very object in the formula, so that a caller can find where it was written. */
  readonly count: Count;
  readonly side: Side;
  readonly polarity: 'positive' | 'negative' | 'both';
}

export type BindingFault = { readonly binder: Binder; readonly occurrences: readonly Occurrence[] } & {
  /**
   * - `vacuous`: the variable does not occur. The formula still has a meaning.
   * - `negative`: a quantifier's occurrences are all negative. The formula is decided through its dual.
   * - `mixed`: some are negative and some are not. `occurrences` are those that are not positive.
   * - `linked-scope`: a block of linked quantifiers, opened by `binder`, has these other variables free.
   * - `linked-optimum`, `wrong-side`, `negative-optimum`: the variable of `min` or `max` is linked, on the
   *   other side, or not positive.
   */
  readonly kind: 'vacuous' | 'negative' | 'mixed' | 'linked-scope' | 'linked-optimum' | 'wrong-side' | 'negative-optimum';
};

/** Every fault in a query, outermost first. Only `vacuous` and `negative` leave it fit to check. */
export function bindingFaults(query: Query): BindingFault[] {
  if (isQuantifier(query) && isLinked(query)) {
    const { variables, body } = linkedBlock(query);
    const occurrences = freeOccurrences(body).filter(({ variable }) => !variables.includes(variable));
    return [
      ...(occurrences.length > 0 ? [{ kind: 'linked-scope', binder: query, occurrences } as const] : []),
      ...bindingFaults(body),
    ];
  }
  const own = isQuantifier(query) || isOptimum(query) ? monotoneFault(query) : undefined;
  return [...(own ? [own] : []), ...childrenOf(query).flatMap(bindingFaults)];
}

function monotoneFault(binder: Binder): BindingFault | undefined {
  const occurrences = occurrencesOf(binder);
  if (occurrences.length === 0) return { kind: 'vacuous', binder, occurrences };
  const negative = occurrences.filter(({ polarity }) => polarity !== 'positive');
  if (isOptimum(binder)) {
    if (isLinked(binder)) return { kind: 'linked-optimum', binder, occurrences };
    if (occurrences[0].side !== (binder.kind === 'min' ? 'ours' : 'theirs')) return { kind: 'wrong-side', binder, occurrences };
    return negative.length > 0 ? { kind: 'negative-optimum', binder, occurrences: negative } : undefined;
  }
  if (negative.length === 0) return undefined;
  return {
    kind: occurrences.every(({ polarity }) => polarity === 'negative') ? 'negative' : 'mixed',
    binder,
    occurrences: negative,
  };
}

export function occurrencesOf(binder: Binder): Occurrence[] {
  return freeOccurrences(binder.body).filter(({ variable }) => variable === binder.variable);
}

export function freeOccurrences(formula: Formula): Occurrence[] {
  const found: Occurrence[] = [];
  const visit = (node: Formula, polarity: Occurrence['polarity'], bound: readonly string[]): void => {
    if (node.kind === 'strategic') {
      for (const side of ['ours', 'theirs'] as const) {
        for (const count of node[side]) {
          for (const { name } of count.variables)
            if (!bound.includes(name)) found.push({ variable: name, count, side, polarity });
        }
      }
    }
    const opposite = polarity === 'positive' ? 'negative' : polarity === 'negative' ? 'positive' : 'both';
    const inside = isQuantifier(node) ? [...bound, node.variable] : bound;
    childrenOf(node).forEach((child, place) =>
      visit(child, node.kind === 'iff' ? 'both' : negatesChild(node, place) ? opposite : polarity, inside),
    );
  };
  visit(formula, 'positive', []);
  return found;
}

/** The variable occurs on both sides, or shares a count with another. Truth need not be monotone in it. */
export function isLinked(binder: Binder): boolean {
  const occurrences = occurrencesOf(binder);
  return occurrences.some(({ side, count }) => side !== occurrences[0].side || count.variables.length > 1);
}

/** The run of like quantifiers over linked variables that starts at a linked one, and what follows it. */
export function linkedBlock(first: Quantifier): { variables: string[]; body: Formula } {
  const variables = [first.variable];
  let body = first.body;
  while (isQuantifier(body) && body.kind === first.kind && isLinked(body)) {
    variables.push(body.variable);
    body = body.body;
  }
  return { variables, body };
}

/** Whether raising a variable that is not linked can only make the body true at more states, rather than at fewer. */
export function isIncreasing(binder: Binder): boolean {
  return occurrencesOf(binder).every(({ side, polarity }) => (side === 'ours') === (polarity === 'positive'));
}
