import { fail } from '../base/diagnostics.js';
import { loadYaml } from '../base/lazy.js';
import { enforce } from '../base/limits.js';
import { textOf } from '../table/model.js';
import { blankLines } from './position.js';
import { namedSeparator, WHITESPACE } from './separator.js';
import type { ReadContext, Sheet } from './sheet.js';
import { splitDelimited } from './split-delimited.js';

interface Preamble {
  lines: number;
  delimiter: string;
  /** By the column's name. */
  units: Map<string, string>;
}

function readPreamble(text: string, file: string): Preamble {
  const end = text.search(/^[^#\n]/m);
  enforce('settingsBytes', end < 0 ? text.length : end, { file });
  const lines = (end < 0 ? text : text.slice(0, end - 1)).split('\n');
  const source = lines.map((line, i) => (i === 0 || line.startsWith('##') ? '' : line.slice(2))).join('\n');
  const yaml = loadYaml();
  const document = yaml.parseDocument(source, { schema: 'failsafe' });
  const columns = document.get('datatype');
  if (document.errors.length > 0 || !yaml.isSeq(columns))
    fail('cannot read the list of columns in this ECSV header', {
      file,
      line: document.errors[0]?.linePos?.[0].line ?? 1,
      hint: `mend its YAML, or leave it out with --skip ${lines.length}`,
    });
  const field = (node: unknown, key: string): string => {
    const value = yaml.isMap(node) ? node.get(key, true) : undefined;
    const scalar = yaml.isAlias(value) ? value.resolve(document) : value;
    return yaml.isScalar(scalar) ? String(scalar.value) : '';
  };
  return {
    lines: lines.length,
    delimiter: field(document.contents, 'delimiter') || WHITESPACE,
    units: new Map(columns.items.map((column) => [field(column, 'name'), field(column, 'unit')])),
  };
}

/** Astropy's CSV, under comments that give its separator and units in YAML. */
export function readEcsv(text: string, context: ReadContext): Sheet {
  const { lines, delimiter, units } = readPreamble(text, context.file);
  const separator = namedSeparator(context.options.separator ?? delimiter);
  const data = blankLines(text, lines);
  // Runs of spaces count as one, since an empty cell is written as "".
  const tight = separator === WHITESPACE ? data.replace(/("[^"]*")|^ +|( ) +/gm, '$1$2') : data;
  const rows = splitDelimited(tight, { separator, comment: '#', quotes: true }, context).slice(lines);
  const unitCells = (rows[0]?.cells ?? []).map((title) => units.get(textOf(title))).map((u) => (u ? `[${u}]` : ''));
  return { rows, headerRows: 1, isDelimited: true, decimal: '.', ...(unitCells.some(Boolean) && { units: unitCells }) };
}
