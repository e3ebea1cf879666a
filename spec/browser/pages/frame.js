/** Evaluates code in another realm. */
export const inFrame = (code) => document.body.appendChild(document.createElement('iframe')).contentWindow.eval(code);
