import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import { chromium } from 'playwright-core';
import { findProgram } from './install.js';

export type CleanUps = (() => unknown)[];

export const PATIENCE_MS = Number(process.env.HDMAS_VSCODE_WAIT ?? 90) * 1000;

const offline = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--host-resolver-rules=MAP *.localhost 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

export async function launchChromium(cleanUps: CleanUps) {
  const executablePath = findProgram('chromium', 'chromium-browser', 'google-chrome');
  const browser = await chromium.launch({ executablePath, args: offline });
  cleanUps.push(() => browser.close());
  return browser;
}

const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.cjs': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
};

/** The plainest static host: it sends a file's type, and no other header. Returns its port on the loopback address. */
export async function serveFolders(folders: Record<string, string>, cleanUps: CleanUps, onRequest?: (path: string) => void) {
  const server = createServer(async (request, response) => {
    const path = new URL(request.url!, 'http://host').pathname.replace(/\/$/, '/index.html');
    const prefix = Object.keys(folders).find((each) => path.startsWith(each));
    const body = prefix && (await readFile(join(folders[prefix], path.slice(prefix.length))).catch(() => undefined));
    onRequest?.(path);
    response.writeHead(body ? 200 : 404, { 'content-type': TYPES[extname(path)] ?? 'application/octet-stream' }).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  cleanUps.push(() => server.close().closeAllConnections());
  return (server.address() as AddressInfo).port;
}
