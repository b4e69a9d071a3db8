import type { ParsedFile } from '../parse.js';
import { Analysis } from './analysis.js';
import { orderByDependency } from './cycles.js';
import { checkNames } from './names.js';
import { checkTypes } from './typing.js';

/** Everything that can be said about a file without evaluating it. */
export function analyse(parsed: ParsedFile): Analysis {
  const analysis = new Analysis(parsed);
  checkNames(analysis);
  checkTypes(analysis, orderByDependency(analysis));
  return analysis;
}
