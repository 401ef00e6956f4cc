import { classOf, ListQuery, OutboxStatus, PagedList, startWithPage } from 'hydrant';
import { IconButton } from '../common/IconButton';
import { Routes } from '../common/Routes';
import { Empty } from '../common/states';
import { TitleBar } from '../common/TitleBar';
import { AccountNotices } from '../edits/AccountNotices';
import { SyncStatus } from '../edits/SyncStatus';
import { session } from '../session/Session';
import { Project } from './Project';
import { editProject } from './projectEdits';
import { ProjectRow } from './ProjectRow';
import { matchesSearch } from './search';
import { PAGE_SIZE, StoredMatches } from './StoredMatches';

@Component
export struct ProjectsPage {
  @State private projects: ListQuery<Project> = new ListQuery(session, '/projects', classOf(Project), {
    pageSize: PAGE_SIZE,
    insertAt: 'start',
    pollEvery: 30000,
    debounce: 250,
    accepts: (project: Project) => matchesSearch(project, this.search)
  });
  @State private outbox: OutboxStatus = new OutboxStatus(session);
  @State private search: string = '';

  aboutToAppear(): void {
    // The query also runs while the stored matches stand in for its list, to notice the server's return.
    startWithPage(this, this.projects, this.outbox);
  }

  private find(search: string): void {
    this.search = search;
    this.projects.patchQuery({ 'search': search.trim() || undefined });
  }

  @Builder
  private row(project: Project) {
    ProjectRow({ project: project, unsaved: this.outbox.stateOf(project) !== 'saved' })
  }

  @Builder
  private empty() {
    Empty({ message: this.search.trim() ? $r('app.string.projects_no_match') : $r('app.string.projects_empty') })
  }

  @Builder
  private total() {
    Text($r('app.string.projects_total', this.projects.total))
      .id('projects_total')
      .fontSize(12)
      .fontColor($r('app.color.text_secondary'))
      .height(40)
  }

  build() {
    Column() {
      TitleBar({ title: $r('app.string.tab_projects') }) {
        SyncStatus({ offline: this.projects.offline, failing: this.projects.error !== undefined })
        // A search would hide the new project.
        IconButton({ icon: $r('app.media.ic_add'), label: $r('app.string.project_new') })
          .id('project_add')
          .onClick(() => editProject(new Project(), () => this.find('')))
      }

      Column() {
        Row({ space: 8 }) {
          Search({ value: this.search, placeholder: $r('app.string.projects_search') })
            .id('projects_search')
            .layoutWeight(1)
            .margin(0)
            .onChange((search: string) => this.find(search))
          IconButton({ icon: $r('app.media.ic_delete'), label: $r('app.string.deleted_title') })
            .id('projects_deleted')
            .onClick(() => Routes.open('deleted'))
        }
        .width('100%')
        .margin({ top: 4, bottom: 8 })

        AccountNotices()
        if (this.search.trim() !== '' && this.projects.offline) {
          StoredMatches({ search: this.search, outbox: this.outbox })
        } else {
          PagedList({
            query: this.projects,
            space: 8,
            row: (project: Project) => { this.row(project) },
            empty: () => { this.empty() },
            footer: () => { this.total() }
          })
        }
      }
      .width('100%')
      .layoutWeight(1)
      .padding({ left: 16, right: 16 })
    }
    .size({ width: '100%', height: '100%' })
  }
}
