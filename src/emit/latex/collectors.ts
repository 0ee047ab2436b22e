import type { Report } from '../../base/diagnostics.js';
import type { Host } from '../../generated/types.js';
import type { ColorList } from './colors.js';
import type { MacroList } from './macros.js';
import type { PackageList } from './packages.js';
import type { TextWriter } from './text.js';

/** They hand out pieces of code, and remember what those need: definitions, packages and warnings. */
export interface Collectors {
  text: TextWriter;
  colors: ColorList;
  host: Host | undefined;
  packages: PackageList;
  report: Report;
  /** Unset for a fragment, which has no place for definitions. */
  macros?: MacroList;
}
