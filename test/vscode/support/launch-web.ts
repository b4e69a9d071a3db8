import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type CleanUps, launchChromium, PATIENCE_MS, serveFolders } from './browser.js';
import { installVsCodeWeb, ROOT } from './install.js';
import { type LaunchOptions, quiet } from './launch.js';
import { Workbench } from './workbench.js';

/** VS Code with no server behind it, as on vscode.dev. The workspace is in memory, under the scheme `tmp`. */
export async function launchWeb({ files, settings }: LaunchOptions, cleanUps: CleanUps): Promise<Workbench> {
  const site = mkdtempSync(join(tmpdir(), 'vsc-'));
  cleanUps.push(() => rmSync(site, { recursive: true, force: true }));
  execFileSync('python3', ['-m', 'zipfile', '-e', join(ROOT, 'hdmas.vsix'), site]);
  writeFiller(join(site, 'filler'), files);

  // A webview has a host of its own, which must be of the same site as the page.
  const port = await serveFolders({ '/code/': installVsCodeWeb(), '/': site }, cleanUps);
  const authority = `hdmas.localhost:${port}`;
  const options = {
    webviewEndpoint: `http://{{uuid}}.${authority}/code/out/vs/workbench/contrib/webview/browser/pre/`,
    configurationDefaults: { ...quiet, ...settings },
    enableWorkspaceTrust: false,
  };
  writeFileSync(join(site, 'index.html'), pageOf(`http://${authority}`, options));

  const page = await (await launchChromium(cleanUps)).newPage({ viewport: { width: 1440, height: 900 } });
  page.setDefaultTimeout(PATIENCE_MS);
  await page.goto(`http://${authority}/`);
  const workbench = new Workbench(page, site);
  for (const name of Object.keys(files)) await workbench.explorerRow(name).waitFor();
  return workbench;
}

/** An extension that puts the files into the workspace. */
function writeFiller(folder: string, files: Record<string, string>) {
  const manifest = { name: 'filler', publisher: 'test', version: '1.0.0', engines: { vscode: '^1.91.0' }, browser: './main.js' };
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ ...manifest, activationEvents: ['*'] }));
  writeFileSync(
    join(folder, 'main.js'),
    `const { workspace, Uri } = require('vscode');
    exports.activate = async () => {
      for (const [name, text] of ${JSON.stringify(Object.entries(files))})
        await workspace.fs.writeFile(Uri.parse('tmp:/' + name), new TextEncoder().encode(text));
    };`,
  );
}

function pageOf(origin: string, options: object) {
  return `<!doctype html><meta charset="utf-8">
    <link rel="stylesheet" data-name="vs/workbench/workbench.web.main" href="/code/out/vs/workbench/workbench.web.main.css">
    <body></body>
    <script src="/code/out/vs/loader.js"></script>
    <script src="/code/out/vs/webPackagePaths.js"></script>
    <script>
      const paths = Object.entries(webPackagePaths).map(([name, file]) => [name, '${origin}/code/node_modules/' + name + '/' + file]);
      require.config({ baseUrl: '${origin}/code/out', paths: Object.fromEntries(paths) });
    </script>
    <script src="/code/out/vs/workbench/workbench.web.main.nls.js"></script>
    <script src="/code/out/vs/workbench/workbench.web.main.js"></script>
    <script>
      require(['vs/workbench/workbench.web.main'], ({ create, URI }) =>
        create(document.body, {
          ...${JSON.stringify(options)},
          additionalBuiltinExtensions: ['extension', 'filler'].map((name) => URI.parse('${origin}/' + name)),
          workspaceProvider: { workspace: { folderUri: URI.parse('tmp:/') }, trusted: true, open: async () => false },
        }));
    </script>`;
}
