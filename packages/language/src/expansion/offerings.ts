/** Which actions each type of agent may take at a state. */
import type * as ast from '../generated/ast.js';
import { nameSpacesOf } from '../scope.js';
import type { Environment, Offering } from './environment.js';
import { Fault } from './value.js';

/** What one `actions` line offers, and to which types if not to all. */
export interface Offer {
  readonly actions: readonly number[];
  readonly types: readonly number[] | undefined;
  readonly line?: ast.Offer;
}

export class Offerings {
  readonly types: readonly ast.AgentType[];
  /** For each type, the actions that it may ever take. Without types, the one kind of agent may take any. */
  private readonly abilities: readonly (ReadonlySet<number> | undefined)[];
  private readonly known = new Map<string, Offering>();
  private complete: Offering | undefined;

  constructor(private readonly environment: Environment) {
    this.types = [...nameSpacesOf(environment.analysis.file).AgentType.values()];
    this.abilities = this.types.length === 0 ? [undefined] : this.types.map((type) => this.abilityOf(type));
  }

  private abilityOf(type: ast.AgentType): ReadonlySet<number> | undefined {
    const { environment } = this;
    if (!environment.analysis.isUsable(type)) return undefined;
    const actions = environment.expanding(type, () => environment.members(type.actions)());
    if (actions instanceof Fault) return environment.fail(actions);
    environment.budget.keep(actions.length);
    return new Set(actions);
  }

  canTake(type: number, action: number): boolean {
    return this.abilities[type]?.has(action) ?? true;
  }

  /** That of a state with no `actions` line. */
  get everything(): Offering {
    return (this.complete ??= this.build([
      { actions: [...this.environment.catalogue('Action').names.keys()], types: undefined },
    ]));
  }

  of(offers: readonly Offer[]): Offering {
    let key = '';
    for (const { actions, types } of offers) key += `${actions.join()}:${types?.join() ?? ''};`;
    let offering = this.known.get(key);
    if (offering === undefined) this.known.set(key, (offering = this.build(offers)));
    return offering;
  }

  private build(offers: readonly Offer[]): Offering {
    const offered = new Set(offers.flatMap(({ actions }) => actions));
    this.environment.budget.keep((1 + offered.size) * this.abilities.length);
    const available = this.abilities.map((ability, type) => {
      const mine = offers.flatMap(({ actions, types }) => (types === undefined || types.includes(type) ? actions : []));
      return [...new Set(mine)].filter((action) => ability?.has(action) ?? true).sort((a, b) => a - b);
    });
    return { offered, taken: this.types.length === 0 ? offered : new Set(available.flat()), available };
  }
}
