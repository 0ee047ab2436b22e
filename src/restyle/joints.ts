// A cell's fill reaches into the padding beside it. Where an @{} stands in place of that, it would cover the text of
// the cell before, and leave the joint itself white. \TTjoint{} around the joint's code sees to both.

import { textIn } from '../source/extent.js';
import { maskOf } from '../source/lexer.js';
import { ABUT_MARK, JOINT_MARK } from '../source/restyle-marks.js';
import { Scanner } from '../source/scanner.js';

const [MARK, ABUT] = [`\\${JOINT_MARK}`, `\\${ABUT_MARK}`];

/** The specification with `change` applied to the code of each @{} and !{}. */
function withJoints(spec: string, change: (code: string, isPadded: boolean) => string): string {
  const scanner = new Scanner(maskOf(spec));
  let [result, done] = ['', 0];
  while (!scanner.isDone) {
    const letter = scanner.match(/\\(?:[a-zA-Z@]+|[\s\S])|[\s\S]/y);
    const [code] = /^[@!<>]$/.test(letter) ? scanner.take('m') : [];
    if (!code || /[<>]/.test(letter) || spec[code.start - 1] !== '{') continue;
    result += spec.slice(done, code.start) + change(textIn(spec, code), letter === '!');
    done = code.end;
  }
  return result + spec.slice(done);
}

export function withMarkedJoints(spec: string): string {
  return withJoints(spec, (code, isPadded) =>
    /^\\TT[a-z]+(?:rule|gap)$/.test(code) ? code : `${MARK}{${code}}${isPadded ? '' : ABUT}`,
  );
}

export function withBareJoints(spec: string): string {
  return spec.includes(MARK)
    ? withJoints(spec, (code) => code.replace(/^\\TTjoint\{([\s\S]*)\}(?:\\TTabut)?$/, '$1'))
    : spec;
}
