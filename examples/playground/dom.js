export const $ = (selector) => document.querySelector(selector);

/** Strings among the children become text nodes, so text from a link never turns into markup. */
export function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

export function say(message) {
  $('#message').textContent = message;
}
