/** The part of a project that a message is about, so that the window can select it. */
export interface Subject {
  kind:
    | 'file'
    | 'parameter'
    | 'material'
    | 'domain'
    | 'shape'
    | 'port'
    | 'element'
    | 'sweep'
    | 'mesh'
    | 'solver'
    | 'chain'
    | 'study'
    | 'optimise'
    | 'source'
    | 'probe';
  name?: string;
}

/** A message for the user. It names the object, the cause and, where there is one, the remedy. */
export interface Diagnostic {
  /** On a result, `error` means that the numbers cannot be trusted. */
  severity: 'error' | 'warning' | 'note';
  /** A stable identifier in kebab case, for programs and tests. */
  code: string;
  message: string;
  subject?: Subject;
  /** If it is about some frequencies only: the first and last of each run of them, in hertz. */
  bands?: [number, number][];
}

const maker =
  (severity: Diagnostic['severity']) =>
  (code: string, message: string, subject?: Subject): Diagnostic => ({
    severity,
    code,
    message,
    ...(subject && { subject }),
  });

export const error = maker('error');
export const warning = maker('warning');
export const note = maker('note');

class DiagnosedError extends Error {
  readonly diagnostics: Diagnostic[];

  constructor(...diagnostics: Diagnostic[]) {
    super(diagnostics.map(({ message }) => message).join('\n'));
    this.diagnostics = diagnostics;
  }
}

/** The input was refused before anything was solved. */
export class InputError extends DiagnosedError {
  override name = 'InputError';
}

/** The input was accepted, but the solve gave no result. */
export class SolveError extends DiagnosedError {
  override name = 'SolveError';
}
