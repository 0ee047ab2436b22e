import { loadYaml } from '../base/lazy.js';

/** YAML as people write it: short lists on one line, and single quotes. */
export function toYaml(value: unknown, comment?: (path: string[]) => string | undefined): string {
  const { Document, isMap, isPair, isNode, visit } = loadYaml();
  const document = new Document(value);
  visit(document, {
    Seq(_, list) {
      list.flow = true;
    },
    Pair(_, pair, ancestors) {
      const path = [...ancestors.filter(isPair), pair].map(({ key }) => String(key));
      const text = isMap(pair.value) ? undefined : comment?.(path);
      if (text && isNode(pair.value)) pair.value.comment = ` ${text}`;
    },
  });
  return document.toString({ singleQuote: true, flowCollectionPadding: false, lineWidth: 0 });
}
