/** Text from a file's bytes, in any encoding that an ordinary editor saves. */
import { COMMENT } from './syntax/tokens.js';

export type Decoded = { text: string; encoding: string } | { error: string };

/** What Windows-1252 has at 0x80 to 0x9F. Some releases of Node decode it as Latin-1, which differs only there. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ';

/** Enough bytes to tell the encodings apart. */
const SAMPLE = 4096;

/** The text has no byte-order mark, and keeps its line ends. */
export function decode(bytes: Uint8Array): Decoded {
  if (startsWith(bytes, [0xff, 0xfe, 0, 0]) || startsWith(bytes, [0, 0, 0xfe, 0xff])) {
    return { error: 'it is saved as UTF-32; save it as UTF-8' };
  }
  const wide = utf16Of(bytes);
  const decoded = wide === undefined ? narrow(bytes) : { text: new TextDecoder(wide).decode(bytes), encoding: wide };
  if (!isText(decoded.text)) return { error: 'it is a binary file, not text' };
  const nul = decoded.text.indexOf('\0');
  if (nul < 0) return decoded;
  const line = decoded.text.slice(0, nul).split(/\r\n?|\n/).length;
  return { error: `it is a binary file or a damaged one: line ${line} has a NUL character` };
}

function utf16Of(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, [0xff, 0xfe])) return 'utf-16le';
  if (startsWith(bytes, [0xfe, 0xff])) return 'utf-16be';
  // With no mark, the spaces, line ends and keywords give it away: one of their two bytes is 0.
  const zeros = [0, 0];
  const sample = bytes.subarray(0, SAMPLE);
  sample.forEach((byte, i) => (zeros[i % 2] += byte === 0 ? 1 : 0));
  const [even, odd] = zeros;
  if (bytes.length % 2 !== 0 || Math.abs(even - odd) * 100 <= sample.length || Math.min(even, odd) * 2 > Math.max(even, odd))
    return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function narrow(bytes: Uint8Array): { text: string; encoding: string } {
  try {
    return { text: new TextDecoder('utf-8', { fatal: true }).decode(bytes), encoding: 'utf-8' };
  } catch {
    if (startsWith(bytes, [0xef, 0xbb, 0xbf])) return { text: new TextDecoder('utf-8').decode(bytes), encoding: 'utf-8' };
    const text = new TextDecoder('latin1')
      .decode(bytes)
      .replace(/[\x80-\x9F]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]);
    return { text, encoding: 'windows-1252' };
  }
}

/** Text has hardly any control character but white space. Its comments may, if they are in an encoding such as Shift-JIS. */
function isText(text: string): boolean {
  const sample = text.slice(0, SAMPLE).replace(new RegExp(COMMENT, 'g'), '');
  const controls = sample.match(/[^\P{Cc}\s]|\uFFFD/gu)?.length ?? 0;
  return controls <= 1 + sample.length / 50;
}

function startsWith(bytes: Uint8Array, mark: readonly number[]): boolean {
  return mark.every((byte, i) => bytes[i] === byte);
}
