/** `empty-range`: a range that has no value wherever it is used. One that is empty only at the edge of a family is no slip. */
import { quoted, shortened } from '#words';
import { replacement, type Report } from '../diagnostic.js';
import type * as ast from '../generated/ast.js';
import { rangeOf, spanning, textOf } from '../syntax/source.js';

type Ranged = ast.Binder | ast.Index;

const OVER_NOTHING = { all: '`true`', any: '`false`', count: '0', sum: '0' };

export class EmptyRanges {
  /** The first bounds of each range, until it is seen to have a value. */
  private readonly ranges = new Map<Ranged, readonly [bigint, bigint] | 'filled'>();

  /** Gives a function to call with the bounds each time that they are evaluated. */
  observer(node: Ranged): (from: bigint, to: bigint) => void {
    let filled = node.to === undefined;
    return (from, to) => {
      if (filled) return;
      filled = from <= to;
      if (filled || !this.ranges.has(node)) this.ranges.set(node, filled ? 'filled' : [from, to]);
    };
  }

  /** `no-checks` speaks for the check families if all of them are empty. */
  report(report: Report, hasChecks: boolean): void {
    for (const [node, bounds] of this.ranges) {
      if (bounds === 'filled' || node.to === undefined || (node.$container.$type === 'Check' && !hasChecks)) continue;
      const [from, to] = [textOf(node.from), textOf(node.to)];
      const values = bounds.map((bound) => shortened(String(bound))).join('..');
      const written = `${from}..${to}`;
      const range = spanning(rangeOf(node.from), rangeOf(node.to));
      // `1..0` is more likely a size of 0 than a range that counts down.
      const reversed = bounds[0] - bounds[1] > 1n || (written === values && bounds[1] > 0n);
      report.add({
        severity: 'warning',
        code: 'empty-range',
        message:
          `The range ${quoted(written)} is empty${written === values ? '' : ` wherever it is used, first as ${values}`}, ` +
          `so ${consequenceOf(node)}. A range counts upwards${reversed ? `: write ${quoted(`${to}..${from}`)}` : ''}.`,
        range,
        ...(reversed && { data: replacement(range, `${to}..${from}`) }),
      });
    }
  }
}

function consequenceOf({ $container: owner }: Ranged): string {
  if (owner.$type === 'Check') return `${quoted(owner.name ?? '')} has no member and verifies nothing`;
  if (owner.$type === 'Aggregate') return `this ${quoted(owner.operator)} is always ${OVER_NOTHING[owner.operator]}`;
  if (owner.$type === 'Repetition') return 'this line has no effect';
  return 'name' in owner ? `${quoted(owner.name)} has no member` : 'this names nothing';
}
