// Where the time-stepping kernel finds things, in bytes. Both the kernel and its caller import this file.
//
// Fields are stored row by row along the kernel's x axis, in groups of four nodes:
//   ex₀₋₃ ey₀₋₃ ez₀₋₃ hx₀₋₃ hy₀₋₃ hz₀₋₃
// with a plane of zeros before and after. A row of coefficients has the same form. Rows that differ only by a factor
// for each component share one row of coefficients, which keeps those in cache.

export const VECTOR = 16;
export const EX = 0;
export const EY = 16;
export const EZ = 32;
export const HX = 48;
export const HY = 64;
export const HZ = 80;
export const GROUP = 96;

/** The header, at address 0, holds 32-bit counts and addresses. */
export const GROUPS = 0;
export const ROWS_PER_PLANE = 4;
export const PLANES = 8;
/** The groups at the start and the end of each row that lie in absorbing layers. */
export const LOW_GROUPS = 12;
export const HIGH_GROUPS = 16;
export const FIELDS = 20;
export const ROWS = 24;
export const COEFFICIENTS = 28;
export const EXTRAS = 32;
export const STATES = 36;
/** Tables of the layers' b and c for h, then for e: four vectors a group along x, four numbers an index along y and z. */
export const ABSORBER_X = 40;
export const ABSORBER_Y = 44;
export const ABSORBER_Z = 48;
/** Each a count followed by the address of the poles' decay rates. */
export const SKIN_POLES = 52;
export const DEBYE_POLES = 60;
/** For each step, `SIGNAL_STRIDE` 32-bit drive values and `CHANNELS` 64-bit sums. */
export const SIGNAL = 68;
export const RECORDS = 72;
export const CHANNELS = 76;
/** The index of the drive that is switched on. */
export const DRIVE = 80;
/**
 * The spectrum of e at `TONES` frequencies. Each step has a word that is 0 to skip it, and a complex weight for each
 * tone. `WINDOW` holds the first and the count of the groups, the rows and the planes that are summed. In `SUMS` each
 * of those groups has, for each tone, the real and then the imaginary part of its three components.
 */
export const TONES = 84;
export const PHASORS = 88;
export const SUMS = 92;
export const WINDOW = 96;
/** The values of the signal for each step. With more than one, sources can be delayed by parts of a step. */
export const SIGNAL_STRIDE = 120;
/** One counter a thread, each on its own cache line. */
export const PROGRESS = 128;
export const CACHE_LINE = 64;
export const MAX_THREADS = 64;

/** A row's descriptor starts with its six factors. Its offsets count from the start of their sections. */
export const ROW_COEFFICIENTS = 24;
export const ROW_STATES = 28;
/** 0 for none. */
export const ROW_EXTRAS = 32;
export const ROW_KIND = 36;
export const ROW = 40;
/** Bits of a row's kind. A row of nothing but metal has none. */
export const LIVE = 1;
export const IN_Y_LAYER = 2;
export const IN_Z_LAYER = 4;
/** The state of one group in one absorbing layer. */
export const LAYER_STATE = 64;

/**
 * A row's extras start with five counts and the offset of their states. The lists follow in the same order.
 * A loss is a vector holding a field address, a vector g and a vector c for each pole.
 * A source or probe is a vector holding a field address, a weight and a drive or channel. A source's last word is how
 * far ahead it reads in the signal.
 */
export const SKIN_COUNT = 0;
export const DEBYE_COUNT = 4;
export const OHMIC_COUNT = 8;
export const SOURCE_COUNT = 12;
export const PROBE_COUNT = 16;
export const LOSS_STATES = 20;
export const EXTRAS_HEAD = 32;
/**
 * Branches of lumped elements come last, with their own count and states. Each holds a field address and then, as
 * 32-bit numbers, the field's coefficient, 1/Z, 2L/dt and dt/C. Its state is three 64-bit numbers.
 */
export const BRANCH_COUNT = 24;
export const BRANCH_STATES = 28;
export const BRANCH = 32;
