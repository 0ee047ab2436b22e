import { fitToPage, type Grid, parseLength, type TableSpec } from '../../compose/index.js';
import type { Report } from '../../diagnostics.js';
import { type Emitted, type Emitter, signatureFor } from '../emitted.js';
import { captionLead, SIZE_FACTORS } from '../look.js';
import { Losses } from '../losses.js';
import { ContentWriter, FAMILIES, inFonts, joined, typstString } from './content.js';
import { TableWriter, typstLength } from './table.js';

/** Typst's own A4 page at 11pt holds as much as this does at 10pt. */
const DEFAULT_PAGE = { width: '430pt', height: '635pt' };

function captionOf(grid: Grid, losses: Losses, isLaterPanel: boolean): string[] {
  const { caption } = grid;
  if (!caption) return [];
  const content = new ContentWriter({ ...grid, font: {} }, losses);
  const lead = captionLead(caption);
  const continues = isLaterPanel || caption.continued;
  const parts = [
    lead && inFonts(content.text(lead), caption.style.fonts),
    caption.text && content.text(caption.text),
    continues && '"(continued)"',
  ];
  const text = content.painted(
    joined(parts.filter(Boolean).flatMap((part, i) => (i > 0 ? ['" "', part] : [part]))),
    caption.style,
  );
  return [
    `caption: figure.caption(position: ${caption.position}, ${text}),`,
    ...(caption.numbered === false || continues ? ['numbering: none,', 'outlined: false,'] : []),
  ];
}

function emitTable(grid: Grid, spec: TableSpec, report: Report): Emitted {
  const { page = DEFAULT_PAGE, fit, width, stubColumns, fontSize, landscape, sideways, align } = spec.layout ?? {};
  const losses = new Losses('Typst', grid, spec, report);
  const isTurned = landscape || sideways;
  const fitting = fitToPage(
    grid,
    { page, fit, width, stubColumns, fontSize, landscape: isTurned },
    { breaks: true, canScale: false, fills: width !== undefined },
    report,
  );
  const { family } = grid.font;
  const font = [
    `size: ${SIZE_FACTORS[fitting.setting.size]}em`,
    'number-width: "tabular"',
    'hyphenate: false',
    family && family !== 'serif' && `font: ${FAMILIES[family]}`,
  ].filter(Boolean);
  const figures = fitting.panels.flatMap((panel, i) => {
    const table = new TableWriter(panel, fitting, losses).write(i === fitting.panels.length - 1);
    const sized = width
      ? [`block(width: ${typstLength(parseLength(width))}, ${table[0]}`, ...table.slice(1, -1), '))']
      : table;
    const lines = ['kind: table,', ...captionOf(grid, losses, i > 0), ...sized.with(-1, `${sized.at(-1)},`)];
    const label =
      i === 0 && grid.label
        ? /^[\w:.-]+$/.test(grid.label)
          ? ` <${grid.label}>`
          : ` #label(${typstString(grid.label)})`
        : '';
    return ['#figure(', ...lines.map((line) => `  ${line}`), `)${label}`];
  });
  const rules = [
    ...(isTurned ? ['#set page(flipped: true)'] : []),
    '#show figure: set block(breakable: true)',
    ...(align ? [`#show figure: set align(${align})`] : []),
    `#show table: set text(${font.join(', ')})`,
    '#show table: set par(justify: false, leading: 0.5em)',
  ];
  // The brackets keep the rules from the rest of the document.
  return { source: grid.source, body: ['#[', ...[...rules, ...figures].map((line) => `  ${line}`), ']'].join('\n') };
}

export const typst: Emitter = {
  table: emitTable,
  file: (tables) => `// ${signatureFor(tables)}\n${tables.map(({ body }) => body).join('\n\n')}\n`,
};
