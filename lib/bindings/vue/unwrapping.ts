import type { UnwrapNestedRefs } from 'vue';

/** The `this` of a signature that applies only where `reactive` changes the type. Any other, generic or not, stays itself. */
export type IfHoldsRefs<T> = [T] extends [UnwrapNestedRefs<T>] ? never : unknown;
