import { Card } from '../common/Card';
import { Routes } from '../common/Routes';
import { TitleBar } from '../common/TitleBar';
import { Demo, GESTURE_DEMOS, LIVE, PEOPLE, SCREEN_DEMOS, VALUE_DEMOS } from './demos';
import { ScrollingColumn } from '../common/ScrollingColumn';

@ComponentV2
struct DemoRows {
  @Param @Require demos: Demo[];

  build() {
    Column() {
      ForEach(this.demos, (demo: Demo, index: number) => {
        if (index > 0) {
          Row() {
            Divider().color($r('app.color.divider'))
          }
          .padding({ left: 60, right: 12 })
        }
        Row({ space: 12 }) {
          Stack() {
            Image(demo.icon).width(22).height(22).fillColor($r('app.color.accent')).draggable(false)
          }
          .size({ width: 36, height: 36 })
          .borderRadius(10)
          .backgroundColor($r('app.color.accent_soft'))

          Column({ space: 2 }) {
            Text(demo.title).fontSize(16).fontWeight(FontWeight.Medium).fontColor($r('app.color.text'))
            Text(demo.summary).fontSize(13).fontColor($r('app.color.text_secondary'))
          }
          .alignItems(HorizontalAlign.Start)
          .layoutWeight(1)

          Image($r('app.media.ic_chevron'))
            .size({ width: 18, height: 18 })
            .fillColor($r('app.color.text_tertiary'))
            .draggable(false)
        }
        .id(`open_${demo.name}`)
        .width('100%')
        .padding({ left: 12, right: 12, top: 10, bottom: 10 })
        .accessibilityGroup(true)
        .onClick(() => demo.name === PEOPLE.name ? Routes.open('people') : Routes.open('demo', demo))
      }, (demo: Demo) => demo.name)
    }
    .width('100%')
  }
}

/** The Components tab. Its rows open the route `demo`, which is a DemoPage. */
@ComponentV2
export struct GalleryPage {
  build() {
    Column() {
      TitleBar({ title: $r('app.string.tab_components') })
      ScrollingColumn({ scrollId: 'gallery' }) {
        Card({ inset: 0 }) {
          DemoRows({ demos: [PEOPLE, LIVE] })
        }

        Card({ heading: $r('app.string.gallery_screens'), inset: 0 }) {
          DemoRows({ demos: SCREEN_DEMOS })
        }

        Card({ heading: $r('app.string.gallery_values'), inset: 0 }) {
          DemoRows({ demos: VALUE_DEMOS })
        }

        Card({ heading: $r('app.string.gallery_gestures'), inset: 0 }) {
          DemoRows({ demos: GESTURE_DEMOS })
        }
      }
    }
    .size({ width: '100%', height: '100%' })
  }
}
