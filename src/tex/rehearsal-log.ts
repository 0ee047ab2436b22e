// Reads the log of a document whose tables have the probes of rehearsal.ts around them.
import type { TypesetTable } from '../base/typeset-table.js';

export interface Findings {
  /** By the number of the table; nothing for one that TeX did not reach. */
  tables: Map<number, TypesetTable>;
  /** The errors before the first table. */
  errors: string[];
  /** Why TeX gave up before the end, if it did. */
  stop?: string;
}

const EVENT = new RegExp(
  [
    String.raw`tabtheme (?<probe>table|sep|lists|end)(?: (?<first>[-\d.]+))?(?: (?<second>[-\d.]+))?`,
    '! (?<error>(?!OK).*)',
    String.raw`Overfull \\hbox \((?<wide>[\d.]+)pt too wide\)(?! has occurred)`,
    String.raw`(?:Overfull \\vbox \(|LaTeX Warning: Float too large for page by )(?<high>[\d.]+)pt(?!.*has occurred)`,
    '(?<glyph>Missing character: There is no .* in font (?!nullfont))',
    // \showlists goes on with the lists around the innermost, which are not the table's.
    String.raw`(?:### (?<mode>.*)|> \\box\d+=)\r?\n(?<list>[^]*?)(?=^### |^! OK)`,
  ]
    .map((pattern) => `^${pattern}`)
    .join('|'),
  'gm',
);

/** A line of a box's listing that names a font and what is set in it. */
const GLYPHS = /^[.|]*(?:= )?\\[A-Z][A-Z\d]*\/.*\/[^\s/]+ (?:\(.*?\) )?(.+)$/gm;

/** The parts of a \discretionary that print only at a line break. LuaTeX marks the unbroken text with =. */
const UNUSED_BREAK = /^([.|]*)\\discretionary.*\r?\n(?:\1[.|](?![.|]*= ).*\r?\n)*/gm;

function printedIn(list: string): string {
  const texts = [...list.replace(UNUSED_BREAK, '').matchAll(GLYPHS)].map(
    ([, text = '']) => /\(ligature (.*)\)/.exec(text)?.[1] ?? text.replace(/\^\^(?:[\da-f]{2}|.)|glyph#\d+/g, ''),
  );
  return texts
    .join('')
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^a-z\d\p{Co}]/gu, '')
    .replace(/\p{Co}/gu, '?');
}

function widestIn(list: string): number {
  return [...list.matchAll(/^\\[hv]box\([^)]*\)x([\d.]+)/gm)].reduce(
    (most, [, width]) => Math.max(most, Number(width)),
    0,
  );
}

const emptyReading = (): TypesetTable => ({
  errors: [],
  laterErrors: [],
  overflows: [],
  laterOverflows: [],
  excessHeight: 0,
  printed: '',
  missingGlyphs: 0,
  width: 0,
  lineWidth: 0,
});

/** Line numbers shift when a table changes, and so must not tell two errors apart. */
const withoutLine = (error: string): string => error.replace(/ on (?:input )?line \d+/, '').replace(/\.\s*$/, '');

export function findingsIn(log: string): Findings {
  const opening = emptyReading();
  const tables = new Map<number, TypesetTable>();
  let [reading, isInside, awaitsList] = [opening, true, false];
  for (const { groups } of log.matchAll(EVENT)) {
    const { probe, first, second, error, wide, high, glyph, mode, list } = groups ?? {};
    if (probe === 'table') {
      // A slide with overlays sets its table several times.
      reading = tables.get(Number(first)) ?? emptyReading();
      tables.set(Number(first), reading);
      [reading.lineWidth, isInside] = [Number(second), true];
    } else if (probe === 'sep') reading.columnSep = Number(first);
    else if (probe === 'lists') awaitsList = true;
    else if (probe === 'end') isInside = false;
    else if (error !== undefined) (isInside ? reading.errors : reading.laterErrors).push(withoutLine(error));
    else if (wide) (isInside ? reading.overflows : reading.laterOverflows).push(Number(wide));
    else if (high) reading.excessHeight += Number(high);
    else if (glyph) reading.missingGlyphs += Number(isInside);
    else if (list !== undefined && awaitsList) {
      awaitsList = false;
      // The page's own list holds what happens to stand before the table.
      if (!mode?.startsWith('vertical')) reading.printed += printedIn(list);
      reading.width = Math.max(reading.width, widestIn(list));
    }
  }
  const errors = [opening, ...tables.values()].flatMap((own) => [...own.errors, ...own.laterErrors]);
  const isFatal = (error: string): boolean => /Emergency stop|Fatal error|capacity exceeded/.test(error);
  const hasStopped = errors.some(isFatal) || /That makes 100 errors/.test(log);
  return {
    tables,
    errors: opening.errors,
    stop: hasStopped ? (errors.findLast((error) => !isFatal(error)) ?? errors[0]) : undefined,
  };
}
