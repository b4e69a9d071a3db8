/** A model in a URL's fragment, which no server sees: zlib, whose checksum shows damage, in base64url. */

const PREFIX = '#model=';
const MOST_BYTES = 200_000;

export async function fragmentOf(text: string): Promise<string> {
  const plain = new Blob([text]);
  if (plain.size > MOST_BYTES)
    throw new Error(`A link holds at most ${MOST_BYTES / 1000} kB of text. Download the model instead.`);
  const packed = await new Response(plain.stream().pipeThrough(new CompressionStream('deflate'))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(''));
  return PREFIX + base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

/** Undefined if the fragment is not a model's. */
export async function modelIn(fragment: string): Promise<string | undefined> {
  if (!fragment.startsWith(PREFIX)) return undefined;
  let size = 0;
  // A short link can unpack to gigabytes, so it is measured as it goes.
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, output) {
      if ((size += chunk.length) > MOST_BYTES) output.error();
      else output.enqueue(chunk);
    },
  });
  try {
    const binary = atob(fragment.slice(PREFIX.length).replaceAll('-', '+').replaceAll('_', '/'));
    const packed = new Blob([Uint8Array.from(binary, (character) => character.charCodeAt(0))]);
    const plain = new Response(packed.stream().pipeThrough(new DecompressionStream('deflate')).pipeThrough(limit));
    return new TextDecoder('utf-8', { fatal: true }).decode(await plain.arrayBuffer());
  } catch {
    throw new Error(
      size > MOST_BYTES
        ? `The link holds more than ${MOST_BYTES / 1000} kB of text, so it was not opened.`
        : 'The link is damaged, perhaps cut short when it was copied, so it was not opened.',
    );
  }
}
