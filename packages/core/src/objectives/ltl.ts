/** Linear temporal logic in negation normal form. Each formula is made once, so `===` compares them. */
import type { Objective } from '../logic/objective.js';

export type Ltl = { readonly id: number } & Shape;

/** `F a` is `true U a`, and `G a` is `false R a`. With a bound, either is a finite nest of `X`. */
type Shape =
  | { readonly kind: 'truth'; readonly value: boolean }
  | { readonly kind: 'atom'; readonly place: number; readonly value: boolean }
  | { readonly kind: 'and' | 'or' | 'X'; readonly parts: readonly Ltl[] }
  | { readonly kind: 'U' | 'R'; readonly parts: readonly [Ltl, Ltl]; readonly bound: bigint | undefined };

export type Binary = Ltl & { kind: 'U' | 'R' };

const DUAL = { and: 'or', or: 'and', U: 'R', R: 'U' } as const;

export class LtlBuilder {
  private readonly known = new Map<string, Ltl>();
  private readonly negations = new Map<Ltl, Ltl>();

  of(objective: Objective): Ltl {
    if (objective.kind === 'operand') return this.atom(objective.place, true);
    const parts = objective.parts.map((part) => this.of(part));
    switch (objective.kind) {
      case 'not':
        return this.not(parts[0]);
      case 'X':
        return this.next(parts[0]);
      case 'G':
        return this.binary('R', this.truth(false), parts[0], objective.bound?.rounds);
      case 'F':
        return this.binary('U', this.truth(true), parts[0], objective.bound?.rounds);
      case 'U':
        return this.binary('U', parts[0], parts[1], objective.bound?.rounds);
      case 'and':
      case 'or':
        return this.junction(objective.kind, parts);
      case 'implies':
        return this.junction(
          'or',
          parts.map((part, place) => (place < parts.length - 1 ? this.not(part) : part)),
        );
      case 'iff':
        return parts.reduce((a, b) =>
          this.junction('or', [this.junction('and', [a, b]), this.junction('and', [this.not(a), this.not(b)])]),
        );
    }
  }

  truth(value: boolean): Ltl {
    return this.made(`${value}`, { kind: 'truth', value });
  }

  next(part: Ltl): Ltl {
    return part.kind === 'truth' || isEventual(part) ? part : this.made(`X${part.id}`, { kind: 'X', parts: [part] });
  }

  junction(kind: 'and' | 'or', given: readonly Ltl[]): Ltl {
    const [neutral, deciding] = [this.truth(kind === 'and'), this.truth(kind !== 'and')];
    const flat = given.flatMap((part) => (part.kind === kind ? part.parts : part === neutral ? [] : [part]));
    const parts = [...new Set(flat)].sort((a, b) => a.id - b.id);
    if (parts.includes(deciding)) return deciding;
    return parts.length <= 1
      ? (parts.at(0) ?? neutral)
      : this.made(`${kind}${parts.map(({ id }) => id).join()}`, { kind, parts });
  }

  binary(kind: 'U' | 'R', left: Ltl, right: Ltl, bound?: bigint): Ltl {
    if (bound === 0n || right.kind === 'truth' || left === right || left === this.truth(kind === 'R') || isEventual(right))
      return right;
    // What no finite prefix bears on is the same at every time, so it moves out. That keeps fairness shallow.
    if ((right.kind === 'and' || right.kind === 'or') && left.kind === 'truth' && right.parts.some(isEventual)) {
      const rest = this.junction(
        right.kind,
        right.parts.filter((part) => !isEventual(part)),
      );
      return this.junction(right.kind, [...right.parts.filter(isEventual), this.binary(kind, left, rest, bound)]);
    }
    return this.made(`${kind}${bound ?? ''}:${left.id},${right.id}`, { kind, parts: [left, right], bound });
  }

