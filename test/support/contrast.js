// How well a table can be read in somebody else's page.
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { render } from '../../dist/index.mjs';
import { launchChromium } from '../../scripts/chromium.js';
import { THEMES } from './tables.js';

const ROWS = [
  ['Site', 'Rain'],
  ['Alder', '1.5'],
  ['Birch', '22.25'],
  ['Cedar', '3'],
];
const SPEC = { totals: true, caption: 'Rain', notes: ['Read daily.'] };

/** Markdown for a table in each theme, with all that a page has styles of its own for. */
export const everyTheme = (heading = '') =>
  THEMES.map(
    (theme) => `${heading}

::: {.specimen theme=${theme} tabtheme="{totals: true, notes: [Read daily.]}"}
| Site | Rain |
|---|---|
| [Alder](#top) | 1.5 |
| \`Birch\` | 22.25 |
| **Cedar** | 3 |

: Rain
:::
`,
  ).join('\n');

export const fragmentsOfEveryTheme = () =>
  THEMES.map(
    (theme) =>
      `<div class="specimen">${render(ROWS, { ...SPEC, theme, to: 'html', latex: { fragment: true } }).output}</div>`,
  ).join('');

/** Runs in the page. For each table, WCAG's ratio for its faintest text, and for its faintest rule, if it has one. */
function measure() {
  const canvas = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true });
  const groundsOf = (element) =>
    element ? [...groundsOf(element.parentElement), getComputedStyle(element).backgroundColor] : [];
  const probe = document.body.appendChild(Object.assign(document.createElement('i'), { style: 'color:Canvas' }));
  const luminance = (...layers) => {
    for (const color of [getComputedStyle(probe).color, ...layers]) {
      canvas.fillStyle = color;
      canvas.fillRect(0, 0, 1, 1);
    }
    const linear = (byte) => (byte <= 10 ? byte / 255 / 12.92 : ((byte / 255 + 0.055) / 1.055) ** 2.4);
    const [red, green, blue] = [...canvas.getImageData(0, 0, 1, 1).data].map(linear);
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
  };
  const contrast = (color, element) => {
    const ratio = luminance(...groundsOf(element), color) / luminance(...groundsOf(element));
    return Math.max(ratio, 1 / ratio);
  };
  const hasText = ({ childNodes }) => [...childNodes].some((node) => node.nodeType === 3 && node.data.trim());
  const rulesOf = (cell) =>
    ['Top', 'Bottom', 'Left', 'Right'].flatMap((side) => {
      const style = getComputedStyle(cell);
      return style[`border${side}Width`] === '0px' ? [] : [contrast(style[`border${side}Color`], cell)];
    });
  const tables = [...document.querySelectorAll('.specimen table')].map((table) => {
    const rules = [...table.querySelectorAll('thead,tbody,tfoot,tr,th,td')].flatMap(rulesOf);
    const texts = [...table.querySelectorAll('*')].filter(hasText);
    return {
      text: Math.min(...texts.map((element) => contrast(getComputedStyle(element).color, element))),
      rule: Math.min(21, ...rules),
      rules: rules.length,
    };
  });
  return { tables, isDark: luminance(...groundsOf(document.querySelector('.specimen'))) < 0.2 };
}

/** Keeps a browser for the tests around it. Its pages get nothing from the network, such as the fonts of Quarto's themes. */
export function useHostPages() {
  let browser;
  let onWhite;
  const newPage = async (colorScheme) => {
    const page = await browser.newPage({ colorScheme });
    await page.route(/^https?:/, (route) => route.abort());
    return page;
  };
  beforeAll(async () => {
    browser = await launchChromium();
    const page = await newPage();
    await page.setContent(`<!doctype html>${fragmentsOfEveryTheme()}`);
    onWhite = (await page.evaluate(measure)).tables;
  });
  afterAll(() => browser.close());
  return {
    async open(path, colorScheme = 'light') {
      const page = await newPage(colorScheme);
      onTestFinished(() => page.close());
      await page.goto(pathToFileURL(path).href);
      return page;
    },
    /** Text has 4.5:1 and rules have 3:1, unless the theme itself chooses less. The page adds no rule, and takes none. */
    async expectReadable(page, { isDark }) {
      const found = await page.evaluate(measure);
      expect([found.isDark, found.tables.length]).toEqual([isDark, THEMES.length]);
      const faults = found.tables.flatMap((own, i) => {
        const { text, rule, rules } = onWhite[i];
        const isSound =
          own.text >= Math.min(4.5, text) && own.text >= 3 && own.rule >= Math.min(3, rule) && own.rules === rules;
        return isSound ? [] : [`${THEMES[i]}: ${JSON.stringify(own)}, on white ${JSON.stringify(onWhite[i])}`];
      });
      expect(faults).toEqual([]);
    },
  };
}
