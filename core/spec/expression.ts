// The syntax of conditions and values. From loosest to tightest:
//   A if C else B  ·  or  ·  and  ·  not  ·  == != < <= > >=  ·  + -  ·  * /
import { LIMITS, Mistake, parseDuration, quote } from '../text/index.ts';
import type { Value } from '../wire/index.ts';

export type Expression =
  | { readonly kind: 'literal'; readonly value: Value }
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'call'; readonly name: string; readonly args: readonly Expression[] }
  | { readonly kind: 'not'; readonly operand: Expression }
  | { readonly kind: 'binary'; readonly operator: string; readonly left: Expression; readonly right: Expression }
  | { readonly kind: 'choice'; readonly test: Expression; readonly yes: Expression; readonly no: Expression };

// A name may be dotted (msg.callType), or a state such as O:has-permission.
const TOKEN = /\s*("[^"]*"|[“„][^”“]*[”“]|\d+(?:\.\d+)?(?:ms|s|min)?\b|[A-Za-z]\w*(?::[\w-]+|\.\w+)?|[=!<>]=|\S)/gy;
const LEVELS = [['or'], ['and'], ['not'], ['==', '!=', '<', '<=', '>', '>='], ['+', '-'], ['*', '/']];
const CONSTANTS = new Map<string, Value>([
  ['true', true],
  ['false', false],
  ['none', null],
]);
export const KEYWORDS: readonly string[] = ['and', 'or', 'not', 'if', 'else', 'with', 'to', 'for', 'from'];

export class Tokens {
  private readonly tokens: string[];
  private at = 0;
  private depth = 0;

  constructor(text: string) {
    if (text.length > LIMITS.stepLength) throw new Mistake(`longer than the limit of ${LIMITS.stepLength} characters`);
    this.tokens = Array.from(text.matchAll(TOKEN), (match) => match[1]!);
  }

  /** Takes the next token if it is this word, in any letter case. */
  accept(word: string): boolean {
    const found = this.tokens[this.at]?.toLowerCase() === word;
    if (found) this.at++;
    return found;
  }

  expect(word: string): void {
    if (!this.accept(word)) this.fail(quote(word));
  }

  name(what: string): string {
    const token = this.tokens[this.at];
    if (!token || !/^[A-Za-z]/.test(token) || KEYWORDS.includes(token.toLowerCase())) this.fail(what);
    this.at++;
    return token;
  }

  end(): void {
    if (this.tokens[this.at] === '=') throw new Mistake('compare with "==", not "="');
    if (this.at < this.tokens.length) this.fail('the end of the line');
  }

  /** One or more, with commas between. */
  several<Item>(read: () => Item): Item[] {
    const items = [read()];
    while (this.accept(',')) items.push(read());
    return items;
  }

  expression(): Expression {
    if (++this.depth > LIMITS.nesting) throw new Mistake('the expression is nested too deeply');
    let result = this.level(0);
    if (this.accept('if')) {
      const test = this.level(0);
      this.expect('else');
      result = { kind: 'choice', test, yes: result, no: this.expression() };
    }
    this.depth--;
    return result;
  }

  private level(index: number): Expression {
    const operators = LEVELS[index];
    if (!operators) return this.atom();
    if (operators[0] === 'not') {
      return this.accept('not') ? { kind: 'not', operand: this.level(index) } : this.level(index + 1);
    }
    let left = this.level(index + 1);
    for (let operator; (operator = operators.find((candidate) => this.accept(candidate)));) {
      left = { kind: 'binary', operator, left, right: this.level(index + 1) };
    }
    return left;
  }

  private atom(): Expression {
    if (this.accept('(')) {
      const inner = this.expression();
      this.expect(')');
      return inner;
    }
    const token = this.tokens[this.at] ?? '';
    const constant = CONSTANTS.get(token.toLowerCase());
    if (constant !== undefined || /^(\d|["“„].)/.test(token)) {
      this.at++;
      if (constant !== undefined) return { kind: 'literal', value: constant };
      return { kind: 'literal', value: /^\d/.test(token) ? parseDuration(token) : token.slice(1, -1) };
    }
    const name = this.name('a value');
    if (!this.accept('(')) return { kind: 'name', name };
    if (this.accept(')')) return { kind: 'call', name, args: [] };
    const args = this.several(() => this.expression());
    this.expect(')');
    return { kind: 'call', name, args };
  }

  private fail(wanted: string): never {
    const token = this.tokens[this.at];
    throw new Mistake(`expected ${wanted}, found ${token ? quote(token) : 'the end of the line'}`);
  }
}

export function parseExpression(text: string): Expression {
  const tokens = new Tokens(text);
  const expression = tokens.expression();
  tokens.end();
  return expression;
}
