/** The playground's page. */
import { examplesToOffer } from '#extension/examples';
import { servedFrom } from '#platform/browser';
import { commands, summariseFile } from '#server/protocol';
import { download } from './download.js';
import { currentText, keepText, setAside } from './drafts.js';
import { Editor } from './editor.js';
import { fillGallery } from './gallery.js';
import { fragmentOf, modelIn } from './link.js';
import { modelView } from './model-view.js';
import { Server } from './server.js';

/** There is no saving, so a pause in typing runs the checks. */
const PAUSE_MS = 700;
const FIRST_EXAMPLE = 'bft-fork';

const part = <T extends HTMLElement>(id: string): T => document.getElementById(id) as T;
const [picker, notice, status, run] = [part<HTMLSelectElement>('gallery'), part('notice'), part('status'), part('run')];
const complain = (error: Error): void => say(error.message);

servedFrom(new URL('.', location.href).href);
const server = new Server(say);
const gallery = new Map<string, string>(await (await fetch('examples.json')).json());
const examples = examplesToOffer(gallery);
let pause: ReturnType<typeof setTimeout> | undefined;

const editor = new Editor(part('editor'), currentText() ?? gallery.get(FIRST_EXAMPLE) ?? '', server, {
  edited(text) {
    server.edited();
    if (!keepText(text)) say('This browser does not let the page keep your text. Download it before you leave.');
    clearTimeout(pause);
    pause = setTimeout(checkAll, PAUSE_MS);
  },
  saved: checkAll,
  lens({ command, arguments: [, ...args] = [] }) {
    if (command !== commands.explain) return void server.execute(command, ...args).catch(complain);
    presenter.open(args[0]);
    turnTo('view');
  },
});
const presenter = modelView(part('view'), server, {
  say,
  reveal(range, focus) {
    if (focus) turnTo('editor');
    editor.reveal(range, focus);
  },
});

server.addEventListener('change', () => {
  const summary = server.state ? summariseFile(server.state) : { status: 'running', text: 'analysing' };
  [status.textContent, status.dataset.status] = [summary.text, summary.status];
  run.textContent = isBusy() ? 'Cancel' : 'Check all';
});
run.addEventListener('click', () => (isBusy() ? server.execute(commands.cancel).catch(complain) : checkAll()));
picker.addEventListener('change', () => open(picker.value));
part('share').addEventListener('click', () => share().catch(complain));
part('download').addEventListener('click', () => download('model.hdmas', editor.text));
part('dismiss').addEventListener('click', () => say(''));
part('show-editor').addEventListener('click', () => turnTo('editor'));
part('show-view').addEventListener('click', () => turnTo('view'));
window.addEventListener('hashchange', () => openLink().catch(complain));

fillGallery(picker, examples);
await openLink().catch(complain);
await server.client.initializing;
checkAll();

function isBusy(): boolean {
  return server.state?.checks.some((check) => check.status === 'running') ?? false;
}

function checkAll(): void {
  clearTimeout(pause);
  server.execute(commands.checkAll).catch(complain);
}

function open(text: string): void {
  const old = editor.text;
  if (old !== text && old.trim() !== '' && !examples.some(({ content }) => content === old)) setAside(old);
  say('');
  editor.replace(text);
  presenter.startAfresh();
  fillGallery(picker, examples);
  checkAll();
}

async function openLink(): Promise<void> {
  const text = await modelIn(location.hash);
  if (text === undefined) return;
  open(text);
  // Otherwise a reload would put the link's text over the edits made since.
  history.replaceState(null, '', location.pathname + location.search);
}

async function share(): Promise<void> {
  const link = new URL(await fragmentOf(editor.text), location.href).href;
  try {
    await navigator.clipboard.writeText(link);
    say('Copied a link that holds this model.');
  } catch {
    say(`Copy this link, which holds the model: ${link}`);
  }
}

function say(message: string): void {
  part('message').textContent = message;
  notice.hidden = message === '';
}

/** A narrow screen has room for one half only. */
function turnTo(half: 'editor' | 'view'): void {
  document.body.dataset.half = half;
  for (const each of ['editor', 'view']) part(`show-${each}`).setAttribute('aria-pressed', String(each === half));
}
