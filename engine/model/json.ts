// Reads JSON that people edit by hand: errors give the line, and nothing that saving would lose is let through.
import { parse, printParseErrorCode, visit } from 'jsonc-parser';
import { error, InputError } from '../diagnostics.ts';
import { LIMITS } from './limits.ts';
import { quote } from './suggest.ts';

const CAUSES: Record<string, string> = {
  InvalidSymbol: 'this is not JSON. Put names and expressions in straight double quotes',
  InvalidCommentToken: 'JSON has no comments, and saving would lose them. Remove the comment',
  PropertyNameExpected: 'a key in double quotes is expected',
  ValueExpected: 'a value is expected',
  ColonExpected: 'a colon is missing',
  CommaExpected: 'a comma is missing',
  CloseBraceExpected: 'a closing } is missing; the file may be cut short',
  CloseBracketExpected: 'a closing ] is missing; the file may be cut short',
  EndOfFileExpected: 'there is text after the end of the project',
  UnexpectedEndOfString: 'a closing quote is missing',
};
const OPTIONS = { allowTrailingComma: true, disallowComments: true };

export function parseJson(text: string): unknown {
  const refuse = (line: number, column: number, cause: string): never => {
    throw new InputError(error('syntax', `Line ${line + 1}, column ${column + 1}: ${cause}.`, { kind: 'file' }));
  };
  const open: Set<string>[] = [];
  const enter = (_offset: number, _length: number, line: number, column: number) => {
    if (open.push(new Set()) > LIMITS.nesting) refuse(line, column, `nested deeper than ${LIMITS.nesting} levels`);
  };
  const leave = () => void open.pop();
  visit(
    text,
    {
      onObjectBegin: enter,
      onArrayBegin: enter,
      onObjectEnd: leave,
      onArrayEnd: leave,
      onObjectProperty(key, _offset, _length, line, column) {
        const keys = open[open.length - 1];
        if (key === '__proto__') refuse(line, column, `${quote(key)} cannot be used as a name. Choose another`);
        if (keys.has(key)) refuse(line, column, `the key ${quote(key)} stands twice. Remove or rename one`);
        keys.add(key);
      },
      onError(code, _offset, _length, line, column) {
        refuse(line, column, CAUSES[printParseErrorCode(code)] ?? 'this is not valid JSON');
      },
    },
    OPTIONS,
  );
  // The built-in parser needs far less memory, but takes no trailing commas.
  try {
    return JSON.parse(text);
  } catch {
    return parse(text, [], OPTIONS);
  }
}
