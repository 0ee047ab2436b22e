// The looks of the package: one for each kind of cell, and one for each named style.
import type { GridStyle } from '../../compose/grid.js';
import type { CellLook, ThemeLook } from '../../compose/look.js';
import { BLACK, colorId, WHITE } from '../../theme/color.js';
import type { PartialStyle } from '../../theme/resolved.js';
import type { Code } from '../latex/code.js';
import type { ColorList } from '../latex/colors.js';
import { LETTERS } from '../latex/columns.js';
import { isLine, lastingSwitches, PLAIN_FONT, TEXT_COMMANDS } from '../latex/fonts.js';
import { colorName, type Keys, writeKeys } from './keys.js';

/** A name goes into the package as it is. */
export const isExportable = (name: string): boolean => /^[A-Za-z\d][A-Za-z\d.-]*$/.test(name);

function lookKeys(style: PartialStyle & Pick<CellLook, 'letterCase'>, use: string, colors: ColorList): Keys {
  const { fonts = [], color, background, size, letterCase } = style;
  const wraps = fonts.filter(isLine).map((font) => TEXT_COMMANDS[font]);
  if (letterCase) wraps.push(`\\tt@case{${letterCase}}`);
  return {
    fill: colorName(background ?? undefined, use, colors),
    color: colorName(color, `${use}Ink`, colors),
    font: (size ? `\\${size}` : '') + lastingSwitches(fonts),
    wrap: wraps.length > 0 && wraps.reduceRight((inner, outer) => `\\tt@both{${outer}}{${inner}}`),
  };
}

function headLooks({ head, section }: ThemeLook, colors: ColorList): Code {
  return Object.entries({ ...head, section: { stub: section, other: section } }).map(([role, { stub, other }]) =>
    writeKeys('look', role, {
      ...lookKeys(other, role, colors),
      align: other.align && LETTERS[other.align],
      'spares stub': other.align && !stub.align && 'true',
    }),
  );
}

function bodyLooks({ body }: ThemeLook, colors: ColorList): Code {
  return (['odd', 'even'] as const).map((stripe) =>
    Object.entries(body).map(([role, { [stripe]: row }]) => [
      writeKeys('look', `${role} stub ${stripe}`, lookKeys(row.stub, role, colors)),
      writeKeys('look', `${role} ${stripe}`, lookKeys(row.other, role, colors)),
    ]),
  );
}

/** A style acts on top of its cell's look. With a fill of its own, it also needs a colour that can be read on that. */
function namedLook(name: string, added: PartialStyle, onData: GridStyle, data: CellLook, colors: ColorList): Code {
  const hasFill = added.background !== undefined;
  const color = hasFill || colorId(onData.color) !== colorId(data.color) ? (onData.color ?? BLACK) : added.color;
  const keys = lookKeys(
    { ...added, color, background: hasFill ? (onData.background ?? WHITE) : undefined },
    name,
    colors,
  );
  return writeKeys('look', `style ${name}`, {
    ...keys,
    font: (added.fonts?.length === 0 ? PLAIN_FONT : '') + keys.font,
  });
}

export function writeLooks(look: ThemeLook, colors: ColorList): Code {
  const styles = [...look.named].filter(([name]) => isExportable(name));
  const stripes = look.stripesBy !== 'row' && look.stripesBy;
  return [
    headLooks(look, colors),
    bodyLooks(look, colors),
    styles.map(([name, { added, onData }]) => namedLook(name, added, onData, look.body.data.odd.other, colors)),
    writeKeys('set', 'table', { stripes, styles: `{${styles.map(([name]) => name).join(', ')}}` }),
  ];
}
