/** Conditions as SMT-LIB. Variables are numbered, so no text from a model reaches the solver. */
import { arithmetic, type Condition, type Term } from '#core';

type Factor = Term['summands'][number]['factor'];

/** `names` are what the script calls the free `variables`. */
export function scriptOf(condition: Condition): { script: string; variables: arithmetic.Variable[]; names: string[] } {
  const variables = [...arithmetic.variablesOf(condition)];
  const supply = new Names();
  const names = variables.map((variable) => supply.of(variable));
  const scope = new Scope(supply);
  const body = scope.condition(condition);
  const declarations = [...names, ...scope.names].map((name) => `(declare-const ${name} Int)`);
  const facts = [...supply.domainsOf(variables), ...scope.definitions, body];
  return { script: [...declarations, ...facts.map((fact) => `(assert ${fact})`)].join('\n'), variables, names };
}

class Names {
  private readonly given = new Map<arithmetic.Variable, string>();
  private used = 0;

  next(): string {
    return `v${this.used++}`;
  }

  of(variable: arithmetic.Variable): string {
    let name = this.given.get(variable);
    if (name === undefined) this.given.set(variable, (name = this.next()));
    return name;
  }

  domainsOf(variables: readonly arithmetic.Variable[]): string[] {
    return variables.filter(({ natural }) => natural).map((variable) => `(>= ${this.of(variable)} 0)`);
  }
}

/**
 * The text under one block of quantifiers. Z3's treatment of `div` and `mod` under quantifiers has had soundness bugs, so
 * each quotient, maximum and choice becomes a variable of the innermost block, fixed by a linear definition.
 */
class Scope {
  readonly names: string[] = [];
  readonly definitions: string[] = [];
  private readonly named = new Map<string, string>();

  constructor(private readonly supply: Names) {}

  condition(condition: Condition): string {
    switch (condition.kind) {
      case 'truth':
        return String(condition.value);
      case 'atom':
        return `(${condition.upper ? '<=' : '>='} ${this.term({ summands: condition.form.summands, constant: 0n })} ${numeral(condition.bound)})`;
      case 'and':
      case 'or':
        return `(${condition.kind} ${condition.parts.map((part) => this.condition(part)).join(' ')})`;
      case 'threshold':
        return `(>= (+ ${condition.parts.map((part, i) => `(ite ${this.condition(part)} ${condition.weights[i]} 0)`).join(' ')}) ${condition.bound})`;
      default: {
        const variables = new Set<arithmetic.Variable>();
        let body: Condition = condition;
        for (; body.kind === condition.kind; body = body.body) variables.add(body.variable);
        const inner = new Scope(this.supply);
        const text = inner.condition(body);
        const binders = [...[...variables].map((variable) => this.supply.of(variable)), ...inner.names]
          .map((name) => `(${name} Int)`)
          .join(' ');
        const given = `(and true ${[...this.supply.domainsOf([...variables]), ...inner.definitions].join(' ')})`;
        return `(${condition.kind} (${binders}) (${condition.kind === 'exists' ? 'and' : '=>'} ${given} ${text}))`;
      }
    }
  }

  private term({ summands, constant }: Term): string {
    const parts = summands.map(({ coefficient, factor }) =>
      coefficient === 1n ? this.factor(factor) : `(* ${numeral(coefficient)} ${this.factor(factor)})`,
    );
    if (constant !== 0n || parts.length === 0) parts.push(numeral(constant));
    return parts.length === 1 ? parts[0] : `(+ ${parts.join(' ')})`;
  }

  private factor(factor: Factor): string {
    if (factor.kind === 'variable') return this.supply.of(factor.variable);
    let name = this.named.get(factor.key);
    if (name !== undefined) return name;
    this.named.set(factor.key, (name = this.supply.next()));
    this.names.push(name);
    if (factor.kind === 'quotient') {
      const rest = `(- ${this.term(factor.dividend)} (* ${factor.divisor} ${name}))`;
      this.definitions.push(`(>= ${rest} 0)`, `(< ${rest} ${factor.divisor})`);
    } else if (factor.kind === 'max') {
      const operands = factor.operands.map((operand) => this.term(operand));
      this.definitions.push(
        ...operands.map((operand) => `(>= ${name} ${operand})`),
        `(or ${operands.map((operand) => `(<= ${name} ${operand})`).join(' ')})`,
      );
    } else {
      this.definitions.push(
        `(ite ${this.condition(factor.condition)} (= ${name} ${this.term(factor.whenTrue)}) (= ${name} ${this.term(factor.whenFalse)}))`,
      );
    }
    return name;
  }
}

function numeral(value: bigint): string {
  return value < 0n ? `(- ${-value})` : String(value);
}
