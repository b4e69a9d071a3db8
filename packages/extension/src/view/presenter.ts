/** Turns the server's state and the reader's choices into a scene. It knows nothing of VS Code and decides no verdict. */
import { deepEqual } from 'fast-equals';
import { routesIn } from '#report/marks';
import { declaredName, type CheckState, type VerificationState } from '#server/protocol';
import type { Exact, Explanation, ParameterValues, Unknown } from '#types';
import { Answers, hasVerdict } from './answers.js';
import { type Backend, isUnknown, known, type Model } from './backend.js';
import { BLANK, type Instance, type Scene, type SceneIntent, type Tab } from './messages.js';
import { Picture } from './picture.js';
import { Play, stateInPlay } from './play.js';
import { answerOf, checkParts, detailsOf, familiesOf, overrideNotes } from './scene-parts.js';

export interface Surroundings {
  /** Undefined if the server has not spoken of the text as it is now. */
  state(): VerificationState | undefined;
  backend(revision: number, values: ParameterValues | undefined): Backend;
  /** Starts checks or whole families. */
  run(names: string[]): void;
  show(changes: Partial<Scene>): void;
}

interface Choices {
  check?: string;
  subformula?: string;
  explainedAt?: string;
  route?: string;
  /** For open parameters. Those left out have the values at which the result is explained. */
  values?: ParameterValues;
  axes?: string[];
}

export class Presenter {
  private tab: Tab = 'why';
  /** Choices are kept by name or text, so they survive an edit, and count again when one brings them back. */
  private chosen: Choices = {};
  private selected?: string;
  /** A choice starts its check as soon as it can. An edit never does: that is for saving. */
  private runDue = true;
  private complaint?: string;
  private shown: Partial<Scene> = {};
  private answers?: Answers;
  private game?: Play;
  private picture = new Picture(() => this.update());

  constructor(private readonly surroundings: Surroundings) {}

  get drawnRevision(): number | undefined {
    return this.answers?.revision;
  }

  /** Opens on a check's explanation, or on a family's plot, unless another tab is given. */
  open(name: string, tab: Tab = 'why'): void {
    this.tab = tab;
    this.handle({ kind: 'choose', name });
  }

  /** Goes to the declaration that the cursor is in. That is no request to run it, since the cursor passes through many. */
  follow(check: CheckState): void {
    const shown = this.shown.check?.info;
    if (shown && declaredName(shown) === declaredName(check.info)) return;
    this.chosen = { check: check.info.name };
    if (this.tab === 'why' || this.tab === 'plots') this.tab = check.info.family ? 'plots' : 'why';
    this.update();
  }

  /** The model has a new name. The reader's choices stay, and the check runs again, since results belong to a file. */
  renamed(): void {
    this.runDue = true;
    this.update();
  }

  /** The surroundings now speak of another model. Nothing of the last one stays, but the tab and the room. */
  startAfresh(): void {
    const { room } = this.picture;
    this.dispose();
    this.picture = Object.assign(new Picture(() => this.update()), { room });
    this.answers = this.game = this.selected = this.complaint = undefined;
    this.chosen = {};
    this.runDue = true;
    if (this.tab === 'plots') this.tab = 'why';
    this.shown = { ...BLANK, tab: this.tab };
    this.surroundings.show(this.shown);
  }

  handle(intent: SceneIntent): void {
    this.complaint = undefined;
    switch (intent.kind) {
      case 'loaded':
        this.surroundings.show(this.shown);
        break;
      case 'tab':
        this.tab = intent.tab;
        this.runDue ||= intent.tab === 'plots';
        break;
      case 'choose':
        this.chosen = { check: intent.name };
        this.runDue = true;
        break;
      case 'subformula':
        this.chosen.subformula = this.shown.subformulas?.[intent.place]?.text;
        break;
      case 'value':
        // The others stay as they are shown, whatever a later run would choose.
        this.chosen.values = { ...this.shown.instance?.values, [intent.parameter]: intent.value };
        break;
      case 'first-values':
        this.chosen.values = undefined;
        break;
      case 'axes':
        this.chosen.axes = intent.axes;
        break;
      case 'route':
        this.chosen.route = routesOf(this.shown.why?.answer)[intent.place]?.claim;
        break;
      case 'scope':
        this.picture.scope = intent.scope;
        break;
      case 'all-guards':
        this.picture.allGuards = intent.on;
        break;
      case 'room':
        this.picture.room = intent.room;
        break;
      case 'select':
        this.select(intent.state);
        break;
      case 'explain-at':
        this.chosen.explainedAt = intent.state;
        break;
      case 'run':
        this.surroundings.run([intent.name]);
        break;
      default:
        this.game?.handle(intent);
    }
    this.update();
  }

  /** Sends whatever differs from what the webview has. */
  update(): void {
    const changes = Object.entries(this.scene()).filter(([key, value]) => !deepEqual(this.shown[key as keyof Scene], value));
    if (changes.length === 0) return;
    Object.assign(this.shown, Object.fromEntries(changes));
    this.surroundings.show(Object.fromEntries(changes));
  }

  dispose(): void {
    for (const part of [this.answers, this.picture, this.game]) part?.dispose();
  }

