/** Objectives: formulas of linear temporal logic. Their atoms are the operands of a strategic operator, each used once. */

export type Objective =
  | { readonly kind: 'operand'; readonly place: number }
  | { readonly kind: 'not' | 'X'; readonly parts: readonly [Objective] }
  | { readonly kind: 'G' | 'F'; readonly parts: readonly [Objective]; readonly bound?: Bound }
  | { readonly kind: 'U'; readonly parts: readonly [Objective, Objective]; readonly bound?: Bound }
  /** Two parts or more. `implies` groups to the right. */
  | { readonly kind: 'and' | 'or' | 'implies' | 'iff'; readonly parts: readonly Objective[] };

/** The operator looks at now and this many states more. */
export interface Bound {
  readonly rounds: bigint;
  /** What to print in place of the number. */
  readonly wording?: string;
}

/** The paper's objectives (Definition 11): one operator, with no bound, over operands. One fixpoint solves each. */
export type PlainKind = 'X' | 'G' | 'F' | 'U';

export type Polarity = 'positive' | 'negative' | 'both';

export function plainObjective(kind: PlainKind): Objective {
  const [first, second] = [0, 1].map((place): Objective => ({ kind: 'operand', place }));
  return kind === 'U' ? { kind, parts: [first, second] } : { kind, parts: [first] };
}

export function plainKindOf(objective: Objective): PlainKind | undefined {
  switch (objective.kind) {
    case 'X':
    case 'G':
    case 'F':
    case 'U':
      return boundOf(objective) === undefined && objective.parts.every(({ kind }) => kind === 'operand')
        ? objective.kind
        : undefined;
    case 'operand':
    case 'not':
    case 'and':
    case 'or':
    case 'implies':
    case 'iff':
      return undefined;
  }
}

export function boundOf(objective: Objective): Bound | undefined {
  return 'bound' in objective ? objective.bound : undefined;
}

export function opposite(polarity: Polarity): Polarity {
  return polarity === 'both' ? polarity : polarity === 'positive' ? 'negative' : 'positive';
}

/** That of one part of a connective, whether of objectives or of formulas. */
export function polarityOfPart(kind: string, place: number, count: number): Polarity {
  if (kind === 'iff') return 'both';
  return kind === 'not' || (kind === 'implies' && place < count - 1) ? 'negative' : 'positive';
}

const known = new WeakMap<Objective, Polarity[]>();

/** By operand. */
export function polaritiesIn(objective: Objective): readonly Polarity[] {
  const found = known.get(objective) ?? [];
  const visit = (node: Objective, outer: Polarity): void => {
    if (node.kind === 'operand') return void (found[node.place] = outer);
    node.parts.forEach((part, place) => {
      const own = polarityOfPart(node.kind, place, node.parts.length);
      visit(part, own === 'positive' ? outer : own === 'negative' ? opposite(outer) : own);
    });
  };
  if (!known.has(objective)) visit(objective, 'positive');
  known.set(objective, found);
  return found;
}

export function objectiveKey(objective: Objective): string {
  if (objective.kind === 'operand') return String(objective.place);
  return `${objective.kind}${boundOf(objective)?.rounds ?? ''}(${objective.parts.map(objectiveKey).join()})`;
}
