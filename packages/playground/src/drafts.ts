/** The user's text, kept in the browser. Storage may be full or forbidden, so writing says whether it worked. */

const [CURRENT, EARLIER] = ['hdmas.text', 'hdmas.earlier'];
const KEPT = 20;

/** A tab keeps its own text, and a new one starts with the latest of any. */
export function currentText(): string | undefined {
  return attempt(() => sessionStorage.getItem(CURRENT) ?? localStorage.getItem(CURRENT)) ?? undefined;
}

export function keepText(text: string): boolean {
  return attempt(() => [sessionStorage, localStorage].map((storage) => storage.setItem(CURRENT, text))) !== undefined;
}

/** The texts that an example or a link has replaced, the latest first. */
export function earlierTexts(): string[] {
  return attempt(() => (JSON.parse(localStorage.getItem(EARLIER) ?? '[]') as unknown[]).map(String)) ?? [];
}

export function setAside(text: string): void {
  attempt(() => localStorage.setItem(EARLIER, JSON.stringify([...new Set([text, ...earlierTexts()])].slice(0, KEPT))));
}

function attempt<T>(use: () => T): T | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}
