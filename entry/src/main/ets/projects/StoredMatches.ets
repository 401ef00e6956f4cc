import { classOf, ListQuery, OutboxStatus, rowKey } from 'hydrant';
import { ArraySource } from '../common/ArraySource';
import { session } from '../session/Session';
import { Project } from './Project';
import { ProjectRow } from './ProjectRow';
import { matchesSearch } from './search';

/** The Projects page asks for the same pages, and so stores them. */
export const PAGE_SIZE = 20;

/** Searches the projects that the device has listed before, for when the server cannot be asked. */
@Component
export struct StoredMatches {
  @Prop @Watch('filter') search: string = '';
  @Link outbox: OutboxStatus;
  private readonly projects: ListQuery<Project> =
    new ListQuery(session, '/projects', classOf(Project), { pageSize: PAGE_SIZE, insertAt: 'start' });
  private readonly rows: ArraySource<Project> = new ArraySource();
  private listed: Project[] = [];

  aboutToAppear(): void {
    this.projects.onData((listed: Project[]) => {
      this.listed = listed;
      this.filter();
      // Once the query knows whether there is more. It ends at the first page that is not stored.
      setTimeout(() => this.projects.loadMore(), 0);
    });
    this.projects.start();
  }

  aboutToDisappear(): void {
    this.projects.stop();
  }

  private filter(): void {
    this.rows.replace(this.listed.filter((project: Project) => matchesSearch(project, this.search)));
  }

  build() {
    List({ space: 8 }) {
      LazyForEach(this.rows, (project: Project) => {
        ListItem() {
          ProjectRow({ project: project, unsaved: this.outbox.stateOf(project) !== 'saved' })
        }
      }, rowKey)
      ListItem() {
        Text($r('app.string.projects_stored_only'))
          .id('projects_stored_only')
          .fontSize(12)
          .fontColor($r('app.color.text_secondary'))
          .textAlign(TextAlign.Center)
          .width('100%')
          .padding(12)
      }
    }
    .width('100%')
    .layoutWeight(1)
    .scrollBar(BarState.Off)
  }
}
