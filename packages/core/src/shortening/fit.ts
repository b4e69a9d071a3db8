/** A short threshold that has the right value at every sample: one term, else `max` or `min` of terms, else cases. */
import { TRUE } from '../arithmetic/condition.js';
import { holds } from '../arithmetic/evaluate.js';
import type { Term } from '../arithmetic/syntax.js';
import { maximum, minimum } from '../arithmetic/term.js';
import type { Budget } from '../decide/budget.js';
import { everywhere, type Amount, type Branch, type Piecewise } from '../logic/piecewise.js';
import { TUNING } from '../tuning.js';
import { costOf, costOfPieces } from './cost.js';
import type { Literal } from './literals.js';
import { both, distinctOn, includes, isEmpty, isSubset, meet, placesIn, shared, without, type Mask } from './masks.js';
import type { Samples } from './samples.js';
import { separate } from './separate.js';

/** A branch, and where it is the answer. */
interface Candidate {
  readonly value: Branch;
  readonly cost: number;
  readonly mask: Mask;
  /** Where it is more than the answer, and where less. */
  readonly above: Mask;
  readonly below: Mask;
}

/** Cases must be this much shorter than `min` and `max` to be preferred. */
const CASES_PENALTY = 12;

export class Fitter {
  private readonly candidates: readonly Candidate[];

  /** `amounts` is the answer at each sample. */
  constructor(
    terms: readonly Term[],
    private readonly amounts: readonly Amount[],
    private readonly samples: Samples,
    private readonly literals: readonly Literal[],
    private readonly budget: Budget,
  ) {
    this.candidates = (['none', 'unbounded', ...terms] as const).map((value) => this.candidate(value));
  }

  /** Undefined if it finds none. */
  fit(wanted: Mask): Piecewise | undefined {
    this.budget.check(this.candidates.length * wanted.length * TUNING.shortening.stepsPerWord);
    const branches = this.cover(this.candidates, wanted);
    if (branches === undefined) return undefined;
    if (branches.length <= 1) return everywhere(branches.at(0)?.value ?? 'none');
    const words = branches.filter(({ value }) => typeof value === 'string');
    const numeric = words.reduce((rest, { mask }) => without(rest, mask), wanted);
    const extreme = branches.length - words.length > 1 ? this.extreme(numeric) : undefined;
    const direct = extreme && (words.length === 0 ? everywhere(extreme.value) : this.byCases([...words, extreme], wanted));
    const cases = branches.length > TUNING.shortening.mostCases ? undefined : this.byCases(branches, wanted);
    return direct && (cases === undefined || costOfPieces(direct) <= costOfPieces(cases) + CASES_PENALTY) ? direct : cases;
  }

  /** The branch with the simplest condition comes first, and among equals the one for the smallest values. */
  private byCases(branches: readonly Candidate[], wanted: Mask): Piecewise | undefined {
    const firsts = branches.flatMap((branch) => {
      const own = branches.reduce((rest, other) => (other === branch ? rest : without(rest, other.mask)), wanted);
      const when = isEmpty(own) ? undefined : separate(this.literals, own, without(wanted, branch.mask), this.budget);
      return when === undefined ? [] : [{ branch, when, cost: costOf(when) + (placesIn(own)[0] > placesIn(wanted)[0] ? 2 : 0) }];
    });
    const first = firsts.sort((a, b) => a.cost - b.cost).at(0);
    if (first === undefined) return undefined;
    const { when, branch } = first;
    const left = this.samples.where((place) => includes(wanted, place) && !holds(when, this.samples.points[place]));
    const rest = when === TRUE ? [] : this.fit(left);
    return rest && [{ when, value: branch.value }, ...rest];
  }

  /** A maximum of terms that are never too large, or the dual. Each may itself be a minimum of two. */
  private extreme(wanted: Mask): Candidate | undefined {
    const terms = this.candidates.filter(({ value, mask }) => typeof value !== 'string' && meet(mask, wanted));
    const likely = distinctOn(terms, wanted)
      .sort((a, b) => shared(b.mask, wanted) - shared(a.mask, wanted))
      .slice(0, TUNING.shortening.mostCombined);
    const bases = [...new Set([...(this.cover(terms, wanted) ?? []), ...likely])];
    const found = (['above', 'below'] as const).flatMap((wrong) => {
      const [outer, inner] = wrong === 'above' ? [maximum, minimum] : [minimum, maximum];
      const isSafe = (candidate: Candidate): boolean => !meet(candidate[wrong], wanted);
      const risky = bases.filter((candidate) => !isSafe(candidate));
      const pairs = (): Candidate[] =>
        risky.flatMap((a, place) =>
          risky
            .slice(0, place)
            .flatMap((b) =>
              meet(both(a[wrong], b[wrong]), wanted) ? [] : [this.candidate(inner([a.value, b.value] as Term[]))],
            ),
        );
      const parts = this.cover(terms.filter(isSafe), wanted) ?? this.cover([...terms.filter(isSafe), ...pairs()], wanted);
      return parts === undefined ? [] : [this.candidate(outer(parts.map(({ value }) => value as Term)))];
    });
    return found.sort((a, b) => a.cost - b.cost).at(0);
  }

  /** A few candidates of which some one is right at each wanted sample. */
  private cover(given: readonly Candidate[], wanted: Mask): Candidate[] | undefined {
    const candidates = given.toSorted((a, b) => a.cost - b.cost);
    let chosen: Candidate[] = [];
    for (let left = wanted; !isEmpty(left); left = without(left, chosen[chosen.length - 1].mask)) {
      const counts = candidates.map(({ mask }) => shared(mask, left));
      const most = counts.reduce((best, count) => Math.max(best, count), 0);
      if (most === 0) return undefined;
      chosen.push(candidates[counts.indexOf(most)]);
    }
    for (const candidate of chosen.toSorted((a, b) => b.cost - a.cost)) {
      const others = chosen.filter((other) => other !== candidate);
      const own = others.reduce((rest, { mask }) => without(rest, mask), wanted);
      chosen = isEmpty(own) ? others : [...others, candidates.find(({ mask }) => isSubset(own, mask)) ?? candidate];
    }
    return chosen;
  }

  private candidate(value: Branch): Candidate {
    const { amounts, samples } = this;
    const values = typeof value === 'string' ? undefined : samples.valuesOf(value);
    const where = (test: (own: bigint, amount: bigint) => boolean): Mask =>
      samples.where((place) => values !== undefined && typeof amounts[place] === 'bigint' && test(values[place], amounts[place]));
    return {
      value,
      cost: costOfPieces(everywhere(value)),
      mask: samples.where((place) => (values?.[place] ?? value) === amounts[place]),
      above: where((own, amount) => own > amount),
      below: where((own, amount) => own < amount),
    };
  }
}
