import { type Emitter, PAGELESS } from '../emitted.js';
import { Losses } from '../losses.js';
import { onlyTable, plainRows } from './flat.js';

const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?$/;

/** Records where the header gives each column a name of its own, else rows. Numbers keep their digits. */
export const json: Emitter = {
  abilities: PAGELESS,
  table({ grid }, _, report) {
    const rows = plainRows(grid, new Losses('JSON', grid, report));
    const [names = [], ...data] = rows;
    const holdsFlags = names.map((_, i) =>
      rows.slice(grid.head.length).every((cells) => /^(?:true|false|)$/.test(cells[i] ?? '')),
    );
    const toValue = (text: string, column: number): string => {
      const holdsNumbers = grid.columns[column]?.numbers?.mark === '.';
      const isLiteral = holdsFlags[column] || (holdsNumbers && (text === '' || JSON_NUMBER.test(text)));
      return isLiteral ? text || 'null' : JSON.stringify(text);
    };
    const asRecords = grid.head.length === 1 && data.length > 0 && new Set([...names, '']).size === names.length + 1;
    const items = asRecords
      ? data.map(
          (cells) => `{${cells.map((text, i) => `${JSON.stringify(names[i])}: ${toValue(text, i)}`).join(', ')}}`,
        )
      : rows.map(
          (cells, r) =>
            `[${cells.map((text, i) => (r < grid.head.length ? JSON.stringify(text) : toValue(text, i))).join(', ')}]`,
        );
    return { source: grid.source, body: `[\n  ${items.join(',\n  ')}\n]` };
  },
  file: (tables) => onlyTable('JSON', tables),
};
