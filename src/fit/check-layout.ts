import { closest, fail, type Report } from '../base/diagnostics.js';
import type { Grid } from '../compose/grid.js';
import type { Layout } from '../generated/types.js';
import { parseColumnSpec } from '../source/column-spec.js';
import { chooseEnvironment, ENVIRONMENT_NAMES, type Environment } from './environment.js';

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
  if (hasX && stretches !== 'X' && ENVIRONMENT_NAMES.includes(name))
    refuse('columnSpec', `${name} has no X columns`, 'use tabularx or xltabular');
}

function warnOfMisspelling(name: string, report: Report): void {
  const likely = ENVIRONMENT_NAMES.includes(name) ? undefined : closest(name, ENVIRONMENT_NAMES);
  if (!likely || name.includes(likely)) return;
  report({
    severity: 'warning',
    message: `\`${name}\` is taken for an environment of your own`,
    hint: `did you mean \`${likely}\`?`,
    key: ['layout', 'environment'],
  });
}

/** Refuses what LaTeX cannot do, with the reason and the alternative. */
export function checkLayout(grid: Grid, layout: Layout, report: Report): void {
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
  warnOfMisspelling(name, report);
}
