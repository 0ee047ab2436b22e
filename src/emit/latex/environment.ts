import { type Grid, type Layout, type Means, parseColumnSpec, type TableSpec } from '../../compose/index.js';
import { closest, fail, type Report } from '../../diagnostics.js';

interface Traits {
  package?: string;
  /** Runs over pages. */
  isLong?: boolean;
  /** How it reaches the width that it takes as an argument. */
  stretches?: 'gaps' | 'X' | 'L';
}

const KNOWN: Record<string, Traits> = {
  tabular: {},
  'tabular*': { stretches: 'gaps' },
  tabularx: { package: 'tabularx', stretches: 'X' },
  tabulary: { package: 'tabulary', stretches: 'L' },
  longtable: { package: 'longtable', isLong: true },
  xltabular: { package: 'xltabular', isLong: true, stretches: 'X' },
  xtab: { package: 'xtab', isLong: true },
  ctable: { package: 'ctable' },
};

export interface Environment extends Traits {
  name: string;
}

function named(name: string): Environment {
  return { name, ...(Object.hasOwn(KNOWN, name) && KNOWN[name]) };
}

/** The environment for a table that is, or is not, to run over pages. */
export function chooseEnvironment(grid: Grid, layout: Layout, isLong: boolean): Environment {
  const asked = layout.environment === 'xtabular' ? 'xtab' : (layout.environment ?? 'auto');
  const hasX = parseColumnSpec(layout.columnSpec ?? '').some(({ type }) => type === 'X');
  if (asked === 'longtable' || (asked === 'auto' && isLong)) return named(hasX ? 'xltabular' : 'longtable');
  if (asked !== 'auto') return named(asked);
  if (hasX) return named('tabularx');
  return named(layout.width && !isSolid(grid) ? 'tabular*' : 'tabular');
}

/** tabular* widens the gaps between columns, which would show as stripes in a fill and set rules off centre. */
function isSolid(grid: Grid): boolean {
  return grid.hasFills || grid.verticals.some(Boolean);
}

export function meansOf(grid: Grid, layout: Layout): Means {
  const { name, isLong = false, stretches } = chooseEnvironment(grid, layout, false);
  return {
    breaks: (layout.environment ?? 'auto') === 'auto' && layout.page !== 'beamer' ? 'auto' : isLong,
    canScale: !isLong && name !== 'ctable' && stretches === undefined,
    fills: stretches === 'gaps' ? isSolid(grid) : stretches === undefined && layout.width !== undefined,
  };
}

function refuse(key: keyof Layout, message: string, hint: string): never {
  return fail(message, { key: ['layout', key], hint });
}

const FLOAT_KEYS = ['placement', 'wide', 'sideways'] as const;

function checkLong(name: string, layout: Layout): void {
  const reason = `a ${name} runs over pages, and so`;
  if (layout.float) refuse('float', `${reason} cannot float`, 'remove `float`, or use the environment tabular');
  if (layout.placement)
    refuse(
      'placement',
      `${reason} does not float and takes no placement`,
      'remove the placement, or use the environment tabular',
    );
  if (layout.wide)
    refuse(
      'wide',
      `${reason} cannot be a table* float`,
      'remove `wide`: in two columns, a longtable gets pages of full width anyway',
    );
  if (layout.sideways) refuse('sideways', `${reason} cannot be turned as one box`, 'use `landscape` instead');
  if (layout.resize ?? layout.resizeHeight) refuse('resize', `${reason} cannot be scaled`, 'use `fontSize` instead');
}

function checkColumnSpec(grid: Grid, { name, stretches }: Environment, columnSpec: string): void {
  const columns = parseColumnSpec(columnSpec);
  if (columns.length !== grid.columns.length) {
    refuse(
      'columnSpec',
      `the column spec has ${columns.length} columns, but the table has ${grid.columns.length}`,
      'give one type for each printed column',
    );
  }
  const hasX = columns.some(({ type }) => type === 'X');
  if (stretches === 'X' && !hasX)
    refuse('columnSpec', `${name} needs an X column`, 'add one, or use the environment tabular');
  if (hasX && stretches !== 'X' && Object.hasOwn(KNOWN, name))
    refuse('columnSpec', `${name} has no X columns`, 'use tabularx or xltabular');
}

/** Refuses what LaTeX cannot do, with the reason and the alternative. */
export function checkLayout(grid: Grid, { layout = {}, latex = {} }: TableSpec, report: Report): void {
  const environment = chooseEnvironment(grid, layout, false);
  const { name } = environment;
  if (environment.isLong) checkLong(name, layout);
  const floatKey = FLOAT_KEYS.find((key) => layout[key]);
  if (layout.float === false && floatKey)
    refuse(floatKey, `\`${floatKey}\` is for floats, but \`float\` is false`, 'remove one of them');
  if (layout.sideways && layout.landscape)
    refuse('sideways', '`sideways` and `landscape` would turn the table twice', 'keep one of them');
  if (layout.placement === 'H' && (layout.wide || layout.sideways || name === 'ctable')) {
    refuse('placement', 'the placement H works only for a plain table float', 'use tp');
  }
  if (name === 'ctable') {
    if (layout.float !== undefined && layout.float !== true)
      refuse('float', 'a ctable makes its own float', 'use the environment tabular');
    if (layout.resize ?? layout.resizeHeight)
      refuse('resize', 'a ctable cannot be scaled', 'use `fontSize`, or the environment tabular');
  }
  if (layout.columnSpec !== undefined) checkColumnSpec(grid, environment, layout.columnSpec);
  if (latex.font && latex.engine === 'pdflatex')
    fail('pdflatex cannot load system fonts', { key: ['latex', 'font'], hint: 'use --engine lualatex or xelatex' });

  const warn = (key: string[], message: string, hint: string): void =>
    report({ severity: 'warning', message, hint, key });
  const likely = Object.hasOwn(KNOWN, name) ? undefined : closest(name, Object.keys(KNOWN));
  if (likely && !name.includes(likely))
    warn(
      ['layout', 'environment'],
      `\`${name}\` is taken for an environment of your own`,
      `did you mean \`${likely}\`?`,
    );
  if (latex.font && !latex.document)
    warn(
      ['latex', 'font'],
      'the font is set only in a whole document',
      'add --preamble, or set it in your own preamble',
    );
  if (grid.label && (!grid.caption || grid.caption.numbered === false) && !latex.fragment) {
    warn(['label'], 'without a numbered caption, the label has no table number to refer to', 'add a caption');
  }
}
