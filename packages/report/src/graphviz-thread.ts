/** The thread that `toSvg` starts. */
import { parentPort, workerData } from 'node:worker_threads';
import { instance } from '@viz-js/viz';

const svg = (await instance()).renderString(workerData as string, { format: 'svg' });
// The prologue names a DTD on the web, and cannot stand inside HTML.
parentPort?.postMessage(svg.slice(svg.indexOf('<svg')));
