import { ProjectStatus } from './Project';

export function statusLabel(status: ProjectStatus): Resource {
  switch (status) {
    case ProjectStatus.Draft:
      return $r('app.string.status_draft');
    case ProjectStatus.Active:
      return $r('app.string.status_active');
    case ProjectStatus.Completed:
      return $r('app.string.status_completed');
    default:
      return $r('app.string.status_archived');
  }
}

export function statusColor(status: ProjectStatus): Resource {
  if (status === ProjectStatus.Active) {
    return $r('app.color.accent');
  }
  return status === ProjectStatus.Completed ? $r('app.color.success') : $r('app.color.text_secondary');
}
