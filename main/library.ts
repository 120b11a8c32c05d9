// What `import … from 'scatterline'` gives.
export type { CampaignOptions, SweptPoint } from '../app/campaign.ts';
export { Design } from '../app/design.ts';
export * from '../engine/index.ts';
export type { Optimisation, Study } from '../engine/model/schema-studies.ts';
export type { Optimum } from '../engine/network/result.ts';
export { fromTemplate, TEMPLATES } from '../engine/templates/index.ts';
