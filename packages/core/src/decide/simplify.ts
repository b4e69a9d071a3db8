/**
 * Simplifies each part of a junction by what its siblings say: `a || (!a && b)` becomes `a || b`. Guards have no
 * priority, so authors write that shape all the time, and it hides both signs and separability.
 */
import { junction, not, truth } from '../arithmetic/condition.js';
import type { Atom, Condition } from '../arithmetic/syntax.js';
import { mapParts } from '../arithmetic/traverse.js';
import { TUNING } from '../tuning.js';
import { joinRanges } from './ranges.js';

/** What may be assumed: the tightest bound on each side of a form, and the truth of whole conditions, by key. */
interface Facts {
  readonly upper: Map<string, bigint>;
  readonly lower: Map<string, bigint>;
  readonly truths: Map<string, boolean>;
  readonly outer: Facts | undefined;
}

export function simplify(given: Condition, outer?: Facts): Condition {
  const condition = joinRanges(given);
  const known = truthOf(condition, outer);
  if (known !== undefined) return truth(known);
  if (condition.kind === 'threshold') return mapParts(condition, (part) => simplify(part, outer));
  if (condition.kind !== 'and' && condition.kind !== 'or') return condition;
  if (condition.parts.every(({ kind }) => kind === 'atom')) return mapParts(condition, (part) => simplify(part, outer));

  // A part relies only on the smaller ones before it, so no two justify each other.
  const facts: Facts = { upper: new Map(), lower: new Map(), truths: new Map(), outer };
  const parts = condition.parts
    .toSorted((a, b) => Number(b.kind === 'atom') - Number(a.kind === 'atom') || a.size - b.size)
    .map((original) => {
      const part = simplify(original, facts);
      if (part.size <= TUNING.search.largestFact || part.kind === 'atom')
        learn(condition.kind === 'and' ? part : not(part), facts);
      return part;
    });
  return junction(condition.kind, parts);
}

function learn(fact: Condition, facts: Facts): void {
  if (fact.kind === 'atom') facts[fact.upper ? 'upper' : 'lower'].set(fact.form.key, fact.bound);
  else if (fact.kind !== 'truth') facts.truths.set(fact.key, true).set(not(fact).key, false);
}

function truthOf(condition: Condition, facts: Facts | undefined): boolean | undefined {
  for (; facts !== undefined; facts = facts.outer) {
    const known = condition.kind === 'atom' ? atomTruth(condition, facts) : facts.truths.get(condition.key);
    if (known !== undefined) return known;
  }
  return undefined;
}

function atomTruth({ form, upper, bound }: Atom, facts: Facts): boolean | undefined {
  const [most, least] = [facts.upper.get(form.key), facts.lower.get(form.key)];
  if (most !== undefined && (upper ? most <= bound : most < bound)) return upper;
  if (least !== undefined && (upper ? least > bound : least >= bound)) return !upper;
  return undefined;
}
