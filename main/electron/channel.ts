/** The one IPC channel, which carries the contract as text. */
export const IPC_CHANNEL = 'scatterline';
