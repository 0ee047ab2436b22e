// Says a section's heading or a merged cell again, where TeX ends a page among its rows.

import type { RunningLabel } from '../../fit/labels.js';
import { takesRoom, thicknessOf } from '../../fit/widths.js';
import type { Host } from '../../generated/types.js';
import { points } from '../../theme/length.js';
import { type Code, indented } from './code.js';
import { mayBe } from './guards.js';
import { writeLength } from './lengths.js';
import { LookWriter, sizeIn } from './looks.js';
import type { Parts } from './parts.js';
import { strutsFor } from './struts.js';

/** By the index of the row after which it changes: what a new page has to open with. Empty for nothing. */
function labelChanges({ panel, collectors }: Parts): Map<number, string> {
  const { grid, labels = [] } = panel;
  const looks = new LookWriter(collectors);
  const write = ({ cell, style }: RunningLabel): string => {
    const code = collectors.text.paragraph({ text: cell.text, markup: cell.markup ?? 'text' });
    const isSection = grid.body[labels[0]?.first ?? 0]?.role === 'section';
    // All stand on the fill of the first, and so in its colour.
    const look = {
      ...style,
      color: labels[0]?.style.color,
      size: sizeIn(panel, style),
      use: isSection ? 'Section' : 'Stub',
    };
    return looks.text(code, look, true);
  };
  const mayBreak = ({ first, last }: RunningLabel): boolean =>
    grid.body.slice(first, last).some(({ keepWithNext }) => !keepWithNext);
  const breaking = labels.filter(mayBreak);
  const joints = [...new Set(breaking.flatMap(({ first, last }) => [first, last - 1]))].sort((a, b) => a - b);

  const changes = new Map<number, string>();
  let [running, next]: [RunningLabel[], number] = [[], 0];
  for (const joint of joints) {
    for (; breaking[next]?.first === joint; next++) running.push(breaking[next] as RunningLabel);
    running = running.filter(({ last }) => joint < last - 1);
    changes.set(joint, running.map(write).join(', '));
  }
  return changes;
}

function mapped(changes: Map<number, string>, write: (words: string) => string): Map<number, string> {
  return new Map([...changes].map(([row, words]) => [row, write(words)]));
}

function fillOf({ panel, collectors }: Parts): string | undefined {
  const fill = panel.labels?.[0]?.style.background;
  return fill && collectors.colors.argument(fill, 'Section');
}

export function labelChangesInXtab(parts: Parts): Map<number, string> {
  const { columns, collectors } = parts;
  const all = { first: 0, last: columns.list.length - 1 };
  const fill = fillOf(parts);
  const row = (words: string): string =>
    `${fill ? `\\rowcolor${fill}` : ''}\\multicolumn{${all.last + 1}}{${columns.around(all, 'l')}}{\\rlap{${words} ${collectors.text.continued()}}}\\cr`;
  return mapped(labelChanges(parts), (words) =>
    collectors.packages.scan(`\\noalign{\\gdef\\ttagain{${words && row(words)}}}`),
  );
}

/** A box like a row across the table, which is \dimen@ wide. */
function repeatedRow(parts: Parts): string[] {
  const { grid } = parts.panel;
  const { colors, text } = parts.collectors;
  const fill = fillOf(parts);
  const paint = grid.rules.color ? `\\color${colors.argument(grid.rules.color, 'Rule')}` : '';
  const heading = grid.body[parts.panel.labels?.[0]?.first ?? -1];
  const struts = heading && strutsFor(heading, { above: false, below: false }, parts.collectors);
  const sideAt = (edge: number): [code: string, taken: string] => {
    const { verticals } = parts.columns;
    const vertical = verticals ? verticals.solidAt(edge, 'body') : grid.verticals[edge];
    if (!vertical) return ['', ''];
    if (!verticals || !vertical.hasOwnLook) return [`{${paint}\\vline}`, '-\\arrayrulewidth'];
    return [
      verticals.bar(vertical, edge),
      takesRoom(vertical, edge) ? `-${writeLength(points(thicknessOf(vertical, grid)))}` : '',
    ];
  };
  const [[left, leftTakes], [right, rightTakes]] = [sideAt(0), sideAt(grid.columns.length)];
  const margin = grid.spacing.flushEdges ? '' : '\\hskip\\tabcolsep';
  const taken = [margin && '-2\\tabcolsep', leftTakes, rightTakes].join('');
  return [
    `\\fboxsep\\z@\\hbox to\\hsize{\\hskip\\LTleft${left}${fill ? `\\colorbox${fill}` : ''}{${margin || '%'}`,
    `  \\parbox[t]{\\dimexpr\\dimen@${taken}}{\\raggedright\\leavevmode\\@arstrut${struts?.up() ?? ''}`,
    `  \\botmarks\\ttmarks\\ ${text.continued()}${struts?.down() ?? ''}\\@finalstrut\\@arstrutbox}${margin}}${right}\\hskip\\LTright}`,
  ];
}

/** What is said again is no content of a tagged PDF. */
function untagged(lines: string[], host: Host | undefined): Code {
  if (!mayBe('tagged', host)) return lines;
  const [suspend, resume] = ['Suspend', 'Resume'].map((verb) => `\\ifdefined\\${verb}Tagging\\${verb}Tagging{tt}\\fi`);
  return [suspend, lines, resume];
}

/**
 * A longtable's head is the same on every page, so the rows leave marks, and the routine that starts a new page adds a
 * line for the last of them. `setup` needs \makeatletter.
 */
export function labelChangesInLongtable(parts: Parts): { setup: Code; changes: Map<number, string> } {
  const changes = mapped(labelChanges(parts), (words) => `\\ttrunning{${words}}`);
  const setup = changes.size > 0 && [
    '% After a page break, the last \\ttrunning is said again under the head.',
    '\\ifdefined\\ttmarks\\else\\newmarks\\ttmarks\\fi',
    '\\def\\ttrunning#1{\\noalign{\\nobreak\\marks\\ttmarks{\\unexpanded{#1}}\\nobreak}}',
    '\\let\\tt@output\\LT@output',
    '\\def\\LT@output{\\tt@output\\if\\relax\\detokenize\\expandafter{\\botmarks\\ttmarks}\\relax\\else',
    indented(
      '\\dimen@\\z@\\def\\LT@entry##1##2{\\advance\\dimen@##2}\\LT@save@row',
      untagged(
        repeatedRow(parts).map((line) => parts.collectors.packages.scan(line)),
        parts.host,
      ),
      '\\nobreak\\fi}',
    ),
  ];
  return { setup, changes };
}
