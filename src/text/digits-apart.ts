// Keeps digits from running together when their sizes and colours are taken away.

/** A stretch of text in one size and colour. Both are unset where they are those of the text around. */
export interface Toned {
  text: string;
  size?: string;
  color?: string;
  /** Set once something was put between its digits and those before. */
  isParted?: boolean;
}

const INVISIBLE = /^(?:white|#?f{3}|#?f{6}|transparent|rgb\(255, ?255, ?255\))$/i;
/** No grammar takes this for a separator of thousands. */
const EN_SPACE = '\u2002';

/** In stretches, of which each character may be one. */
const LONGEST_PADDING = 12;

const isSeen = ({ color }: Toned): boolean => !INVISIBLE.test(color ?? '');

/** White digits, signs and stars that touch a visible number only line it up. */
function isPadding(own: Toned, i: number, all: readonly Toned[]): boolean {
  if (isSeen(own) || !/^[-−+<\d.,*\s]*$/.test(own.text)) return false;
  const [before, after] = [all.slice(Math.max(0, i - LONGEST_PADDING), i), all.slice(i + 1, i + 1 + LONGEST_PADDING)];
  return /[\d*%)]$/.test(before.findLast(isSeen)?.text ?? '') || /^[-−(.]?\d/.test(after.find(isSeen)?.text ?? '');
}

const colorOf = ({ color }: Toned): string | undefined => (color === 'black' ? undefined : color);

/** Digits of another size go into brackets, as a deviation, and those of another colour get a gap. */
export function withDigitsApart<T extends Toned>(stretches: readonly T[]): T[] {
  const parted: T[] = [];
  for (const own of stretches.filter((stretch, i) => !isPadding(stretch, i, stretches))) {
    const gap = parted.at(-1)?.text === ' ' ? 1 : 0;
    const previous = parted.at(-1 - gap);
    const [, space, digits, rest] =
      (previous && /\d ?$/.test(previous.text) && /^( ?)([.,]?\d[\d.,]*)(.*)$/s.exec(own.text)) || [];
    const isSpaced = gap > 0 || space === ' ' || previous?.text.endsWith(' ');
    if (!previous || digits === undefined) parted.push(own);
    else if (previous.size !== own.size)
      parted.push({ ...own, text: `${isSpaced ? space : ' '}(${digits})${rest}`, isParted: true });
    else if (colorOf(previous) !== colorOf(own) && (!isSpaced || /^\d{3}(?!\d)/.test(digits)))
      parted.push({ ...own, text: EN_SPACE + digits + rest, isParted: true });
    else parted.push(own);
  }
  return parted;
}
