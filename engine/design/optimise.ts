// A trust-region search on surrogates of the response. Variables run from 0 to 1 between their bounds.
import { type Diagnostic, error, InputError, SolveError, warning } from '../diagnostics.ts';
import { fitWithin, sumOfSquares } from '../linalg/bounded-fit.ts';
import { abs, sub } from '../linalg/complex.ts';
import { type Bound, describePoint, type Goal, type Point } from '../model/resolve-studies.ts';
import { quote } from '../model/suggest.ts';
import type { Network } from '../network/network.ts';
import type { Optimum } from '../network/result.ts';
import { Surrogate } from './surrogate.ts';
import { excessesOf, type Form, Targets } from './targets.ts';

export interface Search {
  bounds: Bound[];
  goals: Goal[];
  maxSolves?: number;
  /** On a mesh like that of the point `like`. Gives the diagnostics instead where there is no trusted result. */
  solve(point: Point, like: Point): Promise<Network | Diagnostic[]>;
  onProgress?(best: Optimum, network: Network, fraction: number): void;
}

interface Trial {
  x: number[];
  point: Point;
  network: Network;
  cost: number;
  excesses: number[];
}

const DIFFERENCE = 0.01;
const RADII = { first: 0.15, most: 0.5, least: 5e-4 };
/** A step that gains less of the cost than this, with new slopes, ends the search. */
const LEAST_GAIN = 2e-3;

const isMet = ({ excesses }: Trial): boolean => excesses.every((excess) => excess <= 0);

class Optimiser {
  private readonly search: Search;
  private readonly most: number;
  private targets?: Targets;
  private solves = 0;
  /** The point whose mesh is used. */
  private like!: Point;
  private best!: Trial;
  /** The one that predicted the last step best comes first. */
  private models: Surrogate[] = [];
  private forms?: Form[];

  constructor(search: Search) {
    this.search = search;
    this.most = search.maxSolves ?? 30 * (search.bounds.length + 1);
  }

  async run(): Promise<Optimum> {
    const { bounds } = this.search;
    const start = Object.fromEntries(bounds.map(({ name, start: value }) => [name, value]));
    await this.settleAt(start);
    const first = this.best;
    let [radius, fresh] = [RADII.first, false];
    // One solve is kept back for the best point's own mesh.
    while (
      !isMet(this.best) &&
      radius > RADII.least &&
      this.solves + (this.models.length ? 0 : bounds.length) + 2 <= this.most
    ) {
      if (this.models.length === 0) fresh = await this.differentiate();
      const { best } = this;
      const { x, gain } = this.proposal(radius);
      const length = Math.max(...x.map((value, n) => Math.abs(value - best.x[n])));
      if (gain < LEAST_GAIN * best.cost || length === 0) {
        if (fresh) break;
        this.models = [];
        continue;
      }
      const trial = await this.attempt(this.pointAt(x));
      const ratio = Array.isArray(trial) ? -1 : (best.cost - trial.cost) / gain;
      if (!Array.isArray(trial) && (ratio > 0 || isMet(trial))) {
        this.learn(trial);
        if (ratio > 0.6) radius = Math.min(RADII.most, Math.max(radius, 2 * length));
        if (ratio < 0.2) [radius, this.models] = [fresh ? length / 2 : radius, []];
        fresh = false;
        if (isMet(trial)) await this.settleAt(trial.point);
      } else if (fresh) radius = length / 2.5;
      else this.models = [];
      this.report();
    }
    await this.settleAt(this.best.point);
    if (first.cost < this.best.cost && !isMet(this.best)) this.best = first;
    return { ...this.report(), diagnostics: this.verdict() };
  }

  /** Solves a point on its own mesh, as the user will, and keeps that mesh for its neighbours. */
  private async settleAt(point: Point): Promise<void> {
    if (this.like === point) return;
    const trial = await this.attempt((this.like = point));
    if (Array.isArray(trial)) throw new SolveError(...trial);
    this.move(trial);
    this.report();
  }

  private move(trial: Trial): void {
    this.best = trial;
    for (const model of this.models) model.centre(trial.x, this.valuesOf(trial, model));
  }

  private learn(trial: Trial): void {
    const wanted = (this.targets as Targets).valuesOf(trial.network);
    const missOf = (model: Surrogate) =>
      sumOfSquares(model.at(trial.x).map((values, n) => abs(sub(model.form.to(values), wanted[n][0])))) || Infinity;
    this.models.sort((one, other) => missOf(one) - missOf(other));
    this.forms = this.models.map(({ form }) => form);
    for (const model of this.models) model.learn(trial.x, this.valuesOf(trial, model));
    this.move(trial);
  }

