export const TOUCHSTONE_FORMATS = ['RI', 'MA', 'DB'] as const;
export const TOUCHSTONE_UNITS = ['Hz', 'kHz', 'MHz', 'GHz'] as const;

/** Touchstone needs a number where S refers to a mode. Tools that cascade such files leave 50 Ω alone. */
export const MODAL_REFERENCE = 50;

export interface TouchstoneStyle {
  /** By default 1 where that can say it, else 2. */
  version?: 1 | 2;
  format?: (typeof TOUCHSTONE_FORMATS)[number];
  unit?: (typeof TOUCHSTONE_UNITS)[number];
  /** Renormalises to these ohms: one value for all rows, or one for each. */
  reference?: number[];
}

export const touchstoneExtension = (ports: number): string => `s${ports}p`;

export const isTouchstoneName = (name: string): boolean => /\.([szyhg]\d+p|snp|ts)$/i.test(name);
