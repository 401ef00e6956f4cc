import type { Services } from '../query/Services';
import type { Edit } from './Edit';
import { describeProblem } from './EditProblem';
import type { Lane } from './Lane';
import type { WriteResult } from './options';

export function resultOf(services: Services, lane: Lane, edit: Edit | undefined): WriteResult {
  if (edit === undefined || !lane.edits.includes(edit)) return { state: 'saved', reason: '', details: [] };
  const held = edit.fault === undefined ? lane.blocker : edit;
  if (held?.fault === undefined) return { state: 'waiting', reason: '', details: [] };
  const { kind, reason, details } = held.fault;
  return { state: kind, reason, details, problem: describeProblem(services, lane, held) };
}

/** Resolves when the server has answered, when it is plain that it will not, or after `wait` milliseconds. */
export function firstOutcome(services: Services, lane: Lane, edit: Edit, wait: number): Promise<WriteResult> {
  const { outbox } = services;
  return new Promise((resolve) => {
    const finish = (): void => {
      clearTimeout(timer);
      stops.forEach((stop) => stop());
      resolve(resultOf(services, lane, edit));
    };
    const check = (): void => {
      const hopeless = services.closed || wait <= 0 || outbox.sender.resting;
      if (hopeless || resultOf(services, lane, edit).state !== 'waiting') finish();
    };
    const timer = setTimeout(finish, wait);
    const stops = [outbox.changes.add(check), outbox.rests.add(finish), services.closings.add(finish)];
    check();
  });
}
