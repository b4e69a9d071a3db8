/** The obligations for one round: that the side which commits can force a set of states, or that it cannot avoid one. */
import type { Condition, Term } from '../arithmetic/syntax.js';
import { constant, termKey, variable } from '../arithmetic/term.js';
import { parameter } from '../arithmetic/variables.js';
import type { Context } from '../decide/solver.js';
import { relevant } from '../game/encoding.js';
import type { LinearMove } from '../game/linear-move.js';
import type { Oracle } from '../game/oracle.js';
import { parametersIn, type Group, type Question } from '../game/question.js';
import { bySigns } from '../game/reductions/signs.js';
import type { Model } from '../model/model.js';
import type { Obligations, WrittenModel } from './obligations.js';
import * as smt from './smt.js';
import { hinted, refutingReplies, winningMoves } from './witnesses.js';

export interface Round {
  readonly about: string;
  readonly state: number;
  /** Whether the side that commits wins. */
  readonly forces: boolean;
  /** Where the winner can make the play go. */
  readonly targets: readonly number[];
  /** The teams, and for hints only, the guard that the side that commits wants. */
  readonly question: Question;
  /** The values of the parameters that the claim is for, and those that the operator gives the model's. */
  readonly region: Condition;
  readonly fixed: ReadonlyMap<string, bigint | undefined>;
}

/** For each agent type, the text of how many take each action. */
type Counts = readonly ReadonlyMap<number, string>[];

/** A team that must be this large to win is left to the solver. */
const LARGEST_TEAM = 1n << 64n;

export class Steps {
  private readonly hints = new Map<string, Promise<unknown>>();

  constructor(
    private readonly model: Model,
    private readonly written: WrittenModel,
    private readonly oracle: Oracle,
    private readonly obligations: Obligations,
    private readonly context: Context,
  ) {}

  async certify(round: Round): Promise<void> {
    const { state, question, region, forces, fixed } = round;
    const { actions, parameters } = this.model;
    const counted = [...new Set(this.model.states[state].available.flat())];
    const body = this.written.into(state, round.targets);
    const read = parameters.filter((name) => body.includes(smt.symbol('p', name)));
    const names = [...counted.map((action) => smt.symbol('a', actions[action])), ...read.map((name) => smt.symbol('p', name))];
    const definition = `(define-fun into (${names.map((name) => `(${name} Int)`).join(' ')}) Bool\n  ${body})`;
    /** Whether the round goes the way that the side that commits wants. */
    const served = (...sides: Counts[]): string => {
      const totals = counted.map((action) => smt.sum(sides.flat().flatMap((taken) => taken.get(action) ?? [])));
      const into = smt.apply('into', [...totals, ...read.map((name) => fixed.get(name)?.toString() ?? smt.symbol('p', name))]);
      return forces ? into : smt.not(into);
    };
    const found = await (forces ? this.winning(round, served) : this.losing(round, served));
    const claim = found ?? [forces ? smt.not(sentenceOf(question, served, actions)) : sentenceOf(question, served, actions)];
    this.obligations.refute(round.about, [smt.ofCondition(region), ...claim], [definition]);
  }

  /** Some value beats each of the moves. */
  private async winning(
    { question: given, region }: Round,
    served: (...sides: Counts[]) => string,
  ): Promise<string[] | undefined> {
    const question = withGrowingAs(given, (place) => variable(parameter(`#${place}`)));
    const moves =
      question &&
      (await this.hint('moves', question, region, (reduced) => winningMoves(reduced, region, this.oracle, this.context)));
    return moves?.map((move, place) => {
      const { ours, theirs } = question as Question;
      const reply = unknownCounts(theirs, `l.${place + 1}`, this.model.actions);
      return smt.any([
        smt.not(isLegal(textsOf(move), ours)),
        smt.all([isLegal(reply, theirs), smt.not(served(textsOf(move), reply))]),
      ]);
    });
  }

  /** Some move survives each of the replies. */
  private async losing(
    { question: given, region }: Round,
    served: (...sides: Counts[]) => string,
  ): Promise<string[] | undefined> {
    let question = withGrowingAs(given, () => constant(0n));
    for (let size = 1n; question !== undefined && question !== given; size *= 4n) {
      if (size > LARGEST_TEAM || parametersIn(question).length > 0) return undefined;
      if (!(await this.oracle.wins(question, this.context))) break;
      question = withGrowingAs(given, () => constant(size));
    }
    if (question === undefined) return undefined;
    const { ours, theirs } = question;
    const found = await this.hint('replies', question, region, (reduced) =>
      hinted(this.context, (turn) => refutingReplies(reduced, region, turn)),
    );
    if (found === undefined) return undefined;
    const { move, replies } = found;
    // Our side of the query owes nothing to the hint, which only learns what its variables are called there.
    const counts = unknownCounts(ours, 'k.1', this.model.actions);
    const names = new Map(
      textsOf(move).flatMap((taken, type) => [...taken].map(([action, name]) => [name, counts[type]?.get(action)])),
    );
    const renamed = (reply: Counts): Counts =>
      reply.map(
        (taken) =>
          new Map([...taken].map(([action, agents]) => [action, agents.replace(/[^\s()]+/g, (word) => names.get(word) ?? word)])),
      );
    return (
      replies && [
        isLegal(counts, ours),
        ...replies
          .map(textsOf)
          .map(renamed)
          .map((reply) => `(=> ${isLegal(reply, theirs)} ${served(counts, reply)})`),
      ]
    );
  }

