import { EventEmitter, once } from 'node:events';
import type { Verifier } from '#api';
import type { CheckResult, LoadedFile, ParameterValues } from '#types';
import type { VerificationState } from '#server/protocol';
import type { Backend } from '../../../packages/extension/src/view/backend.js';
import type { Scene } from '../../../packages/extension/src/view/messages.js';
import { Presenter } from '../../../packages/extension/src/view/presenter.js';

/** A presenter on the real checker, with the test in the place of the server and of the webview. */
export class Stage {
  readonly scene: Partial<Scene> = {};
  /** The scene after each message. */
  readonly history: Partial<Scene>[] = [];
  readonly runs: string[] = [];
  /** Takes the place of some of the backend's answers, from the next revision on. */
  intercept: (real: Backend) => Partial<Backend> = () => ({});
  readonly presenter: Presenter;
  private readonly events = new EventEmitter();
  private revision = 0;
  private text?: { file: LoadedFile; results: Map<string, CheckResult> };

  constructor(private readonly verifier: Verifier) {
    this.presenter = new Presenter({
      state: () => this.state(),
      backend: (_, values) => {
        const real = this.backend(values);
        return { ...real, ...this.intercept(real) };
      },
      run: (names) => void this.run(names),
      show: (changes) => {
        this.history.push({ ...Object.assign(this.scene, JSON.parse(JSON.stringify(changes))) });
        this.events.emit('shown');
      },
    });
  }

  /** The view hears of the keystroke at once, and of the new revision when it has loaded. */
  async edit(text: string) {
    this.text = undefined;
    this.presenter.update();
    this.text = { file: await this.verifier.load(text), results: new Map() };
    this.revision++;
    this.presenter.update();
  }

  async until<Found>(find: (scene: Partial<Scene>) => Found): Promise<Exclude<NonNullable<Found>, false>> {
    while (!find(this.scene)) await once(this.events, 'shown');
    return find(this.scene) as Exclude<NonNullable<Found>, false>;
  }

  get checks() {
    return this.state()?.checks ?? [];
  }

  /** Each drawn state's badge, once there are any. */
  async badges() {
    const { marks } = await this.until((scene) => scene.marks);
    return Object.fromEntries(this.scene.drawing!.excerpt.nodes.map(({ name }, place) => [name, marks.nodes[place]?.badge]));
  }

  private state(): VerificationState | undefined {
    if (!this.text) return undefined;
    const { file, results } = this.text;
    const checks = file.checks.map((info) => {
      const result = results.get(info.name);
      const status = ({ pass: 'passed', fail: 'failed', unknown: 'undecided', none: 'unchecked' } as const)[
        result?.status ?? 'none'
      ];
      return { info, result, status };
    });
    const { revision } = this;
    return { uri: '', version: revision, revision, phase: file.model ? 'ready' : 'invalid', checks, withheld: [], overrides: {} };
  }

  private backend(values?: ParameterValues): Backend {
    const { file, results } = this.text!;
    return {
      model: async () => ({ outline: file.model!, graph: file.graph()! }),
      results: async (names = []) => names.flatMap((name) => results.get(name) ?? []),
      instance: (check) => file.check(check, { values }),
      plot: (check, axes) => file.plot(check, { axes, values }),
      subformulas: async (check) => file.subformulas(check),
      evaluate: (check, subformula) => file.evaluate(check, subformula, { values }),
      explain: (check, state) => file.explain(check, { state, values }),
      position: async (check, request) => (await file.position(check, request, { values })) ?? null,
      play: async (check, request) => (await file.play(check, request, { values })) ?? null,
    };
  }

  private async run(names: string[]) {
    this.runs.push(...names);
    const { file, results } = this.text!;
    for (const { name, family } of file.checks) {
      if (!names.includes(name) && !names.includes(family?.name ?? name)) continue;
      results.set(name, await file.check(name));
      this.presenter.update();
    }
  }
}
