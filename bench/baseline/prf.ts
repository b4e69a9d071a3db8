/** The paper's formula PrF (Definition 14), as printed: a variable for every action and for idling, and no reduction of any kind. */
import { arithmetic, type Condition, type Prefix, type Team, type Term } from '#core';

const { Fresh, ZERO, and, compare, exists, forall, implies, parameter, substitute, sum, variable } = arithmetic;

export interface Setting {
  /** The number of actions in the model. */
  readonly actions: number;
  /** For each agent type, the actions that it may take at the state. */
  readonly available: readonly (readonly number[])[];
  readonly prefix: Prefix;
  readonly ours: Team;
  readonly theirs: Team;
}

/** The closed formula that says: our agents can force `guard` in one round. */
export function prf(guard: Condition, { actions, available, prefix, ours, theirs }: Setting): Condition {
  const fresh = new Fresh();
  const sideOf = (team: Team): { ids: arithmetic.Variable[]; legal: Condition; taking: (action: number) => Term } => {
    const ids = team.map(() => Array.from({ length: actions + 1 }, () => fresh.natural()));
    const legal = team.flatMap((count, type) => {
      const unavailable = ids[type].filter((_, action) => action < actions && !available[type].includes(action));
      return [
        ...unavailable.map((id) => compare(variable(id), '==', ZERO)),
        compare(sum(ids[type].map(variable)), '==', count.term),
      ];
    });
    return { ids: ids.flat(), legal: and(legal), taking: (action) => sum(ids.map((ofType) => variable(ofType[action]))) };
  };
  const [k, l] = [sideOf(ours), sideOf(theirs)];
  const after = substitute(guard, (id) => (id.kind === 'counter' ? sum([k.taking(id.action), l.taking(id.action)]) : undefined));
  const everyReply = l.ids.reduceRight((body, id) => forall(id, body), implies(l.legal, after));
  const someMove = k.ids.reduceRight((body, id) => exists(id, body), and([k.legal, everyReply]));
  return prefix.reduceRight(
    (body, { kind, variable: name }) => (kind === 'exists' ? exists : forall)(parameter(name), body),
    someMove,
  );
}
