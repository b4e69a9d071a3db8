/** JavaScript can pass the library anything. An argument of the wrong type is an `InputError` that names it. */
import { inspect, types } from 'node:util';
import type { LoadedFile } from '#types';
import { InputError } from './errors.js';

/** Throws unless a value has its type. `what` is the value's name in the message. */
type Shape = (value: unknown, what: string) => void;

function shape(wanted: string, fits: (value: unknown) => boolean): Shape {
  return (value, what) => {
    if (fits(value)) return;
    const given = inspect(value, { depth: 0, maxArrayLength: 3, maxStringLength: 40, breakLength: Infinity });
    throw new InputError(`${what} must be ${wanted}, not ${given}.`);
  };
}

function optional(inner: Shape): Shape {
  return (value, what) => void (value === undefined || inner(value, what));
}

/** `null` has always counted as leaving these out. */
function nullable(inner: Shape): Shape {
  return (value, what) => optional(inner)(value ?? undefined, what);
}

function listOf(item: Shape): Shape {
  return (value, what) => {
    shape('an array', Array.isArray)(value, what);
    for (const each of value as unknown[]) item(each, `Each item of ${what}`);
  };
}

/** A `Map` or an array has no entries for us to read, and would pass for an empty object. */
const OBJECT = shape(
  'an object',
  (value) => Object.prototype.toString.call(value) === '[object Object]' && !types.isPromise(value),
);

function recordOf(entry: Shape): Shape {
  return (value, what) => {
    OBJECT(value, what);
    for (const [name, each] of Object.entries(value as object)) entry(each, `The value of ${name}`);
  };
}

function fields(shapes: Record<string, Shape>): Shape {
  return (value, what) => {
    OBJECT(value, what);
    for (const [name, field] of Object.entries(shapes)) field((value as Record<string, unknown>)[name], `\`${name}\``);
  };
}

const STRING = shape('a string', (value) => typeof value === 'string');
const NUMBER = shape('a number', (value) => typeof value === 'number');
const INTEGER = shape('a whole number', (value) => ['number', 'string', 'bigint'].includes(typeof value));
const SOURCE = shape(
  "a model's text, or its bytes in a Uint8Array",
  (value) => typeof value === 'string' || types.isUint8Array(value),
);
const OPTIONS = optional(
  fields({
    timeout: optional(NUMBER),
    signal: nullable(shape('an AbortSignal', (value) => typeof (value as { aborted?: unknown }).aborted === 'boolean')),
    onProgress: nullable(shape('a function', (value) => typeof value === 'function')),
    set: nullable(recordOf(INTEGER)),
    checks: nullable(listOf(STRING)),
    values: optional(recordOf(INTEGER)),
    state: optional(STRING),
    certify: optional(shape('true or false', (value) => typeof value === 'boolean')),
    axes: optional(listOf(STRING)),
  }),
);
const TEAMS = fields({ ours: listOf(INTEGER), theirs: listOf(INTEGER) });
const MOVE = optional(recordOf(INTEGER));
const POSITION = { state: optional(STRING), teams: optional(TEAMS), stage: optional(STRING) };

const SHAPES = {
  source: ['The source', SOURCE],
  name: ["A check's name", STRING],
  names: ["The checks' names", optional(listOf(STRING))],
  state: ["A state's name", STRING],
  subformula: ["A subformula's place", NUMBER],
  options: ['The options', OPTIONS],
  position: ['The request', fields(POSITION)],
  round: ['The request', fields({ ...POSITION, state: STRING, teams: TEAMS, ours: MOVE, theirs: MOVE })],
} as const;

type Parameter = keyof typeof SHAPES;

export function requireArguments(given: Partial<Record<Parameter, unknown>>): void {
  for (const [parameter, value] of Object.entries(given)) {
    const [what, fits] = SHAPES[parameter as Parameter];
    fits(value, what);
  }
}

const PROMISING_METHODS = {
  check: ['name', 'options'],
  certificate: ['names', 'options'],
  formulaAt: ['name', 'state', 'options'],
  plot: ['name', 'options'],
  explain: ['name', 'options'],
  evaluate: ['name', 'subformula', 'options'],
  position: ['name', 'position', 'options'],
  play: ['name', 'round', 'options'],
} satisfies Partial<Record<keyof LoadedFile, Parameter[]>>;

/** Makes the file's methods check their arguments too. */
export function guarded(file: LoadedFile): LoadedFile {
  for (const [name, parameters] of Object.entries(PROMISING_METHODS)) {
    const method = (file[name as keyof typeof PROMISING_METHODS] as (...given: unknown[]) => Promise<unknown>).bind(file);
    const value = async (...given: unknown[]): Promise<unknown> => {
      requireArguments(Object.fromEntries(parameters.map((parameter, place) => [parameter, given[place]])));
      return method(...given);
    };
    Object.defineProperty(file, name, { value, writable: true, configurable: true });
  }
  const subformulas = file.subformulas.bind(file);
  const value: LoadedFile['subformulas'] = (name) => {
    requireArguments({ name });
    return subformulas(name);
  };
  return Object.defineProperty(file, 'subformulas', { value, writable: true, configurable: true });
}
