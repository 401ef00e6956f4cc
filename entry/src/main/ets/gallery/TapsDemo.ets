import { TapOrDoubleTap } from 'hydrant';
import { Card } from '../common/Card';
import { ScrollingColumn } from '../common/ScrollingColumn';
import { Hint } from './parts';

@ObservedV2
class Counts {
  @Trace singles: number = 0;
  @Trace doubles: number = 0;
}

@ComponentV2
struct TapPad {
  @Param @Require name: string;
  @Param @Require counts: Counts;

  build() {
    Row() {
      Column() {
        Text(`${this.counts.singles}`).id(`${this.name}_singles`).fontSize(26).fontColor($r('app.color.accent'))
        Text($r('app.string.gallery_singles')).fontSize(13).fontColor($r('app.color.text_secondary'))
      }
      .layoutWeight(1)

      Column() {
        Text(`${this.counts.doubles}`).id(`${this.name}_doubles`).fontSize(26).fontColor($r('app.color.accent'))
        Text($r('app.string.gallery_doubles')).fontSize(13).fontColor($r('app.color.text_secondary'))
      }
      .layoutWeight(1)
    }
    .id(this.name)
    .size({ width: '100%', height: 80 })
    .borderRadius(12)
    .backgroundColor($r('app.color.field'))
  }
}

@ComponentV2
export struct TapsDemo {
  private doubleFirst: Counts = new Counts();
  private singleFirst: Counts = new Counts();
  private parallel: Counts = new Counts();

  build() {
    ScrollingColumn() {
      Card({ heading: $r('app.string.gallery_double_first'), space: 8 }) {
        TapOrDoubleTap({ onTap: () => this.doubleFirst.singles++, onDoubleTap: () => this.doubleFirst.doubles++ }) {
          TapPad({ name: 'double_first', counts: this.doubleFirst })
        }

        Hint({ text: $r('app.string.gallery_double_first_hint') })
      }

      Card({ heading: $r('app.string.gallery_single_first'), space: 8 }) {
        this.singleThenDouble(GestureMode.Exclusive, 'single_first', this.singleFirst)
        Hint({ text: $r('app.string.gallery_single_first_hint') })
      }

      Card({ heading: $r('app.string.gallery_parallel'), space: 8 }) {
        this.singleThenDouble(GestureMode.Parallel, 'parallel', this.parallel)
        Hint({ text: $r('app.string.gallery_parallel_hint') })
      }
    }
  }

  @Builder
  singleThenDouble(mode: GestureMode, name: string, counts: Counts) {
    Stack() {
      TapPad({ name: name, counts: counts })
    }
    .gesture(
      GestureGroup(mode,
        TapGesture({ count: 1 }).onAction(() => counts.singles++),
        TapGesture({ count: 2 }).onAction(() => counts.doubles++)
      )
    )
  }
}
