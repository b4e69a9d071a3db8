/**
 * The game on a product, by the algorithm of McNaughton and Zielonka ("Infinite Games on Finitely Coloured Graphs", 1998).
 * Its attractors use the same controllable pre-image as the fixpoints. The opponent's pre-image is the dual of ours, since
 * one side sees the other's move.
 */
import type { Forces } from '../checking/fixpoints.js';
import type { Budget } from '../decide/budget.js';
import { zielonkaNode, type Colours } from './acceptance.js';
import type { Product } from './product.js';

/** For each position of an attractor, in how many rounds its side can force the play to where it started. */
export type Ranks = ReadonlyMap<number, number>;

/** The solution of a subgame. One side, `ours` or not, wins a play that sees all its colours again and again. */
export interface Plan {
  readonly ours: boolean;
  /** Where that side wins, by pursuing each goal in turn. */
  readonly region: ReadonlySet<number>;
  readonly goals: readonly Goal[];
  /** Where the other side wins. It never has to go to a later layer. */
  readonly layers: ReadonlyMap<number, Layer>;
}

/** To see one of these colours, or else to win the subgame in which the other side avoids them. */
export interface Goal {
  readonly colours: Colours;
  readonly ranks: Ranks;
  readonly rest: Plan | undefined;
}

export interface Layer {
  readonly order: number;
  readonly ranks: Ranks;
  /** The subgame that the other side wins at rank 0. */
  readonly core: Plan | undefined;
  /** The colours that are not in that subgame. */
  readonly avoided: Colours;
}

export function isOurs(plan: Plan, position: number): boolean {
  return plan.region.has(position) === plan.ours;
}

/** The plan for the positions at which the play is not settled. */
export function solveProduct(product: Product, forces: Forces, budget: Budget): Promise<Plan> {
  const solver = new ProductSolver(product, forces, budget);
  return solver.solve([...product.states.keys()].filter((position) => product.outcomeAt(position) === undefined));
}

/** A position outside the subgame in hand counts as won by one side. */
const Owner = { nobody: 0, us: 1, them: 2 } as const;

class ProductSolver {
  private readonly owners: Uint8Array;
  private readonly nodes = new Map<Colours, ReturnType<typeof zielonkaNode>>();
  /** By state and set of targets. Positions of one state mostly ask the same. */
  private readonly answers = new Map<string, boolean>();

  constructor(
    private readonly product: Product,
    private readonly forces: Forces,
    private readonly budget: Budget,
  ) {
    this.owners = Uint8Array.from(product.states, (_, position) => {
      const outcome = product.outcomeAt(position);
      return outcome === undefined ? Owner.nobody : ownerOf(outcome);
    });
  }

  /** The positions have no owner, before and after. */
  async solve(positions: readonly number[]): Promise<Plan> {
    const { owners, product } = this;
    const coloursAt = (memory: number): Colours => product.automaton.colours[memory];
    const memories = [...new Set(positions.map((position) => product.memories[position]))];
    const all = memories.reduce((colours, memory) => colours | coloursAt(memory), 0n);
    const node = this.nodes.get(all) ?? zielonkaNode(product.automaton.acceptance, all);
    this.nodes.set(all, node);
    const { won: ours, children } = node;
    const unowned = (among: readonly number[]): number[] => among.filter((position) => owners[position] === Owner.nobody);

    const layers = new Map<number, Layer>();
    let [region, goals]: [readonly number[], Goal[]] = [positions, []];
    const concede = async (seeds: readonly number[], core: Plan | undefined, avoided: Colours): Promise<void> => {
      const layer = { order: layers.size, ranks: await this.attract(!ours, region, seeds), core, avoided };
      for (const position of layer.ranks.keys()) layers.set(position, layer);
      [region, goals] = [unowned(region), []];
    };
    await concede([], undefined, 0n);
    while (goals.length < children.length && region.length > 0) {
      const colours = all & ~children[goals.length];
      const showing = new Set(memories.filter((memory) => (coloursAt(memory) & colours) !== 0n));
      const ranks = await this.attract(
        ours,
        region,
        region.filter((position) => showing.has(product.memories[position])),
      );
      const others = unowned(region);
      const rest = others.length > 0 ? await this.solve(others) : undefined;
      for (const position of ranks.keys()) owners[position] = Owner.nobody;
      const lost = others.filter((position) => rest && isOurs(rest, position) !== ours);
      if (lost.length > 0) await concede(lost, rest, colours);
      else goals.push({ colours, ranks, rest });
    }
    for (const position of layers.keys()) owners[position] = Owner.nobody;
    return { ours, region: new Set(region), goals, layers };
  }

  /** Gives a side the seeds, and all positions of the region from which it can force the play to one that it owns. */
  private async attract(ours: boolean, region: readonly number[], seeds: readonly number[]): Promise<Ranks> {
    const { owners, product } = this;
    const ranks = new Map<number, number>();
    let candidates: Iterable<number> = region;
    for (let [rank, added] = [0, seeds]; rank === 0 || added.length > 0; rank++) {
      for (const position of added) {
        owners[position] = ownerOf(ours);
        ranks.set(position, rank);
      }
      if (rank > 0) candidates = new Set(added.flatMap((position) => product.predecessors[position]));
      const next: number[] = [];
      for (const position of candidates) {
        if (owners[position] !== Owner.nobody) continue;
        const answer = this.weForce(position, ours);
        if ((typeof answer === 'boolean' ? answer : await answer) === ours) next.push(position);
      }
      added = next;
      if (rank % 64 === 0) await this.budget.pause();
    }
    return ranks;
  }

  /** Whether we can force a position that we own, or for their attractor, one that they do not. */
  private weForce(position: number, ours: boolean): boolean | Promise<boolean> {
    const { owners, product } = this;
    const isGood = (next: number): boolean => (ours ? owners[next] === Owner.us : owners[next] !== Owner.them);
    const [state, successors] = [product.states[position], product.successors[position]];
    let marks = '';
    for (const next of successors) marks += isGood(next) ? '1' : '0';
    if (!marks.includes('0') || !marks.includes('1')) return marks[0] === '1';
    const key = `${state}:${marks}`;
    const ask = async (): Promise<boolean> => {
      const good = new Set(product.targets[state].filter((_, place) => marks[place] === '1'));
      const answer = await this.forces(state, (next) => good.has(next));
      this.answers.set(key, answer);
      return answer;
    };
    return this.answers.get(key) ?? ask();
  }
}

function ownerOf(ours: boolean): number {
  return ours ? Owner.us : Owner.them;
}
