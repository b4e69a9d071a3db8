/** The extension's model view, in a frame. */
import type { Intent, SourceTarget } from '#extension/view/messages';
import { Presenter } from '#extension/view/presenter';
import { reportedOf } from '#extension/view/reported';
import { familiesOf } from '#extension/view/scene-parts';
import { declarationOf } from '#report/states';
import { commands, type VerificationState } from '#server/protocol';
import type { Range } from '#types';
import { download } from './download.js';
import type { Server } from './server.js';

export interface Page {
  reveal(range: Range, focus: boolean): void;
  say(message: string): void;
}

export function modelView(frame: HTMLIFrameElement, server: Server, page: Page): Presenter {
  const complain = (error: Error): void => page.say(error.message);
  const presenter: Presenter = new Presenter({
    state: () => server.state,
    backend: (revision, values) => server.backend(revision, values),
    run: (names) => void server.execute(commands.check, ...names).catch(complain),
    show: (changes) => frame.contentWindow?.postMessage(changes, location.origin),
  });

  async function handle(intent: Intent): Promise<unknown> {
    switch (intent.kind) {
      case 'pin':
        // There is no other model to follow, and the button is hidden.
        return undefined;
      case 'stop':
        return server.execute(commands.cancel);
      case 'source': {
        const range = await rangeOf(intent.target);
        return range && page.reveal(range, intent.focus);
      }
      case 'export-csv':
        return exportCsv(server, intent.family);
      case 'export-report':
        return exportReport(server);
      case 'copy':
        await navigator.clipboard.writeText(intent.text);
        return page.say('Copied as LaTeX.');
      default:
        return presenter.handle(intent);
    }
  }

  async function rangeOf(target: SourceTarget): Promise<Range | undefined> {
    const { state } = server;
    if (state?.phase !== 'ready' || state.revision !== presenter.drawnRevision) return undefined;
    if ('check' in target) return state.checks.find(({ info }) => info.name === target.check)?.info.nameRange;
    const model = await server.backend(state.revision).model();
    if (!model || server.state?.version !== state.version) return undefined;
    return 'site' in target ? model.graph.sites[target.site] : declarationOf(model.outline, target.state)?.nameRange;
  }

  server.addEventListener('change', () => presenter.update());
  window.addEventListener('message', ({ source, data }) => source === frame.contentWindow && handle(data).catch(complain));
  frame.src = 'view.html';
  return presenter;
}

async function exportCsv({ state }: Server, family: string): Promise<void> {
  const table = familiesOf(state?.phase === 'ready' ? state.checks : []).find(({ name }) => name === family);
  if (!table) throw new Error(`The model has changed, so ${family} was not exported.`);
  download(`${family}.csv`, (await import('#report/csv')).familyCsv(table));
}

async function exportReport(server: Server): Promise<void> {
  const state = await server.execute<VerificationState>(commands.checkAll);
  const { diagnostics } = server;
  const reported = await reportedOf(state, (values) => server.backend(state.revision, values));
  const { htmlReport } = await import('#report/html-report');
  download('model.html', await htmlReport({ title: 'model.hdmas', diagnostics, ...reported }));
}
