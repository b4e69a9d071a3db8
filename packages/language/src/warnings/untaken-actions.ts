/** `untaken-action`: an action that is offered only to types that can never take it, so that it always counts 0. */
import type { Replacement } from '#types';
import { listed, quoted } from '#words';
import { replacement, type Finding } from '../diagnostic.js';
import type { Environment } from '../expansion/environment.js';
import type { Offering } from '../expansion/meanings.js';
import type { AgentType, Offer, Offerings } from '../expansion/offerings.js';
import type * as ast from '../generated/ast.js';
import { nameRangeOf, rangeOf, spanning } from '../syntax/source.js';

export class UntakenActions {
  /** Each place is reported once: a line, or for a state with no `actions` line an action's declaration. */
  private readonly told = new Set<ast.Offer | 'declarations'>();

  constructor(
    private readonly environment: Environment,
    private readonly offerings: Offerings,
  ) {}

  /** `offers` are one state's, and undefined if it has no `actions` line. */
  check({ offered, taken }: Offering, offers: readonly Offer[] | undefined): void {
    if (offered.size === taken.size) return;
    if (offers === undefined) return this.checkDeclarations(taken);
    for (const { line, actions, types } of offers) {
      const action = line === undefined || this.told.has(line) ? undefined : actions.find((each) => !taken.has(each));
      if (line === undefined || action === undefined) continue;
      this.told.add(line);
      const use = line.actions.find((each) => this.environment.familyOf(each)?.has(action)) ?? line;
      this.warn(action, rangeOf(use), types, line);
    }
  }

  private checkDeclarations(taken: ReadonlySet<number>): void {
    if (this.told.has('declarations')) return;
    this.told.add('declarations');
    for (const [node, family] of this.environment.catalogue('Action').families) {
      if (this.environment.analysis.unused.has(node)) continue;
      family.forEach((_, action) => {
        if (!taken.has(action)) this.warn(action, nameRangeOf(node));
        return taken.has(action);
      });
    }
  }

  private warn(action: number, range: Finding['range'], offeredTo?: readonly number[], line?: ast.Offer): void {
    const { types } = this.offerings;
    const name = this.environment.catalogue('Action').names[action];
    const able = types.filter((_, type) => this.offerings.canTake(type, action));
    const unable = offeredTo?.flatMap((type) => types[type] ?? []) ?? types;
    const names = (some: readonly AgentType[]): string => listed(some.map((type) => quoted(type.name)));
    const cause =
      offeredTo === undefined
        ? `No agent type has ${quoted(name)} in its list`
        : `${quoted(name)} is offered here only to ${names(unable)}, which can never take it`;
    const advice = able.length > 0 ? `Offer it to ${names(able)}, or add it to the type's list.` : "Add it to a type's list.";
    const fixes = [
      ...(line ? offeringTo(able, line) : []),
      ...unable
        .filter(({ node }) => node.binders.length === 0)
        .slice(0, MOST_FIXES)
        .map((type) => addingTo(type, name)),
    ];
    this.environment.report.add({
      severity: 'warning',
      code: 'untaken-action',
      message: `${cause}, so it always counts 0. ${advice}`,
      range,
      ...(fixes.length > 0 && { data: { ...fixes[0], others: fixes.slice(1) } }),
    });
  }
}

const MOST_FIXES = 5;

/** The line's other actions, if it has any, may need the types that it names. */
function offeringTo(able: readonly AgentType[], { actions, types }: ast.Offer): Replacement[] {
  if (able.length === 0 || types.length === 0 || actions.length > 1 || actions[0].indices.length > 0) return [];
  const text = able.map(({ name }) => name).join(', ');
  const range = spanning(rangeOf(types[0]), rangeOf(types[types.length - 1]));
  return [replacement(range, text, `Offer it to ${quoted(text)}`)];
}

function addingTo({ node: type }: AgentType, action: string): Replacement {
  const last = type.actions.at(-1);
  const { end } = rangeOf(last ?? type);
  const at = last ? end : { ...end, character: end.character - 1 };
  const text = action.replaceAll(',', ', ');
  return replacement({ start: at, end: at }, last ? `, ${text}` : ` ${text} `, `Add ${quoted(text)} to ${quoted(type.name)}`);
}
