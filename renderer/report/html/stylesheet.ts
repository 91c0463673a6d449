// Text rather than a CSS file, because the report is also written from plain Node.
import { solverColourVariables } from '../charts/solver-colours.ts';

export const stylesheet = `
:root {
  color-scheme: light;
  --surface: #fff; --surface-raised: #f7f8fa; --border: #ccd1d9; --grid: #e3e6eb;
  --text: #1d232c; --text-muted: #5f6978; --accent: #0d7d77; --warning: #9a6400; --port: #dc2f55; --load: #8247d6;
  ${solverColourVariables('light')
    .map(([name, colour]) => `${name}: ${colour};`)
    .join(' ')}
}
body {
  max-width: 780px; margin: 0 auto; padding: 40px 24px; background: var(--surface); color: var(--text);
  font: 13px/1.5 Inter, system-ui, "Segoe UI", Helvetica, Arial, sans-serif;
  font-variant-numeric: tabular-nums; overflow-wrap: anywhere; print-color-adjust: exact;
}
header { padding-bottom: 8px; border-bottom: 2px solid var(--accent); }
header p { margin: 4px 0; white-space: pre-line; }
.notes { white-space: pre-wrap; }
h1 { margin: 0; font-size: 26px; line-height: 1.25; }
h2 { margin: 28px 0 8px; font-size: 17px; }
h3 { margin: 18px 0 2px; font-size: 13px; color: var(--accent); }
h1.configuration { margin-top: 48px; padding-bottom: 4px; border-bottom: 2px solid var(--accent); font-size: 21px; }
h1, h2, h3 { break-after: avoid; }
b, h1, h2, h3, th { font-weight: 600; }
figure { margin: 0; }
.muted, caption, figcaption { color: var(--text-muted); }
p.muted, caption, figcaption { font-size: 12px; }
.notice { margin: 12px 0; padding: 8px 12px; border-left: 3px solid var(--warning); background: #fdf6e3; }
.notice.is-grave { border-color: var(--port); background: #fdecef; font-weight: 600; }
.plots { display: grid; grid-template-columns: 1fr 1fr; gap: 10px; }
.plots.one { grid-template-columns: 1fr; }
.plots + table { margin-top: 12px; }
.plots.three { grid-template-columns: 1fr 1fr 1fr; margin-bottom: 4px; }
.plots > svg { box-sizing: border-box; width: 100%; height: auto; border: 1px solid var(--grid); border-radius: 4px; }
table { width: 100%; margin-bottom: 12px; border-collapse: collapse; }
caption { caption-side: bottom; padding: 4px 8px 0; text-align: left; }
th, td { padding: 3px 8px; border-bottom: 1px solid var(--grid); text-align: left; vertical-align: top; }
thead > tr > * { background: var(--surface-raised); border-color: var(--border); white-space: nowrap; }
th[scope=row] { font-weight: 400; }
.design-table th:first-child { width: 18%; }
.design-table td { overflow-wrap: break-word; }
.result-table:not(.values, .list) { table-layout: fixed; }
.result-table:not(.values, .comparison, .list) tr > :first-child { width: 44%; }
.result-table tr > :not(:first-child) { text-align: right; }
.result-table tr > th[scope=colgroup] { text-align: center; }
.values { font-size: 12px; white-space: nowrap; }
.points { font-size: 12px; }
.points th { white-space: normal; overflow-wrap: normal; }
.points td { white-space: nowrap; }
.remarks { padding: 0; list-style: none; }
.remarks li { margin: 4px 0; }
.remarks .is-warning b { color: var(--warning); }
.plots > svg, figure, tr, .result-table, .notice { break-inside: avoid; }
@page { margin: 16mm; @bottom-right { content: counter(page) " / " counter(pages); font: 9px sans-serif; } }
@media print {
  body { max-width: none; padding: 0; font-size: 12px; }
  section:has(> .plots, > .remarks) { break-inside: avoid; }
  .configuration { break-before: page; }
}
`;
