import { type Length, parseLength, points, toPoints } from './length.js';

/** booktabs' rule widths at 10pt. */
export const HEAVY_RULE = points(0.8);
export const LIGHT_RULE = points(0.5);
export const SPANNER_RULE = points(0.3);
/** booktabs' space above and below a rule, and what it trims off each end of a short one. */
export const BOOKTABS = { above: '.4ex', below: '.65ex', trim: '.5em' };
/** LaTeX's \arrayrulewidth, \doublerulesep and \tabcolsep. */
export const PLAIN_RULE = points(0.4);
export const DOUBLE_RULE_GAP = points(2);
export const COLUMN_SEP = points(6);

const inEms = (length: string): number => Number((toPoints(parseLength(length)) / 10).toFixed(2));
/** booktabs' spaces in ems, for the formats that have no ex. */
export const RULE_PADDING = { above: inEms(BOOKTABS.above), below: inEms(BOOKTABS.below) };

const REGISTERS: Record<string, Length> = {
  '\\heavyrulewidth': HEAVY_RULE,
  '\\lightrulewidth': LIGHT_RULE,
  '\\cmidrulewidth': SPANNER_RULE,
  '\\arrayrulewidth': PLAIN_RULE,
};

const NUMBER = String.raw`(?:\d{1,3}(?:\.\d{1,4})?|\.\d{1,4})`;
const REGISTER = String.raw`\\(?:(?:heavy|light|cmid|array)rulewidth|(?:above|below|double)rulesep|defaultaddspace)`;
const LENGTH = `(?:${NUMBER}(?:pt|mm|em|ex|bp)|${NUMBER}?${REGISTER})`;

const ALLOWED = new RegExp(
  [
    String.raw`\\hline`,
    String.raw`\\(?:toprule|midrule|bottomrule|addlinespace)(?:\[${LENGTH}\])?`,
    String.raw`\\specialrule(?:\{${LENGTH}\}){3}`,
    String.raw`\\noalign\{\\(?:(?:small|med|big)skip|vskip ?${LENGTH})\}`,
    ' ',
  ].join('|'),
  'gy',
);

export const ALLOWED_COMMANDS =
  '\\hline, \\toprule, \\midrule, \\bottomrule, \\specialrule, \\addlinespace and \\noalign{\\vskip ...}, with plain lengths';

/** What is left of a rule command after the allowed rule and spacing commands at its start. */
export function disallowedPart(command: string): string {
  return command.replace(ALLOWED, '');
}

const ONE_RULE = new RegExp(
  String.raw`\\hline|\\(?:toprule|midrule|bottomrule)(?:\[${LENGTH}\])?|\\specialrule(?:\{${LENGTH}\}){3}`,
);

/** What a command does beyond the one line that `interpretCommand` finds in it. */
export function uninterpretedPart(command: string): string {
  const [rule = ''] = ONE_RULE.exec(command) ?? [];
  const isExact = !rule.startsWith('\\specialrule') && !/\[(?!\\\w+rulewidth\]|[\d.]+[a-z]{2}\])/.test(rule);
  return (isExact ? command.replace(rule, '') : command).trim();
}

/** How a command's line looks, for formats that cannot run it; nothing if it only adds space. */
export function interpretCommand(command: string): { width: Length; padded: boolean } | undefined {
  const [, name, argument = ''] =
    /\\(toprule|midrule|bottomrule|specialrule)(?:[[{]([^\]}]{0,40}))?/.exec(command) ?? [];
  if (!name)
    return /\\hline/.test(command) || disallowedPart(command) ? { width: PLAIN_RULE, padded: false } : undefined;
  const written = new RegExp(`^${NUMBER}[a-z]{2}$`).test(argument) ? parseLength(argument) : undefined;
  const register = argument.startsWith('\\') ? REGISTERS[argument] : undefined;
  return { width: written ?? register ?? (name === 'midrule' ? LIGHT_RULE : HEAVY_RULE), padded: true };
}
