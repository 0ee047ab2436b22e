import { type Diagnostic, diagnosticsOf, fail, type KeyPath, quote } from '../base/diagnostics.js';
import type { ThemeKeys } from '../generated/types.js';
import { nest, type Source, valueAt } from '../schema/source.js';
import { mergeKeys } from './merge.js';

type Setting = [path: string, value: unknown];

const FONTS: Record<string, string> = { bf: 'bold', it: 'italic', sc: 'smallcaps', tt: 'mono' };
const ALIGNS: Record<string, string> = { l: 'left', c: 'center', r: 'right' };

const isOn = (flag: unknown): boolean => Number(flag) === 1;

function colorInModel(model: string | undefined, written: string): string {
  const values = written.split(',').map(Number);
  const rgb = (channels: number[]): string =>
    channels.every((channel) => channel >= 0 && channel <= 255)
      ? `#${channels
          .map((channel) => Math.round(channel).toString(16).padStart(2, '0'))
          .join('')
          .toUpperCase()}`
      : written;
  switch (model) {
    case undefined:
      return written;
    case 'HTML':
      return `#${written}`;
    case 'RGB':
      return rgb(values);
    case 'rgb':
      return rgb(values.map((value) => value * 255));
    case 'gray':
      return `white!${Number((Number(written) * 100).toFixed(4))}!black`;
    case 'cmyk':
      return `cmyk(${values.join(', ')})`;
    default:
      return fail(`unknown colour model ${quote(model)}`, { hint: 'use RGB, rgb, HTML, gray or cmyk' });
  }
}

/** Reads LaTeX that must consist of nothing but matches of `command`. */
function readCommands(latex: unknown, command: RegExp, example: string, read: (match: string[]) => Setting): Setting[] {
  const compact = String(latex).replace(/%.*|\s/g, '');
  const sticky = new RegExp(command, 'gy');
  const rest = compact.replace(sticky, '');
  if (rest) fail(`cannot read ${quote(rest)}`, { hint: `only commands like ${example} can stand here` });
  return [...compact.matchAll(sticky)].map(read);
}

const TRANSLATIONS: Record<string, [path: string, convert?: (value: unknown) => unknown]> = {
  HEADER_FONT_STYLE: ['header.font', (code) => FONTS[String(code)]],
  CAPTION_FONT_STYLE: ['caption.font', (code) => FONTS[String(code)]],
  HEADER_FONT_COLOR: ['header.color'],
  HEADER_BG_COLOR: ['header.background'],
  HEADER_CENTERED: ['header.align', (flag) => (isOn(flag) ? 'center' : null)],
  DATA_BG_COLOR_ODD: ['data.background.odd'],
  DATA_BG_COLOR_EVEN: ['data.background.even'],
  STUB_ALIGN: ['stub.align', (letter) => ALIGNS[String(letter)]],
  HORIZONTAL_RULES: ['rules.horizontal'],
  VERTICAL_RULES: ['rules.vertical'],
  BOOKTABS: ['rules.booktabs', isOn],
  RULES_CMD: ['rules.commands'],
  EXTRA_ROW_HEIGHT: ['spacing.extraRowHeight'],
};

/** Keys that hold LaTeX commands, with the native keys that a null resets. */
const COMMAND_KEYS: Record<string, [resets: string[], read: (latex: unknown) => Setting[]]> = {
  DEFINE_COLORS: [
    [],
    (latex) =>
      readCommands(
        latex,
        /\\(?:(?:define|provide)color\{([\w-]+)\}\{(\w+)\}|colorlet\{([\w-]+)\})\{([^{}]*)\}/,
        '\\definecolor{name}{RGB}{78,130,190} and \\colorlet{name}{blue!20}',
        ([, defined, model, alias, value = '']) => [`palette.${defined ?? alias}`, colorInModel(model, value)],
      ),
  ],
  RULES_COLOR_GLOBAL: [
    ['rules.color', 'rules.gapColor'],
    (latex) =>
      readCommands(
        latex,
        /\\(arrayrule|doublerulesep)color(?:\[(\w+)\])?\{([^{}]*)\}/,
        '\\arrayrulecolor{white} and \\doublerulesepcolor{black}',
        ([, part, model, value = '']) => [
          part === 'arrayrule' ? 'rules.color' : 'rules.gapColor',
          colorInModel(model, value),
        ],
      ),
  ],
  RULES_WIDTH_GLOBAL: [
    ['rules.width', 'rules.gap'],
    (latex) =>
      readCommands(
        latex,
        /\\setlength\{?\\(arrayrulewidth|doublerulesep)\}?\{(\d{0,4}\.?\d{1,6}(?:pt|mm|cm|in|em|ex|bp|pc))\}/,
        '\\setlength\\arrayrulewidth{1pt} and \\setlength\\doublerulesep{0pt}',
        ([, part, length]) => [part === 'arrayrulewidth' ? 'rules.width' : 'rules.gap', length],
      ),
  ],
};

function translate(key: string, value: unknown): Setting[] {
  const commands = COMMAND_KEYS[key];
  if (commands) return value === null ? commands[0].map((path) => [path, null]) : commands[1](value);
  const [path, convert] = TRANSLATIONS[key] ?? [key];
  return [[path, convert && value !== null ? convert(value) : value]];
}

export function isUpperCaseKey(key: string): boolean {
  return Object.hasOwn(TRANSLATIONS, key) || Object.hasOwn(COMMAND_KEYS, key);
}

/** A valid theme with LaTeX::Table's keys turned into native ones, which still point at the lines they came from. */
export function toNativeKeys(source: Source): Source & { value: ThemeKeys } {
  const entries = Object.entries(source.value as ThemeKeys).filter(([, value]) => value !== undefined);
  const native = Object.fromEntries(entries.filter(([key]) => !isUpperCaseKey(key)));
  const origins: [path: string, key: string][] = [];
  const faults: Diagnostic[] = [];
  let translated: ThemeKeys = {};
  for (const [key, value] of entries.filter(([name]) => isUpperCaseKey(name))) {
    try {
      for (const [path, setting] of translate(key, value)) {
        translated = mergeKeys(translated, nest(path.split('.'), setting) as ThemeKeys, true);
        origins.push([path, key]);
      }
    } catch (error) {
      faults.push(...diagnosticsOf(error).map((fault) => ({ ...fault, ...source.locate([key]) })));
    }
  }
  // In LaTeX::Table, BOOKTABS replaces the rule commands.
  if (translated.rules?.booktabs) delete translated.rules.commands;
  const writtenAt = (path: KeyPath): KeyPath => {
    const key = origins.find(([origin]) => `${path.join('.')}.`.startsWith(`${origin}.`))?.[1];
    return key && valueAt(native, path) === undefined ? [key] : path;
  };
  return {
    value: mergeKeys(translated, native, true),
    locate: (path, part) => source.locate(writtenAt(path), part),
    faults,
  };
}
