import { PAPER } from './palette.js';
import { SHARED_STYLES } from './styles.js';

export const REPORT_STYLES = `
:root {
  color-scheme: light dark;
  --paper: #fff; --ink: #1f2328; --muted: #59636e; --rule: #d8dee4; --line: ${PAPER.line}; --tint: 10%;
  --holds: ${PAPER.holds}; --fails: ${PAPER.fails}; --mixed: ${PAPER.mixed};
  --good: #1a7f37; --bad: #cf222e; --unsure: #8a6100;
  --mono: ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace;
}
@media screen and (prefers-color-scheme: dark) {
  :root {
    --paper: #16191d; --ink: #e3e7eb; --muted: #9ba5b0; --rule: #353c45; --line: #9ba5b0; --tint: 16%;
    --holds: #62adff; --fails: #f5a05a; --mixed: #bf9cf7; --good: #5cc971; --bad: #ff8079; --unsure: #e0b84d;
  }
}
${SHARED_STYLES}
body { max-width: 68rem; margin: 2.5rem auto; padding: 0 1.5rem; background: var(--paper); color: var(--ink); }
body { font: 15px/1.5 system-ui, sans-serif; }
h1 { font-size: 1.8em; margin: 0; overflow-wrap: anywhere; }
h2 { font-size: 1.3em; margin: 2em 0 0.6em; padding-bottom: 0.2em; border-bottom: 1px solid var(--rule); }
h3 { font-size: 1.1em; margin: 0 0 0.5em; }
h3 .status { font-size: 0.85em; margin-left: 0.6em; }
a { color: var(--holds); text-decoration: none; }
section { margin: 1.4em 0; }
section + section { border-top: 1px solid var(--rule); padding-top: 1.4em; }
summary { cursor: pointer; }
details .reasons { margin: 0 0 1em 1.1em; }
.lead { font-size: 1.1em; color: var(--muted); margin: 0.2em 0; }
.error { color: var(--bad); }
.warning { color: var(--unsure); }
.latex { user-select: all; color: var(--muted); font-size: 0.85em; }
.verdicts .table { max-height: none; }
.drawing { margin: 0 0 1em; overflow-x: auto; }
.drawing > svg { display: block; max-width: 100%; height: auto; max-height: 760px; }
@media print {
  .table { max-height: none; }
  .drawing > svg { min-width: 0 !important; }
  tr, figure { break-inside: avoid; }
}
`;
