import type { CheckInfo, LoadedFile } from '#types';

export interface Selection {
  /** In the file's order, each once. */
  checks: readonly CheckInfo[];
  /** The declarations that were asked for, and that an error withholds. */
  withheld: readonly string[];
  /** The names that match nothing. */
  unknown: readonly string[];
}

/** The checks that some names stand for: a check's own name or its family's. Without names, all of them. */
export function selectChecks({ checks, withheld }: LoadedFile, written?: readonly string[]): Selection {
  if (!written) return { checks, withheld, unknown: [] };
  const names = written.map(canonicalName);
  const isNamed = (check: CheckInfo, name: string): boolean => check.name === name || check.family?.name === name;
  const declarationOf = (name: string): string => name.replace(/\[.*/, '');
  const notRunnable = names.filter((name) => !checks.some((check) => isNamed(check, name)));
  return {
    checks: checks.filter((check) => names.some((name) => isNamed(check, name))),
    withheld: withheld.filter((name) => names.includes(name) || notRunnable.map(declarationOf).includes(name)),
    unknown: notRunnable.filter((name) => !withheld.includes(declarationOf(name))),
  };
}

/** A check's or state's name as results spell it: composed, and with no spaces among its indices. */
export function canonicalName(written: string): string {
  return written.normalize('NFC').replace(/\s+/g, '').replaceAll('−', '-');
}
