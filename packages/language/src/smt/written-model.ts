/** A state's transitions in SMT-LIB, from the syntax tree. */
import { smt, type Model, type WrittenModel } from '#core';
import { analyse } from '../analysis/analyse.js';
import { ExpansionBudget } from '../expansion/budget.js';
import { Environment } from '../expansion/environment.js';
import { forEachCombination, type Family } from '../expansion/family.js';
import { Offerings } from '../expansion/offerings.js';
import { slotsOf } from '../expansion/successors.js';
import { transitionsOf, type WrittenTransition } from '../expansion/transitions.js';
import type * as ast from '../generated/ast.js';
import type { ParsedFile } from '../parse.js';
import { FILE_START } from '../syntax/source.js';
import { Translator } from './translator.js';

/** A state is the place of its declaration, its indices, and its variables. One that depends on the round is text. */
type Coordinates = readonly (bigint | string)[];

interface Exit {
  readonly guard: string;
  /** Undefined if it names no state. */
  readonly target: Coordinates | undefined;
}

export class SmtModel implements WrittenModel {
  private readonly environment: Environment;
  private readonly translator: Translator;
  private readonly declarations: readonly { node: ast.State; family: Family; transitions: WrittenTransition[] }[];
  private readonly known = new Map<number, Exit[]>();

  constructor(
    parsed: ParsedFile,
    set: ReadonlyMap<string, bigint>,
    private readonly model: Model,
  ) {
    const environment = (this.environment = new Environment(analyse(parsed), new ExpansionBudget(Infinity), set));
    this.translator = new Translator(environment);
    const transitions = transitionsOf(environment.analysis.file);
    this.declarations = [...(environment.catalogue('State').families as ReadonlyMap<ast.State, Family>)].map(
      ([node, family]) => ({
        node,
        family,
        transitions: transitions.filter(({ state }) => state === node),
      }),
    );
    environment.evaluator.offering = new Offerings(environment).everything;
    environment.evaluator.remembers = false;
  }

  into(state: number, targets: readonly number[]): string {
    const wanted = targets.map((target) => this.coordinatesOf(target));
    return smt.any(
      this.exitsOf(state).map(({ guard, target }) => smt.all([guard, target === undefined ? 'false' : among(target, wanted)])),
    );
  }

  clash(state: number): string {
    const exits = this.exitsOf(state).filter(({ guard }) => guard !== 'false');
    const places = [...Array(Math.max(0, ...exits.map(({ target = [] }) => target.length))).keys()];
    const at = ({ target }: Exit, place: number): string => textOf(target === undefined ? -1n : (target.at(place) ?? 0n));
    const differing = places.filter((place) => exits.some((exit) => at(exit, place) !== at(exits[0], place)));
    const follows = (copy: number): string =>
      smt.any(
        exits.map((exit) => smt.all([exit.guard, ...differing.map((place) => `(= t.${copy}.${place} ${at(exit, place)})`)])),
      );
    return smt.all([follows(1), follows(2), smt.any(differing.map((place) => `(distinct t.1.${place} t.2.${place})`))]);
  }

  private coordinatesOf(state: number): bigint[] {
    const { declaration, valuation } = this.model.states[state];
    if (declaration === undefined) return [0n];
    return [
      BigInt(declaration),
      ...this.declarations[declaration].family.indicesOf(valuation?.member ?? state),
      ...(valuation?.values ?? []),
    ];
  }

  private exitsOf(state: number): Exit[] {
    if (!this.known.has(state)) this.known.set(state, this.translate(state));
    return this.known.get(state) as Exit[];
  }

