import { enforce } from '../base/limits.js';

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

/** Where the group that opens at `start` ends. A lone character or command counts as a group. */
function groupEnd(spec: string, start: number): number {
  if (spec[start] === '[') return spec.indexOf(']', start) + 1 || spec.length;
  if (spec[start] !== '{') return start + (/^\\[a-zA-Z]+/.exec(spec.slice(start, start + 40))?.[0].length ?? 1);
  let depth = 0;
  for (let i = start; i < spec.length; i++) {
    if (spec[i] === '\\') i++;
    else if (spec[i] === '{') depth++;
    else if (spec[i] === '}' && --depth === 0) return i + 1;
  }
  return spec.length;
}

function alignIn(code: string): SpecifiedColumn['align'] {
  if (/\\[cC]entering|[[{,]c[\]},]/.test(code)) return 'center';
  if (/\\[rR]agged[lL]eft|[[{,]r[\]},]/.test(code)) return 'right';
  return /\\[rR]agged[rR]ight|[[{,]l[\]},]/.test(code) ? 'left' : undefined;
}

/** `isDeluxe` is for AASTeX, where L, C and R hold maths, and h is hidden. */
export function parseColumnSpec(written: string, isDeluxe = false): SpecifiedColumn[] {
  const columns: SpecifiedColumn[] = [];
  let spec = written.replace(/\s/g, '');
  let [at, leadingRules, before, repeats] = [0, 0, '', 0];
  const take = (): string => {
    const start = at;
    at = groupEnd(spec, at);
    return spec.slice(start, at);
  };
  const unwrap = (group: string): string => group.replace(/^\{|\}$/g, '');
  while (at < spec.length) {
    const type = take();
    const last = columns.at(-1);
    if (type === '*') {
      const times = Number(unwrap(take())) || 0;
      const body = unwrap(take());
      enforce('columns', Math.max(++repeats, times));
      enforce('cellLength', times * body.length + spec.length - at);
      [spec, at] = [body.repeat(Math.max(0, times)) + spec.slice(at), 0];
    } else if (type === '>') before += unwrap(take());
    else if (type === '<' && last) last.after += unwrap(take());
    else if ('<@!'.includes(type) && last) last.joint += unwrap(take());
    else if ('<@!'.includes(type)) take();
    else if (type === '|' && last) last.rulesAfter++;
    else if (type === '|') leadingRules++;
    else if (/^[a-zA-Z]$/.test(type)) {
      let options = '';
      while (spec[at] === '{' || spec[at] === '[') options += take();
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
