import { fromText, serialize, toText } from 'truecopy/msgpack';
import { forSeeds } from '../fixtures/random-graphs.js';
import { refusal } from './helpers.js';

const noise = (random) => Array.from({ length: random.int(60) }, () => random.int(2 ** 32));
const standard = (text) => Buffer.from(text, 'base64url').toString('base64');
const utf16 = (text) => Buffer.from(text, 'utf16le');
const wrapped = (text, lineEnd) => text.replace(/.{20}/g, `$&${lineEnd}`);

test('toText gives base64url of a document, without padding', () => {
  forSeeds((random) => {
    const value = noise(random);
    expect(toText(value)).toBe(Buffer.from(serialize(value, { compress: true })).toString('base64url'));
  }, 30);
});

test('toText compresses, unless that makes it longer', () => {
  const words = 'word '.repeat(1000);
  expect(toText(words).length).toBeLessThan(toText(words, { compress: false }).length / 20);
  expect(toText(1)).toBe(toText(1, { compress: false }));
  forSeeds((random) => {
    const value = noise(random);
    expect(toText(value).length).toBeLessThanOrEqual(toText(value, { compress: false }).length);
  }, 30);
});

test.each([
  ['wrapped lines', (text) => wrapped(text, '\r\n')],
  ['spaces around and within', (text) => `  ${wrapped(text, ' ')}\t\n`],
  ['double quotes', (text) => `"${text}"`],
  ['typographic quotes', (text) => `“${text}”`],
  ['backticks', (text) => `\`${text}\``],
  ['a BOM', (text) => `\ufeff${text}`],
  ['invisible characters', (text) => wrapped(text, '\u200b\u00ad')],
  ['a quoted mail', (text) => `> ${wrapped(text, '\n> ')}`],
  ['a mail quoted twice', (text) => `> > ${wrapped(text, '\r\n> > ')}`],
  ['a mail quoted often, by several programs', (text) => ` >> | >\t>${wrapped(text, '\n >> | >\t>')}`],
  ['a quoted mail that was wrapped again', (text) => `> > ${wrapped(text, ' > > ')}\n>\n> >`],
  ['a quoted mail in HTML', (text) => `&gt; &gt; ${wrapped(text, '\n&gt;\u00a0&gt; ')}`],
  ['a quoted mail in a JSON string', (text) => JSON.stringify(`> > ${wrapped(text, '\n> > ')}`)],
  ["the soft line breaks of a mail's source", (text) => wrapped(text, '=\r\n')],
  ['angle brackets', (text) => `<${text}>`],
  ['UTF-16LE read as UTF-8', (text) => utf16(`\ufeff${text}\r\n`).toString()],
  ['UTF-16BE read as UTF-8', (text) => utf16(`\ufeff${text}\r\n`).swap16().toString()],
  ['UTF-16 without a BOM, percent-encoded', (text) => utf16(encodeURIComponent(standard(text))).toString()],
  ['UTF-16 read as Latin-1', (text) => utf16(`\ufeff"${text}"`).toString('latin1')],
  ['UTF-8 with a BOM read as Latin-1', (text) => Buffer.from(`\ufeff${text}`).toString('latin1')],
  ['standard base64 with padding', standard],
  ['percent-encoding', (text) => encodeURIComponent(`"${standard(text)}"\n`)],
  ['percent-encoding done twice', (text) => encodeURIComponent(encodeURIComponent(standard(text)))],
  ['a JSON string', (text) => JSON.stringify(wrapped(standard(text), '\n')).replaceAll('/', '\\/')],
  ['a query string that turned + into a space', (text) => new URLSearchParams(`s=${standard(text)}`).get('s')],
])('fromText takes %s', (_, paste) => {
  forSeeds((random) => {
    const value = noise(random);
    expect(fromText(paste(toText(value)))).toEqual(value);
  }, 60);
});

test.each(['a', 'ab', 'abc'])('any changed, lost or cut character in the text of %p is CORRUPT', (value) => {
  const text = toText(value);
  for (let at = 0; at < text.length; at++) {
    const [before, after] = [text.slice(0, at), text.slice(at + 1)];
    for (const digit of 'ABCDQgw9-_')
      if (digit !== text[at]) refusal('CORRUPT', () => fromText(before + digit + after));
    refusal('CORRUPT', () => fromText(before + after));
    refusal('CORRUPT', () => fromText(before));
  }
});

test.each([
  ['nothing', ' \n', /empty/],
  ['JSON', '{"a":1}', /JSON/],
  ['a whole link', `https://example.com/#${toText(1)}`, /other text comes before it/],
  ['an ellipsis', `${toText(1).slice(0, 20)}…`, /"…" after 20 characters/],
  [
    'UTF-16 in the wrong byte order',
    utf16(`\ufeff${toText(1)}`)
      .swap16()
      .toString('utf16le'),
    /UTF-16/,
  ],
  ['UTF-8 read as UTF-16', Buffer.from(toText(1)).toString('utf16le'), /UTF-16/],
  ['UTF-16 with typographic quotes read as UTF-8', utf16(`“${toText(1)}”`).toString(), /UTF-16/],
  ['a lost start', toText(1).slice(3), /lost its start/],
  ['the bytes of a document', Buffer.from(serialize(1)).toString(), /bytes of a document/],
])('fromText says what is wrong with %s', (_, text, message) => {
  expect(refusal('CORRUPT', () => fromText(text)).message).toMatch(message);
});
