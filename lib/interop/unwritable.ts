// Stores that no operation can write into, which `audit` reports.

function hasSymbol(value: object, description: string): boolean {
  return Object.getOwnPropertySymbols(value).some((symbol) => symbol.description === description);
}

/** It is a function, so a copy shares it and a comparison goes by its identity. */
export function isAngularSignal(value: unknown): boolean {
  return typeof value === 'function' && hasSymbol(value, 'SIGNAL');
}

/** One of `createStore` or of `createMutable`. Both show their properties as getters, and only the second has setters. */
export function isSolidStore(object: object): boolean {
  return hasSymbol(object, 'solid-proxy');
}
