import { HoldDrag } from 'hydrant';
import { Card } from '../common/Card';
import { ScrollingColumn } from '../common/ScrollingColumn';
import { Hint, pair, Readout } from './parts';

const AREA_HEIGHT = 220;
/** The icon and HoldDrag's border. */
const TILE = 68;
const ROWS: number[] = [1, 2, 3, 4, 5, 6, 7, 8];

@ComponentV2
export struct DragDemo {
  @Local areaWidth: number = TILE;
  @Local repeats: number = 0;
  @Local place: string = pair(0, 0);
  @Local phase: Resource = $r('app.string.gallery_resting');

  build() {
    ScrollingColumn() {
      Hint({ text: $r('app.string.gallery_drag_hint') })
      Card() {
        Stack({ alignContent: Alignment.TopStart }) {
          HoldDrag({
            minX: 0,
            maxX: this.areaWidth - TILE,
            minY: 0,
            maxY: AREA_HEIGHT - TILE,
            onHold: (repeats: number) => {
              this.repeats = repeats;
              this.phase = $r('app.string.gallery_held');
            },
            onMove: (x: number, y: number) => {
              this.place = pair(x, y);
              this.phase = $r('app.string.gallery_dragging');
            },
            onCommit: () => {
              this.phase = $r('app.string.gallery_dropped');
            },
            onCancel: () => {
              this.phase = $r('app.string.gallery_cancelled');
            }
          }) {
            Image($r('app.media.start_icon')).id('drag_image').width(56).height(56).margin(4).borderRadius(10)
          }
        }
        .id('drag_area')
        .size({ width: '100%', height: AREA_HEIGHT })
        .borderRadius(12)
        .backgroundColor($r('app.color.field'))
        .onSizeChange((_before: SizeOptions, size: SizeOptions) => {
          this.areaWidth = size.width as number;
        })

        Readout({ label: $r('app.string.gallery_state'), value: this.phase, valueId: 'drag_state' })
        Readout({ label: $r('app.string.gallery_repeats'), value: `${this.repeats}`, valueId: 'drag_repeats' })
        Readout({ label: $r('app.string.gallery_position'), value: this.place, valueId: 'drag_position' })
      }

      Card({ heading: $r('app.string.gallery_in_list') }) {
        List({ space: 4 }) {
          ForEach(ROWS, (row: number) => {
            ListItem() {
              this.row(row)
            }
          })
        }
        .id('drag_list')
        .size({ width: '100%', height: 176 })
      }
    }
  }

  @Builder
  row(row: number) {
    Row() {
      HoldDrag({ minX: 0, maxX: this.areaWidth - 104, minY: 0, maxY: 0 }) {
        Text($r('app.string.gallery_row', row))
          .id(`drag_row_${row}`)
          .size({ width: 100, height: 36 })
          .borderRadius(10)
          .textAlign(TextAlign.Center)
          .fontSize(14)
          .fontColor($r('app.color.accent'))
          .backgroundColor($r('app.color.accent_soft'))
      }
    }
    .width('100%')
  }
}
