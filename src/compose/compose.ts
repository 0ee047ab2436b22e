import type { Layout } from '../generated/types.js';
import type { Column, Table } from '../table/model.js';
import { parseLength } from '../theme/length.js';
import type { ResolvedTheme } from '../theme/resolved.js';
import { composeBody } from './body.js';
import { composeCaption } from './caption.js';
import type { Grid, GridColumn } from './grid.js';
import { composeHead } from './head.js';
import { hasFlushEdges } from './look.js';
import { composeNotes } from './notes.js';
import { layOutNumbers } from './number-layout.js';
import { edgeRules, verticalRules } from './rules.js';
import { StyleBook } from './styles.js';

function composeColumn(table: Table, theme: ResolvedTheme, column: Column, index: number): GridColumn {
  const { numberAlign, numberPlace, roles } = theme;
  const usual = column.decimal ? numberAlign : (roles.data.align ?? 'left');
  const wanted = column.align ?? (index === 0 ? roles.stub.align : undefined) ?? usual;
  const onMark = wanted === 'decimal' || wanted === 'siunitx';
  const method = onMark ? (numberAlign === 'siunitx' ? 'siunitx' : 'padding') : 'none';
  const isBlock = column.decimal && (method === 'padding' || (wanted === 'right' && !column.align));
  return {
    name: column.name,
    align: onMark ? 'right' : wanted,
    numbers: column.decimal && layOutNumbers(table.rows, index, column.decimal, method),
    place: isBlock && numberPlace !== 'right' ? numberPlace : undefined,
    width: column.width === undefined ? undefined : parseLength(column.width),
  };
}

/** Settles every cell's style, every edge's rules and every column's alignment. */
export function compose(table: Table, theme: ResolvedTheme, layout: Layout = {}): Grid {
  const book = new StyleBook(theme);
  const columns = table.columns.map((column, i) => composeColumn(table, theme, column, i));
  const rules = edgeRules(theme);
  const composition = { table, theme, book, columns, rules };
  const head = composeHead(composition);
  const body = composeBody(composition);
  const { color, width, gapColor, gap } = theme.rules;
  const first = head[0] ?? body[0];
  if (first) [first.edge, first.ruleAbove] = ['top', rules.top];
  const verticals = verticalRules(theme, table.columns);
  const { hasFills } = book;
  const { caption } = table;
  const captionAlign = theme.roles.caption.align;
  return {
    columns,
    head,
    body,
    headRule: head.length > 0 && body.length > 0 ? rules.header : undefined,
    bottomRule: rules.bottom,
    verticals,
    rules: { color, width, gapColor, gap },
    // A fill would overhang the rules at a flush edge, and a side rule would touch the text.
    spacing: {
      ...theme.spacing,
      width: theme.spacing.width && (layout.width ?? theme.spacing.width),
      flushEdges: hasFlushEdges(theme, hasFills, [verticals[0], verticals.at(-1)]),
    },
    font: { family: layout.fontFamily ?? theme.font.family, size: layout.fontSize ?? theme.font.size },
    hasFills,
    hasStub: columns.length > 1 && !columns[0]?.numbers,
    align: theme.captionForm && captionAlign !== 'center' ? captionAlign : undefined,
    caption: caption && composeCaption(caption, theme, book),
    label: table.label,
    notes: composeNotes(table.notes ?? [], theme),
    notesStyle: book.settle(theme.roles.notes),
    notesPadding: theme.roles.notes.padding,
    notesInside: theme.notes.isInside ? { ruleAbove: rules.notes } : undefined,
    source: table.source,
    themeKeys: theme.written,
  };
}
