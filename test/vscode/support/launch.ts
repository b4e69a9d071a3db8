import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { type CleanUps, launchChromium, PATIENCE_MS } from './browser.js';
import { installCodeServer, installExtension } from './install.js';
import { Workbench } from './workbench.js';

export interface LaunchOptions {
  /** The workspace's files, by name. */
  files: Record<string, string>;
  settings?: Record<string, unknown>;
}

export const quiet = {
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'workbench.colorTheme': 'Default Dark Modern',
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
  'editor.minimap.enabled': false,
  'editor.cursorBlinking': 'solid',
  'editor.fontFamily': 'DejaVu Sans Mono',
  'files.autoSave': 'off',
  'files.hotExit': 'off',
  'git.enabled': false,
  'remote.autoForwardPorts': false,
  'chat.commandCenter.enabled': false,
  'extensions.ignoreRecommendations': true,
};

/** A real VS Code with the packaged extension, for the tests of one `describe`. A test that fails leaves a screenshot. */
export function useVsCode(options: LaunchOptions, start = launch): () => Workbench {
  const cleanUps: CleanUps = [];
  let workbench: Workbench | undefined;
  before(async () => void (workbench = await start(options, cleanUps)));
  afterEach(async function () {
    const test = this.currentTest;
    if (test?.isFailed()) await workbench?.screenshot(`failed-${test.title.replace(/\W+/g, '-').slice(0, 60)}`);
  });
  after(async () => {
    for (const cleanUp of cleanUps.reverse()) await cleanUp();
  });
  return () => workbench!;
}

async function launch({ files, settings }: LaunchOptions, cleanUps: CleanUps): Promise<Workbench> {
  // The path is short because a Unix socket goes under it.
  const home = mkdtempSync(join(tmpdir(), 'vsc-'));
  cleanUps.push(() => rmSync(home, { recursive: true, force: true, maxRetries: 10 }));
  const folder = join(home, 'models');
  const settingsFile = join(home, 'data/User/settings.json');
  mkdirSync(folder);
  mkdirSync(join(home, 'data/User'), { recursive: true });
  writeFileSync(settingsFile, JSON.stringify({ ...quiet, ...settings }));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }

  const url = await startCodeServer(home, cleanUps);
  const browser = await launchChromium(cleanUps);
  const page = await browser.newPage({
    viewport: { width: 1440, height: 900 },
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  page.setDefaultTimeout(PATIENCE_MS);
  await page.goto(`${url}?folder=${encodeURIComponent(folder)}`);
  await page.locator('.explorer-folders-view .monaco-list-row').first().waitFor();
  return new Workbench(page, folder);
}

async function startCodeServer(home: string, cleanUps: CleanUps): Promise<string> {
  const entry = installCodeServer();
  const folders = ['--user-data-dir', join(home, 'data'), '--extensions-dir', join(home, 'ext')];
  const args = [...folders, '--disable-telemetry', '--disable-update-check'];
  const unset = { PORT: undefined, VSCODE_IPC_HOOK_CLI: undefined };
  const env = { ...process.env, ...unset, EXTENSIONS_GALLERY: '{}', XDG_CONFIG_HOME: home, XDG_DATA_HOME: home };
  installExtension(entry, args, env);

  const serve = ['--bind-addr', '127.0.0.1:0', '--auth', 'none', '--disable-proxy', '--disable-workspace-trust'];
  // In a process group of its own, so that the extension host ends with it.
  const server = spawn(process.execPath, [entry, ...args, ...serve], {
    env,
    detached: true,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const exit = once(server, 'exit');
  const kill = () => server.exitCode === null && server.signalCode === null && process.kill(-server.pid!, 'SIGKILL');
  process.once('exit', kill);
  cleanUps.push(() => kill() && exit);
  for await (const line of createInterface(server.stdout)) {
    const url = /listening on (http:\S+)/.exec(line)?.[1];
    if (url === undefined) continue;
    server.stdout.resume();
    return url;
  }
  throw new Error('code-server ended before it listened.');
}