  /** A hint is sought in the reduced question. */
  private hint<T>(
    kind: string,
    question: Question,
    region: Condition,
    find: (reduced: Question) => Promise<T | undefined>,
  ): Promise<T | undefined> {
    const { guard, ours, theirs } = question;
    const teams = [...ours, ...theirs].map(
      ({ actions, size }) => `${actions.join()}:${typeof size === 'number' ? '' : termKey(size)}`,
    );
    const key = [kind, guard.key, region.key, ...teams].join('|');
    if (!this.hints.has(key))
      this.hints.set(key, this.oracle.plain(question, this.context).then(relevant).then(bySigns).then(find));
    return this.hints.get(key) as Promise<T | undefined>;
  }
}

/**
 * A quantified count of the side that replies is growing if the other side's size may depend on it. With a term in place of each,
 * no quantifier alternates. Undefined if that is not so, because some size must be chosen before a growing count is known.
 */
function withGrowingAs(question: Question, sizeOf: (place: number) => Term): Question | undefined {
  const places = (groups: readonly Group[]): number[] => groups.flatMap(({ size }) => (typeof size === 'number' ? [size] : []));
  const ours = places(question.ours);
  const growing = places(question.theirs).filter((place) => place < Math.max(...ours));
  if (growing.length === 0) return question;
  if (Math.min(...ours) < Math.max(...growing)) return undefined;
  const theirs = question.theirs.map(({ actions, size }) => ({
    actions,
    size: typeof size === 'number' && growing.includes(size) ? sizeOf(size) : size,
  }));
  return { ...question, theirs };
}

/** The paper's formula, with all its quantifiers. */
function sentenceOf({ ours, theirs }: Question, served: (...sides: Counts[]) => string, actions: readonly string[]): string {
  const [move, reply] = [unknownCounts(ours, 'k.1', actions), unknownCounts(theirs, 'l.1', actions)];
  const namesOf = (counts: Counts): string[] => counts.flatMap((taken) => [...taken.values()]);
  const sizeAt = (place: number): string => `n.${place}`;
  const survives = smt.quantified('forall', namesOf(reply), `(=> ${isLegal(reply, theirs, sizeAt)} ${served(move, reply)})`);
  const sizes = [...ours, ...theirs].flatMap(({ size }, group) =>
    typeof size === 'number' ? [{ size, isOurs: group < ours.length }] : [],
  );
  return [...new Map(sizes.map(({ size, isOurs }) => [size, isOurs]))]
    .sort(([a], [b]) => b - a)
    .reduce(
      (body, [place, isOurs]) => smt.quantified(isOurs ? 'exists' : 'forall', [sizeAt(place)], body),
      smt.quantified('exists', namesOf(move), smt.all([isLegal(move, ours, sizeAt), survives])),
    );
}

function unknownCounts(groups: readonly Group[], prefix: string, actions: readonly string[]): Counts {
  const name = (type: number, action: number): string =>
    smt.symbol(groups.length > 1 ? `${prefix}.${type + 1}` : prefix, actions[action]);
  return groups.map((group, type) => new Map(group.actions.map((action) => [action, name(type, action)])));
}

function textsOf(move: LinearMove): Counts {
  return move.map((taken) => new Map([...taken].map(([action, agents]) => [action, smt.ofTerm(agents)])));
}

/** Without `sizeAt`, a quantified count sets no limit. */
function isLegal(counts: Counts, groups: readonly Group[], sizeAt?: (place: number) => string): string {
  return smt.all(
    counts.flatMap((taken, type) => {
      const { actions, size } = groups[type];
      const limit = typeof size === 'number' ? sizeAt?.(size) : smt.ofTerm(size);
      const own = [...taken].map(([action, agents]) =>
        !actions.includes(action) ? 'false' : /^\d+$|^[klv]\./.test(agents) ? 'true' : `(>= ${agents} 0)`,
      );
      return [...own, limit === undefined || taken.size === 0 ? 'true' : `(<= ${smt.sum([...taken.values()])} ${limit})`];
    }),
  );
}
