import { HoldSlide, SlideTarget } from 'hydrant';
import { Card } from '../common/Card';
import { ScrollingColumn } from '../common/ScrollingColumn';
import { Hint, Readout } from './parts';

const TARGETS: string[] = ['B', 'C', 'D'];

@Component
export struct SlideDemo {
  @State holding: boolean = false;
  @State over: string = '';
  @State chosen: string = '–';
  @State events: string[] = [];

  build() {
    ScrollingColumn() {
      Hint({ text: $r('app.string.gallery_slide_hint') })
      Card() {
        Row() {
          HoldSlide({
            group: 'gallery',
            onHold: () => {
              this.holding = true;
              this.events = ['hold A'];
            },
            onEnd: () => {
              this.holding = false;
            }
          }) {
            Button('A').id('slide_A').size({ width: 64, height: 64 }).fontSize(20).opacity(this.holding ? 0.6 : 1)
          }

          ForEach(TARGETS, (name: string) => {
            SlideTarget({
              group: 'gallery',
              onEnter: () => {
                this.over = name;
                this.events.push(`enter ${name}`);
              },
              onLeave: () => {
                this.over = '';
                this.events.push(`leave ${name}`);
              },
              onRelease: () => {
                this.chosen = name;
                this.events.push(`release ${name}`);
              }
            }) {
              Button(name)
                .id(`slide_${name}`)
                .size({ width: 64, height: 64 })
                .fontSize(20)
                .fontColor(this.over === name ? $r('app.color.on_accent') : $r('app.color.accent'))
                .backgroundColor(this.over === name ? $r('app.color.accent') : $r('app.color.field'))
                // For those who cannot hold and slide.
                .onClick(() => {
                  this.chosen = name;
                })
            }
          })
        }
        .width('100%')
        .padding({ top: 24, bottom: 24 })
        .justifyContent(FlexAlign.SpaceAround)

        Readout({ label: $r('app.string.gallery_chosen'), value: this.chosen, valueId: 'slide_chosen' })
        Readout({ label: $r('app.string.gallery_events'), value: this.events.join(', ') || '–', valueId: 'slide_events' })
      }
    }
  }
}
