/** The names that make sense at a place, the most likely first. */
import type { IToken } from 'chevrotain';
import { LIMITS, spaceOf, tokens as classes } from '#language';
import type { Cursor } from './cursor.js';
import { isOptimum, type Place } from './place.js';
import { type Declared, type Skim } from './skim.js';

const { NAME, STATE_ITEM, kindOf, nameOf } = classes;

export function namesAt({ names: kinds = [], guard }: Place, { declaration, frames }: Cursor, { names }: Skim): Declared[] {
  const locals = new Set(kinds.includes('Variable') ? frames.flatMap(({ bound, quantified }) => [...bound, ...quantified]) : []);
  const values = new Map(names.filter(({ kind }) => spaceOf(kind) === 'Value').map((value) => [value.name, value]));
  const offered = guard ? offeredBy(declaration) : undefined;
  const countable = (action: string): boolean => kinds.includes('Action') && (offered?.has(action) ?? true);
  const counted = actionsCounted(values);

  const fits = (declared: Declared): boolean => {
    // Only a state may name itself: anything else would be a cycle.
    if (locals.has(declared.name) || (declared.tokens === declaration && declared.kind !== 'State')) return false;
    if (declared.kind === 'Check') return !isOptimum(declared.tokens);
    return declared.kind === 'Action' || declared.kind === 'Definition' ? [...counted(declared)].every(countable) : true;
  };
  return kinds.flatMap((kind) =>
    kind === 'Variable'
      ? [...locals].reverse().map((name) => ({ kind, name, slots: [], tokens: declaration }))
      : names.filter((declared) => declared.kind === kind && fits(declared)),
  );
}

/** What the `actions` lines of a state list, for any member and type. Undefined if it has none, and so offers everything. */
function offeredBy(state: readonly IToken[]): Set<string> | undefined {
  let offered: Set<string> | undefined;
  let listing = false;
  for (const token of state) {
    const kind = kindOf(token);
    if (STATE_ITEM.has(kind) || kind === 'by' || kind === 'if') listing = kind === 'actions';
    if (listing) offered ??= new Set();
    if (listing && NAME.has(kind)) offered?.add(nameOf(token));
  }
  return offered;
}

/** The actions that a name counts, through any number of definitions. */
function actionsCounted(values: ReadonlyMap<string, Declared>): (declared: Declared) => ReadonlySet<string> {
  const known = new Map<Declared, Set<string>>();
  const visit = (declared: Declared, depth: number): Set<string> => {
    let actions = known.get(declared);
    if (actions !== undefined) return actions;
    known.set(declared, (actions = new Set(declared.kind === 'Action' ? [declared.name] : [])));
    if (declared.kind !== 'Definition' || depth > LIMITS.depth) return actions;
    for (const name of declared.tokens.map(nameOf)) {
      const used = declared.slots.includes(name) ? undefined : values.get(name);
      if (used !== undefined) for (const action of visit(used, depth + 1)) actions.add(action);
    }
    return actions;
  };
  return (declared) => visit(declared, 0);
}