  private async differentiate(): Promise<true> {
    const { best } = this;
    const moved = await Promise.all(
      best.x.map(async (value, n) => {
        let faults: Diagnostic[] = [];
        for (const next of [value + DIFFERENCE, value - DIFFERENCE].filter((at) => at >= 0 && at <= 1)) {
          const { name } = this.search.bounds[n];
          const trial = await this.attempt({ ...best.point, [name]: this.pointAt(best.x.with(n, next))[name] });
          if (!Array.isArray(trial)) return { by: trial.x[n] - value, trial };
          faults = trial;
        }
        throw new SolveError(...faults);
      }),
    );
    this.models = (this.forms ?? (this.targets as Targets).forms).map((form) => {
      const beside = moved.map(({ by, trial }) => ({ by, values: this.valuesOf(trial, { form }) }));
      return new Surrogate(form, best.x, this.valuesOf(best, { form }), beside);
    });
    return true;
  }

  /** The best point of the first model that promises a gain. */
  private proposal(radius: number): { x: number[]; gain: number } {
    const { x: from, cost } = this.best;
    for (const model of this.models) {
      const residuals = (x: number[]) => (this.targets as Targets).residualsOf(model.at(x), model.form);
      const [low, high] = [from.map((at) => Math.max(0, at - radius)), from.map((at) => Math.min(1, at + radius))];
      const x = fitWithin(residuals, from, low, high);
      const gain = cost - sumOfSquares(residuals(x));
      if (gain >= LEAST_GAIN * cost) return { x, gain };
    }
    return { x: from, gain: 0 };
  }

  private valuesOf({ network }: Trial, { form }: Pick<Surrogate, 'form'>) {
    return (this.targets as Targets).valuesOf(network, form);
  }

  /** With no more digits than matter. */
  private pointAt(x: number[]): Point {
    return Object.fromEntries(
      this.search.bounds.map(({ name, min, max }, n) => {
        const unit = 10 ** Math.floor(Math.log10(max - min) - 4);
        const value = Number((unit * Math.round((min + x[n] * (max - min)) / unit)).toPrecision(14));
        return [name, Math.min(max, Math.max(min, value))];
      }),
    );
  }

  private async attempt(point: Point): Promise<Trial | Diagnostic[]> {
    const [{ bounds, goals, solve }, { like }] = [this.search, this];
    const network = await solve(point, like);
    this.solves++;
    if (Array.isArray(network))
      return network.map((one) => ({ ...one, message: `At ${describePoint(point)}: ${one.message}` }));
    const missing = goals.find(({ row, column }) => Math.max(row, column) >= network.ports.length);
    if (missing)
      throw new InputError(
        error('goal', `The result has no entry ${quote(missing.trace)}. Change that goal.`, { kind: 'optimise' }),
      );
    const targets = (this.targets ??= new Targets(goals, network));
    return {
      point,
      network,
      excesses: excessesOf(network, goals),
      x: bounds.map(({ name, min, max }) => (point[name] - min) / (max - min)),
      cost: sumOfSquares(targets.residualsOf(targets.valuesOf(network))),
    };
  }

  private report(): Optimum {
    const { best, solves } = this;
    const optimum = { parameters: best.point, excesses: best.excesses, met: isMet(best), solves, diagnostics: [] };
    this.search.onProgress?.(optimum, best.network, solves / this.most);
    return optimum;
  }

  private verdict(): Diagnostic[] {
    const [{ x, excesses }, { bounds, goals }] = [this.best, this.search];
    if (isMet(this.best)) return [];
    const worst = excesses.indexOf(Math.max(...excesses));
    const pressed = bounds.filter((_, n) => x[n] <= 0 || x[n] >= 1).map(({ name }) => quote(name));
    const remedy =
      this.solves + bounds.length + 2 > this.most
        ? `The limit of ${this.most} solves was reached: apply the best values, and optimise again.`
        : pressed.length > 0
          ? `Widen the bounds of ${pressed.join(', ')}.`
          : 'Nothing nearby is better: vary more parameters, ease a goal, or start elsewhere.';
    const message = `The goals are not met: ${goals[worst].trace} misses by ${excesses[worst].toPrecision(2)} dB. ${remedy}`;
    return [warning('goals-missed', message, { kind: 'optimise' })];
  }
}

export const optimise = (search: Search): Promise<Optimum> => new Optimiser(search).run();
