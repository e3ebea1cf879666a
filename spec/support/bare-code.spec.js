import fc from 'fast-check';
import { bareCode } from '../../lib/support/bare-code.js';

test.each([
  ['a line comment goes, and its line break stays', 'a; // n++\nb', 'a; \nb'],
  ['a line comment may end the source', 'a // b', 'a '],
  ['a block comment ends at its first end', 'a(/* 1\n * 2 */); b(/**/)', 'a(); b()'],
  ['a comment still parts two words', 'return/* it */this', 'return this'],
  ['a quote in a comment opens no string', "a(/* it's */); b(/* ` it's */)", 'a(); b()'],
  ['a string is emptied, whatever its quotes', `a('b"', "c'", \`d\`)`, 'a("", "", "")'],
  ['a string opens no comment', 'a("http://b", "/*"); c("*/")', 'a("", ""); c("")'],
  ['an escaped quote ends no string', String.raw`a('b\'c', d)`, 'a("", d)'],
  ['an escaped backslash escapes no quote', String.raw`a('b\\', c, 'd')`, 'a("", c, "")'],
  ['a string goes on after an escaped line break', 'a("b\\\nc", d)', 'a("", d)'],
  ['a template loses its text and keeps its substitutions', '`#${a} //\n${b}"`', '`${a}${b}`'],
  ['a template may hold another', '`a ${b(`c ${d} e`)} f` + g', '`${b(`${d}`)}` + g'],
  ['a brace of an object ends no substitution', '{ `${a({ b }, c)} d` } e', '{ `${a({ b }, c)}` } e'],
  ['a brace in a string or a comment ends no substitution', '`${a("}"/* } */)} b`', '`${a("")}`'],
  ['an escape in a template opens and closes nothing', '`\\${a} \\` \\\\` + b', '`` + b'],
  ['a regular expression is emptied', 'a = /#["`{]/.test(b)', 'a = "".test(b)'],
  ['a slash in a character class ends no regular expression', 'a(/[/*\\]/]b/, c)', 'a("", c)'],
  ['an escaped slash ends no regular expression', String.raw`a(/b:\/\//, c)`, 'a("", c)'],
  ['a regular expression may follow a comment', 'a(/* b *//#/)', 'a("")'],
  ['a division may follow a comment', 'a /* ( */ / b / c', 'a  / b / c'],
  ['a division may follow a literal', '"6" / a + `${b}` / c / d', '"" / a + `${b}` / c / d'],
])('%s', (_, source, code) => {
  expect(bareCode(source)).toBe(code);
});

test.each('( , = : [ ! && || ? { } ; => + - * < ... return case else typeof if(a())'.split(' '))(
  'a slash after %s opens a regular expression',
  (end) => {
    expect(bareCode(`${end} /#/`)).toBe(`${end} ""`);
  },
);

test.each(['a', '1', 'a()', 'a[0]', 'a++', 'a.case', 'if(a)b()', 'lowercase', 'noreturn'])(
  'a slash after %s divides',
  (end) => {
    expect(bareCode(`${end} / b / c`)).toBe(`${end} / b / c`);
  },
);

test('a string stays only where its text is asked for', () => {
  expect(bareCode('a("b", `b`, "c", /b/)/* "b" */', /^b$/)).toBe('a("b", `b`, "", "")');
});

test('no text gets out of a comment, a string, a template or a regular expression', () => {
  const texts = fc.array(fc.constantFrom(...'a#\'"`\\/*{}[] \n', '${', '//', '/*')).map((parts) => parts.join(''));
  const property = fc.property(texts, (text) => {
    const escaped = text.replace(/[\\`$/[\]*{}]/g, '\\$&');
    const literals = `${JSON.stringify(text)}, \`\${b}${escaped}\`, /a${escaped.replaceAll('\n', '')}/`;
    const comments = `/*${text.replaceAll('*/', '* /')}*///${text.replaceAll('\n', '')}\n`;
    expect(bareCode(`a(${literals}${comments})`)).toBe('a("", `${b}`, ""\n)');
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
