// Publishes the project format as JSON Schema: `node scripts/schema.js`. A test checks that the file is current.
import { writeFileSync } from 'node:fs';
import { toJSONSchema } from 'zod/mini';
import { projectSchema } from '../engine/model/schema.ts';

export const SCHEMA_FILE = 'resources/project.schema.json';
export const jsonSchema = () => ({ ...toJSONSchema(projectSchema, { reused: 'ref' }), title: 'Scatterline project' });

if (import.meta.main) writeFileSync(SCHEMA_FILE, `${JSON.stringify(jsonSchema(), null, 2)}\n`);
