import type { Flag } from './arguments.js';
import type { Command } from './command.js';
import {
  EXPLAIN_FLAGS,
  GENERAL_FLAGS,
  INPUT_FLAGS,
  JSON_FLAG,
  OUTFILE,
  OUTPUT_FLAGS,
  REPLACE,
  RESTYLE_FLAGS,
  TABLE_FLAGS,
  THEME_FLAGS,
} from './flags.js';

const DATA_FLAGS = { Table: TABLE_FLAGS, Input: INPUT_FLAGS };

const STUDIO: Command = {
  name: 'studio',
  operands: '[FILE]',
  operandCount: [0, 1],
  summary: 'choose and design a theme in the browser; FILE is data, a spec or a theme',
  flags: {
    Studio: [
      { name: 'port', value: 'N', help: 'serve on this port of 127.0.0.1; a free one by default' },
      { ...OUTFILE, help: 'write one .html file that works offline, and serve nothing' },
      REPLACE,
    ],
    Theme: THEME_FLAGS,
    ...DATA_FLAGS,
  },
  examples: ['tabtheme studio', 'tabtheme studio data.csv -t Harbor', 'tabtheme studio -o studio.html'],
  load: () => import('./commands/studio.js'),
};

export const COMMANDS: Command[] = [
  {
    name: 'render',
    operands: 'FILE...',
    operandCount: [0, Number.POSITIVE_INFINITY],
    summary: 'render tables; the default command, and - or a pipe is standard input',
    flags: { Theme: THEME_FLAGS, ...DATA_FLAGS, Output: [...OUTPUT_FLAGS, ...EXPLAIN_FLAGS] },
    examples: [
      'tabtheme data.csv -t Journal -c "Results" -l tab:results -o results.tex',
      'tabtheme data.csv -t Harbor --set palette.accent=teal -o table.pdf',
      'tabtheme data.csv -t Zurich,striped --columns 1,3-4 -p -o document.tex',
    ],
    load: () => import('./commands/render.js'),
  },
  {
    name: 'build',
    operands: '',
    operandCount: [0, 0],
    summary: 'render every table in the config',
    flags: {
      Options: [
        { name: 'check', help: 'write nothing; name the stale files and exit 1 if there are any' },
        { name: 'watch', short: 'w', help: 'build again whenever data, specs, themes or the config change' },
        REPLACE,
      ],
    },
    examples: ['tabtheme build', 'tabtheme build --check'],
    load: () => import('./commands/build.js'),
  },
  {
    name: 'restyle',
    operands: 'MAIN.tex',
    operandCount: [1, 1],
    summary: 'give all tables of a paper a theme, and keep the rest as it is; - filters a selection',
    flags: { Theme: THEME_FLAGS, Tables: RESTYLE_FLAGS.tables, Output: RESTYLE_FLAGS.output },
    examples: [
      'tabtheme restyle main.tex -t Journal',
      'tabtheme restyle main.tex -t Journal --write',
      'tabtheme restyle - -t Journal < selection.tex',
    ],
    load: () => import('./commands/restyle.js'),
  },
  {
    name: 'themes',
    operands: '',
    operandCount: [0, 0],
    summary: 'list the themes, and where each comes from',
    flags: { Options: [JSON_FLAG] },
    examples: ['tabtheme themes --json'],
    load: () => import('./commands/themes.js'),
  },
  {
    name: 'theme show',
    operands: '[NAME]',
    operandCount: [0, 1],
    summary: "print a theme with all its layers merged; by default the project's",
    flags: {
      Options: [
        { name: 'explain', help: 'name the file and line behind each value' },
        JSON_FLAG,
        THEME_FLAGS[1] as Flag,
      ],
    },
    examples: ['tabtheme theme show CentralPark --explain'],
    load: () => import('./commands/theme-show.js'),
  },
  {
    name: 'theme check',
    operands: 'FILE|DIR|NAME...',
    operandCount: [1, Number.POSITIVE_INFINITY],
    summary: 'check keys, unused colours, contrast, and fills in greyscale',
    flags: { Options: [{ name: 'compile', help: 'also typeset a specimen' }, JSON_FLAG] },
    examples: ['tabtheme theme check Harbor --compile'],
    load: () => import('./commands/theme-check.js'),
  },
  {
    name: 'theme new',
    operands: 'NAME',
    operandCount: [1, 1],
    summary: 'write a commented starter theme',
    flags: {
      Options: [
        { name: 'extends', value: 'THEME', help: 'what it builds on; Meyrin by default' },
        { ...OUTFILE, help: 'write here, and not to name.yaml' },
        REPLACE,
      ],
    },
    examples: ['tabtheme theme new Lab --extends Harbor'],
    load: () => import('./commands/theme-new.js'),
  },
  {
    name: 'theme import',
    operands: 'FILE.pm',
    operandCount: [1, 1],
    summary: 'turn a LaTeX::Table theme module into YAML, without running it',
    flags: {
      Options: [
        { ...OUTFILE, value: 'PATH', help: 'a folder for a file for each theme, or a .yaml file for one' },
        REPLACE,
      ],
    },
    examples: ['tabtheme theme import Custom.pm -o themes'],
    load: () => import('./commands/theme-import.js'),
  },
  {
    name: 'theme export',
    operands: '[NAME...]',
    operandCount: [0, Number.POSITIVE_INFINITY],
    summary: "write a theme as a LaTeX package, for tables typed by hand; by default the project's",
    flags: { Options: [{ ...OUTFILE, help: 'a .sty file; stdout by default' }, REPLACE, THEME_FLAGS[1] as Flag] },
    examples: ['tabtheme theme export Harbor -o house.sty'],
    load: () => import('./commands/theme-export.js'),
  },
  {
    name: 'pack new',
    operands: 'DIR',
    operandCount: [1, 1],
    summary: 'start an npm package of themes',
    flags: {
      Options: [{ name: 'name', value: 'NAME', help: "NAME, @scope or @scope/NAME; by default the folder's name" }],
    },
    examples: ['tabtheme pack new acme'],
    load: () => import('./commands/pack-new.js'),
  },
  {
    name: 'gallery',
    operands: '[FILE]',
    operandCount: [0, 1],
    summary: 'show every theme on your table or a specimen, as HTML or PDF',
    flags: {
      Output: [{ ...OUTFILE, help: 'an .html or .pdf file; gallery.html by default' }, REPLACE],
      Theme: THEME_FLAGS.map((flag) =>
        flag.name === 'theme' ? { ...flag, help: 'show only this theme or stack; repeat it to compare' } : flag,
      ),
      ...DATA_FLAGS,
    },
    examples: ['tabtheme gallery data.csv -o gallery.html'],
    load: () => import('./commands/gallery.js'),
  },
  STUDIO,
  { ...STUDIO, name: 'preview', summary: 'another name for studio', examples: ['tabtheme preview data.csv -t Harbor'] },
];

export function flagsOf(command: Command): Flag[] {
  return [...Object.values(command.flags).flat(), ...GENERAL_FLAGS];
}
