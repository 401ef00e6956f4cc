import { Routes } from '../common/Routes';
import { TitleBar } from '../common/TitleBar';
import { BackGuard } from './BackGuard';
import { BitmapDemo } from './BitmapDemo';
import { Demo } from './demos';
import { DragDemo } from './DragDemo';
import { LiveDemo } from './LiveDemo';
import { MapDemo } from './MapDemo';
import { PinchDemo } from './PinchDemo';
import { SlideDemo } from './SlideDemo';
import { SliderDemo } from './SliderDemo';
import { ChatPage } from './social/ChatPage';
import { FeedPage } from './social/FeedPage';
import { FormPage } from './social/FormPage';
import { OfflineSwitch } from './social/OfflineSwitch';
import { WaterfallPage } from './social/WaterfallPage';
import { SourceButton } from './SourcePage';
import { TapsDemo } from './TapsDemo';

/** The demos are V1 and V2 components by turns, to show both kinds of parent. */
@ComponentV2
export struct DemoPage {
  @Param @Require demo: Demo;
  private readonly guard: BackGuard = new BackGuard();

  private back(): void {
    if (!this.guard.take()) {
      Routes.back();
    }
  }

  build() {
    NavDestination() {
      Column() {
        TitleBar({ title: this.demo.title, back: true, onBack: () => this.back() }) {
          SourceButton({ demo: this.demo })
        }

        if (this.demo.name === 'live') {
          LiveDemo()
        } else if (this.demo.name === 'feed') {
          OfflineSwitch() {
            FeedPage()
          }
        } else if (this.demo.name === 'waterfall') {
          OfflineSwitch() {
            WaterfallPage()
          }
        } else if (this.demo.name === 'form') {
          OfflineSwitch() {
            FormPage()
          }
        } else if (this.demo.name === 'chat') {
          OfflineSwitch() {
            ChatPage()
          }
        } else if (this.demo.name === 'slider') {
          SliderDemo()
        } else if (this.demo.name === 'drag') {
          DragDemo()
        } else if (this.demo.name === 'pinch') {
          PinchDemo()
        } else if (this.demo.name === 'taps') {
          TapsDemo()
        } else if (this.demo.name === 'slide') {
          SlideDemo()
        } else if (this.demo.name === 'bitmap') {
          BitmapDemo()
        } else {
          MapDemo({ guard: this.guard })
        }
      }
      .size({ width: '100%', height: '100%' })
    }
    .hideTitleBar(true)
    .backgroundColor($r('app.color.page'))
    .onBackPressed(() => this.guard.take())
  }
}
