/** `npm run bench [NAME...]`: the workloads and tables with these names, or all, as Markdown. It fails only on a wrong answer. */
import { cpus, totalmem } from 'node:os';
import { againstFortress, startUp } from './commands.js';
import { saveToVerdict } from './editor.js';
import { objectives, variables } from './features.js';
import { nativeSolvers } from './native.js';
import { scaling } from './scaling.js';
import { FORMULA_MODELS, HARD_MODELS, WORKLOADS } from './workloads.js';

const TABLES: Record<string, () => Promise<void> | void> = {
  formulas: () => againstFortress('Formulas', FORMULA_MODELS),
  hard: () => againstFortress('Hard models', HARD_MODELS),
  variables,
  objectives,
  native: nativeSolvers,
  save: saveToVerdict,
  'start-up': startUp,
};

const names = process.argv.slice(2);
const known = [...WORKLOADS.map(({ name }) => name), ...Object.keys(TABLES)];
const unknown = names.find((name) => !known.includes(name));
if (unknown !== undefined) {
  console.error(`There is no workload or table named ${unknown}. These exist: ${known.join(', ')}.`);
  process.exit(2);
}
const selects = (name: string): boolean => names.length === 0 || names.includes(name);

console.log(
  `${cpus().length} cores (${cpus()[0].model}), ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.versions.node}`,
);
await scaling(WORKLOADS.filter(({ name }) => selects(name)));
for (const [name, print] of Object.entries(TABLES)) if (selects(name)) await print();
