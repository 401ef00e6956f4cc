import { createOrganization, createUser } from './auth/users';
import type { Database } from './db/Database';
import { sql } from './db/sql';
import type { CreatePointDto } from './points/dtos';
import { createPoints } from './points/points';
import type { CreateProjectDto } from './projects/dtos';
import { createProject } from './projects/projects';

export const PEOPLE = [
  { number: 1, age: 20, testA: { str: '123' } },
  { number: 2, age: 21, testA: { str: '456' } },
];

type SamplePoint = [type: string, flow: string, x: number, y: number, coefficient?: number, note?: string];

// Oldest first; a list shows them the other way round.
const PROJECTS: [CreateProjectDto, SamplePoint[]][] = [
  [
    {
      title: 'Library reading room',
      description: 'Extensive green roof over the reading room. All outlets were cleared and flow-tested.',
      status: 'completed',
      plan: { width: 1200, height: 900 },
      attributes: { areaM2: 420, covering: 'Sedum, 80 mm substrate' },
    },
    [
      ['squaresurface', 'normal', 300, 300, 0.4, 'In an inspection chamber'],
      ['squaresurface', 'normal', 900, 300, 0.4],
      ['channel', 'normal', 600, 720, 0.5],
      ['parapet', 'emergency', 1120, 450, 0.5],
    ],
  ],
  [
    {
      title: 'Station canopy, platform 2',
      description: 'Standing-seam canopy with a valley gutter. The survey needs a night closure of the platform.',
      status: 'draft',
      plan: { width: 2000, height: 600 },
      attributes: { areaM2: 610, covering: 'Aluminium' },
    },
    [
      ['channel', 'normal', 500, 300],
      ['channel', 'normal', 1500, 300, undefined, 'Position taken from the drawings'],
    ],
  ],
  [
    {
      title: 'Harbour warehouse',
      description: 'Flat membrane roof with two siphonic lines. Water stands in the north-east bay after heavy rain.',
      status: 'active',
      attributes: { areaM2: 2880, covering: 'PVC membrane', access: { hatch: 'Stair B', harness: true } },
    },
    [
      ['roundsurface', 'siphonic', 320, 360, 0.9],
      ['roundsurface', 'siphonic', 800, 360, 0.9],
      ['roundsurface', 'siphonic', 1280, 360, 0.6, 'Leaf guard missing, outlet half blocked'],
      ['roundsurface', 'siphonic', 320, 840, 0.9],
      ['roundsurface', 'siphonic', 800, 840, 0.9],
      ['squaresurface', 'normal', 1280, 840, 0.8, 'Drains the plant deck'],
      ['parapet', 'emergency', 100, 600, 1],
      ['parapet', 'emergency', 1500, 600, 1, 'Sill is 60 mm above the membrane'],
    ],
  ],
];

/** The sample account's id, made on first use. It has no password, so only this process can sign it in. */
export function sampleUserId(db: Database): string {
  return db.write(() => {
    const existing = db.get<{ id: string }>(sql`SELECT id FROM users WHERE password_hash IS NULL`);
    return existing?.id ?? createSample(db);
  });
}

function createSample(db: Database): string {
  const organizationId = createOrganization(db, 'Sample organization');
  for (const [project, points] of PROJECTS) {
    createPoints(db, createProject(db, organizationId, project), points.map(toDto));
  }
  return createUser(db, { organizationId, name: 'Sample surveyor', email: 'sample@hydrant.invalid' });
}

function toDto([drainPointType, flowType, x, y, flowCoefficient, note]: SamplePoint): CreatePointDto {
  const attributes = drainPointType === 'roundsurface' ? { diameterMm: 75, heated: false } : {};
  return { drainPointType, flowType, point: { x, y }, flowCoefficient, note, attributes };
}
