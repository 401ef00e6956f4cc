import { PinchPan, PinchPanController, TapOrDoubleTap } from 'hydrant';
import { Card } from '../common/Card';
import { Chip } from '../common/Chip';
import { ScrollingColumn } from '../common/ScrollingColumn';
import { Hint, pair, Readout } from './parts';

const CELL = 100;
const COLUMNS = 4;
const SIDE = COLUMNS * CELL;
const CELLS: number[] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];

@Component
export struct PinchDemo {
  @State tapped: string = '–';
  @State onScreen: string = '–';
  private controller: PinchPanController = new PinchPanController();

  build() {
    ScrollingColumn() {
      Hint({ text: $r('app.string.gallery_pinch_hint') })
      Card() {
        Stack() {
          PinchPan({ contentWidth: SIDE, contentHeight: SIDE, maxZoom: 4, controller: this.controller }) {
            TapOrDoubleTap({
              onTap: (x: number, y: number) => {
                const screen = this.controller.toScreen(x, y);
                this.tapped = pair(x, y);
                this.onScreen = pair(screen.x, screen.y);
              },
              onDoubleTap: (x: number, y: number) => this.controller.zoomTo(this.controller.zoom * 2, x, y)
            }) {
              this.board()
            }
          }
        }
        .id('pinch_view')
        .size({ width: '100%', height: 320 })
        .borderRadius(12)
        .clip(true)

        Row({ space: 8 }) {
          Chip({ label: $r('app.string.gallery_zoom_out') })
            .id('zoom_out')
            .onClick(() => this.controller.zoomTo(this.controller.zoom / 2))
          Chip({ label: $r('app.string.gallery_zoom_in') })
            .id('zoom_in')
            .onClick(() => this.controller.zoomTo(this.controller.zoom * 2))
          Chip({ label: $r('app.string.gallery_fit') }).id('zoom_fit').onClick(() => this.controller.zoomTo(1))
        }

        Readout({ label: $r('app.string.gallery_zoom'), value: this.controller.zoom.toFixed(2), valueId: 'pinch_zoom' })
        Readout({ label: $r('app.string.gallery_tap_content'), value: this.tapped, valueId: 'pinch_content' })
        Readout({ label: $r('app.string.gallery_tap_screen'), value: this.onScreen, valueId: 'pinch_screen' })
      }
    }
  }

  @Builder
  board() {
    Stack() {
      ForEach(CELLS, (cell: number) => {
        Text(`${'ABCD'.charAt(cell % COLUMNS)}${Math.floor(cell / COLUMNS) + 1}`)
          .size({ width: CELL, height: CELL })
          .position({ x: cell % COLUMNS * CELL, y: Math.floor(cell / COLUMNS) * CELL })
          .textAlign(TextAlign.Center)
          .fontSize(20)
          .fontColor($r('app.color.text_secondary'))
          .backgroundColor((cell + Math.floor(cell / COLUMNS)) % 2 === 0
            ? $r('app.color.accent_soft') : $r('app.color.field'))
      })
    }
    .size({ width: SIDE, height: SIDE })
  }
}
