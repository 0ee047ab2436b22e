import type { Fitting, Grid, Layout, Panel, TableSpec } from '../../compose/index.js';
import type { ColorList } from './colors.js';
import type { Environment } from './environment.js';
import type { WidthWriter } from './lengths.js';
import type { PackageList } from './packages.js';
import type { TextWriter } from './text.js';

/** All that the parts of the emitter share while they write one panel. */
export interface Context {
  grid: Grid;
  panel: Panel;
  fitting: Fitting;
  spec: TableSpec;
  layout: Layout;
  environment: Environment;
  text: TextWriter;
  colors: ColorList;
  packages: PackageList;
  widths: WidthWriter;
  /** Whether the space around booktabs rules is moved into the rows, so that fills and vertical rules meet them. */
  isSeamless: boolean;
}

/** A piece of the output: lines, or a block of lines one level deeper. Empty strings and `false` are left out. */
export type Code = string | false | undefined | Code[] | { indented: Code };

export function indented(...code: Code[]): Code {
  return { indented: code };
}

/** Concatenates, since joining would copy the text of a large table once more. */
export function writeCode(code: Code, step: string): string {
  let text = '';
  const visit = (piece: Code, margin: string): void => {
    if (!piece) return;
    if (typeof piece === 'string')
      text += `${text && '\n'}${margin}${margin ? piece.replaceAll('\n', `\n${margin}`) : piece}`;
    else if (!Array.isArray(piece)) visit(piece.indented, margin + step);
    else for (const inner of piece) visit(inner, margin);
  };
  visit(code, '');
  return text;
}
