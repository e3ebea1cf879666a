// node spec/release/surface.js [DIST]: prints what the declarations of a build offer, as JSON.
//
// Each key is a way to reach something from an entry, and its value lists what can be used there:
//   "truecopy: deepCopy(1)"        the options that deepCopy takes as its argument 1
//   "truecopy: deepCopy(1).mode"   the strings that one option takes
//   "truecopy: snapshot()"         the members of what snapshot returns
// Keys hold no names of unexported types, so those are free to change.
import { resolve } from 'node:path';
import ts from 'typescript';

const dist = resolve(process.argv[2] ?? 'dist');
const ENTRIES = {
  truecopy: 'index',
  'truecopy/msgpack': 'msgpack',
  'truecopy/node': 'node',
  'truecopy/react': 'react',
  'truecopy/vue': 'vue',
};
const fileOf = (entry) => resolve(dist, `${ENTRIES[entry]}.d.mts`);

const options = { strict: true, module: ts.ModuleKind.NodeNext, lib: ['lib.es2022.d.ts'], types: [] };
const program = ts.createProgram(Object.keys(ENTRIES).map(fileOf), options);
const checker = program.getTypeChecker();
const surface = {};

const offer = (place, name) => (surface[place] ??= new Set()).add(name);
const isOurs = (declaration) => resolve(declaration.getSourceFile().fileName).startsWith(dist);

function visit(place, type, parents = []) {
  // A type that holds itself, such as DeepPartial, has no end.
  if (parents.includes(type) || parents.length > 8) return;
  const visitInner = (suffix, inner) => visit(place + suffix, inner, [...parents, type]);
  if (type.isUnion()) return type.types.forEach((member) => visitInner('', member));
  if (type.isStringLiteral()) return offer(place, `'${type.value}'`);
  if (checker.isArrayType(type)) return visitInner('[]', checker.getTypeArguments(type)[0]);
  if (type.isTypeParameter()) return;

  for (const signature of [...type.getCallSignatures(), ...type.getConstructSignatures()]) {
    if (!signature.declaration || !isOurs(signature.declaration)) continue;
    signature.parameters.forEach((parameter, index) => {
      offer(place, `(${index})`);
      visitInner(`(${index})`, checker.getTypeOfSymbol(parameter));
    });
    visitInner('()', signature.getReturnType());
  }
  for (const member of type.getProperties()) {
    const isSymbol = member.name.startsWith('__@');
    if (isSymbol || !member.declarations?.some(isOurs)) continue;
    offer(place, member.name);
    visitInner(`.${member.name}`, checker.getTypeOfSymbol(member));
  }
}

for (const entry of Object.keys(ENTRIES)) {
  const module = checker.getSymbolAtLocation(program.getSourceFile(fileOf(entry)));
  for (const exported of checker.getExportsOfModule(module)) {
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    if (symbol.flags & ts.SymbolFlags.Value) {
      offer(entry, exported.name);
      visit(`${entry}: ${exported.name}`, checker.getTypeOfSymbol(symbol));
    }
    if (symbol.flags & ts.SymbolFlags.Type) {
      offer(`${entry} types`, exported.name);
      visit(`${entry}: type ${exported.name}`, checker.getDeclaredTypeOfSymbol(symbol));
    }
  }
}

const lines = Object.entries(surface).map(([place, names]) => [place, [...names].sort().join(' ')]);
console.log(JSON.stringify(Object.fromEntries(lines.sort()), null, 2));
