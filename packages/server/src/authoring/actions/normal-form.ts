import { CstUtils } from 'langium';
import { TextEdit } from 'vscode-languageserver';
import { printFormula } from '#core';
import { preview, type ast, type ParsedFile } from '#language';
import { cstOf } from '../syntax.js';
import type { Change } from './edits.js';

export function rewriteToNormalForm(file: ParsedFile, check: ast.Check): Change[] {
  const forms = check.query && preview(file).written(check.query);
  if (forms?.normal === undefined) return [];
  const normal = printFormula(forms.normal);
  if (normal === printFormula(forms.query)) return [];
  const cst = cstOf(check.query);
  // The formula's comments have no place in its new shape, so they go in front.
  const comments = CstUtils.flattenCst(cst).filter(({ hidden, offset }) => hidden && cst.offset < offset && offset < cst.end);
  const kept = comments.map(({ text }) => `${text}\n  `).join('');
  return [{ title: 'Rewrite to normal form', edits: [TextEdit.replace(cst.range, kept + normal)] }];
}
