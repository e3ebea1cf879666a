/**
 * Whether an object that looks plain belongs to a library, given its first key. This is the one question
 * that quick readers ask for the libraries' sake, so it must cost no more than a comparison or two.
 */
export function isMarkKey(firstKey: string | undefined): boolean {
  return firstKey === '$$typeof';
}
