// The rules for other libraries' objects, as values to plug into a TypeLookup. Each question is asked once for a class.
import { entryOf } from '../support/objects.js';
import type { LibraryRules } from '../strategies/lookup.js';
import { withTraits, type Traits, type Type } from '../strategies/type.js';
import { bindingTraits } from './bound-methods.js';
import { classTraits } from './classes.js';
import { instanceTraits } from './kinds.js';
import { decimalTraits, markedValueTraits } from './marked-values.js';

function refined(ordinary: Type, traits: Traits | undefined): Type {
  return traits ? withTraits(ordinary, { ordinary, ...traits }) : ordinary;
}

/** Asks only at the first meeting with each type. */
function once<Value>(traitsOf: (type: Type, value: Value) => Traits | undefined): (type: Type, value: Value) => Type {
  const answers = new WeakMap<Type, Type>();
  return (type, value) => answers.get(type) ?? entryOf(answers, type, () => refined(type, traitsOf(type, value)));
}

const withClassTraits = /* @__PURE__ */ once<void>(classTraits);
const withInstanceTraits = /* @__PURE__ */ once<object>((type, value) => instanceTraits(value, type));

function ofInstance(value: object, classType: Type): Type {
  const type = withInstanceTraits(classType, value);
  return refined(type, bindingTraits(value, type));
}

/** What a copy needs to know. */
export const COPY_RULES: LibraryRules = { ofClass: withClassTraits, ofInstance };

const withDecimalTraits = /* @__PURE__ */ once<void>(decimalTraits);
const withValueTraits = /* @__PURE__ */ once<object>((type, value) => markedValueTraits(value, type));

/** With the value objects of other libraries too, which comparing, writing and storing must know. */
export const LIBRARY_RULES: LibraryRules = {
  ofClass: (type) => withDecimalTraits(withClassTraits(type)),
  ofInstance(value, classType) {
    const type = ofInstance(value, classType);
    return type.prototype ? withValueTraits(type, value) : type;
  },
};
