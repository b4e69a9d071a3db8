/** Constructors for the connectives and quantifiers of conditions. */
import { ceilDivide, gcd, smaller, total } from './integers.js';
import { byKey, keyOf, type Atom, type Condition, type Form, type Truth, type Variable } from './syntax.js';

export const TRUE: Truth = { kind: 'truth', value: true, key: 'T', size: 1 };
export const FALSE: Truth = { kind: 'truth', value: false, key: 'F', size: 1 };

export function truth(value: boolean): Truth {
  return value ? TRUE : FALSE;
}

export function atom(form: Form, upper: boolean, bound: bigint): Atom {
  return { kind: 'atom', form, upper, bound, key: `${form.key}${upper ? '<' : '>'}${bound}`, size: form.size };
}

export function not(condition: Condition): Condition {
  switch (condition.kind) {
    case 'truth':
      return truth(!condition.value);
    case 'atom':
      return atom(condition.form, !condition.upper, condition.bound + (condition.upper ? 1n : -1n));
    case 'and':
      return or(condition.parts.map(not));
    case 'or':
      return and(condition.parts.map(not));
    case 'threshold':
      return threshold(condition.parts.map(not), condition.weights, total(condition.weights) - condition.bound + 1n);
    case 'exists':
      return forall(condition.variable, not(condition.body));
    case 'forall':
      return exists(condition.variable, not(condition.body));
  }
}

export function and(parts: readonly Condition[]): Condition {
  return junction('and', parts);
}

export function or(parts: readonly Condition[]): Condition {
  return junction('or', parts);
}

export function implies(premise: Condition, conclusion: Condition): Condition {
  return or([not(premise), conclusion]);
}

/** Exactly one of the two holds. */
export function differ(a: Condition, b: Condition): Condition {
  return or([and([a, not(b)]), and([not(a), b])]);
}

/** Flattens, drops repeats, and keeps at most one upper and one lower bound on each form. */
export function junction(kind: 'and' | 'or', given: readonly Condition[]): Condition {
  if (given.length === 1) return given[0];
  const neutral = kind === 'and';
  let count = 0;
  for (const part of given) {
    if (part.kind !== 'truth') count += part.kind === kind ? part.parts.length : 1;
    else if (part.value !== neutral) return part;
  }
  const parts = new Array<Condition>(count);
  count = 0;
  for (const part of given) {
    if (part.kind === kind) for (const inner of part.parts) parts[count++] = inner;
    else if (part.kind !== 'truth') parts[count++] = part;
  }
  sortByKey(parts);

  // Sorting makes neighbours of the bounds on one form: first the upper ones, then the lower ones.
  let kept = Math.min(count, 1);
  for (let i = 1; i < count; i++) {
    const part = parts[i];
    const previous = parts[kept - 1];
    if (previous.key === part.key) continue;
    if (
      part.kind !== 'atom' ||
      previous.kind !== 'atom' ||
      previous.form.key !== part.form.key ||
      previous.upper !== part.upper
    ) {
      parts[kept++] = part;
    } else if (part.bound < previous.bound === (part.upper === neutral)) {
      parts[kept - 1] = part;
    }
  }
  parts.length = kept;
  for (let i = 1; i < parts.length; i++) {
    const upper = parts[i - 1];
    const lower = parts[i];
    if (upper.kind !== 'atom' || lower.kind !== 'atom' || upper.form.key !== lower.form.key || !upper.upper) continue;
    if (neutral ? upper.bound < lower.bound : upper.bound + 1n >= lower.bound) return truth(!neutral);
  }
  if (parts.length <= 1) return parts[0] ?? truth(neutral);
  return { kind, parts, key: keyOf(`${kind}(${parts.map(({ key }) => key).join()})`), size: sizeOf(parts) };
}

/** The weights of the parts that hold add up to `bound` or more. A weight may have either sign. */
export function threshold(given: readonly Condition[], givenWeights: readonly bigint[], bound: bigint): Condition {
  let open: { key: string; size: number; part: Condition; weight: bigint }[] = [];
  given.forEach((original, i) => {
    const negative = givenWeights[i] < 0n;
    const part = negative ? not(original) : original;
    const weight = negative ? -givenWeights[i] : givenWeights[i];
    if (negative) bound += weight;
    if (part.kind === 'truth') bound -= part.value ? weight : 0n;
    else if (weight > 0n) open.push({ key: part.key, size: part.size, part, weight });
  });
  if (bound <= 0n) return TRUE;
  open = open.map((entry) => ({ ...entry, weight: smaller(entry.weight, bound) })).sort(byKey);
  const slack = total(open.map(({ weight }) => weight)) - bound;
  if (slack < 0n) return FALSE;
  const parts = open.map(({ part }) => part);
  if (open.every(({ weight }) => weight === bound)) return or(parts);
  if (open.every(({ weight }) => weight > slack)) return and(parts);

  const common = open.reduce((divisor, { weight }) => gcd(divisor, weight), 0n);
  const weights = open.map(({ weight }) => weight / common);
  const needed = ceilDivide(bound, common);
  const key = keyOf(`least${needed}(${parts.map((part, i) => `${weights[i]}:${part.key}`).join()})`);
  return { kind: 'threshold', parts, weights, bound: needed, key, size: sizeOf(parts) };
}

export function exists(variable: Variable, body: Condition): Condition {
  return quantified('exists', variable, body);
}

export function forall(variable: Variable, body: Condition): Condition {
  return quantified('forall', variable, body);
}

export function quantified(kind: 'exists' | 'forall', variable: Variable, body: Condition): Condition {
  if (body.kind === 'truth') return body;
  return { kind, variable, body, key: keyOf(`${kind} ${variable.key}(${body.key})`), size: body.size + 1 };
}

export function conjunctsOf(condition: Condition): readonly Condition[] {
  return condition.kind === 'and' ? condition.parts : condition === TRUE ? [] : [condition];
}

/** Most lists are short and nearly in order, and `sort` takes longer to begin than they take to finish. */
function sortByKey(parts: Condition[]): void {
  if (parts.length > 24) return void parts.sort(byKey);
  for (let i = 1; i < parts.length; i++) {
    const part = parts[i];
    let place = i;
    for (; place > 0 && part.key < parts[place - 1].key; place--) parts[place] = parts[place - 1];
    parts[place] = part;
  }
}

function sizeOf(parts: readonly Condition[]): number {
  return parts.reduce((size, part) => size + part.size, 1);
}
