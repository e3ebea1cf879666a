import { checksum, deepCopy, defineType } from 'truecopy';
import { deserialize, serialize } from 'truecopy/msgpack';

/** The classes of one build, by name. */
const build = (source) =>
  new Function(`${source};return{${[...source.matchAll(/class (\w+)/g)].map(([, name]) => name)}}`)();
const CIRCLE = '{radius=1;area(){return 3}}';
const ARROW = '{length=1;head(){}}';

describe('types as an object', () => {
  test('stores a class under its key, whatever a build calls it', () => {
    const [old, next] = [build(`class e${CIRCLE}class t${ARROW}`), build(`class t${CIRCLE}class e${ARROW}`)];
    const types = { Circle: next.t, Arrow: next.e };
    const oldTypes = { Circle: old.e, Arrow: old.t };
    const [circle, arrow] = deserialize(serialize([new old.e(), new old.t()], { types: oldTypes }), { types });
    expect([circle.constructor, arrow.constructor]).toEqual([next.t, next.e]);
    expect(checksum(circle, { types })).toBe(checksum(new old.e(), { types: oldTypes }));
  });

  test("writes the first key, and reads later keys and the spec's names too", () => {
    const { Old, Older, Shape } = build('class Old{}class Older{}class Shape{}');
    const types = { Figure: defineType(Shape, { name: 'Older' }), Old: Shape };
    for (const Type of [Old, Older]) expect(deserialize(serialize(new Type()), { types })).toBeInstanceOf(Shape);
    expect(deserialize(serialize(new Shape(), { types }), { onUnknownType: 'keep' }).type.name).toBe('Figure');
  });

  test('does not pass its key on to a subclass, or rename a built-in', () => {
    const { Base, Child } = build('class Base{}class Child extends Base{}');
    const bytes = serialize([new Child(), new Date(1)], { types: { Root: Base, Moment: Date } });
    expect(deserialize(bytes, { types: [Child] })).toEqual([expect.any(Child), new Date(1)]);
  });

  test.each([[{ a: 1 }], [new Set([Date])], [defineType(Date, {})]])('refuses %p', (types) => {
    expect(() => deepCopy({}, { types })).toThrow(expect.objectContaining({ code: 'BAD_OPTION' }));
  });
});

describe('a short name', () => {
  const stored = () => serialize(new (build(`class e${CIRCLE}`).e)());
  const open = (source, bytes = stored()) => deserialize(bytes, { types: Object.values(build(source)) });

  test('loads in the same build, and after its class has grown', () => {
    expect(open(`class e${CIRCLE}class t{radius=2;area(){}}`).area()).toBe(3);
    expect(open(`class e{radius=2;area(){return 4}grow(){}}class t${ARROW}`).area()).toBe(4);
  });

  test.each([
    ['another class has it', `class e${ARROW}class t${CIRCLE}`],
    ['another class has it, and the stored one is gone', `class e${ARROW}`],
    ['a class with the same methods and other fields has it', 'class e{side=1;area(){return 1}}'],
    ['two classes have the same methods', `class e{side=1;area(){return 1}}class t${CIRCLE}`],
    ['two classes have the same source', `class e${CIRCLE}class t${CIRCLE}`],
  ])('is refused where %s', (_, source) => {
    expect(() => open(source)).toThrow(
      expect.objectContaining({ code: 'UNKNOWN_TYPE', message: expect.stringMatching(/minified.*\{ 'e~/) }),
    );
  });

  test('of a class without methods goes by its fields', () => {
    const bytes = serialize(new (build('class e{width=1}').e)());
    expect(open('class e{width=2}class t{depth=1}', bytes).width).toBe(1);
    expect(() => open('class e{depth=1}', bytes)).toThrow('minified');
  });

  test('loads as the class that a key of types gives it', () => {
    const { t } = build(`class t${CIRCLE}`);
    expect(deserialize(stored(), { types: { Circle: t, e: t } })).toBeInstanceOf(t);
  });

  test('loads as the class that a key with its fingerprint gives it, and that of another release does not', () => {
    const { t } = build(`class t${CIRCLE}`);
    const types = { Circle: t, [deserialize(stored(), { onUnknownType: 'keep' }).type.name]: t };
    expect(deserialize(stored(), { types })).toBeInstanceOf(t);
    expect(() => deserialize(serialize(new (build(`class e${ARROW}`).e)()), { types })).toThrow('minified');
  });

  test('of three letters, as in a large bundle, is refused where another class has it', () => {
    const bytes = serialize(new (build(`class Tne${CIRCLE}`).Tne)());
    expect(() => open(`class Tne${ARROW}class Une${CIRCLE}`, bytes)).toThrow('minified');
  });

  test.each(['V2 ', 'Box'])('that a programmer chose, %p, loads after its class has lost a method', (head) => {
    const bytes = serialize(new (Object.values(build(`class ${head}${CIRCLE}`))[0])());
    expect(open(`class ${head}{size(){}}class Arrow${ARROW}`, bytes).radius).toBe(1);
  });

  test('passes through a placeholder with its fingerprint', () => {
    expect(serialize(deserialize(stored(), { onUnknownType: 'keep' }))).toEqual(stored());
  });
});
