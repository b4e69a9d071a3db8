/** The queries of a certificate. Each stands alone, and must be unsatisfiable. */

export interface Obligation {
  /** What it is for. One query may serve several claims. */
  readonly about: string[];
  /** Declarations and assertions. */
  readonly query: string;
  readonly quantified: boolean;
}

/** A state's transitions in SMT-LIB, as their author wrote them. Counters are `a.…` and parameters `p.…`. */
export interface WrittenModel {
  /** When some transition of a state leads to one of these. */
  into(state: number, targets: readonly number[]): string;
  /** When two transitions of a state lead to different states. `t.…` are any integers. */
  clash(state: number): string;
}

const MOST_REASONS = 6;
const MOST_RESIDUES = 12;

export class Obligations {
  private readonly byQuery = new Map<string, Obligation>();

  get all(): Obligation[] {
    return [...this.byQuery.values()];
  }

  /** That no natural numbers satisfy all the assertions. `definitions` bind their own names. */
  refute(about: string, assertions: readonly string[], definitions: readonly string[] = []): void {
    if (assertions.includes('false')) return;
    const text = assertions.join(' ');
    // A name that is also bound somewhere does no harm by being declared.
    const names = [...new Set(text.match(/(?<=[ (])[apvklnt]\.[^\s()]+/g))].sort();
    const query = [
      ...names.map((name) => `(declare-const ${name} Int)${name.startsWith('t.') ? '' : ` (assert (>= ${name} 0))`}`),
      ...residues(text, names),
      ...definitions,
      ...assertions
        .filter((assertion) => assertion !== 'true' || assertions.length === 1)
        .map((assertion) => `(assert ${assertion})`),
    ].join('\n');
    const known = this.byQuery.get(query);
    if (known === undefined) this.byQuery.set(query, { about: [about], query, quantified: /\((exists|forall) /.test(query) });
    else if (known.about.length < MOST_REASONS && !known.about.includes(about)) known.about.push(about);
  }

  /** For a claim that needs no arithmetic. If it is false, the certificate gets a query that no solver can refute. */
  require(about: string, holds: boolean): void {
    if (!holds) this.refute(about, ['true']);
  }
}

/** Some solvers search for ever in a query with a quotient, unless they are told what is always so: a number has one of its residues. */
function residues(text: string, names: readonly string[]): string[] {
  const hints = new Set<string>();
  for (const { index } of text.matchAll(/\(div /g)) {
    let end = index + 1;
    for (let depth = 1; depth > 0; end++) depth += Number(text[end] === '(') - Number(text[end] === ')');
    const words = text.slice(index, end).split(/[ ()]+/);
    const divisor = Number(words.at(-2));
    for (const name of divisor <= MOST_RESIDUES ? names.filter((each) => words.includes(each)) : []) {
      const cases = Array.from(
        { length: divisor },
        (_, residue) => `(= ${name} (+ (* ${divisor} r${divisor}.${name}) ${residue}))`,
      );
      hints.add(`(declare-const r${divisor}.${name} Int) (assert (or ${cases.join(' ')}))`);
    }
  }
  return [...hints];
}

/** `heading` is a list of lines. */
export function scriptOf(heading: readonly string[], obligations: readonly Obligation[]): string {
  const comment = (lines: readonly string[]): string =>
    lines.map((line) => `; ${line.replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, ' ')}\n`).join('');
  const blocks = obligations.map(
    ({ about, query, quantified }) =>
      `${comment(about)}(set-logic ${quantified ? 'LIA' : 'QF_LIA'})\n${query}\n(check-sat)\n(reset)\n`,
  );
  return [comment(heading), ...blocks].join('\n');
}
