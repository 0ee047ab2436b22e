import type { Host } from '../../generated/types.js';

/** In the order in which they are loaded, with the commands that call for them. None gets options, which could clash. */
const PACKAGES: [name: string, uses?: RegExp][] = [
  ['amsmath', /\\(?:text|operatorname|[dt]frac|binom|boldsymbol|eqref)\b/],
  [
    'amssymb',
    /\\(?:mathbb|mathfrak|lesssim|gtrsim|[lg]eqslant|therefore|(?:black)?square|boxtimes|checkmark|varnothing)\b/,
  ],
  ['bm', /\\bm\b/],
  ['array', /\\(?:arraybackslash|extrarowheight)\b/],
  ['booktabs', /\\(?:toprule|midrule|bottomrule|cmidrule|specialrule|addlinespace|aboverulesep)\b/],
  ['xcolor', /\\(?:textcolor|color|definecolor|colorlet|colorbox|rowcolor|cellcolor|arrayrulecolor)\b/],
  ['colortbl', /\\(?:rowcolor|cellcolor|columncolor|arrayrulecolor|doublerulesepcolor)\b/],
  ['graphicx', /\\(?:resizebox|rotatebox|scalebox|includegraphics)\b/],
  ['multirow', /\\multirow\b/],
  ['makecell', /\\(?:makecell|thead)\b/],
  ['pifont', /\\ding\b/],
  ['siunitx', /\\(?:sisetup|SI|si|num|qty|unit|ang)\b/],
  ['ulem', /\\(?:uline|sout)\b/],
  ['longtable'],
  ['tabularx'],
  ['tabulary'],
  ['xltabular'],
  ['xtab'],
  ['ctable'],
  ['float'],
  ['rotating'],
  ['pdflscape'],
  ['natbib', /\\cite[pt]\b/],
  ['url', /\\url\b/],
  ['hyperref', /\\(?:href|autoref)\b/],
];

export const PACKAGE_NAMES: readonly string[] = PACKAGES.map(([name]) => name);

/** Packages that bring the same commands, and clash with the one that we would name. */
const RIVALS: Record<string, string[]> = {
  natbib: ['biblatex', 'apacite'],
  amssymb: ['unicode-math', 'newtxmath', 'stix', 'stix2'],
};

/** Whether the document has another package for the commands of this one. */
export function hasRivalOf(name: string, host: Host | undefined): boolean {
  return RIVALS[name]?.some((rival) => host?.packages.includes(rival)) ?? false;
}

const packagesByCommand = new Map<string, string[]>();

/** Collects what a table needs, from the commands that it uses. */
export class PackageList extends Set<string> {
  /** Notes the packages that this code needs, and gives it back. */
  scan(code: string): string {
    if (!code.includes('\\')) return code;
    for (const command of code.match(/\\[a-zA-Z]+/g) ?? []) {
      const known =
        packagesByCommand.get(command) ?? PACKAGES.flatMap(([name, uses]) => (uses?.test(command) ? [name] : []));
      if (packagesByCommand.size < 1000) packagesByCommand.set(command, known);
      for (const name of known) this.add(name);
    }
    return code;
  }

  toArray(): string[] {
    return inLoadOrder(this);
  }
}

export function inLoadOrder(names: Iterable<string>): string[] {
  const wanted = new Set(names);
  return PACKAGES.flatMap(([name]) => (wanted.has(name) ? [name] : []));
}

export function usePackage(name: string): string {
  // Loaded without options, ulem would turn the document's \emph into underlining.
  return `\\usepackage{${name}}${name === 'ulem' ? '\\normalem' : ''}`;
}
