import { SUBSCRIPTS, SUPERSCRIPTS } from './symbols.js';

export const inverse = (...maps: ReadonlyMap<string, string>[]): Map<string, string> =>
  new Map(maps.flatMap((map) => [...map].map(([key, value]): [string, string] => [value, key])).reverse());

let scripts: Record<'raised' | 'lowered', Map<string, string>> | undefined;

/** The text in Unicode's superscripts or subscripts, if it has them all. */
export function asScript(text: string, place: 'raised' | 'lowered'): string | undefined {
  scripts ??= {
    raised: inverse(SUPERSCRIPTS).set('-', '⁻').set('*', '*').set('†', '†').set('‡', '‡'),
    lowered: inverse(SUBSCRIPTS).set('-', '₋'),
  };
  const table = scripts[place];
  const characters = [...text].map((character) => table.get(character));
  return characters.includes(undefined) ? undefined : characters.join('');
}

/** A deviation that is raised or lowered beside its number, as it reads on the line. Undefined for other text. */
export function asDeviation(script: string, place: 'raised' | 'lowered'): string | undefined {
  const text = script.trim();
  const [, signed] = /^(?:±|\+\/?-)\s*([\d.,]+%?)$/.exec(text) ?? [];
  if (signed) return ` ± ${signed}`;
  // A whole number may be a base or an exponent.
  const isBracketed = /^\((?:±\s?|[-−+])?[\d.,]+%?\)$/.test(text);
  if (isBracketed && (place === 'lowered' || /[.,]/.test(text))) return ` ${text}`;
  return place === 'lowered' && /^[-−+]?\d*[.,]\d+%?$/.test(text) ? ` (${text})` : undefined;
}
