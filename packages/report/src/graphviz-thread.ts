/** The thread that `toSvg` starts in Node. */
import { parentPort } from 'node:worker_threads';
import { instance } from '@viz-js/viz';

const graphviz = await instance();
parentPort?.on('message', (dot: string) => parentPort?.postMessage(graphviz.renderString(dot, { format: 'svg' })));
