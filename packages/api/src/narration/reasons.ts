/** Why a formula holds or fails at a state: down through its connectives and quantifiers to strategies and attacks. */
import {
  type Checker,
  Game,
  Parts,
  arithmetic,
  attackFrom,
  childrenOf,
  freeVariables,
  instancesOf,
  isArithmetic,
  isLiteral,
  isMonotone,
  nf,
  plainKindOf,
  printFormula,
  repliesFrom,
  rulesFor,
  splitPrefix,
  strategyFrom,
  type Attack,
  type Condition,
  type Context,
  type Formula,
  type Instances,
  type Quantifier,
  type Rule,
  type StateSet,
  type Step,
} from '#core';
import { listed, valuesInWords } from '#words';
import { lossInWords } from './plays.js';

export interface Reason {
  readonly claim: string;
  readonly strategy?: readonly Step[];
  readonly rule?: Rule['steps'];
  readonly attack?: Attack & { readonly ending: string };
  readonly because: readonly Reason[];
  /** It speaks of other values than the claim above it does. */
  readonly aside?: true;
}

/** Reasons branch at every operator. Past these, only one line of reasons is followed. */
const MOST_BRANCHES = 4;
const MOST_REASONS = 40;
/** A chain of checks that name each other can be long, and nobody reads this far. */
const DEEPEST = 100;

export class Reasons {
  private made = 0;
  private depth = 0;
  private readonly parts: Parts;
  /** The games that have been explained, each at a state. */
  private readonly shown = new Set<string>();

  constructor(
    private readonly checker: Checker,
    private readonly context: Context,
  ) {
    this.parts = new Parts(checker, context);
  }

  /** `formula` has no free variable. `lead` opens the claim. */
  async of(formula: Formula, state: number, lead = ''): Promise<Reason> {
    this.made++;
    const holds = await this.holds(formula, state);
    const truth = isArithmetic(formula) ? `is ${holds}` : `${holds ? 'holds' : 'fails'} at ${this.nameOf(state)}`;
    const claim = `${lead}${printFormula(formula)} ${truth}.`;
    if (this.depth >= DEEPEST) return { claim, because: [] };
    this.depth++;
    const { claim: remark, ...rest } = await this.grounds(formula, state, holds);
    this.depth--;
    return { claim: remark === '' ? claim : `${claim} ${remark}`, ...rest };
  }

  async each<T>(items: readonly T[], reason: (item: T) => Promise<Reason>): Promise<Reason[]> {
    const reasons: Reason[] = [];
    for (const item of items.slice(0, MOST_BRANCHES))
      if (reasons.length === 0 || this.made < MOST_REASONS) reasons.push(await reason(item));
    return reasons;
  }

  /** The strategies that win for all values in `domain`, where the formula holds. */
  async rules(formula: Formula, domain: Condition, state: number): Promise<Reason[]> {
    const { parameters } = this.checker.model.source;
    return (await rulesFor(this.checker, formula, domain, state, this.context)).map((rule) => {
      const order = [...new Set([...parameters, ...freeVariables(rule.formula)])];
      const names = listed(order.filter((name) => freeVariables(rule.formula).has(name)));
      const given = rule.domain === arithmetic.TRUE ? '' : ` with ${arithmetic.printCondition(rule.domain, { order })}`;
      return {
        claim: `For every ${names}${given}, this strategy wins ${printFormula(rule.formula)}.`,
        rule: rule.steps,
        because: [],
      };
    });
  }

  private async grounds(formula: Formula, state: number, holds: boolean): Promise<Reason> {
    switch (formula.kind) {
      case 'truth':
      case 'condition':
      case 'state condition':
      case 'proposition':
        return { claim: '', because: [] };
      case 'check':
        return { claim: '', because: [await this.of(formula.formula, state)] };
      case 'not':
        return { claim: '', because: isLiteral(formula) ? [] : [await this.of(formula.operand, state)] };
      case 'strategic':
        return this.ofGame(formula, state);
      case 'exists':
      case 'forall':
        return holds && hasOneStrategy(formula) ? this.ofGame(formula, state) : this.ofQuantifier(formula, state);
      default: {
        const places = await this.parts.deciding(formula, state);
        return { claim: '', because: await this.each(places, (place) => this.of(formula.operands[place], state)) };
      }
    }
  }

  private async ofQuantifier(formula: Quantifier, state: number): Promise<Reason> {
    const found = await instancesOf(this.checker, formula, state, this.context);
    const { instances } = found;
    const rules = formula.kind === 'forall' && instances.length > 1 ? await this.rules(formula, arithmetic.TRUE, state) : [];
    const because = await this.each(rules.length > 0 ? instances.slice(1, 2) : instances, async ({ values, body }) => {
      if ((await this.holds(body, state)) !== (await this.holds(formula, state)))
        throw new Error('An instance disagrees with its quantifier.');
      return this.of(body, state, `${instances.length > 1 ? 'For example, with' : 'With'} ${valuesInWords(values)}, `);
    });
    return { claim: remarkOn(formula, found), because: [...rules, ...because] };
  }

