import { readdirSync, readFileSync } from 'node:fs';

const folder = new URL('../../../examples/', import.meta.url);

export const examples = readdirSync(folder)
  .filter((name) => name.endsWith('.hdmas'))
  .map((name) => ({ name, text: readFileSync(new URL(name, folder), 'utf8') }));