  private translate(state: number): Exit[] {
    const { evaluator, budget, variables } = this.environment;
    const { declaration, valuation, available } = this.model.states[state];
    // A file that declares no state has one that leads to itself.
    if (declaration === undefined) return [{ guard: 'true', target: [0n] }];
    const { node, family, transitions } = this.declarations[declaration];
    family.indicesOf(valuation?.member ?? state).forEach((value, i) => (evaluator.cellOf(node.binders[i]).value = value));
    variables.current = valuation?.values;
    this.translator.taken = new Set(available.flat());

    const [written, exits] = [new Array<string>(), new Array<{ guard: string | undefined; target: Exit['target'] }>()];
    for (const { node: transition, binders } of transitions) {
      forEachCombination(evaluator.dimensions(binders), budget, () => {
        budget.nextPiece();
        const own = transition.guard && (this.translator.text(transition.guard) ?? 'false');
        const guard = own && (transition.otherwise ? smt.all([own, smt.not(smt.any(written))]) : own);
        if (own !== undefined) written.push(own);
        exits.push({ guard, target: this.targetOf(transition, valuation?.values ?? []) });
      });
    }
    return exits.map(({ guard = smt.not(smt.any(written)), target }) => ({ guard, target }));
  }

  private targetOf({ target, updates }: ast.Transition, before: readonly bigint[]): Coordinates | undefined {
    const { environment, translator } = this;
    const valueOf = (node: ast.Expression, isCondition = false): bigint | string | undefined => {
      const known = translator.constant(node);
      const text = known === undefined ? translator.text(node) : undefined;
      return known !== undefined ? BigInt(known) : text && (isCondition ? `(ite ${text} 1 0)` : text);
    };
    const values: (bigint | string | undefined)[] = [...before];
    for (const update of updates) {
      const layout = environment.variables.layoutOf(update.target.ref);
      const looped = [...update.binders, ...update.indices];
      forEachCombination(environment.evaluator.dimensions(looped), environment.budget, (found) => {
        const slot = layout?.family.find(
          slotsOf(update).map((each) => found[looped.indexOf(each)]),
          () => FILE_START,
        );
        if (typeof slot === 'number') values[slot] = valueOf(update.value, layout?.isCondition);
        else values.push(undefined);
      });
    }
    const place = BigInt(this.declarations.findIndex(({ node }) => node === target.target.ref));
    const all = [place, ...target.indices.map(({ from }) => valueOf(from)), ...values];
    return all.every((each) => each !== undefined) ? all : undefined;
  }
}

function textOf(coordinate: bigint | string): string {
  return typeof coordinate === 'bigint' ? smt.numeral(coordinate) : coordinate;
}

/** When the target is one of some states: a decision tree over the coordinates that depend on the round. */
function among(target: Coordinates, states: readonly (readonly bigint[])[]): string {
  const matching = states.filter((state) => target.every((own, place) => typeof own === 'string' || own === state[place]));
  const places = [...target.keys()].filter((place) => typeof target[place] === 'string');
  const tree = (level: number, own: readonly (readonly bigint[])[]): string => {
    if (level === places.length) return 'true';
    const [place, name] = [places[level], `?${level + 1}`];
    const groups = new Map<bigint, (readonly bigint[])[]>();
    for (const state of own) if (!groups.get(state[place])?.push(state)) groups.set(state[place], [state]);
    const runs: { from: bigint; to: bigint; rest: string }[] = [];
    for (const [value, group] of [...groups].sort(([a], [b]) => (a < b ? -1 : 1))) {
      const [rest, last] = [tree(level + 1, group), runs.at(-1)];
      if (last?.rest === rest && last.to + 1n === value) last.to = value;
      else runs.push({ from: value, to: value, rest });
    }
    return smt.any(
      runs.map(({ from, to, rest }) =>
        smt.all([from === to ? `(= ${name} ${textOf(to)})` : `(<= ${textOf(from)} ${name} ${textOf(to)})`, rest]),
      ),
    );
  };
  if (matching.length === 0 || places.length === 0) return String(matching.length > 0);
  return `(let (${places.map((place, level) => `(?${level + 1} ${target[place]})`).join(' ')}) ${tree(0, matching)})`;
}
