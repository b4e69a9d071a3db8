/** Which actions each type of agent may take at a state. */
import type * as ast from '../generated/ast.js';
import type { Environment } from './environment.js';
import type { Family } from './family.js';
import type { Offering } from './meanings.js';
import { Fault } from './value.js';

/** What one `actions` line offers, and to which types if not to all. */
export interface Offer {
  readonly actions: readonly number[];
  readonly types: readonly number[] | undefined;
  readonly line?: ast.Offer;
}

export interface AgentType {
  /** Such as `crew[2]`. */
  readonly name: string;
  readonly node: ast.AgentType;
}

const NONE: ReadonlySet<number> = new Set();

export class Offerings {
  readonly types: AgentType[] = [];
  /** For each type, the actions that it may ever take. Without types, the one kind of agent may take any. */
  private readonly abilities: (ReadonlySet<number> | undefined)[] = [];
  private readonly known = new Map<ReadonlySet<number>, Map<string, Offering>>();
  private complete: Offering | undefined;

  constructor(private readonly environment: Environment) {
    const { names, families } = environment.catalogue('AgentType');
    for (const [node, family] of families as ReadonlyMap<ast.AgentType, Family>) {
      const members = environment.expanding(node, () => environment.members(node.actions));
      family.forEach((indices, type) => {
        node.binders.forEach((binder, i) => (environment.evaluator.cellOf(binder).value = indices[i]));
        const actions = environment.expanding(node, members);
        if (actions instanceof Fault) environment.fail(actions, { declaration: node.name, member: names[type] });
        else environment.budget.keep(actions.length);
        this.types.push({ name: names[type], node });
        this.abilities.push(actions instanceof Fault ? undefined : new Set(actions));
      });
    }
    if (this.types.length === 0) this.abilities.push(undefined);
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

  /** `named` are the actions that the state's declaration offers anywhere. */
  of(offers: readonly Offer[], named = NONE): Offering {
    let key = '';
    for (const { actions, types } of offers) key += `${actions.join()}:${types?.join() ?? ''};`;
    const known = this.known.get(named) ?? new Map<string, Offering>();
    if (!known.has(key)) this.known.set(named, known.set(key, this.build(offers, named)));
    return known.get(key) as Offering;
  }

  private build(offers: readonly Offer[], named = NONE): Offering {
    const offered = new Set(offers.flatMap(({ actions }) => actions));
    this.environment.budget.keep((1 + offered.size) * this.abilities.length);
    const available = this.abilities.map((ability, type) => {
      const mine = offers.flatMap(({ actions, types }) => (types === undefined || types.includes(type) ? actions : []));
      return [...new Set(mine)].filter((action) => ability?.has(action) ?? true).sort((a, b) => a - b);
    });
    return { offered, named, taken: this.types.length === 0 ? offered : new Set(available.flat()), available };
  }
}
