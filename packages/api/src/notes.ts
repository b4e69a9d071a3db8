/** Sentences that qualify a verdict. A note is never guessed: if it cannot be proved quickly, it is left out. */
import {
  Budget,
  Undecided,
  answersOf,
  arithmetic,
  bindersIn,
  boundsOf,
  freeVariables,
  isArithmetic,
  isOptimum,
  lawPremisesOf,
  printFormula,
  isSatisfiable,
  mapChildren,
  piecewise,
  polarityOfChild,
  premisesOf,
  printAnswer,
  type Answer,
  type Check,
  type Checker,
  type Condition,
  type Context,
  type Formula,
  type Query,
} from '#core';
import type { Signal } from '#types';
import { OpenCheck, type Solved } from './open-check.js';

const ADVICE = 'Ours may all idle, so agents whose choices are not yours to make belong among the opponents.';

/** The most that the notes may add to a check. Their games are simpler than its own, so they are nearly always easy. */
const MOST_SECONDS = 2;
/** Each costs a game, so later ones are not looked at. */
const MOST_PREMISES = 4;

/** Whether a query that implies the check's has the same answer, wherever the check speaks of. */
type Agrees = (stronger: Query) => Promise<boolean>;

/** `answers` are the check's own, by state. */
export async function notesOn(
  check: Check,
  isInFamily: boolean,
  answers: readonly Answer[],
  checker: Checker,
  context: Context,
  signal: Signal | undefined,
): Promise<string[]> {
  const spare = forNotes(context, signal);
  const unmet = await ifInTime(onLaw(check, answers, checker, spare));
  // In a family, a premise mostly picks the members that the check is meant for.
  if (unmet !== undefined) return isInFamily ? [] : [unmet];
  const agrees = agreementWith(check, answers, checker, spare);
  const plain = freeVariables(check.query).size === 0 && !isOptimum(check.query);
  const alone = withoutOurs(check.query);
  const needless = alone !== undefined && (await ifInTime(agrees(alone)));
  // A false premise also makes our agents needless, and is then the cause to name.
  const note =
    (await ifInTime(onPremises(check.query, plain, agrees))) ??
    (needless ? `${plain ? 'It holds even' : 'The answer is the same'} with no agents of ours. ${ADVICE}` : undefined);
  return note === undefined ? [] : [note];
}

/** A shorter formula is read as easily as its bounds. */
const LONG_FORMULA = 100;

/** What a long formula for a threshold comes to. */
export async function boundsNote(
  { check, parameters }: OpenCheck,
  { answer, domain }: Solved,
  context: Context,
  signal: Signal | undefined,
): Promise<string[]> {
  if (!isOptimum(check.query) || !answer.amount || printAnswer(answer, parameters).length <= LONG_FORMULA) return [];
  const bounds = await ifInTime(boundsOf(answer.amount, domain, forNotes(context, signal)));
  const [least, most] = bounds?.map((term) => arithmetic.printTerm(term)) ?? [];
  return bounds ? [`${check.query.variable} is always between \`${least}\` and \`${most}\`.`] : [];
}

function forNotes({ solver, budget }: Context, signal: Signal | undefined): Context {
  return { solver, budget: Budget.of({ seconds: Math.min(MOST_SECONDS, budget.millisecondsLeft / 1000), signal }) };
}

async function ifInTime<T>(work: Promise<T>): Promise<T | undefined> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof Undecided) return undefined;
    throw error;
  }
}

/** The values and the states that a check speaks of. */
interface Scope {
  readonly domain: Condition;
  readonly spoken: readonly number[];
  /** Whether one of the conditions holds at some of those values. */
  readonly isPossible: (conditions: readonly Condition[]) => Promise<boolean>;
}

function scopeOf({ expectation, open }: Check, checker: Checker, context: Context): Scope {
  const { states, initial } = checker.model.source;
  const domain = open?.domain ?? arithmetic.TRUE;
  return {
    domain,
    spoken: expectation?.kind === 'states' ? [...states.keys()] : [initial],
    isPossible: (conditions) => isSatisfiable(arithmetic.and([domain, arithmetic.or([...new Set(conditions)])]), context),
  };
}

