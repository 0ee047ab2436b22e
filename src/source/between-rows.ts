// The commands that stand between the rows of a tabular.
import { CLOSER_MARK, ROW_MARKS, STRUCTURE_MARKS } from './restyle-marks.js';
import { signatures } from './vocabulary.js';

/** A `rule` runs across the table, and a `part` under some columns. What is `look` means nothing for the table's build. */
export type EdgeKind = 'rule' | 'part' | 'space' | 'fill' | 'look' | 'other';

const KINDS: [EdgeKind, ReadonlyMap<string, string>][] = [
  [
    'rule',
    signatures(`hline= toprule=o midrule=o bottomrule=o specialrule=mmm tableline= Xhline=m hdashline=o firsthline= lasthline=
colrule= botrule= tabucline=om hlineB=m Hline= svhline= tophline= middlehline= bottomhline= br= mr= FL= ML= LL=`),
  ],
  ['part', signatures('cline=m cmidrule=opm cdashline=mo Xcline=mm clineB=mm hhline=m')],
  ['space', signatures('addlinespace=o')],
  ['fill', signatures('rowcolor=omoo')],
  [
    'look',
    signatures('arrayrulecolor=om doublerulesepcolor=om rowcolors=sommm hiderowcolors= showrowcolors= morecmidrules='),
  ],
  ['look', ROW_MARKS],
  ['other', signatures(`${CLOSER_MARK}=m noalign=m pagebreak=o nopagebreak=o newpage= shrinkheight=m rowfont=om`)],
];

export interface EdgeCommand {
  kind: EdgeKind;
  signature: string;
}

export const BETWEEN_ROWS: ReadonlyMap<string, EdgeCommand> = new Map([
  ...KINDS.flatMap(([kind, commands]) =>
    [...commands].map(([name, signature]): [string, EdgeCommand] => [name, { kind, signature }]),
  ),
  ...[...STRUCTURE_MARKS].map(([name, signature]): [string, EdgeCommand] => [
    name,
    { kind: signature ? 'part' : name === 'TTspace' ? 'space' : 'rule', signature },
  ]),
]);

/** Columns from `first` to `last`, counted from 0. */
interface Columns {
  first: number;
  last: number;
}

/** The columns that a partial rule runs under. `code` is the command with its arguments. */
export function columnsUnder(code: string): Columns[] {
  if (!code.startsWith('\\hhline'))
    return [...code.matchAll(/\{\s*(\d+)\s*-\s*(\d+)\s*\}/g)].map(([, first, last]) => ({
      first: Number(first) - 1,
      last: Number(last) - 1,
    }));
  const columns = code
    .replace(/>\{(?:[^{}]|\{[^{}]*\})*\}/g, '')
    .replace(/\*\{?(\d{1,3})\}?\{([^{}]*)\}/g, (_, times: string, body: string) => body.repeat(Number(times)))
    .replace(/[^-=~]/g, '');
  return [...columns.matchAll(/[-=]+/g)].map(({ index, 0: run }) => ({ first: index, last: index + run.length - 1 }));
}

/** A partial rule under all columns is a whole one. */
export const coversAll = (ranges: readonly Columns[], width: number): boolean =>
  ranges.some(({ first, last }) => first === 0 && last >= width - 1);
