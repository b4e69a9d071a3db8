import { InvalidArgumentError } from 'commander';

/** Adds one `--set NAME=VALUE` to the earlier ones. The last value for a name wins. */
export function parseSetting(argument: string, earlier: Record<string, bigint> = {}): Record<string, bigint> {
  const [, name, value] = /^\s*([^=]*?)\s*=\s*(.*?)\s*$/s.exec(argument.replaceAll('−', '-')) ?? [];
  if (!name) throw new InvalidArgumentError('Write it as NAME=VALUE, such as K=5.');
  if (value.includes('=')) throw new InvalidArgumentError('Give each value its own --set, as in --set k=3 --set g=2.');
  if (!/^[+-]?\d+$/.test(value))
    throw new InvalidArgumentError(`The value of ${name} must be a whole number, written in digits.`);
  return { ...earlier, [name.normalize('NFC')]: BigInt(value) };
}

/** Node's timers overflow after 2^31 ms, about 24 days, and then fire at once. */
const LONGEST_TIMEOUT = 2_000_000;

export function parseTimeout(argument: string): number {
  const seconds = Number(argument);
  if (!(seconds > 0)) throw new InvalidArgumentError('Give a number of seconds above 0, such as 30 or 0.5.');
  return Math.min(seconds, LONGEST_TIMEOUT);
}

export function collect(argument: string, earlier: string[] = []): string[] {
  return [...earlier, argument];
}
