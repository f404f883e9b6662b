import fc from 'fast-check';
import { expect, it } from 'vitest';
import { markup } from './markup.ts';

it('escapes text for elements and for attributes', () => {
  expect(markup`<p title="${`"'`}">${'<b>&amp;</b>'}</p>`.source).toBe(
    '<p title="&quot;&#39;">&lt;b&gt;&amp;amp;&lt;/b&gt;</p>',
  );
});

it('keeps markup as it is, joins lists, and drops null and false but not zero', () => {
  expect(markup`${[markup`<i>${'<'}</i>`, [null, false, 0, '>']]}`.source).toBe('<i>&lt;</i>0&gt;');
});

it('replaces control characters and changes of direction, and keeps line breaks', () => {
  expect(markup`${'a\u0000b\u001b\u202ec\nd'}`.source).toBe('a\ufffdb\ufffd\ufffdc\nd');
});

it('lets no text open a tag, end an attribute or start an entity', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary-ascii' }), (text) => {
      expect(markup`${text}`.source).not.toMatch(/[<>"']|&(?!amp;|lt;|gt;|quot;|#39;)/);
    }),
  );
});
