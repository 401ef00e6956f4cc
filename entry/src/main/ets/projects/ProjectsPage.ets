import { classOf, ListQuery, OutboxStatus, QueryDataSource } from 'hydrant';
import { IconButton } from '../common/IconButton';
import { errorMessage } from '../common/messages';
import { Routes } from '../common/Routes';
import { Empty, Failed, Loading } from '../common/states';
import { TitleBar } from '../common/TitleBar';
import { AccountNotices } from '../edits/AccountNotices';
import { SyncStatus } from '../edits/SyncStatus';
import { session } from '../session/Session';
import { Project } from './Project';
import { editProject } from './projectEdits';
import { ProjectRow } from './ProjectRow';
import { matchesSearch } from './search';
import { PAGE_SIZE, StoredMatches } from './StoredMatches';

const TYPING_PAUSE_MS = 250;

@Component
export struct ProjectsPage {
  /** False while another tab or page is in front. */
  @Prop @Watch('follow') shown: boolean = true;
  @State private projects: ListQuery<Project> =
    new ListQuery(session, '/projects', classOf(Project), {
      pageSize: PAGE_SIZE,
      insertAt: 'start',
      pollEvery: 30000,
      accepts: (project: Project) => matchesSearch(project, this.search)
    });
  @State private outbox: OutboxStatus = new OutboxStatus(session);
  @State private search: string = '';
  @State private refreshing: boolean = false;
  private readonly rows: QueryDataSource<Project> = new QueryDataSource(this.projects);
  private typing: number = -1;

  aboutToAppear(): void {
    this.projects.start();
    this.outbox.start();
    this.follow();
  }

  aboutToDisappear(): void {
    clearTimeout(this.typing);
    this.projects.stop();
    this.outbox.stop();
  }

  private follow(): void {
    if (this.shown) {
      this.projects.resume();
    } else {
      this.projects.pause();
    }
  }

  private find(search: string): void {
    this.search = search;
    clearTimeout(this.typing);
    this.typing = setTimeout(() => this.projects.setQuery({ 'search': search.trim() || undefined }), TYPING_PAUSE_MS);
  }

  private async refresh(): Promise<void> {
    this.refreshing = true;
    await this.projects.refetch();
    this.refreshing = false;
  }

  @Builder
  private footer() {
    if (this.projects.status === 'loading') {
      Loading()
    } else if (this.projects.status === 'error' && this.projects.data.length === 0) {
      Failed({ reason: errorMessage(this.projects.error), retry: () => this.projects.refetch() })
    } else if (this.projects.data.length === 0) {
      Empty({ message: this.search.trim() ? $r('app.string.projects_no_match') : $r('app.string.projects_empty') })
    } else if (this.projects.loadingMore) {
      LoadingProgress().width(40).height(40)
    } else if (this.projects.hasMore) {
      // For when the list could not load its next page, or is too short to scroll.
      Button($r('app.string.projects_more'))
        .id('projects_more')
        .buttonStyle(ButtonStyleMode.TEXTUAL)
        .onClick(() => this.projects.loadMore())
    } else {
      Text($r('app.string.projects_total', this.projects.total))
        .id('projects_total')
        .fontSize(12)
        .fontColor($r('app.color.text_secondary'))
        .height(40)
    }
  }

  @Builder
  private list() {
    Refresh({ refreshing: this.refreshing }) {
      List({ space: 8 }) {
        LazyForEach(this.rows, (project: Project) => {
          ListItem() {
            ProjectRow({ project: project, unsaved: this.outbox.stateOf(project) !== 'saved' })
          }
        }, (project: Project) => project.id)
        ListItem() {
          Column() {
            this.footer()
          }
          .width('100%')
        }
      }
      .id('projects_list')
      .size({ width: '100%', height: '100%' })
      .cachedCount(3)
      .scrollBar(BarState.Off)
      .edgeEffect(EdgeEffect.Spring, { alwaysEnabled: true })
      .onReachEnd(() => this.projects.loadMore())
    }
    .width('100%')
    .layoutWeight(1)
    .onRefreshing(() => this.refresh())
  }

  build() {
    Column() {
      TitleBar({ title: $r('app.string.tab_projects') }) {
        SyncStatus({ offline: this.projects.offline, failing: this.projects.error !== undefined })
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
          this.list()
        }
      }
      .width('100%')
      .layoutWeight(1)
      .padding({ left: 16, right: 16 })
    }
    .size({ width: '100%', height: '100%' })
  }
}
