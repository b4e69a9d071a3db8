/** Counts tokens without making them, since millions of them take seconds and a gigabyte. */

/** A comment, or what is at least one token. A stray character counts as one, as its error takes as much memory. */
const PIECE =
  /\/\/[^\n\r]*|\/\*[\s\S]*?(?:\*\/|$)|[\w\p{L}\p{N}\p{M}\u200C\u200D]+|<=>|[-=]>|[<>=!]=|<<|>>|&&|\|\||\.\.|⟨⟨|⟩⟩|[^\s\u200B\u2060]/gu;

/** Where the text has had `most` tokens and goes on. It may miss a file that is only just over, but never errs the other way. */
export function offsetPast(most: number, text: string): number | undefined {
  if (text.length <= most) return undefined;
  PIECE.lastIndex = 0;
  for (let count = 0, from = 0; PIECE.test(text); from = PIECE.lastIndex) {
    if (!isComment(text, from) && ++count > most) return PIECE.lastIndex - 1;
  }
  return undefined;
}

const COMMENT_NEXT = /[\s\u200B\u2060]*\/[/*]/y;

function isComment(text: string, from: number): boolean {
  COMMENT_NEXT.lastIndex = from;
  return COMMENT_NEXT.test(text);
}
