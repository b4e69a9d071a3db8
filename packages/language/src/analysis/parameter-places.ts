/** Where a parameter may not stand: in whatever fixes the shape of the model, which is the same for all its values. */
import type { AstNode } from 'langium';
import type { FixData } from '#types';
import { quoted } from '#words';
import { replacement } from '../diagnostic.js';
import type * as ast from '../generated/ast.js';
import { isOpen } from '../scope.js';
import { rangeOf, textOf } from '../syntax/source.js';
import type { Unit } from './analysis.js';

/** Why `use` is not allowed, if it is not. It names the parameter, or a definition that rests on it. */
export function misplacement(use: ast.ValueUse, parameter: ast.Parameter, unit: Unit): string | undefined {
  const open = isOpen(parameter);
  const place =
    unit.$type === 'Constant'
      ? 'a constant'
      : unit.$type === 'StateVariable'
        ? "a variable's start or range"
        : unit.$type === 'Parameter' && open
          ? "a parameter's value"
          : fixedPlaceOf(use);
  // A check, and a definition or a parameter that serves one, has always been able to take an index from a parameter's value.
  if (place === undefined || (!open && ['Check', 'Definition', 'Parameter'].includes(unit.$type))) return undefined;

  const { name } = parameter;
  const kind = open ? 'open parameter' : 'parameter';
  const subject =
    use.target.ref === parameter
      ? `${quoted(name)} is ${open ? 'an' : 'a'} ${kind}`
      : `${quoted(use.target.$refText)} uses the ${kind} ${quoted(name)}`;
  return `${subject}, so it cannot stand in ${place}. ${adviceFor(place, name, unit)}`;
}

/** The value that advice suggests. Any would do, and the author will change it. */
export const SAMPLE_VALUE = 3;

export function givingValue(parameter: ast.Parameter): FixData {
  const text = `${parameter.name} = ${SAMPLE_VALUE}`;
  return replacement(rangeOf(parameter), text, `Give it a value: ${quoted(`param ${text}`)}`);
}

/** The other parameters of its list stay as they are. */
export function makingConstant(parameter: ast.Parameter): FixData | undefined {
  const list = parameter.$container;
  // A comment among the names would be lost.
  if (/\/[/*]/.test(list.$cstNode?.text ?? '')) return undefined;
  const constant = `const ${parameter.name} = ${parameter.value === undefined ? SAMPLE_VALUE : textOf(parameter.value)}`;
  const others = list.params.filter((other) => other !== parameter).map(textOf);
  const text = others.length === 0 ? constant : `${constant}\nparam ${others.join(', ')}`;
  return replacement(rangeOf(list), text, `Make it a constant: ${quoted(constant)}`);
}

function adviceFor(place: string, name: string, unit: Unit): string {
  if (unit.$type === 'Constant' || unit.$type === 'Parameter')
    return `To name a number that depends on it, write ${quoted(`def ${unit.name} = …`)}.`;
  if (unit.$type === 'StateVariable')
    return `Give the variable a constant range that is wide enough, and its value in a first transition: ${quoted(`with ${unit.name} = ${name}`)}.`;
  const asConstant = `declare it with ${quoted(`const ${name} = …`)}, which \`--set\` can still change.`;
  if (place === 'an `if`') return `Test it in a guard or in the check instead, or ${asConstant}`;
  if (unit.$type === 'Check' && place === 'a range')
    return `To speak of every number up to it, write ${quoted(`forall i (i <= ${name} => …)`)}. Otherwise ${asConstant}`;
  return `The states and actions are the same for all its values. Compare with it in a guard instead, or ${asConstant}`;
}

function fixedPlaceOf(use: AstNode): string | undefined {
  for (let node = use; node.$container !== undefined; node = node.$container) {
    const { $container, $containerProperty } = node;
    if ($container.$type === 'Binder' || ($container.$type === 'Index' && ($container as ast.Index).to !== undefined))
      return 'a range';
    if ($containerProperty === 'indices') return 'an index';
    if ($containerProperty === 'condition' && ($container.$type === 'Labels' || $container.$type === 'Offer')) return 'an `if`';
  }
  return undefined;
}
