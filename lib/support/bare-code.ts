// Takes the comments and the text of literals out of JavaScript, so that a search finds code alone:
//   log(`#${n}`, 'this.n = 1') /* was: n++ */     becomes     log(`${n}`, "")

/** A comment, a string, a template that is one word, or a character that may open or close something. */
const TOKEN =
  /\/\/.*|\/\*[^]*?\*\/|"[^"\\\n]*(?:\\\r?[^][^"\\\n]*)*"|'[^'\\\n]*(?:\\\r?[^][^'\\\n]*)*'|`[\w$]*`|[/`{}()]/g;
/** What follows the start of a template or the end of a substitution, up to the next of either. */
const TEMPLATE_TEXT = /(?:\\[^]|[^\\])*?(`|\$\{|$)/y;
const REST_OF_REGEXP = /(?:\\.|\[(?:\\.|[^\\\]\n])*\]|[^\\/[\n])+\//y;
/** After anything else, a slash divides. */
const BEFORE_REGEXP =
  /([(,=:[!&|?{};<>*%^~]|(^|[^+])\+|(^|[^-])-|\.\.\.|(^|[^\w$.#])(return|case|else|do|typeof|void|throw|in|of|await|yield))$/;
const BEFORE_CONDITION = /(^|[^\w$.#])(if|while|for)$/;

/** A string stays where `kept` matches its text. */
export function bareCode(source: string, kept?: RegExp): string {
  let code = '';
  /** The end of `code`, without white space. */
  let tail = '';
  let position = 0;
  /** For each open brace, whether it belongs to a template. */
  const braces: boolean[] = [];
  /** For each open parenthesis, whether a statement follows its end. */
  const parentheses: boolean[] = [];
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = position;
    const match = pattern.exec(source);
    if (match) position = pattern.lastIndex;
    return match;
  };
  const add = (part: string): void => {
    code += part;
    tail = part.trimEnd().slice(-8) || tail;
  };

  for (let start = 0, match; (match = take(TOKEN)); start = position) {
    const [token] = match;
    add(source.slice(start, match.index));
    if (/^\/[/*]/.test(token)) {
      // A comment may be all that parts two words.
      if (/[\w$]/.test(source.charAt(position))) add(' ');
    } else if (token.length > 1) add(kept?.test(token.slice(1, -1)) ? token : '""');
    else if (token === '/') add(BEFORE_REGEXP.test(tail) && take(REST_OF_REGEXP) ? '""' : token);
    else if (token === '`' || (token === '}' && braces.pop())) {
      const [, end] = take(TEMPLATE_TEXT)!;
      if (end === '${') braces.push(true);
      add(token + end);
    } else {
      if (token === '{') braces.push(false);
      if (token === '(') parentheses.push(BEFORE_CONDITION.test(tail));
      add(token);
      if (token === ')' && parentheses.pop()) tail = ';';
    }
  }
  return code + source.slice(position);
}
