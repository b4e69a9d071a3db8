/** The kinds of variable. Each variable is made once, so `===` compares them and they may be the keys of a map. */

export type Variable = Counter | Parameter | BoundVariable | Auxiliary;

interface Common {
  /** No other variable has this key. */
  readonly key: string;
  /** It is a natural number. Otherwise it is any integer. */
  readonly natural: boolean;
}

/** How many agents take an action. */
export interface Counter extends Common {
  readonly kind: 'counter';
  readonly action: number;
}

/** A number that stays the same throughout a play: an open parameter of the model, or a formula's quantified variable. */
export interface Parameter extends Common {
  readonly kind: 'parameter';
  readonly name: string;
}

/** The variable of a quantifier inside a condition. */
export interface BoundVariable extends Common {
  readonly kind: 'bound';
}

/** One that a decision procedure makes up, for a part of a move or to name a term. */
export interface Auxiliary extends Common {
  readonly kind: 'auxiliary';
  readonly serial: number;
}

const counters: Counter[] = [];
const parameters = new Map<string, Parameter>();
const boundVariables: BoundVariable[] = [];
const naturals: Auxiliary[] = [];
const integers: Auxiliary[] = [];

export function counter(action: number): Counter {
  return (counters[action] ??= { kind: 'counter', key: `x${action}`, natural: true, action });
}

export function parameter(name: string): Parameter {
  let known = parameters.get(name);
  if (known === undefined) parameters.set(name, (known = { kind: 'parameter', key: `p${name}`, natural: true, name }));
  return known;
}

/** The variable of a quantifier that stands inside `depth` others. */
export function boundVariable(depth: number): BoundVariable {
  return (boundVariables[depth] ??= { kind: 'bound', key: `b${depth}`, natural: true });
}

export function isCounter(variable: Variable): variable is Counter {
  return variable.kind === 'counter';
}

export function isParameter(variable: Variable): variable is Parameter {
  return variable.kind === 'parameter';
}

/** A supply of variables that differ from each other, and from those it is told to avoid. */
export class Fresh {
  private last = 0;

  constructor(avoid: Iterable<Variable> = []) {
    for (const variable of avoid) if (variable.kind === 'auxiliary') this.last = Math.max(this.last, variable.serial);
  }

  natural(): Auxiliary {
    return (naturals[++this.last] ??= auxiliary(this.last, true));
  }

  integer(): Auxiliary {
    return (integers[++this.last] ??= auxiliary(this.last, false));
  }
}

/** The padding makes keys sort in the order in which the variables were made. */
function auxiliary(serial: number, natural: boolean): Auxiliary {
  return { kind: 'auxiliary', key: `${natural ? 'y' : 'w'}${String(serial).padStart(6, '0')}`, natural, serial };
}
