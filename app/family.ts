// The points of an open project's parameter sweep, for the window.
import { createHash } from 'node:crypto';
import type { Diagnostic } from '../engine/diagnostics.ts';
import type { Layout } from '../engine/model/resolve.ts';
import { adjustPorts } from '../engine/network/adjust.ts';
import type { Network } from '../engine/network/network.ts';
import { layoutsOf, type Subject, type SweptPoint } from './campaign.ts';
import type { FamilyPoint } from './contract.ts';
import { resultKey } from './store/results.ts';

interface Member {
  key: string;
  stored: string;
  layout: Pick<Layout, 'problem' | 'outputs'>;
}

export class Family {
  private latest?: { project: Subject['project']; members: Promise<Member[]> };
  /** Why a point has no result, by the key that its result would have. */
  private readonly failures = new Map<string, Diagnostic[]>();

  note({ problem, result, diagnostics }: SweptPoint): void {
    if (!result) this.failures.set(resultKey(problem), diagnostics);
  }

  async points(subject: Subject): Promise<FamilyPoint[]> {
    const points: FamilyPoint[] = [];
    for (const { key, stored, layout } of await this.members(subject)) {
      const result = await subject.shelf.recall(layout.problem, stored, subject.path);
      const diagnostics = result?.diagnostics ?? this.failures.get(stored) ?? [];
      points.push({ key, solved: Boolean(result), faults: diagnostics.filter(({ severity }) => severity === 'error') });
    }
    return points;
  }

  async network(subject: Subject, wanted: string): Promise<Network | undefined> {
    const member = (await this.members(subject)).find(({ key }) => key === wanted);
    const result = member && (await subject.shelf.recall(member.layout.problem, member.stored, subject.path));
    return result && adjustPorts(result.network, member.layout.outputs.adjustments);
  }

  private members(subject: Subject): Promise<Member[]> {
    const list = async () =>
      (await layoutsOf(subject)).map(({ layout: { problem, outputs } }) => {
        const stored = resultKey(problem);
        const key = createHash('sha256')
          .update(JSON.stringify([stored, outputs.adjustments]))
          .digest('hex');
        return { key, stored, layout: { problem, outputs } };
      });
    if (this.latest?.project !== subject.project) this.latest = { project: subject.project, members: list() };
    return this.latest.members;
  }
}
