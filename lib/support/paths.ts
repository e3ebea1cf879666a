/**
 * Keys from the root: property keys, array indexes, a Map's keys as they are, a Set member's position.
 * @example
 * const path: Path = ['users', 3, 'name'];
 */
export type Path = readonly unknown[];

/**
 * Prints a path as code would spell it. Of a very long path it prints the last 40 keys.
 * @example
 * formatPath(['users', 3, 'e.mail']); // 'users[3]["e.mail"]'
 */
export function formatPath(path: Path): string {
  const text = path.slice(-40).map(formatKey).join('').replace(/^\./, '');
  return (path.length > 40 ? '…' : '') + (text || '(root)');
}

function formatKey(key: unknown): string {
  if (typeof key === 'string') return /^[a-z_$][\w$]*$/i.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`;
  return `[${Object(key) === key ? '<object>' : String(key)}]`;
}
