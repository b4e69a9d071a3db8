import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import GithubSlugger from 'github-slugger';
import MarkdownIt from 'markdown-it';
import { ROOT } from '../../cli/support/command.js';

export const PAGES = ['.', 'docs', 'examples'].flatMap((folder) =>
  readdirSync(join(ROOT, folder))
    .filter((name) => name.endsWith('.md'))
    .map((name) => join(folder, name)),
);

/** A page's fenced blocks, the targets of its links and images, and its headings' anchors. */
export function readPage(path: string) {
  const tokens = new MarkdownIt().parse(readFileSync(join(ROOT, path), 'utf8'), {});
  const slugger = new GithubSlugger();
  return {
    blocks: tokens
      .filter(({ type }) => type === 'fence')
      .map(({ info, content, map }) => {
        const [language, ...words] = info.trim().split(/\s+/);
        const marks: Record<string, string | undefined> = Object.fromEntries(words.map((word) => word.split('=')));
        return { language, marks, content, line: map[0] + 1 };
      }),
    links: tokens
      .flatMap(({ children }) => children ?? [])
      .flatMap((token) => token.attrGet('href') ?? token.attrGet('src') ?? []),
    anchors: tokens
      .filter((_, i) => tokens[i - 1]?.type === 'heading_open')
      .map(({ children }) => slugger.slug(children.map(({ content }) => content).join(''))),
  };
}
