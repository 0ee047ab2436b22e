import { enforce } from '../base/limits.js';
import { Scanner } from './scanner.js';

/** One column of a LaTeX column specification such as `|l|*2{>{\raggedright}p{3cm}}`. */
export interface SpecifiedColumn {
  /** The letter of its type. */
  type: string;
  /** Unset for a type that we do not know. */
  align?: 'left' | 'center' | 'right' | 'decimal';
  isParagraph: boolean;
  /** Whether `>{$}` makes its cells maths. */
  isMath: boolean;
  /** Whether its cells are maths where they need to be, as in dcolumn's. */
  allowsMath: boolean;
  isHidden: boolean;
  /** The code of its `>{}` and `<{}`, and of the `@{}` or `!{}` between it and the next column. */
  before: string;
  after: string;
  joint: string;
  /** Whether an S column prints a comma where its cells have a point. */
  hasDecimalComma: boolean;
  rulesBefore: number;
  rulesAfter: number;
}

const ALIGNS: Record<string, SpecifiedColumn['align']> = {
  ...Object.fromEntries([...'lpmbXLJ'].map((type) => [type, 'left'])),
  ...{ c: 'center', C: 'center', r: 'right', R: 'right', S: 'decimal', D: 'decimal', d: 'decimal' },
};

function alignIn(code: string): SpecifiedColumn['align'] {
  if (/\\[cC]entering|[[{,]c[\]},]/.test(code)) return 'center';
  if (/\\[rR]agged[lL]eft|[[{,]r[\]},]/.test(code)) return 'right';
  return /\\[rR]agged[rR]ight|[[{,]l[\]},]/.test(code) ? 'left' : undefined;
}

/** `isDeluxe` is for AASTeX, where L, C and R hold maths, and h is hidden. */
export function parseColumnSpec(written: string, isDeluxe = false): SpecifiedColumn[] {
  const columns: SpecifiedColumn[] = [];
  let scanner = new Scanner(written.replace(/\\.|\s/gs, (token) => (token.length > 1 ? token : '')));
  let [leadingRules, before, repeats] = [0, '', 0];
  /** An option, a group, a command or a character. */
  const take = (): string => {
    const start = scanner.at;
    if (!scanner.take('o')[0]) scanner.skipToken();
    return scanner.mask.slice(start, scanner.at);
  };
  const unwrap = (group: string): string => group.replace(/^\{|\}$/g, '');
  while (!scanner.isDone) {
    const type = take();
    const last = columns.at(-1);
    if (type === '*') {
      const times = Number(unwrap(take())) || 0;
      const body = unwrap(take());
      enforce('columns', Math.max(++repeats, times));
      enforce('cellLength', times * body.length + scanner.mask.length - scanner.at);
      scanner = new Scanner(body.repeat(Math.max(0, times)) + scanner.mask.slice(scanner.at));
    } else if (type === '>') before += unwrap(take());
    else if (type === '<' && last) last.after += unwrap(take());
    else if ('<@!'.includes(type) && last) last.joint += unwrap(take());
    else if ('<@!'.includes(type)) take();
    else if (type === '|' && last) last.rulesAfter++;
    else if (type === '|') leadingRules++;
    else if (/^[a-zA-Z]$/.test(type)) {
      let options = '';
      while (/[{[]/.test(scanner.mask.charAt(scanner.at))) options += take();
      const align = alignIn(`{${before}}${options}`) ?? ALIGNS[type];
      const isParagraph = /[pmbXLCRJ]/.test(type);
      const count = columns.push({
        type,
        align,
        isParagraph,
        isMath: /(?<!\\)\$|\\\(/.test(before),
        allowsMath: (isDeluxe ? 'DdLCR' : 'Dd').includes(type),
        isHidden: isDeluxe && type === 'h',
        before,
        after: '',
        joint: '',
        hasDecimalComma: options.includes('output-decimal-marker={,}'),
        rulesBefore: last ? 0 : leadingRules,
        rulesAfter: 0,
      });
      enforce('columns', count);
      before = '';
    }
  }
  const last = columns.at(-1);
  if (last) [last.after, last.joint] = [last.after + last.joint, ''];
  return columns;
}
