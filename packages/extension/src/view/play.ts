import type { GamePosition, Move, PlayedRound, Teams } from '#types';
import { type Backend, isUnknown, known, messageOf } from './backend.js';
import { Latest } from './latest.js';
import type { GameIntent, GameScene, Side } from './messages.js';

/** One play of the game behind a check. It belongs to one revision: after an edit its rounds would prove nothing. */
export class Play {
  private teams?: Teams;
  private rounds: PlayedRound[] = [];
  private refusal?: string;
  private lastPosition: GameScene['position'] = null;
  private moving?: AbortController;
  private readonly opening: Latest<GamePosition | null>;

  constructor(
    readonly backend: Backend,
    readonly check: string,
    public side: Side,
    public start: string | undefined,
    private readonly onChange: () => void,
  ) {
    this.opening = new Latest(onChange);
  }

  /** While a new opening is worked out the last position stays, so that the form keeps the focus. */
  scene(types: string[]): GameScene {
    const { side, teams, rounds, refusal } = this;
    const position = this.position();
    this.lastPosition = position ?? this.lastPosition;
    return {
      side,
      types,
      teams,
      position: this.lastPosition,
      rounds,
      busy: this.moving !== undefined || position === null,
      refusal,
    };
  }

  handle(intent: GameIntent): void {
    if (intent.kind === 'move') return void this.move(intent.move);
    this.moving?.abort();
    this.moving = this.refusal = undefined;
    if (intent.kind === 'side') this.side = intent.side;
    else this.rounds = intent.kind === 'undo' ? this.rounds.slice(0, -1) : [];
    if (intent.kind === 'teams') this.teams = intent.teams;
    if (intent.kind === 'play-from') this.start = intent.state;
    if (intent.kind === 'reset' && isUnknown(this.position())) this.opening.clear();
  }

  dispose(): void {
    this.moving?.abort();
    this.opening.clear();
  }

  private position(): GameScene['position'] {
    const { check, start: state, teams } = this;
    const opening = this.opening.get([state, teams], (signal) => this.backend.position(check, { state, teams }, signal));
    return this.rounds.at(-1)?.position ?? (opening === null ? 'none' : (opening ?? null));
  }

  /** Without a move, the checker plays both sides. */
  private async move(move: Move | undefined): Promise<void> {
    const position = this.position();
    if (this.moving || position === null || position === 'none' || isUnknown(position)) return;
    const { state, stage, teams, first = 'ours' } = position;
    // The reply must meet the very move that the player was shown.
    const moves = { ...(this.side !== first && { [first]: position.move }), [this.side]: move };
    this.moving = new AbortController();
    const { signal } = this.moving;
    const round = await this.backend.play(this.check, { state, stage, teams, ...moves }, signal).catch(messageOf);
    if (signal.aborted) return;
    this.moving = this.refusal = undefined;
    if (typeof round === 'string') this.refusal = round;
    else if (isUnknown(round)) this.refusal = `The round is undecided: ${round.unknown}`;
    else if (round) this.rounds = [...this.rounds, round];
    this.onChange();
  }
}

export function stateInPlay(game: GameScene | null): string | undefined {
  return game?.position === 'none' ? undefined : known(game?.position)?.state;
}
