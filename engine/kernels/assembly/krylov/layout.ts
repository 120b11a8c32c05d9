// The mailbox at the start of the memory, through which one thread hands a task to the others. Byte offsets.

export const POSTED = 0;
export const FINISHED = 64;
export const TASK = 128;
/** Addresses and counts, four bytes each. Their meaning is given with each task. */
export const WORDS = 136;
/** Three real factors. */
export const FACTORS = 192;
/** For each thread, the first row and the one after its last. */
export const RANGES = 256;
export const MAILBOX_BYTES = 1024;

export const IDLE = 0;
export const FORWARD = 1;
export const BACKWARD = 2;
export const GRAM = 3;
export const MIX = 4;

/** Complex numbers of each vector that stay in the cache together. */
export const CHUNK = 64;
