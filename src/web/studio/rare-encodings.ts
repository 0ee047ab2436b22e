// Takes the place of iconv-lite, which needs Node. The reader turns to it when the browser's own decoders have failed.
import { fail, quote } from '../../base/diagnostics.js';

export default {
  encodingExists: (encoding: string): never =>
    fail(`the page cannot read this as ${quote(encoding)}`, {
      hint: 'check the encoding, or save the file as UTF-8; `tabtheme studio FILE --encoding NAME` knows more of them',
    }),
};
