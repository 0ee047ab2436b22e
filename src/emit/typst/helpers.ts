// Functions that a table defines for itself, if it calls them.

/** Typst prints lower case where a font has no small capitals, so they are made from its capitals. */
const SMALL_CAPITALS = String.raw`#let smallcaps(body) = { show regex("[\\p{Ll}&&\\p{Latin}]+"): it => text(size: 0.8em, upper(it)); body }`;

/** No page ends after a subheader, which Typst has from 0.14. */
const SUBHEADING =
  '#let subheading(cell) = (if sys.version < version(0, 14) { cell } else { table.header(level: 2, repeat: false, cell) },)';

/** PDF/UA wants a description of each formula, which Typst takes from 0.14. */
const DESCRIBED =
  '#let described(formula, alt) = if sys.version < version(0, 14) { formula } else { math.equation(alt: alt, formula.body) }';

/**
 * Typst brings no sans serif along, and warns of every font that is named and not installed. It reports the warnings of
 * its last pass over a document alone. So the first pass finds the fonts that there are, and the others name only those.
 */
const IN_SANS = `#let in-sans(body) = context {
  let wanted = ("Latin Modern Sans", "Helvetica", "Arial", "Liberation Sans", "DejaVu Sans")
  let is-installed(font) = measure(text(font: font, fallback: false, "x")).width > 0pt
  let found = query(<tabtheme-sans>)
  let fonts = if found == () { wanted.filter(is-installed) } else { found.first().value }
  [#metadata(fonts)<tabtheme-sans>]
  set text(font: fonts) if fonts != ()
  body
}`;

/** Typst brings this one along. */
const IN_MONO = '#let in-mono(body) = text(font: "DejaVu Sans Mono", body)';

const HELPERS = {
  smallcaps: SMALL_CAPITALS,
  subheading: SUBHEADING,
  described: DESCRIBED,
  'in-sans': IN_SANS,
  'in-mono': IN_MONO,
};

export function helpersFor(code: readonly string[]): string[] {
  const used = Object.entries(HELPERS).filter(([name]) => code.some((line) => line.includes(`${name}(`)));
  return used.flatMap(([, definition]) => definition.split('\n'));
}