  not(formula: Ltl): Ltl {
    const negation = this.negations.get(formula) ?? this.negated(formula);
    this.negations.set(formula, negation);
    return negation;
  }

  /** The same operator over changed parts. */
  map(formula: Ltl, change: (part: Ltl) => Ltl): Ltl {
    switch (formula.kind) {
      case 'truth':
      case 'atom':
        return formula;
      case 'X':
        return this.next(change(formula.parts[0]));
      case 'and':
      case 'or':
        return this.junction(formula.kind, formula.parts.map(change));
      case 'U':
      case 'R':
        return this.binary(formula.kind, change(formula.parts[0]), change(formula.parts[1]), formula.bound);
    }
  }

  /** For printing. */
  objectiveOf(formula: Ltl): Objective | boolean {
    const part = (inner: Ltl): Objective => this.objectiveOf(inner) as Objective;
    switch (formula.kind) {
      case 'truth':
        return formula.value;
      case 'atom':
        return formula.value ? { kind: 'operand', place: formula.place } : { kind: 'not', parts: [part(this.not(formula))] };
      case 'X':
        return { kind: 'X', parts: [part(formula.parts[0])] };
      case 'and':
      case 'or':
        return { kind: formula.kind, parts: formula.parts.map(part) };
      case 'U':
      case 'R': {
        const [left, right] = formula.parts;
        const bound = formula.bound !== undefined && { bound: { rounds: formula.bound } };
        if (left.kind === 'truth') return { kind: formula.kind === 'U' ? 'F' : 'G', parts: [part(right)], ...bound };
        return formula.kind === 'U'
          ? { kind: 'U', parts: [part(left), part(right)], ...bound }
          : { kind: 'not', parts: [part(this.not(formula))] };
      }
    }
  }

  private atom(place: number, value: boolean): Ltl {
    return this.made(`${value ? '+' : '-'}${place}`, { kind: 'atom', place, value });
  }

  private negated(formula: Ltl): Ltl {
    switch (formula.kind) {
      case 'truth':
        return this.truth(!formula.value);
      case 'atom':
        return this.atom(formula.place, !formula.value);
      case 'X':
        return this.next(this.not(formula.parts[0]));
      case 'and':
      case 'or':
        return this.junction(
          DUAL[formula.kind],
          formula.parts.map((part) => this.not(part)),
        );
      case 'U':
      case 'R':
        return this.binary(DUAL[formula.kind], this.not(formula.parts[0]), this.not(formula.parts[1]), formula.bound);
    }
  }

  private made(key: string, shape: Shape): Ltl {
    if (!this.known.has(key)) this.known.set(key, { ...shape, id: this.known.size });
    return this.known.get(key) as Ltl;
  }
}

export function isUnbounded(formula: Ltl, kind: 'U' | 'R'): formula is Binary {
  return formula.kind === kind && formula.bound === undefined;
}

/** `G F a` or `F G a`, or a junction of such. */
function isEventual(formula: Ltl): boolean {
  if (formula.kind === 'and' || formula.kind === 'or') return formula.parts.every(isEventual);
  const isUnary = (node: Ltl, kind: 'U' | 'R'): node is Binary => isUnbounded(node, kind) && node.parts[0].kind === 'truth';
  return (['U', 'R'] as const).some((kind) => isUnary(formula, kind) && isUnary(formula.parts[1], DUAL[kind]));
}

/** Each once, the formula itself included. */
export function subformulasOf(formula: Ltl): Ltl[] {
  const found = new Set([formula]);
  for (const each of found) if ('parts' in each) for (const part of each.parts) found.add(part);
  return [...found];
}

/** Remembers a function's value at each formula, since formulas share their parts. */
export function once<Value>(compute: (formula: Ltl) => Value): (formula: Ltl) => Value {
  const known = new WeakMap<Ltl, Value>();
  return (formula) => {
    if (!known.has(formula)) known.set(formula, compute(formula));
    return known.get(formula) as Value;
  };
}
