import fc from 'fast-check';
import { expect, test } from 'vitest';
import { abs, add, div, ONE, polar, scale, sub, ZERO } from '../../engine/linalg/complex.ts';
import { polarisation } from '../../engine/model/response.ts';
import { bandOf, fitRelaxation, relaxationTimes, valueAt } from '../../engine/solvers/pulsed/relaxation.ts';
import { fitFilter, spectra } from '../../engine/solvers/pulsed/spectrum.ts';

const between = (min, max) => fc.integer({ min: 0, max: 1000 }).map((n) => min + ((max - min) * n) / 1000);

test('a short record of slowly dying oscillations gives the spectrum of the endless one', () => {
  const ringing = fc.array(fc.record({ angle: between(0.5, 2), radius: between(0.97, 0.999) }), {
    minLength: 1,
    maxLength: 4,
  });
  fc.assert(
    fc.property(ringing, (modes) => {
      const signal = Array.from({ length: 300 }, (_, n) =>
        modes.reduce((sum, { angle, radius }) => sum + Math.fround(radius ** n * Math.cos(angle * n)), 0),
      );
      const angles = modes.map(({ angle }) => angle);
      const [got] = spectra([signal], fitFilter([signal], 0), angles);
      angles.forEach((at, n) => {
        const terms = modes.flatMap(({ angle, radius }) =>
          [angle, -angle].map((a) => div([0.5, 0], sub(ONE, polar(radius, a - at)))),
        );
        const exact = terms.reduce(add, ZERO);
        expect(abs(sub([got[2 * n], got[2 * n + 1]], exact))).toBeLessThan(1e-3 * abs(exact));
      });
    }),
    { numRuns: 30 },
  );
});

test('a loss tangent is fitted passively, exactly at the centre and within 7% over the band', () => {
  fc.assert(
    fc.property(between(0.02, 2.9), between(1e-4, 0.05), (decades, lossTangent) => {
      const band = bandOf({ start: 1e10 / 10 ** decades, stop: 1e10, points: 11 });
      const wanted = (f) => polarisation({ epsR: [4, 4, 4], lossTangent }, 0, f);
      const times = relaxationTimes(band, 1.2);
      const fit = fitRelaxation(wanted, band, times, false);
      expect(Math.min(...fit.strengths)).toBeGreaterThanOrEqual(0);
      expect(abs(sub(valueAt(fit, times, band.centre), scale([1, -lossTangent], 4)))).toBeLessThan(1e-12);
      for (const f of band.samples) expect(Math.abs(valueAt(fit, times, f)[1] / wanted(f)[1] - 1)).toBeLessThan(0.07);
    }),
  );
});
