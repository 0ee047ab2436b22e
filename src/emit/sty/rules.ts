// The rules of the package, and the room around its rows.

import type { Rule, Stroke, Vertical } from '../../compose/grid.js';
import type { ThemeLook } from '../../compose/look.js';
import { BODY_KINDS, ruleBetween } from '../../compose/rules.js';
import type { Length } from '../../theme/length.js';
import { BOOKTABS, DOUBLE_RULE_GAP } from '../../theme/rule-commands.js';
import type { Code } from '../latex/code.js';
import type { ColorList } from '../latex/colors.js';
import { writeLength } from '../latex/lengths.js';
import { dashOf } from '../latex/strokes.js';
import { colorName, type Keys, writeKeys } from './keys.js';

/** Half a line, above a heading that neither a rule nor a fill parts from the rows before. */
const APART = '1.6em-\\ht\\@arstrutbox';

const lengthOf = (length: Length | undefined): string | false =>
  length !== undefined && length.value > 0 && writeLength(length);

function strokeKeys({ width, color, count }: Stroke, colors: ColorList): Keys {
  return { width: lengthOf(width), color: colorName(color, 'Rule', colors), count: count > 1 && count };
}

function ruleKeys(rule: Rule, gap: string, colors: ColorList): Keys {
  // The lines under a spanner lie on the foot of its row, which needs room for those after the first.
  const further = rule.edge === 'spanner' && rule.count > 1 && `(${writeLength(rule.width)}+${gap})*${rule.count - 1}`;
  return {
    ...strokeKeys(rule, colors),
    dash: rule.dash && `{${dashOf(rule)}}`,
    above: [rule.padded && BOOKTABS.above, further].filter(Boolean).join('+') || false,
    below: rule.padded && BOOKTABS.below,
    trim: rule.trimmed && BOOKTABS.trim,
    full: rule.edge === 'spanner' && !rule.ranges && 'true',
  };
}

function edgeKeys(vertical: Vertical | undefined, colors: ColorList): Keys {
  if (!vertical) return {};
  return { ...strokeKeys(vertical, colors), except: vertical.rows && (vertical.rows === 'body' ? 'header' : 'body') };
}

/** The engine looks up which rule stands between two kinds of row, and so has nothing to decide. */
function writeNeighbours({ rules }: ThemeLook): Code {
  return BODY_KINDS.map((above) => {
    const edges = BODY_KINDS.map((below) => [below, ruleBetween(rules, above, below)?.edge]);
    return writeKeys('set', `under ${above}`, Object.fromEntries(edges));
  });
}

export function writeRules(look: ThemeLook, colors: ColorList): Code {
  const { verticals, lines, spacing } = look;
  const rules = [...new Set(Object.values(look.rules))].flatMap((rule) => (rule && rule.edge !== 'notes' ? rule : []));
  const isDouble = [...rules, ...Object.values(verticals)].some((stroke) => stroke && stroke.count > 1);
  const gap = {
    width: writeLength(lines.gap ?? DOUBLE_RULE_GAP),
    color: isDouble && colorName(lines.gapColor, 'Gap', colors),
  };
  return [
    rules.map((rule) => writeKeys('set', `${rule.edge} rule`, ruleKeys(rule, gap.width, colors))),
    writeNeighbours(look),
    Object.entries(verticals).map(([edge, vertical]) => {
      const flush = spacing.flushEdges && (edge === 'left' || edge === 'right') && 'true';
      return writeKeys('set', `${edge} edge`, { ...edgeKeys(vertical, colors), flush });
    }),
    isDouble && writeKeys('set', 'gap', gap),
  ];
}

export function writeRowSpacing({ paddings, spacesSections, sections }: ThemeLook): Code {
  return Object.entries(paddings).map(([role, padding]) =>
    writeKeys('set', `${role} row`, {
      above: lengthOf(padding?.above),
      below: lengthOf(padding?.below),
      ...(role === 'section' && { apart: spacesSections && APART, indent: lengthOf(sections.indent) }),
    }),
  );
}
