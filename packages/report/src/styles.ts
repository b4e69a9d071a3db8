/**
 * The look of graphs, plots, tables and explanations, shared by the report and the model view. Each page defines the
 * variables: --paper, --ink, --muted, --rule, --line, --holds, --fails, --mixed, --good, --bad, --unsure, --tint and --mono.
 */
export const SHARED_STYLES = `
code, pre { font-family: var(--mono); font-size: 0.93em; }
.note, figcaption { color: var(--muted); font-size: 0.92em; }

dl { display: grid; grid-template-columns: max-content minmax(0, 1fr); gap: 0.2em 1.2em; align-items: baseline; }
dl { margin: 0.5em 0 1em; }
dt { color: var(--muted); }
dd { margin: 0; overflow-wrap: anywhere; }

.status { font-weight: 600; white-space: nowrap; color: var(--muted); }
.status[data-status='passed'] { color: var(--good); }
.status[data-status='failed'] { color: var(--bad); }
.status[data-status='undecided'] { color: var(--unsure); }

.table { overflow: auto; max-height: 26em; max-width: 100%; width: fit-content; margin: 0.5em 0; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { text-align: left; vertical-align: baseline; padding: 0.25em 1.1em 0.25em 0; border-bottom: 1px solid var(--rule); }
th { position: sticky; top: 0; background: var(--paper); color: var(--muted); font-weight: 600; font-size: 0.92em; }
td .count { white-space: nowrap; }
td .status { font-weight: 400; }

.explanation p { margin: 0.5em 0; overflow-wrap: anywhere; }
.remarked td { border-bottom: none; padding-bottom: 0; }
.remark td { color: var(--muted); white-space: normal; }
.valued { display: inline-block; vertical-align: top; margin: 0 0.8em 0.3em 0; }
dl.variables { display: grid; grid-template-columns: auto auto; justify-content: start; gap: 0 0.7em; margin: 0; font: 0.88em/1.35 var(--mono); }
dl.variables dt { color: var(--muted); }
dl.variables dd { margin: 0; white-space: nowrap; }
dl.variables mark { color: inherit; font-weight: 700; border-radius: 2px; background: color-mix(in srgb, var(--unsure) 28%, transparent); }
.memory { font-style: italic; }
.remark code { color: var(--ink); }
.remark .part { padding-left: 1.2em; }
.explanation summary { cursor: pointer; overflow-wrap: anywhere; }
.explanation ul { list-style: none; margin: 0; padding: 0; }
.explanation li { border-left: 2px solid var(--rule); padding-left: 0.9em; margin: 0.7em 0; }

[data-tone] { --wash: color-mix(in srgb, var(--tone) var(--tint), var(--paper)); }
[data-tone='holds'], [data-route='strategy'] { --tone: var(--holds); }
[data-tone='fails'], [data-route='attack'] { --tone: var(--fails); }
[data-tone='mixed'] { --tone: var(--mixed); }
[data-tone='plain'], [data-route='none'] { --tone: var(--line); --wash: var(--paper); }

.state-graph text { font-family: var(--mono); fill: var(--ink); white-space: pre; }
.state-graph .node > path { stroke: var(--tone); stroke-width: 1.4; fill: var(--wash); }
.state-graph .node > path ~ path { fill: none; }
.state-graph .node[data-tone='fails'] > path { stroke-dasharray: 5 3; }
.state-graph .node > text:first-of-type { font-weight: 600; }
.state-graph .node > text ~ text { font-size: 11px; }
.state-graph .start ellipse { fill: var(--line); stroke: none; }
.state-graph .edge path { stroke: var(--tone, var(--line)); }
.state-graph .edge polygon { stroke: var(--tone, var(--line)); fill: var(--tone, var(--line)); }
.state-graph .edge text { paint-order: stroke; stroke: var(--paper); stroke-width: 3; stroke-linejoin: round; }
.state-graph .edge:is([data-route='strategy'], [data-route='attack']) :is(path, polygon) { stroke-width: 2.8; }
.state-graph .node.axis > text { font-weight: 400; fill: var(--muted); }
.state-graph[data-form='table'] .edge[data-route] polygon { stroke: none; fill-opacity: 1; }
.state-graph[data-form='table'] .edge[data-route='none'] polygon { fill-opacity: 0.3; }
.state-graph .node.heavy > path { stroke-width: 3.5; }
.state-graph .badge rect { fill: var(--tone); stroke: var(--paper); stroke-width: 1.5; }
.state-graph .badge text { fill: var(--paper); font-size: 10px; font-weight: 700; }

.legend { display: flex; flex-wrap: wrap; gap: 0.2em 1.2em; list-style: none; margin: 0; padding: 0; font-size: 0.92em; }
.legend li { display: flex; align-items: center; gap: 0.4em; }
.legend .ramp { display: flex; }
.legend .swatch { width: 1.3em; height: 0.8em; border: 1.5px solid var(--tone); border-radius: 4px; background: var(--wash); }
.legend .swatch[data-tone='fails'] { border-style: dashed; }
.legend .stroke { width: 1.6em; border-top: 3px solid var(--tone); }

.family { display: flex; flex-wrap: wrap; gap: 0.5em 1.5em; align-items: flex-start; }
.family figure { flex: 1 1 17em; max-width: 440px; margin: 0.5em 0; }
.family :is(figcaption, .legend) { margin-top: 0.4em; }
.plot { display: block; max-width: 100%; height: auto; font-family: inherit; font-size: 12px; overflow: visible; }
`;