  private scene(): Partial<Scene> {
    const state = this.surroundings.state();
    if (state?.phase === 'closed') {
      // A server that starts again counts its revisions from the beginning.
      this.answers?.dispose();
      this.answers = undefined;
    }
    if (state?.phase !== 'ready') return { phase: state?.phase ?? 'analysing' };
    if (this.answers?.revision !== state.revision) {
      this.answers?.dispose();
      this.answers = new Answers(
        state.revision,
        (values) => this.surroundings.backend(state.revision, values),
        () => this.update(),
      );
    }
    const model = this.answers.model();
    if (isUnknown(model)) return { phase: 'analysing', notices: [`The model could not be fetched: ${model.unknown}`] };
    return model ? this.readyScene(state, this.answers, model) : { phase: 'analysing' };
  }

  private readyScene(state: VerificationState, answers: Answers, model: Model): Partial<Scene> {
    const { checks, withheld } = state;
    const check = this.chosenCheck(checks);
    const instance = this.instanceOf(check, answers);
    const subformulas = check ? answers.subformulas(check) : [];
    const subformula = subformulas.findIndex(({ text }) => text === this.chosen.subformula);
    const colouring = check && answers.colouring(check, subformula);
    const why = check ? this.why(check, answers, model) : null;
    const game = check && this.tab === 'play' ? this.gameOf(check, answers, model).scene(model.outline.types) : null;
    const { trouble, ...picture } = this.picture.scene(model, {
      colouring: known(colouring),
      // The explanation's route belongs to the whole check, and would be mistaken for that of a play.
      explanation: why && subformula < 0 && !game ? routesOf(why.answer)[why.route] : undefined,
      selected: this.selected,
      playing: stateInPlay(game),
      previous: game?.rounds.at(-1)?.state,
    });
    const notices = [
      ...overrideNotes(state),
      withheld.length > 0 ? `Withheld because of an error: ${withheld.join(', ')}.` : undefined,
      isUnknown(colouring) && !isUnknown(instance?.answer) ? `The graph has no colours: ${colouring.unknown}` : undefined,
      trouble,
      this.complaint,
    ];
    return {
      phase: 'ready',
      notices: notices.filter((notice) => notice !== undefined),
      tab: this.tab,
      ...checkParts(checks, check, subformula),
      ...picture,
      instance,
      plot: check && instance && this.tab === 'plots' ? (answers.plot(check, this.axesOf(instance)) ?? null) : null,
      subformulas,
      why,
      game,
      selected: detailsOf(model, this.selected, known(colouring)),
      families: this.tab === 'plots' ? familiesOf(checks) : [],
    };
  }

  private chosenCheck(checks: CheckState[]): CheckState | undefined {
    const name = this.chosen.check;
    const check = checks.find((each) => each.info.name === name || declaredName(each.info) === name) ?? checks.at(0);
    if (!check || !this.runDue) return check;
    this.runDue = false;
    if (this.tab === 'why' && check.info.family && name !== check.info.name) this.tab = 'plots';
    this.chosen.check = check.info.name;
    const plotted = (each: CheckState): boolean => this.tab === 'plots' && each.info.family !== undefined;
    const due = checks.filter((each) => (each === check || plotted(each)) && ['unchecked', 'outdated'].includes(each.status));
    if (due.length > 0)
      this.surroundings.run([...new Set(due.map((each) => (plotted(each) ? declaredName(each.info) : each.info.name)))]);
    return check;
  }

  /** It also tells `answers` which values to ask about. */
  private instanceOf(check: CheckState | undefined, answers: Answers): Scene['instance'] {
    const first = check?.result?.instance;
    const { values: chosen = {} } = this.chosen;
    const pick = ([name, value]: [string, Exact]): [string, Exact] => [name, Object.hasOwn(chosen, name) ? chosen[name] : value];
    const values = (answers.values = first && Object.fromEntries(Object.entries(first).map(pick)));
    if (!check || !first || !values) return null;
    const changed = Object.keys(first).some((name) => String(first[name]) !== String(values[name]));
    return { values, changed, answer: answerOf(check, answers.result(check)) };
  }

  private axesOf({ values }: Instance): string[] | undefined {
    return this.chosen.axes?.every((axis) => Object.hasOwn(values, axis)) ? this.chosen.axes : undefined;
  }

  private why(check: CheckState, answers: Answers, { outline: { initial, states } }: Model): Scene['why'] {
    const state = states.find((name) => name === this.chosen.explainedAt) ?? initial;
    const answer = answers.explanation(check, state === initial ? undefined : state) ?? null;
    const route = Math.max(
      0,
      routesOf(answer).findIndex(({ claim }) => claim === this.chosen.route),
    );
    return hasVerdict(check) ? { state, initial, answer, route } : null;
  }

  private gameOf({ info }: CheckState, { backend }: Answers, { outline }: Model): Play {
    if (this.game?.backend !== backend || this.game.check !== info.name) {
      const start = outline.states.find((name) => name === this.game?.start);
      this.game?.dispose();
      this.game = new Play(backend, info.name, this.game?.side ?? 'ours', start, () => this.update());
    }
    return this.game;
  }

  /** Takes a name as it might be typed, or the start of one. */
  private select(typed: string): void {
    const states = known(this.answers?.model())?.outline.states ?? [];
    const name = typed.normalize().replace(/\s/g, '');
    const state = states.includes(name) ? name : states.find((each) => each.startsWith(name));
    if (state === undefined) this.complaint = `No state is called ${name}.`;
    else this.selected = state;
  }
}

function routesOf(answer: Explanation | Unknown | null | undefined): Explanation[] {
  const explanation = known(answer);
  return explanation ? routesIn(explanation) : [];
}
