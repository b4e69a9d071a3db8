/** The semantics (the paper's Definition 12) by brute force. It shares no code with the product. */

/** Every way for at most `agents` agents to take the listed actions, as a vector of `width` counts. */
export function distributions(actions, agents, width) {
  if (actions.length === 0) return [Array(width).fill(0)];
  const [action, ...rest] = actions;
  return Array.from({ length: agents + 1 }, (_, taking) =>
    distributions(rest, agents - taking, width).map((x) => x.with(action, taking)),
  ).flat();
}

export const plus = (x, y) => x.map((count, i) => count + y[i]);

/** Every joint move of a team, as the counts that it adds. */
export function moves(available, sizes, width) {
  let found = [Array(width).fill(0)];
  sizes.forEach((agents, type) => {
    const sums = found.flatMap((x) => distributions(available[type], agents, width).map((y) => plus(x, y)));
    found = [...new Map(sums.map((x) => [x.join(), x])).values()];
  });
  return found;
}

export function canForce(test, available, ours, theirs, width) {
  const replies = moves(available, theirs, width);
  return moves(available, ours, width).some((k) => replies.every((l) => test(plus(k, l))));
}

export const successor = (state, x) => state.cases.find(({ guard }) => guard.test(x))?.target ?? state.otherwise;

/**
 * The truth of a formula at each state. It tries every positional strategy, and no fixpoint of pre-images. A
 * quantifier ranges over `0..bound`, so it is right only where that is known to be enough.
 */
export function truthOf(model, formula, bound = 0, values = {}) {
  const inner = (child, more = values) => truthOf(model, child, bound, more);
  const pointwise = (rows, combine) => model.states.map((_, s) => combine(rows.map((row) => row[s])));
  switch (formula.kind) {
    case 'truth':
      return model.states.map(() => formula.value);
    case 'proposition':
      return model.states.map(({ labels }) => labels.includes(formula.index));
    case 'not':
      return inner(formula.operand).map((holds) => !holds);
    case 'exists':
    case 'forall': {
      const limit = typeof bound === 'function' ? bound(Object.keys(values).length) : bound;
      const rows = Array.from({ length: limit + 1 }, (_, n) => inner(formula.body, { ...values, [formula.variable]: n }));
      return pointwise(rows, (column) => (formula.kind === 'exists' ? column.includes(true) : !column.includes(false)));
    }
    case 'strategic':
      return byStrategies(
        model,
        formula,
        formula.operands.map((operand) => inner(operand)),
        values,
      );
    default: {
      const combine = { and: (p, q) => p && q, or: (p, q) => p || q, implies: (p, q) => !p || q, iff: (p, q) => p === q }[
        formula.kind
      ];
      return pointwise(
        formula.operands.map((operand) => inner(operand)),
        (column) => column.reduceRight((q, p) => combine(p, q)),
      );
    }
  }
}

const choiceCache = new WeakMap();

/** For each state, the different sets of successors that our moves leave to the opponent. */
function choicesOf(model, ours, theirs) {
  if (!choiceCache.has(model)) choiceCache.set(model, new Map());
  const cache = choiceCache.get(model);
  const key = `${ours}|${theirs}`;
  if (!cache.has(key)) {
    cache.set(
      key,
      model.states.map((state) => {
        const replies = moves(state.available, theirs, model.width);
        const outcomes = moves(state.available, ours, model.width).map((k) =>
          [...new Set(replies.map((l) => successor(state, plus(k, l))))].sort(),
        );
        return [...new Map(outcomes.map((targets) => [targets.join(), targets])).values()];
      }),
    );
  }
  return cache.get(key);
}

function byStrategies(model, { ours, theirs, temporal }, operands, values) {
  const sizes = (team) =>
    team.map(({ term }) =>
      term.summands.reduce(
        (n, { coefficient, factor }) => n + Number(coefficient) * values[factor.variable.name],
        Number(term.constant),
      ),
    );
  const strategies = choicesOf(model, sizes(ours), sizes(theirs)).reduce(
    (found, choices) => found.flatMap((s) => choices.map((c) => [...s, c])),
    [[]],
  );
  const goal = operands.at(-1);
  const wins = (next, s, path) => {
    if (temporal === 'X') return next[s].every((t) => goal[t]);
    if (temporal === 'G') return goal[s] && (path.includes(s) || next[s].every((t) => wins(next, t, [...path, s])));
    return (
      goal[s] || ((temporal === 'F' || operands[0][s]) && !path.includes(s) && next[s].every((t) => wins(next, t, [...path, s])))
    );
  };
  return model.states.map((_, s) => strategies.some((next) => wins(next, s, [])));
}
