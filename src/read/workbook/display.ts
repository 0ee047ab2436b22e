import { count, type Diagnostic } from '../../base/diagnostics.js';
import type { DecimalMark } from '../../base/vocabulary.js';
import { asCell, type CellValue, textOf } from '../../table/model.js';
import type { ReadContext } from '../sheet.js';
import { formatNumberCell, savedNumberCell } from './number-cell.js';
import { NumberFormat } from './number-format.js';
import { isFilled, type StoredCell, type TextRun } from './stored.js';
import { textCell } from './text-cell.js';

interface Wording {
  severity: Diagnostic['severity'];
  /** The noun to count, the words that narrow it down, and what became of those cells. */
  words: [noun: string, which: string, outcome: string];
  hint: string;
}

const RECALCULATE = 'open the workbook in a spreadsheet program and save it';

/** What the user should hear of. */
const FINDINGS = {
  unsaved: { severity: 'warning', words: ['formula', ' without a saved value', 'left empty'], hint: RECALCULATE },
  stale: {
    severity: 'warning',
    words: ['formula', ' that may not have been calculated', 'read as 0'],
    hint: RECALCULATE,
  },
  format: {
    severity: 'warning',
    words: ['number', ' in an unknown format', 'printed unformatted'],
    hint: 'choose another format for them in the workbook',
  },
  error: {
    severity: 'note',
    words: ['error value', '', 'printed as in the workbook'],
    hint: 'correct the formulas, and save the workbook',
  },
  sign: {
    severity: 'note',
    words: ['negative number', ' that the format shows without a sign', 'given a minus'],
    hint: 'a format with brackets prints those instead',
  },
  hidden: {
    severity: 'note',
    words: ['cell', ' that the format hides', 'left empty and out of any total'],
    hint: 'give them another format in the workbook to print them',
  },
} satisfies Record<string, Wording>;

type Finding = keyof typeof FINDINGS;

function addressOf(row: number, column: number): string {
  let letters = '';
  for (let rest = column; rest >= 0; rest = Math.floor(rest / 26) - 1)
    letters = String.fromCharCode(65 + (rest % 26)) + letters;
  return `${letters}${row + 1}`;
}

/** Turns stored cells into what a spreadsheet displays, and keeps count of what it has to say about them. */
export class Display {
  /** The decimal mark of the numbers so far. Only .ods files have another than the point. */
  mark: DecimalMark = '.';
  private readonly formats = new Map<string | undefined, NumberFormat>();
  private readonly findings = new Map<Finding, { amount: number; row: number; column: number }>();

  constructor(private readonly isFrom1904: boolean) {}

  show(stored: StoredCell | undefined, row: number, column: number): CellValue {
    if (!stored) return '';
    if (typeof stored.content === 'number' && !Number.isFinite(stored.content))
      return this.show({ ...stored, content: '#NUM!', fault: 'error' }, row, column);
    const notice = (finding: Finding): void => {
      const found = this.findings.get(finding) ?? { amount: 0, row, column };
      found.amount++;
      this.findings.set(finding, found);
    };
    const { content, xf, fault } = stored;
    if (fault) notice(fault);
    if (fault === 'error') return String(content);
    const cell = typeof content === 'number' ? this.number(content, stored, notice) : this.text(content, stored);
    if (textOf(cell) !== '') return xf.indent ? { ...asCell(cell), indent: xf.indent } : cell;
    if (isFilled(stored) && content !== 0) notice('hidden');
    return '';
  }

  report({ file, report }: ReadContext): void {
    for (const [finding, { amount, row, column }] of this.findings) {
      const { severity, words, hint } = FINDINGS[finding];
      const [noun, which, outcome] = words;
      const message = `${count(amount, noun)}${which}, such as ${addressOf(row, column)}, ${outcome}`;
      report({ severity, message, hint, file });
    }
  }

  private formatOf({ xf }: StoredCell): NumberFormat {
    const format = this.formats.get(xf.format) ?? new NumberFormat(xf.format, this.isFrom1904);
    this.formats.set(xf.format, format);
    return format;
  }

  private number(value: number, stored: StoredCell, notice: (finding: Finding) => void): CellValue {
    const { shown, xf } = stored;
    const format = this.formatOf(stored);
    const { cell, isSignAdded, mark } =
      shown === undefined ? formatNumberCell(value, format) : savedNumberCell(value, shown);
    if (!format.isValid) notice('format');
    if (isSignAdded) notice('sign');
    this.mark = mark ?? this.mark;
    return xf.place ? textCell([{ text: textOf(cell), place: xf.place }]) : cell;
  }

  private text(content: string | TextRun[], stored: StoredCell): CellValue {
    const { place } = stored.xf;
    const { aroundText } = this.formatOf(stored);
    if (!isFilled(stored)) return '';
    if (typeof content === 'string' && !place) return textCell(aroundText.join(content));
    // A run with no font of its own has that of the cell.
    const runs = (typeof content === 'string' ? [{ text: content }] : content).map((run) => ({ place, ...run }));
    return textCell(aroundText.flatMap((text, i) => [...(i > 0 ? runs : []), { text, place }]));
  }
}
