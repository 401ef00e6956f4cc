import { classOf, ListQueryV2 } from 'hydrant';
import { DrainPoint } from '../points/DrainPoint';
import { pointsPath } from '../points/PointEditor';
import { session } from '../session/Session';

const PATIENCE_MS = 2000;

/** How many points a project has: by the server if it answers soon, or else by what the device holds. */
export async function countPoints(projectId: string): Promise<number> {
  const points = new ListQueryV2(session, pointsPath(projectId), classOf(DrainPoint), { keepIfGone: true });
  points.start();
  await Promise.race([points.refetch(), new Promise<void>((resolve) => setTimeout(resolve, PATIENCE_MS))]);
  const count = points.data.length;
  points.stop();
  return count;
}