  private async ofGame(formula: Formula, state: number): Promise<Reason> {
    const key = `${state} ${this.checker.keyOf(nf(formula))}`;
    if (this.shown.has(key)) return { claim: 'The reason is given above.', because: [] };
    this.shown.add(key);
    const game = await Game.of(this.checker, formula, this.context);
    return game.weWin(game.guide.start(state)) ? this.ofWin(game, state) : this.ofLoss(game, state);
  }

  private async ofWin(game: Game, state: number): Promise<Reason> {
    const { guide, operator } = game;
    const [kind, goal] = [plainKindOf(operator.objective), operator.operands[operator.operands.length - 1]];
    if (game.ourOutcome(guide.start(state)) === 'won') {
      if (kind === undefined) return { claim: 'The objective is met there already, whatever follows.', because: [] };
      return { claim: `The goal ${printFormula(goal)} holds there already.`, because: await this.nested(goal, [state]) };
    }
    const strategy = await (operator.second ? repliesFrom : strategyFrom)(game, state, this.context);
    const ends = strategy.flatMap(({ position, next }) =>
      next.filter((target) => game.ourOutcome(guide.after(position, target)) === 'won'),
    );
    const progress = kind === 'F' || kind === 'U' ? ', and each move brings the goal closer' : '';
    const claim = operator.second
      ? 'We see their move first, and have a winning reply to every one. These are the replies to their best attempt.'
      : isEmpty(game.committing)
        ? 'We have no agents, and it holds whatever the others do.'
        : `This strategy wins against ${game.replying.includes(undefined) ? 'any number of opponents' : 'every reply'}${progress}.`;
    const because = kind === undefined || isPropositional(goal) ? [] : await this.nested(goal, kind === 'G' ? [state] : ends);
    return { claim, strategy, because };
  }

  private async ofLoss(game: Game, state: number): Promise<Reason> {
    const { operator } = game;
    const { objective, operands } = operator;
    const attack = await attackFrom(game, state, this.context);
    const how = operator.second
      ? 'The opponent commits first, and beats every reply. This play shows our best.'
      : isEmpty(game.replying)
        ? 'Even unopposed, our best attempt fails.'
        : isEmpty(game.committing)
          ? 'We have no agents, and the others can break it.'
          : 'The opponent replies after seeing our move, and beats our best attempt.';
    const claim = attack.rounds.length > 0 ? how : 'It is lost before anyone moves.';
    if (plainKindOf(objective) === undefined) {
      const sets: StateSet[] = [];
      for (const operand of operands) sets.push(await this.checker.extension(operand, this.context));
      const { ending, culprit } = lossInWords(operator, sets, attack, (each) => this.nameOf(each));
      return {
        claim,
        attack: { ...attack, ending },
        because: culprit ? await this.nested(culprit.operand, [culprit.state]) : [],
      };
    }
    const [goal, end] = [operands[operands.length - 1], this.nameOf(attack.end)];
    const failing = attack.loopsTo === undefined ? operands : [goal];
    const what = failing.length > 1 ? `neither ${failing.map(printFormula).join(' nor ')} holds` : `${printFormula(goal)} fails`;
    const ending =
      attack.loopsTo === undefined
        ? `At ${end}, ${what}.`
        : `The play is back at ${end}, and repeats for ever without reaching ${printFormula(goal)}.`;
    const because: Reason[] = [];
    for (const operand of failing) because.push(...(await this.nested(operand, [attack.end])));
    return { claim, attack: { ...attack, ending }, because };
  }

  private nested(operand: Formula, states: readonly number[]): Promise<Reason[]> {
    return this.each(isLiteral(operand) ? [] : [...new Set(states)], (next) => this.of(operand, next));
  }

  private holds(formula: Formula, state: number): Promise<boolean> {
    return this.parts.holds(formula, state);
  }

  private nameOf(state: number): string {
    return this.checker.model.source.states[state].name;
  }
}

function isEmpty(team: Game['committing']): boolean {
  return team.every((size) => size?.constant === 0n);
}

/** How the instances were chosen. */
function remarkOn({ kind }: Quantifier, { chosen, variables, instances }: Instances): string {
  const [names, values] = [listed(variables), instances.at(0)?.values ?? new Map<string, bigint>()];
  return {
    unused: `It does not depend on ${names}.`,
    zero: `Raising ${names} cannot change that, so ${names} = 0 settles it.`,
    least: `The ${kind === 'exists' ? `least ${names} that is enough` : `smallest ${names} that breaks it`} is ${values.get(names)}.`,
    witness: `The smallest case that ${kind === 'exists' ? 'works' : 'breaks it'} is ${valuesInWords(values)}.`,
    empty: `The assumptions and the counts leave no value for ${names}.`,
    examples: `That is decided for every ${names}.`,
    large: `No ${names} is enough, however large; here is an example.`,
  }[chosen];
}

/** An operator under quantifiers that leave our team fixed, so that one strategy serves for all their values. */
function hasOneStrategy(formula: Quantifier): boolean {
  for (let node: Formula = formula; node.kind !== 'strategic'; node = node.body)
    if (node.kind !== 'forall' || !isMonotone(node)) return false;
  const { prefix, operator } = splitPrefix(nf(formula));
  return !operator?.second && prefix.length === splitPrefix(formula).prefix.length;
}

function isPropositional(formula: Formula): boolean {
  return formula.kind !== 'strategic' && formula.kind !== 'check' && childrenOf(formula).every(isPropositional);
}
