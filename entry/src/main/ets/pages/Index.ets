import { KeyboardAvoidMode } from '@kit.ArkUI';
import { Routes } from '../common/Routes';
import { Empty } from '../common/states';
import { TitleBar } from '../common/TitleBar';
import { EditsPage } from '../edits/EditsPage';
import { watchForReturnedProjects } from '../edits/returnedProjects';
import { ExportPage } from '../export/ExportPage';
import { DemoPage } from '../gallery/DemoPage';
import { Demo } from '../gallery/demos';
import { GalleryPage } from '../gallery/GalleryPage';
import { SourcePage } from '../gallery/SourcePage';
import { InspectorPage } from '../inspector/InspectorPage';
import { PeoplePage } from '../people/PeoplePage';
import { PlanPage } from '../plan/PlanPage';
import { PlanProject } from '../plan/PlanProject';
import { AttributesPage } from '../points/AttributesPage';
import { PhotoPage } from '../points/PhotoPage';
import { PointRoute } from '../points/PointEditor';
import { DeletedPage } from '../projects/DeletedPage';
import { ProjectEdit } from '../projects/projectEdits';
import { ProjectFormPage } from '../projects/ProjectFormPage';
import { ProjectsPage } from '../projects/ProjectsPage';
import { sample } from '../sample/sample';
import { serverChoice } from '../session/serverChoice';
import { session } from '../session/Session';
import { PasswordPage } from '../settings/PasswordPage';
import { SettingsPage } from '../settings/SettingsPage';

/** From this width in vp, the tabs stand at the side. */
const WIDE = 840;

@Entry
@ComponentV2
struct Index {
  @Local private current: number = 0;
  @Local private wide: boolean = false;
  private readonly watch: number = watchForReturnedProjects();

  aboutToAppear(): void {
    // The previewer runs no ability, so nothing has opened it there.
    session.open();
    // By default the keyboard lifts the page, which puts a form's buttons out of reach.
    this.getUIContext().setKeyboardAvoidMode(KeyboardAvoidMode.RESIZE);
  }

  aboutToDisappear(): void {
    clearInterval(this.watch);
  }

  @Builder
  private page(name: string, param: Object) {
    if (name === 'plan') {
      PlanPage({ listed: param as PlanProject })
    } else if (name === 'photo') {
      PhotoPage({ point: (param as PointRoute).point, editor: (param as PointRoute).editor })
    } else if (name === 'attributes') {
      AttributesPage({ point: (param as PointRoute).point, editor: (param as PointRoute).editor })
    } else if (name === 'export') {
      ExportPage({ project: param as PlanProject })
    } else if (name === 'deleted') {
      DeletedPage()
    } else if (name === 'password') {
      PasswordPage()
    } else if (name === 'source') {
      SourcePage({ demo: param as Demo })
    } else if (name === 'project') {
      ProjectFormPage({ edit: param as ProjectEdit })
    } else if (name === 'edits') {
      EditsPage()
    } else if (name === 'people') {
      PeoplePage()
    } else if (name === 'demo') {
      DemoPage({ demo: param as Demo })
    }
  }

  @Builder
  private signedOut() {
    Column() {
      TitleBar({ title: $r('app.string.tab_projects') })
      Empty({ message: $r('app.string.projects_signed_out') })
    }
    .size({ width: '100%', height: '100%' })
  }

  @Builder
  private tab(index: number, id: string, title: Resource, icon: Resource) {
    Column({ space: 3 }) {
      Image(icon)
        .width(24)
        .height(24)
        .draggable(false)
        .fillColor(this.current === index ? $r('app.color.accent') : $r('app.color.text_tertiary'))
      Text(title)
        .fontSize(this.wide ? 12 : 10)
        .fontWeight(FontWeight.Medium)
        .fontColor(this.current === index ? $r('app.color.accent') : $r('app.color.text_secondary'))
    }
    .id(id)
    .width('100%')
    .height('100%')
    .justifyContent(FlexAlign.Center)
  }

  build() {
    Navigation(Routes.stack) {
      Tabs({ barPosition: this.wide ? BarPosition.Start : BarPosition.End, index: this.current }) {
        TabContent() {
          Stack() {
            if (session.login !== undefined || serverChoice.onSample) {
              ProjectsPage()
            } else {
              this.signedOut()
            }
          }
        }
        .tabBar(this.tab(0, 'tab_projects', $r('app.string.tab_projects'), $r('app.media.ic_projects')))

        TabContent() {
          InspectorPage({ sample: sample.transport })
        }
        .tabBar(this.tab(1, 'tab_inspector', $r('app.string.tab_inspector'), $r('app.media.ic_inspector')))

        TabContent() {
          GalleryPage()
        }
        .tabBar(this.tab(2, 'tab_components', $r('app.string.tab_components'), $r('app.media.ic_components')))

        TabContent() {
          SettingsPage()
        }
        .tabBar(this.tab(3, 'tab_settings', $r('app.string.tab_settings'), $r('app.media.ic_settings')))
      }
      .vertical(this.wide)
      .barWidth(this.wide ? 96 : '100%')
      .barHeight(this.wide ? 360 : 56)
      // The pages have drags of their own.
      .scrollable(false)
      .animationDuration(0)
      .onChange((index: number) => this.current = index)
    }
    .mode(NavigationMode.Stack)
    .hideTitleBar(true)
    .hideToolBar(true)
    .navDestination(this.page)
    .backgroundColor($r('app.color.page'))
    .onSizeChange((_before: SizeOptions, size: SizeOptions) => this.wide = Number(size.width) >= WIDE)
  }
}