/** The first premise outside a game that no values make true. */
async function onLaw(check: Check, answers: readonly Answer[], checker: Checker, context: Context): Promise<string | undefined> {
  const { domain, spoken, isPossible } = scopeOf(check, checker, context);
  for (const { premise, met, isWhole, isNested } of [...lawPremisesOf(check.query)].slice(0, MOST_PREMISES)) {
    if (!(await isPossible(spoken.map((state) => answers[state].holds)))) break;
    const regions = await checker.regions.of(met, domain, context);
    if (await isPossible(spoken.map((state) => regions[state]))) continue;
    const where = isArithmetic(met)
      ? ''
      : spoken.length > 1
        ? ' at every state'
        : ` at ${checker.model.source.states[spoken[0]].name}`;
    const values = isNested
      ? ', wherever the premises before it hold'
      : freeVariables(premise).size > 0
        ? ', for all the values that the check speaks of'
        : '';
    const isPartial = await isPossible(spoken.map((state) => arithmetic.not(answers[state].holds)));
    const lead = !isWhole ? 'A part of it holds' : isPartial ? 'Where it holds, it does so' : 'It holds';
    return `${lead} vacuously: the premise \`${printFormula(premise)}\` is false${where}${values}.`;
  }
  return undefined;
}

/** The first premise whose being false is enough for the answer, if it cannot be true or we could not do without that. */
async function onPremises(query: Query, plain: boolean, agrees: Agrees): Promise<string | undefined> {
  const lead = plain ? 'It holds' : isOptimum(query) ? 'At that value, it holds' : 'Where it holds, it does so';
  let tried = 0;
  for (const { text, isTrigger, broken, impossible, dropped, lost } of premisesOf(query)) {
    if (++tried > MOST_PREMISES) break;
    if (!(await agrees(broken)) || (await agrees(lost))) continue;
    const needed = !(await agrees(dropped));
    const premise = `the ${isTrigger ? 'trigger' : 'premise'} \`${text}\``;
    if (await ifInTime(agrees(impossible)))
      return `${lead} vacuously: with these teams, ${premise} is ${isTrigger ? 'never true' : 'false in every play'}.`;
    if (needed)
      return (
        `${lead} vacuously: we can ${isTrigger ? 'keep' : 'make'} ${premise} false on our own, and cannot force the conclusion. ` +
        'A premise should speak of what the opponents do.'
      );
  }
  return undefined;
}

/** Nothing agrees with a check that cannot hold at the initial state. */
function agreementWith(check: Check, answers: readonly Answer[], checker: Checker, context: Context): Agrees {
  const { initial } = checker.model.source;
  const { domain, spoken, isPossible } = scopeOf(check, checker, context);
  return async (stronger) => {
    if (!(await isPossible([answers[initial].holds]))) return false;
    const others = await answersOf(checker, stronger, domain, initial, context);
    const differences = spoken.map((state) => {
      const [own, other] = [answers[state], others[state]];
      if (own.amount !== undefined && other.amount !== undefined) return piecewise.whereDifferent(own.amount, other.amount);
      return arithmetic.and([own.holds, arithmetic.not(other.holds)]);
    });
    return !(await isPossible(differences));
  };
}

/**
 * Takes our agents out of each game that the query needs us to win. More agents never hurt their side, so the result
 * implies the query. Undefined if there is none to take out, or if a `min` or `max` query chooses their number itself.
 */
function withoutOurs(query: Query): Query | undefined {
  const counted = new Set<string>();
  let removed = false;
  // Named checks share their formulas.
  const done = [new Map<Formula, Formula>(), new Map<Formula, Formula>()];
  const visit = (formula: Formula, wanted: boolean): Formula => {
    const known = done[Number(wanted)];
    if (!known.has(formula)) known.set(formula, rebuild(formula, wanted));
    return known.get(formula) as Formula;
  };
  const rebuild = (formula: Formula, wanted: boolean): Formula => {
    if (formula.kind === 'check') return { ...formula, formula: visit(formula.formula, wanted) };
    const inner = mapChildren(formula, (child, place) => {
      const polarity = polarityOfChild(formula, place);
      return polarity === 'both' ? child : visit(child, wanted === (polarity === 'positive'));
    });
    if (inner.kind !== 'strategic' || !wanted) return inner;
    for (const { term, variables } of inner.ours) {
      removed ||= term.summands.length > 0 || term.constant > 0n;
      for (const variable of variables) counted.add(variable);
    }
    return { ...inner, ours: inner.ours.map(({ type }) => ({ type, term: arithmetic.ZERO, variables: [] })) };
  };
  const alone = isOptimum(query) ? { ...query, body: visit(query.body, true) } : visit(query, true);
  const chooses =
    isOptimum(query) &&
    bindersIn(query).some(({ kind, variable }) => (kind === 'min' || kind === 'exists') && counted.has(variable));
  return removed && !chooses ? alone : undefined;
}
