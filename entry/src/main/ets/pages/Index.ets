import { Routes } from '../common/Routes';
import { TitleBar } from '../common/TitleBar';
import { DemoPage } from '../gallery/DemoPage';
import { Demo } from '../gallery/demos';
import { GalleryPage } from '../gallery/GalleryPage';
import { PeoplePage } from '../people/PeoplePage';

/** From this width in vp, the tabs stand at the side. */
const WIDE = 840;

interface Tab {
  index: number;
  id: string;
  title: Resource;
  icon: Resource;
}

@Entry
@ComponentV2
struct Index {
  @Local private current: number = 0;
  @Local private wide: boolean = false;

  @Builder
  private page(name: string, param: Object) {
    if (name === 'people') {
      PeoplePage()
    } else if (name === 'demo') {
      DemoPage({ demo: param as Demo })
    }
  }

  @Builder
  private tab(tab: Tab) {
    Column({ space: 3 }) {
      Image(tab.icon)
        .width(24)
        .height(24)
        .draggable(false)
        .fillColor(this.current === tab.index ? $r('app.color.accent') : $r('app.color.text_tertiary'))
      Text(tab.title)
        .fontSize(this.wide ? 12 : 10)
        .fontWeight(FontWeight.Medium)
        .fontColor(this.current === tab.index ? $r('app.color.accent') : $r('app.color.text_secondary'))
    }
    .id(tab.id)
    .width('100%')
    .height('100%')
    .justifyContent(FlexAlign.Center)
  }

  build() {
    Navigation(Routes.stack) {
      Tabs({ barPosition: this.wide ? BarPosition.Start : BarPosition.End, index: this.current }) {
        TabContent() {
          TitleBar({ title: $r('app.string.tab_projects') })
        }
        .tabBar(this.tab({ index: 0, id: 'tab_projects', title: $r('app.string.tab_projects'), icon: $r('app.media.ic_projects') }))

        TabContent() {
          TitleBar({ title: $r('app.string.tab_inspector') })
        }
        .tabBar(this.tab({ index: 1, id: 'tab_inspector', title: $r('app.string.tab_inspector'), icon: $r('app.media.ic_inspector') }))

        TabContent() {
          GalleryPage()
        }
        .tabBar(this.tab({ index: 2, id: 'tab_components', title: $r('app.string.tab_components'), icon: $r('app.media.ic_components') }))

        TabContent() {
          TitleBar({ title: $r('app.string.tab_settings') })
        }
        .tabBar(this.tab({ index: 3, id: 'tab_settings', title: $r('app.string.tab_settings'), icon: $r('app.media.ic_settings') }))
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
