import { Collection } from 'hydrant';
import { Routes } from '../common/Routes';
import { PROJECTS } from '../edits/collections';
import { session } from '../session/Session';
import { Project } from './Project';

/** The parameter of the `project` route. */
export interface ProjectEdit {
  /** One without an id is new. */
  project: Project;
  onSaved?: () => void;
}

export const projects: Collection<Project> = new Collection(session, '/projects', Project, PROJECTS);

export function editProject(project: Project, onSaved?: () => void): void {
  Routes.open('project', { project: project, onSaved: onSaved } as ProjectEdit);
}
