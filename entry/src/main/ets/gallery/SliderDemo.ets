import { StepSlider } from 'hydrant';
import { Card } from '../common/Card';
import { ScrollingColumn } from '../common/ScrollingColumn';
import { Hint, Readout } from './parts';

const MOST_OUTLETS = 30;

@Component
export struct SliderDemo {
  @State share: number = 0.5;
  @State changing: string = '–';
  @State commits: number = 0;
  @State raw: number = 0.1;
  @State slope: number = 0;
  @State outlets: number = 2;
  @State refused: string = '–';

  build() {
    ScrollingColumn() {
      Card() {
        StepSlider({
          trackId: 'share',
          label: $r('app.string.gallery_tenths'),
          value: this.share,
          max: 1,
          step: 0.1,
          onChanging: (value: number) => {
            this.changing = String(value);
          },
          onCommit: (value: number) => {
            this.share = value;
            this.commits++;
          }
        })
        Readout({ label: $r('app.string.gallery_changing'), value: this.changing, valueId: 'share_changing' })
        Readout({ label: $r('app.string.gallery_commits'), value: `${this.commits}`, valueId: 'share_commits' })
      }

      Card() {
        StepSlider({
          trackId: 'slope',
          label: $r('app.string.gallery_fine'),
          value: this.slope,
          min: -0.01,
          max: 0.01,
          step: 0.001,
          format: (value: number): string => `${value} m/m`,
          onCommit: (value: number) => {
            this.slope = value;
          }
        })
      }

      Card() {
        StepSlider({
          trackId: 'outlets',
          label: $r('app.string.gallery_refusing', MOST_OUTLETS),
          value: this.outlets,
          max: 40,
          onCommit: (value: number) => {
            if (value > MOST_OUTLETS) {
              this.refused = String(value);
            } else {
              this.outlets = value;
            }
          }
        })
        Readout({ label: $r('app.string.gallery_refused'), value: this.refused, valueId: 'outlets_refused' })
      }

      Card({ heading: $r('app.string.gallery_native'), space: 4 }) {
        Slider({ value: this.raw, min: 0, max: 1, step: 0.1, style: SliderStyle.InSet })
          .id('raw')
          .selectedColor($r('app.color.accent'))
          .accessibilityText($r('app.string.gallery_native'))
          .onChange((value: number) => {
            this.raw = value;
          })
        Readout({ label: $r('app.string.gallery_reported'), value: `${this.raw}`, valueId: 'raw_value' })
      }

      Hint({ text: $r('app.string.gallery_native_hint') })
    }
  }
}
