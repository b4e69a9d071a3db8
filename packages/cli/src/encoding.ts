import { decode } from '#language';
import { CallError } from './exit.js';

export interface TextFile {
  text: string;
  /** New text as bytes, with the file's own encoding and byte-order mark. */
  encode(text: string): Buffer;
}

/** Decodes a file that is to be rewritten. It refuses one whose own bytes would not come back, so nothing is lost. */
export function textFile(bytes: Buffer): TextFile {
  const decoded = decode(bytes);
  if ('error' in decoded) throw new CallError(`The file cannot be formatted: ${decoded.error}.`);
  const encoder = ENCODERS[decoded.encoding];
  const mark = ['', '\uFEFF'].find((candidate) => encoder(candidate + decoded.text).equals(bytes));
  const loss = new CallError(
    `The file has bytes that are not ${decoded.encoding}, which formatting would lose. Save it as UTF-8.`,
  );
  if (mark === undefined) throw loss;
  const encode = (text: string): Buffer => {
    const encoded = encoder(mark + text);
    if (decoded.encoding === 'windows-1252' && secondHalves(encoded) < secondHalves(bytes)) throw loss;
    return encoded;
  };
  return { text: decoded.text, encode };
}

/** 0xA0 is white space in Windows-1252. After the first byte of a character in UTF-8, such as `à`, it may be the rest. */
function secondHalves(bytes: Buffer): number {
  return bytes.toString('latin1').match(/[\xC2-\xDF]\xA0|[\xE0-\xEF][\x80-\xBF]\xA0/g)?.length ?? 0;
}

const ENCODERS: Record<string, (text: string) => Buffer> = {
  'utf-8': (text) => Buffer.from(text, 'utf8'),
  'utf-16le': (text) => Buffer.from(text, 'utf16le'),
  'utf-16be': (text) => Buffer.from(text, 'utf16le').swap16(),
  'windows-1252': windows1252,
};

/** A byte above 0x7F is not UTF-8 on its own, so decoding each of them gives the table to invert. */
function windows1252(text: string): Buffer {
  const bytes = new Map<string, number>();
  for (let byte = 0x80; byte <= 0xff; byte++) {
    const decoded = decode(Uint8Array.of(byte));
    if ('text' in decoded) bytes.set(decoded.text, byte);
  }
  return Buffer.from(Array.from(text, (character) => bytes.get(character) ?? character.charCodeAt(0)));
}
