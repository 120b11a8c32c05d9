export const LIGHT_SPEED = 299792458;
export const MU0 = 1.25663706127e-6;
export const EPS0 = 1 / (MU0 * LIGHT_SPEED ** 2);
export const ETA0 = MU0 * LIGHT_SPEED;

export const waveNumber = (frequency: number): number => (2 * Math.PI * frequency) / LIGHT_SPEED;
