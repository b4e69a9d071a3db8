/** The guide to a game on a product. Its positions are those of the product, each with the winner's turn among its goals. */
import type { Budget } from '../decide/budget.js';
import type { Strategic } from '../logic/formula.js';
import { distances } from '../model/deterministic-model.js';
import type { Colours } from '../objectives/acceptance.js';
import { adviceAt, type Advice } from '../objectives/advice.js';
import type { Product } from '../objectives/product.js';
import { isOurs, solveProduct, type Plan } from '../objectives/zielonka.js';
import type { Guide, Memory, Outcome } from './guide.js';
import { owedAt, type Owed } from './owed.js';

interface Position {
  /** In the product. */
  readonly place: number;
  /** Undefined where the play is settled. */
  readonly advice: Advice | undefined;
}

export class ProductGuide implements Guide, Memory {
  readonly memory = this;
  private readonly positions: Position[] = [];
  private readonly numbers = new Map<string, number>();
  private readonly distances = new Map<Colours, number[]>();

  constructor(
    private readonly product: Product,
    private readonly plan: Plan,
    private readonly operator: Strategic,
    private readonly budget: Budget,
  ) {}

  start(state: number): number {
    return this.position(this.product.starts[state], []);
  }

  after(position: number, state: number): number {
    const { place, advice } = this.positions[position];
    return advice === undefined ? position : this.position(this.product.after(place, state), advice.turns);
  }

  stateOf(position: number): number {
    return this.product.states[this.positions[position].place];
  }

  isWinning(position: number): boolean {
    return this.wins(this.positions[position].place);
  }

  outcomeAt(position: number): Outcome {
    return this.positions[position].advice !== undefined ? 'open' : this.isWinning(position) ? 'won' : 'lost';
  }

  serves(position: number, state: number): boolean {
    const { place, advice } = this.positions[position];
    return advice === undefined ? this.wins(place) : advice.allows(this.product.after(place, state)) === this.wins(place);
  }

  appeal(position: number, state: number): number {
    const { place, advice } = this.positions[position];
    if (advice === undefined) return 0;
    const next = this.product.after(place, state);
    const settled = this.product.outcomeAt(next) !== undefined;
    if (this.wins(next)) return settled ? 0 : this.serves(position, state) ? 1 : 2;
    if (this.serves(position, state)) return 3;
    if (settled) return Number.MAX_SAFE_INTEGER;
    // Where we are the side that replies, a step that serves more of the objective is the natural one.
    const { automaton, memories, size } = this.product;
    return 4 + (this.operator.second ? automaton.progressAt(memories[next]) : Math.min(this.distance(advice.denied, next), size));
  }

  prospects(position: number): ReturnType<Guide['prospects']> {
    const { place, advice } = this.positions[position];
    const distance = (from: number): number => this.distance(advice?.denied ?? 0n, from);
    return {
      hopes: [(state) => this.serves(position, state), (state) => distance(this.product.after(place, state)) < distance(place)],
    };
  }

  coloursAt(position: number): Colours {
    return this.product.automaton.colours[this.product.memories[this.positions[position].place]];
  }

  owedAt(position: number): Owed {
    const { place, advice } = this.positions[position];
    const heading = this.wins(place) === !this.operator.second ? advice?.heading : undefined;
    return owedAt(this.product.automaton, this.product.memories[place], heading ?? 0n, this.operator.operands);
  }

  save(position: number): string {
    const { place, advice } = this.positions[position];
    return [place, ...(advice?.turns ?? [])].join('.');
  }

  restore(text: string): number | undefined {
    const [place, ...turns] = text.split('.').map(Number);
    return /^\d{1,9}(\.\d{1,9})*$/.test(text) && place < this.product.size ? this.position(place, turns) : undefined;
  }

  async winsWith(next: ReadonlyMap<number, readonly number[]>, state: number): Promise<boolean> {
    const { product } = this;
    // A state without a move is lost, unless the step from it makes no difference.
    const plan = await solveProduct(product, (from, isTarget) => next.get(from)?.every(isTarget) ?? false, this.budget);
    return product.outcomeAt(product.starts[state]) ?? isOurs(plan, product.starts[state]);
  }

  private wins(place: number): boolean {
    return (this.product.outcomeAt(place) ?? isOurs(this.plan, place)) === !this.operator.second;
  }

  /** To a colour that the side that replies keeps the play from, or to where that side loses. */
  private distance(denied: Colours, place: number): number {
    const { memories, predecessors, automaton } = this.product;
    const isGoal = (memory: number, other: number): boolean => (automaton.colours[memory] & denied) !== 0n || this.wins(other);
    const steps = this.distances.get(denied) ?? distances(memories.map(isGoal), (other) => predecessors[other]);
    this.distances.set(denied, steps);
    return steps[place];
  }

  private position(place: number, turns: readonly number[]): number {
    const advice = this.product.outcomeAt(place) === undefined ? adviceAt(this.product, this.plan, place, turns) : undefined;
    const key = `${place}:${advice?.turns.join() ?? ''}`;
    if (!this.numbers.has(key)) this.numbers.set(key, this.positions.push({ place, advice }) - 1);
    return this.numbers.get(key) as number;
  }
}
